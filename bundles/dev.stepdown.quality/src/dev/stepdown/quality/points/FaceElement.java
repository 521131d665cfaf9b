package dev.stepdown.quality.points;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.analysis.FaceIntegral;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The inside of a face. Its borders are the images of its parameter curves, and are elements of
 * their own.
 */
public final class FaceElement implements Element {
  private static final int MOST_CELLS_ACROSS = 32;
  private static final double LEAST_GAP_MM = 1e-4;
  private static final int LEAST_STEPS = 6;
  private static final int MOST_STEPS = 96;

  private final Specimen owner;
  private final Face face;
  private final Surface surface;
  private final Supplier<Double> gap = new Lazy<>(this::measureGap);
  private final Supplier<Function<Vector3, Parameters>> inverse =
      new Lazy<>(() -> face().surface().inverse());
  private final Supplier<Trimming> trimming = new Lazy<>(this::trim);
  private final Supplier<List<CurveElement>> borders = new Lazy<>(this::makeBorders);

  /** A rectangle of parameters. */
  public record Tile(FaceElement face, Parameters middle, Parameters size, Box box)
      implements Fragment {
    @Override
    public Optional<FaceElement> whole() {
      return Optional.of(face);
    }

    @Override
    public List<Fragment> pieces() {
      return IntStream.range(0, 9)
          .<Fragment>mapToObj(
              k ->
                  new Tile(
                      face,
                      new Parameters(
                          middle.u() + 0.4 * (k / 3 - 1) * size.u(),
                          middle.v() + 0.4 * (k % 3 - 1) * size.v()),
                      size,
                      box))
          .toList();
    }

    @Override
    public Place nearest(Vector3 point, double slack) {
      return face.near(point, middle, slack);
    }
  }

  /** The face is explicit, and its loops close in its parameters. */
  FaceElement(Specimen owner, Face face) {
    this.owner = owner;
    this.face = face;
    surface = face.surface();
  }

  /**
   * Returns the widest gap found between its borders and its edges, or those and their vertices.
   * Within that, its file does not say where it ends.
   */
  double gap() {
    return gap.get();
  }

  private double measureGap() {
    double widest = 0;
    for (Coedge use : face.coedges().toList()) {
      TrimmedCurve edge = use.edge().curve();
      widest =
          Math.max(
              widest,
              Math.max(
                  edge.start().distanceTo(use.edge().start().point()),
                  edge.end().distanceTo(use.edge().end().point())));
      for (double t : PointGrid.bySpan(edge.domain().cuts(0, edge.span()), 2, Integer.MAX_VALUE)) {
        Vector3 point = edge.pointAt(t);
        double[] start = Pcurves.of(use).pointAt(edge.basisParameter(t));
        widest =
            Math.max(
                widest,
                (surface instanceof Plane
                        ? surface.footNear(point, new Parameters(0, 0), 0).point()
                        : surface.pointAt(start[0], start[1]))
                    .distanceTo(point));
      }
    }
    return widest;
  }

  public Specimen owner() {
    return owner;
  }

  public double area() {
    return FaceIntegral.ofEach(List.of(face)).get(0).area();
  }

  public Face face() {
    return face;
  }

  private List<CurveElement> makeBorders() {
    return Stream.concat(
            face.coedges()
                .map(
                    use ->
                        new CurveElement(
                            this::name,
                            Optional.of(this),
                            new CurveOnSurface(use.trims().get(0).curve(), surface),
                            () ->
                                PointGrid.bySpan(
                                    Pcurves.of(use).knots(),
                                    Math.min(2, Pcurves.of(use).degree()),
                                    Integer.MAX_VALUE))),
            steps().stream()
                .filter(this::bridgesGap)
                .map(step -> TrimmedCurve.segment(step[0], step[1]))
                .map(
                    line ->
                        new CurveElement(
                            this::name,
                            Optional.of(this),
                            new CurveOnSurface(line, surface),
                            () -> new double[] {0, line.span()})))
        .toList();
  }

  /** Where its edges do not meet, a straight step is part of its border. */
  private boolean bridgesGap(Vector3[] step) {
    return surface
            .pointAt(step[0].x(), step[0].y())
            .distanceTo(surface.pointAt(step[1].x(), step[1].y()))
        > LEAST_GAP_MM;
  }

