package dev.stepdown.analytic;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.FaceIntegral;
import dev.stepdown.brep.analysis.FreeEdges;
import dev.stepdown.brep.analysis.Senses;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the faces and edges of the bodies of one representation: each face on its own, then
 * all together, then the proof, and then their joins.
 */
final class PartRecognition {
  /**
   * A face that has changed its area by more than this share has become another piece of its
   * surface.
   */
  private static final double SAME_AREA = 0.05;

  private static final double FLAT_SLOPE = 1e4;

  private final Allowance allowance;

  private final Predicate<Source> mayChange;
  private final boolean writesLoops;
  private final ExplicitBodies explicit;
  private final List<Body> bodies = new ArrayList<>();
  private final Map<Source, Face> written = new HashMap<>();
  private final Map<Edge, Edge> writtenEdges = new LinkedHashMap<>();
  private final Map<Edge, Junction> junctions;
  private final Map<Face, Elementary> surfaces = new IdentityHashMap<>();
  private final Set<Edge> splineSeams;
  private Map<Face, Surfaces.Proven> proven;

  private final Map<Face, Double> areas = Collections.synchronizedMap(new IdentityHashMap<>());

  /** What has been found, with the bound on how far it has moved anything. */
  record Result(Recast recast, double bound, double pulled, boolean measured) {}

  PartRecognition(
      List<Body> given, Allowance allowance, Predicate<Source> mayChange, boolean writesLoops) {
    this.allowance = allowance;
    this.mayChange = mayChange;
    this.writesLoops = writesLoops;

    explicit = new ExplicitBodies(Affine.IDENTITY, allowance.fidelity());
    Set<Source> seen = new HashSet<>();
    given.stream().filter(body -> seen.add(body.source())).forEach(this::add);
    junctions = Junction.allIn(bodies);
    splineSeams =
        faces()
            .filter(Recognition::isFreeForm)
            .flatMap(face -> Seating.seamsOf(face).stream())
            .collect(Collectors.toSet());
    writtenEdges.keySet().retainAll(junctions.keySet());
  }

  private void add(Body body) {
    Body own = explicit.of(body);
    own.faces()
        .filter(face -> !Region.of(face).isBounded())
        .forEach(
            face -> {
              throw new FaceException(face.source(), "its loops bound nothing");
            });
    bodies.add(
        new Body(
            own.source(), own.kind(), own.shells(), own.wire(), body.toPart(), own.appearance()));
    body.faces().forEach(face -> written.put(face.source(), face));

    Stream.concat(
            body.wire().stream(),
            body.faces()
                .flatMap(face -> face.loops().stream())
                .filter(loop -> loop.kind() == Loop.Kind.EDGES)
                .flatMap(loop -> loop.coedges().stream())
                .map(Coedge::edge))
        .forEach(edge -> explicit.of(edge).ifPresent(image -> writtenEdges.put(image, edge)));
  }

  private Stream<Face> faces() {
    return bodies.stream().flatMap(Body::faces);
  }

  private boolean isLoose(Face face) {
    return written.get(face.source()).loops().stream()
        .anyMatch(loop -> loop.kind() != Loop.Kind.EDGES);
  }

  private boolean mayChange(Edge edge) {
    // On a cone that is all but flat, receivers put a circle on the wrong side of the apex.
    return writtenEdges.containsKey(edge)
        ? mayChange.test(edge.source())
            && !isSeamOfSpline(edge)
            && junctions.get(edge).faces().stream()
                .noneMatch(
                    face ->
                        face.surface() instanceof Cone cone && Math.abs(cone.slope()) > FLAT_SLOPE)
        : !junctions.get(edge).faces().isEmpty()
            && junctions.get(edge).faces().stream()
                .allMatch(face -> isLoose(face) && surfaces.containsKey(face));
  }

  /** A conic there would serve nobody, and receivers confuse its two parameter curves. */
  private boolean isSeamOfSpline(Edge edge) {
    return splineSeams.contains(edge)
        && junctions.get(edge).faces().stream().noneMatch(surfaces::containsKey);
  }

  Result run() {
    proven =
        new Surfaces(junctions, allowance)
            .of(
                faces().toList(),
                face ->
                    Recognition.isFreeForm(isLoose(face) ? face : written.get(face.source()))
                        && mayChange.test(face.source()));
    proven.forEach(
        (face, found) -> surfaces.put(face, Elementary.of(found.surface()).orElseThrow()));
    Set<Edge> met =
        surfaces.isEmpty() && writtenEdges.isEmpty()
            ? Set.of()
            : FreeEdges.of(bodies).contacts().stream()
                .flatMap(contact -> Stream.of(contact.first().edge(), contact.second().edge()))
                .collect(Collectors.toSet());
    Rejoining joins = new Rejoining(junctions, surfaces, this::mayChange, met, allowance);
    while (true) {
      Map<Edge, EdgeCurves.Outcome> outcomes = joins.settle(face -> proven.get(face).bound());
      ExplicitBodies anew = new ExplicitBodies(Affine.IDENTITY, allowance.fidelity());
      List<Face> touched =
          faces()
              .filter(
                  face ->
                      surfaces.containsKey(face)
                          || face.coedges()
                              .map(use -> outcomes.get(use.edge()))
                              .anyMatch(each -> each != null && each.hasNewCurve()))
              .toList();
      List<Optional<Face>> rebuilt = Workers.map(touched, face -> rebuilt(face, outcomes, anew));
      List<Face> failed =
          IntStream.range(0, touched.size())
              .filter(i -> rebuilt.get(i).isEmpty())
              .mapToObj(touched::get)
              .toList();
      if (failed.isEmpty()) {
        return resultOf(touched, rebuilt, outcomes, anew);
      }
      failed.forEach(joins::restore);
    }
  }

