package dev.stepdown.exchange.survey;

import dev.stepdown.brep.Placement;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.conform.budget.ArcPieces;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.reduction.ShapeSurvey;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Sensitivity;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a closer look at rewritten splines than their proofs do. */
public final class Surveyor {
  private final ShapeSurvey shapes;
  private final Set<String> edges;
  private final Set<String> profiles = new HashSet<>();
  private final Map<String, Placement> carriers = new HashMap<>();

  private final Map<String, Spline> results = new HashMap<>();

  /** Most splines of a file share a domain, so their maps can share the places of the samples. */
  private final Map<Steps, double[]> places = new ConcurrentHashMap<>();

  private record Steps(double start, double end, int count) {}

  /** The survey of one spline, and the samples behind it. */
  public record Surveyed(Survey survey, DeviationMap map) {}

  /** A place on a spline, and the deviation there. */
  private record Spot(double u, double v, double[] point, double millimetres) {}

  public Surveyor(Document document, List<Change> changes, ShapeSurvey shapes)
      throws FormatException {
    this.shapes = shapes;
    edges = document.edges();

    changes.forEach(change -> results.put(change.entity().id(), change.followers().get(0)));
    for (Placement placement : document.placements()) {
      findProfiles(placement.shape());
      for (Trim on : placement.trim().stream().toList()) {
        directCurves(on.curve())
            .forEach(
                id ->
                    carriers.merge(
                        id,
                        new Placement(on.surface(), placement.millimetres(), 0),
                        (a, b) -> a.millimetres() >= b.millimetres() ? a : b));
      }
    }
  }

  private void findProfiles(Shape shape) {
    if (shape instanceof Extrusion
        || shape instanceof Revolution
        || shape instanceof RuledSurface) {
      shape.splineIds().forEach(profiles::add);
    } else {
      shape.parts().forEach(this::findProfiles);
    }
  }

  private static Stream<String> directCurves(Curve curve) {
    return curve
        .sensitivities()
        .filter(each -> !each.isDisplaced() && each.lever().isEmpty())
        .map(Sensitivity::id);
  }

  public Surveyed survey(Change change) {
    if (change.followers() instanceof ArcPieces arcs) {
      return ofArcs(change, arcs);
    }
    return change.subdivision().isPresent() ? MeshSurvey.of(change) : ofSpline(change);
  }

  private Surveyed ofArcs(Change change, ArcPieces arcs) {
    SplineCurve curve = (SplineCurve) change.entity().shape();
    double scale = Arrays.stream(change.metric().axisScales()).max().orElseThrow();
    double[] us = places(change, 0);
    double worst = change.deviation().u();
    Survey.Continuity before = Continuities.of(List.of(curve));
    return new Surveyed(
        new Survey(
            role(change),
            before,
            arcs.hasCorner() ? Survey.Continuity.C0 : Survey.Continuity.G1,
            Optional.of(new Length(change.deviation().witness())),
            List.of(worst),
            Arrays.stream(Arrays.copyOf(curve.pointAt(worst), 3)).boxed().toList(),
            Optional.empty(),
            Optional.empty()),
        new DeviationMap(
            us,
            new double[1],
            Arrays.stream(us).map(t -> scale * arcs.distanceOf(t, curve.pointAt(t))).toArray(),
            false));
  }

  private Surveyed ofSpline(Change change) {
    Spline shape = change.entity().shape();
    double[] us = places(change, 0);
    double[] vs = shape instanceof SplineCurve ? new double[1] : places(change, 1);
    PointGrid before = PointGrid.of(shape, us, vs);
    PointGrid after = follow(change.followers(), us, vs);
    boolean inParameters = change.inParameters();
    Optional<Placement> carrier =
        Optional.ofNullable(carriers.get(change.entity().id())).flatMap(this::evaluable);
    BiFunction<PointGrid, PointGrid, List<Spot>> spots =
        (old, now) ->
            IntStream.range(0, old.size())
                .mapToObj(k -> spot(change, carrier, old, now, k))
                .toList();
    List<Spot> samples = spots.apply(before, after);
    double[] provenU = {change.deviation().u()};
    double[] provenV = {change.deviation().v()};
    Spot worst =
        Stream.concat(
                spots
                    .apply(
                        PointGrid.of(shape, provenU, provenV),
                        follow(change.followers(), provenU, provenV))
                    .stream(),
                samples.stream())
            .max(Comparator.comparingDouble(Spot::millimetres))
            .orElseThrow();
    boolean estimate = inParameters && carrier.isEmpty();
    Survey survey =
        new Survey(
            role(change),
            Continuities.of(List.of(shape)),
            Continuities.of(change.replacement().pieces()),
            estimate
                ? Optional.empty()
                : Optional.of(
                    new Length(Math.min(worst.millimetres, change.replacement().boundMm()))),
            shape instanceof SplineCurve ? List.of(worst.u) : List.of(worst.u, worst.v),
            Arrays.stream(worst.point).boxed().toList(),
            shapes.turnDegrees(change),
            Optional.empty());
    return new Surveyed(
        survey,
        new DeviationMap(
            us, vs, samples.stream().mapToDouble(Spot::millimetres).toArray(), estimate));
  }

