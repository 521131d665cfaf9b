package dev.stepdown.exchange.route;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/** The faces and curves of one part, as splines that a conversion can replace. */
final class LooseFaces implements Representation {
  private final Source source;
  private final Map<String, Integer> uses;
  private final boolean withEdges;
  private final List<SplineEntity> splines = new ArrayList<>();
  private final List<Body> bodies = new ArrayList<>();
  private final List<Placement> placements = new ArrayList<>();
  private final List<Function<Map<String, Replacement>, Stream<Figure>>> figures =
      new ArrayList<>();

  /** The map counts how often each record of the input has been used, in all parts. */
  LooseFaces(String name, Map<String, Integer> uses, boolean withEdges) {
    source = Source.WHOLE_FILE.named(name);
    this.uses = uses;
    this.withEdges = withEdges;
  }

  private Source unique(Source own) {
    return new Source(
        Export.idOf(own.id(), uses.merge(own.id(), 1, Integer::sum)), own.line(), own.name());
  }

  private String nameOf(Source own) {
    return own.name().isEmpty() ? source.name() : own.name();
  }

  private SplineEntity entity(Source own, Spline spline, boolean splittable) {
    SplineEntity entity =
        new SplineEntity(
                own.id(),
                own.name(),
                own.line(),
                spline,
                spline,
                Set.of(SplineEntity.Trait.ROUNDED))
            .with(SplineEntity.Trait.SPLITTABLE, splittable);
    splines.add(entity);
    return entity;
  }

  /** Adds an explicit edge that bounds no face. */
  void add(Edge edge, Appearance appearance, boolean keepsCircles) {
    Source own = unique(edge.source());
    Function<Primitive, Figure> figure =
        shape -> new Figure(own.id(), nameOf(own), appearance.layer(), shape);
    TrimmedCurve exact = edge.curve();
    if (keepsCircles
        && exact.basis() instanceof Ellipse circle
        && circle.radiusA() == circle.radiusB()) {
      EllipticArc arc =
          EllipticArc.of(circle.radiusA(), circle.radiusA(), exact.from(), exact.span())
              .under(circle.axes().toAffine());
      figures.add(replacements -> Stream.of(figure.apply(arc)));
      return;
    }
    SplineEntity entity = entity(own, ExactCurves.toSpline(exact), true);
    bodies.add(Body.ofCurves(own, List.of(inSpace(entity)), Affine.IDENTITY, appearance));
    figures.add(replacements -> now(entity, replacements).map(Primitive::of).map(figure));
  }

  private TrimmedCurve inSpace(SplineEntity entity) {
    Curve curve = (Curve) entity.stored();
    placements.add(Placement.loose(curve, 1));
    return TrimmedCurve.whole(curve);
  }

  void add(Face face, TrimmedSurface trimmed) {
    Source own = unique(face.source());
    SplineEntity sheet = entity(own, trimmed.toSpline(), false);
    Surface surface = (Surface) sheet.stored();
    placements.add(Placement.loose(surface, 1));
    List<List<SplineEntity>> flat = entities(own, " trim ", trimmed.loops());
    List<List<SplineEntity>> edges =
        entities(own, " edge ", withEdges ? trimmed.edges() : List.of());
    List<Loop> loops = new ArrayList<>();
    for (int i = 0; i < flat.size(); i++) {
      List<Trim> trims =
          flat.get(i).stream()
              .map(each -> new Trim((Curve) each.stored(), surface, Parametrisation.SAME))
              .toList();
      trims.forEach(trim -> placements.add(new Placement(trim, 1, 0)));
      loops.add(
          withEdges
              ? Loop.through(own, edges.get(i).stream().map(this::inSpace).toList(), trims)
              : Loop.over(own, trims));
    }
    bodies.add(
        Body.ofTrimmed(
            new Face(
                own,
                surface,
                Optional.of(Window.of(trimmed.toSpline())),
                true,
                loops,
                face.appearance()),
            Affine.IDENTITY));
    figures.add(
        replacements ->
            now(sheet, replacements)
                .map(
                    result ->
                        new TrimmedSurface(
                            (SplineSurface) result,
                            now(flat, replacements),
                            now(edges, replacements)))
                .map(shape -> new Figure(own.id(), nameOf(own), face.appearance().layer(), shape)));
  }

  private List<List<SplineEntity>> entities(
      Source face, String kind, List<List<SplineCurve>> loops) {
    AtomicInteger number = new AtomicInteger();
    return loops.stream()
        .map(
            loop ->
                loop.stream()
                    .map(
                        side ->
                            entity(
                                new Source(
                                    face.id() + kind + number.incrementAndGet(), face.line()),
                                side,
                                false))
                    .toList())
        .toList();
  }

  private static Stream<Spline> now(SplineEntity entity, Map<String, Replacement> replacements) {
    return replacements.containsKey(entity.id())
        ? replacements.get(entity.id()).pieces().stream()
        : Stream.of(entity.spline());
  }

  private static List<List<SplineCurve>> now(
      List<List<SplineEntity>> loops, Map<String, Replacement> replacements) {
    return loops.stream()
        .map(
            loop ->
                loop.stream()
                    .flatMap(entity -> now(entity, replacements))
                    .map(SplineCurve.class::cast)
                    .toList())
        .toList();
  }

  List<SplineEntity> splines() {
    return splines;
  }

  /** Returns what is to be written once some splines are replaced. */
  Stream<Figure> figures(Map<String, Replacement> replacements) {
    return figures.stream().flatMap(each -> each.apply(replacements));
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public Contents read() {
    return new Contents(bodies, List.of(), List.of(), List.of(), List.of(), List.of(), List.of());
  }
}