  private Optional<Face> rebuilt(
      Face face, Map<Edge, EdgeCurves.Outcome> outcomes, ExplicitBodies anew) {
    boolean changes = surfaces.containsKey(face);
    Surface surface = changes ? proven.get(face).surface() : face.surface();
    Face draft =
        new Face(
            face.source(),
            surface,
            Optional.empty(),
            face.sameSense() == (!changes || Senses.agree(face, surface)),
            face.loops().stream()
                .map(
                    loop ->
                        loop.replacing(
                            use ->
                                Stream.of(
                                    new Coedge(
                                        outcomes.containsKey(use.edge())
                                            ? outcomes.get(use.edge()).edge()
                                            : use.edge(),
                                        use.forwards(),
                                        changes ? List.of() : use.trims()))))
                .toList(),
            face.appearance());
    return Surfaces.attempt(
        () ->
            anew.of(draft)
                .filter(
                    made ->
                        made.sameSense() == draft.sameSense()
                            && (!changes
                                || !Recognition.isFreeForm(made)
                                    && isWhole(face, draft, made)
                                    && goesRoundOnce(made)
                                    && (isLoose(face) || !isAmbiguous(made)))
                            && (!changes && !isNarrow(face)
                                || Math.abs(areaOf(made) - areaOf(face))
                                    <= (isNarrow(face) ? 4 : 1) * SAME_AREA * areaOf(face))));
  }

  /** Its edges may move by as much as it is wide. */
  private boolean isNarrow(Face face) {
    return areaOf(face)
        < 10 * allowance.tolerance() * face.border().mapToDouble(Edge::length).sum();
  }

  /**
   * The crest of a thread lies on a cylinder, but receivers take no face that winds round that more
   * than once.
   */
  private static boolean goesRoundOnce(Face face) {
    Box box = Pcurves.boxOf(face.loops().subList(0, 1));
    return face.surface() instanceof Plane
        || !Region.of(face).isFlat()
        || box.max(0) - box.min(0) < 2.5 * Math.PI;
  }

  /**
   * Receivers go the short way round the apex of a cone, and take two edges in one place on a ball
   * for a face of no width.
   */
  private static boolean isAmbiguous(Face face) {
    boolean seamed = !Seating.seamsOf(face).isEmpty();
    if (face.surface() instanceof Sphere) {
      return seamed
          && face.border().count() == face.coedges().count()
          && Seating.seamsOf(face).size() == face.coedges().count();
    }
    Box box = Pcurves.boxOf(face.loops().subList(0, 1));
    return face.surface() instanceof Cone
        && !seamed
        && Region.of(face).isFlat()
        && box.max(0) - box.min(0) > 1.01 * Math.PI
        && Pcurves.closings(face.loops().get(0)).stream().anyMatch(Optional::isPresent);
  }

  private boolean isWhole(Face face, Face draft, Face made) {
    return !writesLoops
        || (isLoose(face)
            ? FaceSplits.isFlat(made)
            : face.coedges().allMatch(use -> writtenEdges.containsKey(use.edge()))
                && made.coedges().count() == draft.coedges().count());
  }

  private double areaOf(Face face) {
    return Optional.ofNullable(areas.get(face))
        .orElseGet(
            () -> {
              double area = FaceIntegral.ofEach(List.of(face)).get(0).area();
              areas.put(face, area);
              return area;
            });
  }

  private Result resultOf(
      List<Face> touched,
      List<Optional<Face>> rebuilt,
      Map<Edge, EdgeCurves.Outcome> outcomes,
      ExplicitBodies anew) {
    List<BodySplit.Cut> faces = new ArrayList<>();
    List<BodySplit.Cut> neighbours = new ArrayList<>();
    for (int i = 0; i < touched.size(); i++) {
      Face face = touched.get(i);
      rebuilt
          .get(i)
          .ifPresent(
              made ->
                  (surfaces.containsKey(face) ? faces : neighbours)
                      .add(new BodySplit.Cut(written.get(face.source()), List.of(made))));
    }
    Map<Edge, Edge> edges = new LinkedHashMap<>();
    Set<Edge> newCurves = new HashSet<>();
    writtenEdges.forEach(
        (image, edge) ->
            Optional.ofNullable(outcomes.get(image))
                .ifPresent(
                    outcome ->
                        anew.of(outcome.edge())
                            .ifPresent(
                                now -> {
                                  edges.put(edge, now);
                                  newCurves.addAll(
                                      outcome.hasNewCurve() ? List.of(edge) : List.of());
                                })));
    return new Result(
        new Recast(
            faces,
            neighbours,
            edges,
            newCurves,
            outcomes.entrySet().stream()
                .mapToDouble(each -> each.getValue().gap() - junctions.get(each.getKey()).gap())
                .reduce(0, Math::max)),
        DoubleStream.concat(
                surfaces.keySet().stream().mapToDouble(face -> proven.get(face).bound()),
                outcomes.entrySet().stream()
                    .mapToDouble(each -> each.getValue().movedFrom(each.getKey())))
            .max()
            .orElse(0),
        outcomes.values().stream()
            .filter(each -> each.edge().curve().basis() instanceof FreeFormCurve)
            .mapToDouble(EdgeCurves.Outcome::bound)
            .max()
            .orElse(0),
        surfaces.keySet().stream().anyMatch(face -> face.surface() instanceof OffsetSurface));
  }
}