  private Survey.Role role(Change change) {
    String id = change.entity().id();
    if (change.isSurface() || change.inParameters()) {
      return change.isSurface() ? Survey.Role.FACE : Survey.Role.TRIM_CURVE;
    }
    return edges.contains(id)
        ? Survey.Role.EDGE
        : profiles.contains(id) ? Survey.Role.PROFILE : Survey.Role.CURVE;
  }

  /** The error swings about twice in each span of the result. */
  private double[] places(Change change, int axis) {
    int poles =
        change.replacement().pieces().stream()
            .mapToInt(piece -> piece.knotVectors().get(axis).poleCount())
            .sum();
    boolean curve = !change.isSurface();
    KnotVector knots = change.entity().shape().knotVectors().get(axis);
    int count =
        curve ? Math.max(63, Math.min(511, 10 * poles + 1)) : Math.max(23, Math.min(63, 5 * poles));
    return places.computeIfAbsent(
        new Steps(knots.start(), knots.end(), count), any -> PointGrid.even(knots, count));
  }

  /** Evaluates a spline, or curves end to end, at rising parameters. */
  private static PointGrid follow(List<Spline> pieces, double[] us, double[] vs) {
    if (pieces.size() == 1) {
      return PointGrid.of(pieces.get(0), us, vs);
    }
    PointGrid all =
        new PointGrid(
            us,
            vs,
            new double[3 * us.length],
            new double[3 * us.length],
            new double[3 * us.length]);
    for (int i = 0, piece = 0; i < us.length; i++) {
      while (piece + 1 < pieces.size() && us[i] >= pieces.get(piece).knotVectors().get(0).end()) {
        piece++;
      }
      PointGrid one = PointGrid.of(pieces.get(piece), new double[] {us[i]}, vs);
      System.arraycopy(one.points(), 0, all.points(), 3 * i, 3);
      System.arraycopy(one.alongU(), 0, all.alongU(), 3 * i, 3);
    }
    return all;
  }

  /**
   * Returns a plane or a spline surface, with the scale of any copies folded into its placement.
   */
  private Optional<Placement> evaluable(Placement carrier) {
    SurfaceReplica bare = SurfaceReplica.flattened((Surface) carrier.shape());
    return Optional.of(new Placement(bare.basis(), carrier.millimetres() * bare.map().stretch(), 0))
        .filter(each -> each.shape() instanceof Plane || each.shape() instanceof StoredSurface);
  }

  private Spot spot(
      Change change, Optional<Placement> carrier, PointGrid before, PointGrid after, int index) {
    double u = before.us()[index / before.vs().length];
    double v = before.vs()[index % before.vs().length];
    double[] old = before.point(index);
    double[] now = after.point(index);
    if (carrier.isPresent() && carrier.get().shape() instanceof StoredSurface stored) {
      Spline surface = stored.basis().toSpline();
      double[] point = pointOn(surface, old);
      return new Spot(
          u,
          v,
          point,
          carrier.get().millimetres()
              * Vectors.distance(
                  point, pointOn(results.getOrDefault(stored.source().id(), surface), now)));
    }
    double[] moved = Vectors.plus(now, -1, old);
    Arrays.setAll(
        moved,
        axis ->
            moved[axis]
                * carrier.map(Placement::millimetres).orElse(change.metric().axisScales()[axis]));
    return new Spot(u, v, change.inParameters() ? new double[0] : old, Vectors.norm(moved));
  }

  /** Outside its domain a surface is taken to stop, as in the proof. */
  private static double[] pointOn(Spline surface, double[] parameters) {
    double[] inside = new double[2];
    Arrays.setAll(
        inside,
        axis ->
            Math.max(
                surface.knotVectors().get(axis).start(),
                Math.min(surface.knotVectors().get(axis).end(), parameters[axis])));
    return Arrays.copyOf(((SplineSurface) surface).pointAt(inside[0], inside[1]), 3);
  }
}
