package dev.stepdown.exchange.internal.export;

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
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.SplineFace;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    Function<Geometry, Figure> figure =
        shape -> new Figure(own.id(), nameOf(own), appearance.layer(), shape);
    TrimmedCurve exact = edge.curve();
    if (keepsCircles
        && exact.basis() instanceof Ellipse circle
        && circle.radiusA() == circle.radiusB()) {
      EllipticArc arc =
          EllipticArc.of(circle.radiusA(), circle.radiusA(), exact.from(), exact.span())
              .under(circle.axes().toAffine());
      figures.add(replacements -> Stream.of(figure.apply(new Geometry.Arc(arc))));
      return;
    }
    SplineEntity entity = entity(own, ExactCurves.toSpline(exact), true);
    bodies.add(Body.ofCurves(own, List.of(inSpace(entity)), Affine.IDENTITY, appearance));
    figures.add(replacements -> now(entity, replacements).map(Geometry::of).map(figure));
  }

  private TrimmedCurve inSpace(SplineEntity entity) {
    Curve curve = stored(entity);
    placements.add(Placement.loose(curve, 1));
    return TrimmedCurve.whole(curve);
  }

  private static Curve stored(SplineEntity entity) {
    return StoredCurve.ofSpline(
        new Source(entity.id(), entity.line()), "", (SplineCurve) entity.spline());
  }

  void add(SplineFace face) {
    Source own = unique(face.source());
    SplineSurface spline = face.surface();
    SplineEntity sheet = entity(own, spline, false);
    Surface surface = StoredSurface.of(own, spline);
    placements.add(Placement.loose(surface, 1));
    List<Loop> loops = new ArrayList<>();
    List<Function<Map<String, Replacement>, Geometry.Loop>> outlines = new ArrayList<>();
    int number = 0;
    for (List<SplineFace.Side> sides : face.loops()) {
      List<SplineEntity> flat = new ArrayList<>();
      List<SplineEntity> edges = new ArrayList<>();
      for (SplineFace.Side side : sides) {
        number++;
        flat.add(
            entity(
                new Source(own.id() + " trim " + number, own.line()), side.inParameters(), false));
        if (withEdges) {
          edges.add(
              entity(new Source(own.id() + " edge " + number, own.line()), side.inSpace(), false));
        }
      }
      List<Trim> onSurface =
          flat.stream().map(each -> new Trim(stored(each), surface, Parametrisation.SAME)).toList();
      onSurface.forEach(trim -> placements.add(new Placement(trim, 1, 0)));
      loops.add(
          withEdges
              ? Loop.through(own, edges.stream().map(this::inSpace).toList(), onSurface)
              : Loop.over(own, onSurface));
      outlines.add(
          replacements -> new Geometry.Loop(now(edges, replacements), now(flat, replacements)));
    }
    bodies.add(
        Body.ofTrimmed(
            new Face(own, surface, Optional.of(Window.of(spline)), true, loops, face.appearance()),
            Affine.IDENTITY));
    figures.add(
        replacements ->
            now(sheet, replacements)
                .map(
                    result ->
                        new Geometry.Face(
                            (SplineSurface) result,
                            outlines.stream().map(each -> each.apply(replacements)).toList()))
                .map(shape -> new Figure(own.id(), nameOf(own), face.appearance().layer(), shape)));
  }

  private static Stream<Spline> now(SplineEntity entity, Map<String, Replacement> replacements) {
    return replacements.containsKey(entity.id())
        ? replacements.get(entity.id()).pieces().stream()
        : Stream.of(entity.spline());
  }

  private static List<Geometry.Curve> now(
      List<SplineEntity> chain, Map<String, Replacement> replacements) {
    return chain.stream()
        .flatMap(entity -> now(entity, replacements))
        .<Geometry.Curve>map(piece -> new Geometry.FreeForm((SplineCurve) piece))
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