  private Curve pcurveOf(CurveElement border) {
    return ((CurveOnSurface) border.curve()).parameterCurve();
  }

  private Trimming trim() {
    List<Trimming.Chord> chords = new ArrayList<>();
    for (CurveElement border : borders().subList(0, (int) face.coedges().count())) {
      double[] cuts = border.cuts();
      for (int k = 1; k < cuts.length; k++) {
        chords.add(Trimming.Chord.of(pcurveOf(border), cuts[k - 1], cuts[k]));
      }
    }
    steps().forEach(step -> chords.add(Trimming.Chord.straight(step[0], step[1])));
    return new Trimming(chords);
  }

  /**
   * Returns the two ends of the line from each parameter curve to the next, which is long along a
   * pole.
   */
  private List<Vector3[]> steps() {
    List<Vector3[]> steps = new ArrayList<>();
    for (Loop loop : face.loops()) {
      for (int i = 0; i < loop.coedges().size(); i++) {
        Coedge use = loop.coedges().get(i);
        Coedge next = loop.coedges().get((i + 1) % loop.coedges().size());
        steps.add(new Vector3[] {tipOf(use, use.forwards()), tipOf(next, !next.forwards())});
      }
    }
    return steps;
  }

  /** Returns the curves in (u, v) that together close round it, in no order. */
  public List<SplineCurve> outline() {
    return Stream.concat(
            face.coedges().map(Pcurves::of),
            steps().stream()
                .filter(step -> !step[0].equals(step[1]))
                .map(
                    step ->
                        SplineCurve.bezier(2, step[0].x(), step[0].y(), step[1].x(), step[1].y())))
        .toList();
  }

  /** Ends are evaluated as the chords' are, so that no ray slips between two. */
  private static Vector3 tipOf(Coedge use, boolean last) {
    SplineCurve spline = Pcurves.of(use);
    return use.trims().get(0).curve().pointAt(last ? spline.knots().end() : spline.knots().start());
  }

  @Override
  public List<CurveElement> borders() {
    return borders.get();
  }

  /** Looking to both sides of each border needs no sense of the loops. */
  @Override
  public List<Vector3> besideBorders(double distance, int count) {
    List<Vector3> points = new ArrayList<>();
    for (CurveElement border : borders()) {
      double[] cuts = border.cuts();
      for (int k : Arrays.copyOf(new int[] {cuts.length / 2, 1, cuts.length - 2}, count)) {
        Vector3 at = pcurveOf(border).pointAt(cuts[k]);
        Tangents there = surface.tangentsAt(at.x(), at.y());
        Vector3 across =
            there.alongU().cross(there.alongV()).cross(border.at(cuts[k], 0).alongU()).unit();
        points.add(there.point().plus(distance, across));
        points.add(there.point().plus(-distance, across));
      }
    }
    return points;
  }

  /**
   * Returns 1 for a point that lies outside its solid at a place, -1 for one inside, and zero on a
   * sheet.
   */
  public double sideOf(Vector3 point, Place place) {
    Tangents there = at(place.u(), place.v());
    double outwards = owner.body().kind() != Body.Kind.SOLID ? 0 : face.sameSense() ? 1 : -1;
    return outwards * Math.signum(there.point().wayTo(point, there.alongU().cross(there.alongV())));
  }

  /** Searches all of its surface, and returns null if the nearest place is outside the trimming. */
  Place anywhereNear(Vector3 point, double slack) {
    return near(point, inverse.get().apply(point), slack);
  }

  /** Returns null if the search ends outside the trimming. */
  private Place near(Vector3 point, Parameters start, double slack) {
    Foot foot = surface.footNear(point, start, slack);
    for (double u : copiesOf(foot.u(), surface.domainU(), 0)) {
      for (double v : copiesOf(foot.v(), surface.domainV(), 1)) {
        if (holds(u, v)) {
          return new Place(this, u, v, foot.point(), 0);
        }
      }
    }
    return null;
  }

