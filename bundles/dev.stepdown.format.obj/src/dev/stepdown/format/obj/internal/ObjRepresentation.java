package dev.stepdown.format.obj.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Window;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.model.Flaws;
import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The curves, surfaces and lines of a file, as a model has them. */
final class ObjRepresentation implements Representation {
  private final ObjModel model;
  private final List<Placement> placements = new ArrayList<>();

  ObjRepresentation(ObjModel model) throws FormatException {
    this.model = model;

    Set<String> trimming = new HashSet<>();
    for (FreeForm element : model.elements()) {
      if (element.entity().spline() instanceof SplineSurface) {
        Surface surface = surface(element);
        placements.add(Placement.loose(surface, 1));
        for (Statement statement : element.body()) {
          for (ObjModel.Trim trim : model.trimsOf(statement)) {
            trimming.add(trim.curve().entity().id());
            placements.add(
                new Placement(new Trim(curve(trim.curve()), surface, Parametrisation.SAME), 1, 0));
          }
        }
      }
    }
    model.elements().stream()
        .filter(
            element ->
                element.entity().spline() instanceof SplineCurve
                    && !trimming.contains(element.entity().id()))
        .forEach(element -> placements.add(Placement.loose(curve(element), 1)));
  }

  private static Source sourceOf(FreeForm element) {
    return new Source(element.entity().id(), element.entity().line(), element.entity().name());
  }

  private static Curve curve(FreeForm element) {
    return StoredCurve.ofSpline(
        sourceOf(element), element.layer(), (SplineCurve) element.entity().spline());
  }

  private static Surface surface(FreeForm element) {
    return StoredSurface.of(sourceOf(element), (SplineSurface) element.entity().spline());
  }

  /** A range that leaves nothing of a curve stands for all of it. */
  private static TrimmedCurve part(FreeForm element, double from, double to) {
    KnotVector knots = ((SplineCurve) element.entity().spline()).knots();
    DoubleUnaryOperator inside = t -> Math.max(knots.start(), Math.min(knots.end(), t));
    return inside.applyAsDouble(from) == inside.applyAsDouble(to)
        ? new TrimmedCurve(curve(element), knots.start(), knots.end())
        : new TrimmedCurve(curve(element), inside.applyAsDouble(from), inside.applyAsDouble(to));
  }

  @Override
  public Source source() {
    return Source.WHOLE_FILE;
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public Contents read() {
    List<Body> bodies = new ArrayList<>();
    List<Edge> strays = new ArrayList<>();
    List<Omission> omissions = new ArrayList<>();
    Flaws lost = new Flaws();
    Map<String, Statement> state = new HashMap<>();
    for (Statement statement : model.statements()) {
      state.put(statement.keyword(), statement);
      lost.attempt(
          statement::place,
          () -> {
            switch (statement.keyword()) {
              case "curv" -> bodies.add(wire(model.elementAt(statement).orElseThrow()));
              case "surf" -> bodies.add(sheet(model.elementAt(statement).orElseThrow(), strays));
              case "l" -> bodies.add(lines(statement, state));
              default -> omissionOf(statement.keyword()).ifPresent(omissions::add);
            }
          });
    }
    return new Contents(bodies, List.of(), List.of(), strays, omissions, List.of(), lost.toList());
  }

  private static Optional<Omission> omissionOf(String keyword) {
    return switch (keyword) {
      case "f", "fo" -> Optional.of(Omission.of("polygons"));
      case "p" -> Optional.of(Omission.of("points"));
      case "usemtl" -> Optional.of(Omission.ofStyle("materials"));
      default ->
          ObjModel.STATEMENTS.isTagged(keyword, ConstructionTable.UNREAD)
              ? Optional.of(Omission.of("superseded patches and curves"))
              : Optional.of(Omission.ofStyle("unknown statements"))
                  .filter(any -> ObjModel.STATEMENTS.of(keyword) == Dependence.UNKNOWN);
    };
  }

  private static Body wire(FreeForm element) throws FormatException {
    return Body.ofCurves(
        sourceOf(element),
        List.of(part(element, element.head().number(1), element.head().number(2))),
        Affine.IDENTITY,
        Appearance.onLayer(element.layer()));
  }

  private Body lines(Statement statement, Map<String, Statement> state) throws FormatException {
    statement.word(2);
    DoubleStream.Builder points = DoubleStream.builder();
    for (Vertices.Reference reference : model.vertices().referencesOf(statement)) {
      points
          .add(reference.vertex().number(1))
          .add(reference.vertex().number(2))
          .add(reference.vertex().number(3));
    }
    Source source =
        new Source("l in line " + statement.line(), statement.line(), ObjModel.name(state, "o"));
    String layer = ObjModel.name(state, "g");
    return Body.ofCurves(
        source,
        List.of(
            TrimmedCurve.whole(
                StoredCurve.of(
                    source,
                    layer,
                    FreeFormCurve.of(new Polyline(points.build().toArray()).toSpline())))),
        Affine.IDENTITY,
        Appearance.onLayer(layer));
  }

  /** Special curves bound nothing, and go to the strays. */
  private Body sheet(FreeForm element, List<Edge> strays) throws FormatException {
    Statement head = element.head();
    Source source = sourceOf(element);
    Surface surface = surface(element);
    Window window =
        Window.between(head.number(1), head.number(2), head.number(3), head.number(4))
            .on((SplineSurface) element.entity().spline());
    List<Loop> loops = new ArrayList<>();
    for (Statement statement : element.body()) {
      List<TrimmedCurve> parts =
          model.trimsOf(statement).stream()
              .map(trim -> part(trim.curve(), trim.from(), trim.to()))
              .toList();
      if (statement.keyword().equals("hole") && loops.isEmpty()) {
        loops.add(Loop.around(source, surface, window));
      }
      if (statement.keyword().equals("scrv")) {
        parts.forEach(part -> strays.add(Edge.along(source, part)));
      } else if (!parts.isEmpty()) {
        loops.add(
            Loop.over(
                new Source(statement.keyword(), statement.line()),
                parts.stream()
                    .map(part -> new Trim(part, surface, Parametrisation.SAME))
                    .toList()));
      }
    }
    return Body.ofTrimmed(
        new Face(
            source,
            surface,
            Optional.of(window),
            true,
            loops.isEmpty() ? List.of(Loop.around(source, surface, window)) : loops,
            Appearance.onLayer(element.layer())),
        Affine.IDENTITY);
  }
}