  /** A face that runs right round has a place near its seam at either side of its box. */
  private double[] copiesOf(double t, Domain domain, int axis) {
    Box box = trimming.get().box();
    double low = domain.nearestTo(t, box.min(axis) + domain.length() / 2);
    return domain.isPeriodic() && low + domain.length() <= box.max(axis)
        ? new double[] {low, low + domain.length()}
        : new double[] {low};
  }

  @Override
  public String name() {
    return Part.placeIn(owner.placed().partName(), "face " + face.source().id());
  }

  @Override
  public Tangents at(double u, double v) {
    return surface.tangentsAt(u, v);
  }

  @Override
  public boolean holds(double u, double v) {
    return isIn(surface.domainU(), u) && isIn(surface.domainV(), v) && isWithinOutline(u, v);
  }

  private static boolean isIn(Domain domain, double t) {
    return domain.isPeriodic() || t >= domain.start() && t <= domain.end();
  }

  /** Its outline may run a little past the sides of its surface. */
  public boolean isWithinOutline(double u, double v) {
    return trimming.get().holds(u, v);
  }

  private double[] cuts(int axis) {
    Domain domain = Pcurves.domainOf(surface, axis);
    Box box = trimming.get().box();
    return domain.isPeriodic()
        ? domain.cuts(box.min(axis), box.max(axis))
        : domain.cuts(domain.inside(box.min(axis)), domain.inside(box.max(axis)));
  }

  @Override
  public List<Fragment> cells() {
    return List.copyOf(tiles());
  }

  /**
   * Each tile is seen at nine points, and bulges beyond them by less than they leave their
   * neighbours' means.
   */
  public List<Tile> tiles() {
    double[] us = PointGrid.bySpan(cuts(0), 2, 2 * MOST_CELLS_ACROSS);
    double[] vs = PointGrid.bySpan(cuts(1), 2, 2 * MOST_CELLS_ACROSS);
    double[] points = surface.pointsOn(us, vs);
    List<Tile> tiles = new ArrayList<>();
    for (int i = 1; i < us.length; i += 2) {
      for (int j = 1; j < vs.length; j += 2) {
        double[] nine = new double[27];
        double bulge = 0;
        for (int row = 0; row < 3; row++) {
          System.arraycopy(points, 3 * ((i - 1 + row) * vs.length + j - 1), nine, 9 * row, 9);
        }
        for (int k = 0; k < 3; k++) {
          bulge = Math.max(bulge, sag(nine, 9 * k, 3) + sag(nine, 3 * k, 9));
        }
        Box box = Box.around(3, nine);
        tiles.add(
            new Tile(
                this,
                new Parameters(us[i], vs[j]),
                new Parameters(us[i + 1] - us[i - 1], vs[j + 1] - vs[j - 1]),
                box.grown(bulge + box.diagonal() / 100 * (surface instanceof Plane ? 0 : 1))));
      }
    }
    return tiles;
  }

  private static double sag(double[] points, int first, int step) {
    return Vector3.at(points, first + step)
        .distanceTo(
            Vector3.at(points, first).plus(Vector3.at(points, first + 2 * step)).times(0.5));
  }

  @Override
  public List<Place> places() {
    double[] us = stations(0);
    double[] vs = stations(1);
    double[] points = surface.pointsOn(us, vs);
    List<Place> places = new ArrayList<>();
    for (int i = 1; i < us.length - 1; i++) {
      for (int j = 1; j < vs.length - 1; j++) {
        if (holds(us[i], vs[j])) {
          int at = 3 * (i * vs.length + j);
          Vector3 point = Vector3.at(points, at);
          places.add(
              new Place(
                  this,
                  us[i],
                  vs[j],
                  point,
                  Math.max(
                      point.distanceTo(Vector3.at(points, at + 3)),
                      point.distanceTo(Vector3.at(points, at + 3 * vs.length)))));
        }
      }
    }
    return places;
  }

  /**
   * Returns the parameters along an axis at which it is sampled, both sides of its box included.
   */
  public double[] stations(int axis) {
    double[] cuts = cuts(axis);
    return PointGrid.bySpan(
        cuts, Math.max(2, (LEAST_STEPS - 1) / (cuts.length - 1) + 1), MOST_STEPS);
  }

  @Override
  public Place near(Vector3 point, Place start, double slack) {
    return near(point, new Parameters(start.u(), start.v()), slack);
  }
}
