package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes the explicit form of one body under a map. */
public final class ExplicitBodies {
  /** Curves of a loop that are further apart than so many accuracies get an edge between them. */
  private static final double OPEN = 500;

  /** The share of a curve that may lie beyond the corner at which it should end. */
  private static final double MOST_OVERRUN = 0.1;

  private final Affine map;
  private final Fidelity fidelity;
  private final Map<Edge, Optional<Edge>> edges = new ConcurrentHashMap<>();
  private final Map<Vertex, Vertex> vertices = new ConcurrentHashMap<>();
  private final Map<Vertex, Vertex> merged = new HashMap<>();
  private final Map<Surface, ExactSurfaces.Image> surfaces =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** The map takes the coordinates of the file to those of the result. */
  public ExplicitBodies(Affine map, Fidelity fidelity) {
    this.map = map;
    this.fidelity = fidelity;
  }

  /**
   * Faces and edges that have collapsed to a point are left out.
   *
   * @throws FaceException if a face has no explicit form
   */
  public Body of(Body written) {
    Body body =
        written.shells().stream()
                .anyMatch(shell -> shell.orientation() == Shell.Orientation.SENSES_UNKNOWN)
            ? settled(written)
            : written;
    body.faces()
        .flatMap(face -> face.loops().stream())
        .filter(loop -> loop.kind() == Loop.Kind.EDGES)
        .forEach(this::mergeVertices);
    List<Shell> shells =
        body.shells().stream()
            .map(
                shell ->
                    new Shell(
                        shell.source(),
                        FaceException.inOrder(
                                shell.faces(),
                                face ->
                                    seamed(face, shell.orientation() == Shell.Orientation.STATED))
                            .stream()
                            .filter(face -> !face.loops().isEmpty())
                            .toList()))
            .filter(shell -> !shell.faces().isEmpty())
            .toList();
    return new Body(
        body.source(),
        body.kind(),
        shells,
        body.wire().stream().flatMap(edge -> of(edge).stream()).toList(),
        Affine.IDENTITY,
        body.appearance());
  }

  /** Some files give each edge vertices of its own, even a closed one. */
  private void mergeVertices(Loop loop) {
    List<Coedge> all = loop.coedges();
    for (int i = 0; i < all.size(); i++) {
      Vertex end = rootOf(all.get(i).end());
      Vertex next = rootOf(all.get((i + 1) % all.size()).start());
      if (!end.equals(next)
          && end.point().distanceTo(next.point()) * map.stretch() <= fidelity.accuracy()) {
        merged.put(end, next);
      }
    }
  }

  private Vertex rootOf(Vertex vertex) {
    return merged.containsKey(vertex) ? rootOf(merged.get(vertex)) : vertex;
  }

  /** The border of a whole closed surface meets itself. */
  private Face seamed(Face face, boolean stated) {
    Face explicit = of(face, stated);
    return face.loops().isEmpty() ? Sewing.toItself(explicit, fidelity) : explicit;
  }

  private static Body settled(Body body) {
    BodySurvey survey = BodySurvey.of(body);
    return survey.flaws().isEmpty() ? survey.body() : body;
  }

  /** Unless the sense of its loops is stated, it is worked out. */
  public Face of(Face face, boolean stated) {
    ExactSurfaces.Image image =
        surfaces.computeIfAbsent(
            face.surface(), surface -> new ExactSurfaces(face.source(), fidelity).of(surface, map));
    Function<Vector3, Parameters> inverse = image.surface().inverse();
    List<Loop> loops = new ArrayList<>();
    for (Loop loop : face.loops().isEmpty() ? List.of(whole(face)) : face.loops()) {
      List<Coedge> coedges =
          loop.kind() == Loop.Kind.EDGES
              ? loop.coedges().stream()
                  .flatMap(
                      use ->
                          of(use.edge()).stream()
                              .map(
                                  edge ->
                                      Pcurves.projected(
                                          edge,
                                          use.forwards(),
                                          image.surface(),
                                          inverse,
                                          fidelity)))
                  .toList()
              : chained(loop, image, inverse);
      Loop own =
          loop.apex().isPresent()
              ? Loop.at(loop.source(), of(loop.apex().get()))
              : Loop.of(loop.source(), coedges);
      if (own.apex().isPresent() || !coedges.isEmpty()) {
        loops.add(ExactSurfaces.mirrors(map) ? own.reversed() : own);
      }
    }
    return FaceLayout.of(
        new Face(
            face.source(),
            image.surface(),
            Optional.empty(),
            face.sameSense() != image.flipped(),
            loops,
            face.appearance()),
        stated && face.loops().stream().allMatch(loop -> loop.kind() == Loop.Kind.EDGES));
  }

  static Loop whole(Face face) {
    Domain u = face.surface().domainU();
    Domain v = face.surface().domainV();
    if (!u.isBounded() || !v.isBounded()) {
      throw new IllegalArgumentException(
          "it has no boundary, and its " + face.surface().kind() + " has no end");
    }
    return Loop.around(
        face.source(), face.surface(), Window.between(u.start(), u.end(), v.start(), v.end()));
  }

  private Vertex of(Vertex vertex) {
    return vertices.computeIfAbsent(
        rootOf(vertex),
        root -> new Vertex(root.source(), Vector3.of(map.apply(root.point().toArray()))));
  }

  /** Returns nothing for an edge that has collapsed to a point. */
  public Optional<Edge> of(Edge edge) {
    return edges.computeIfAbsent(
        edge,
        any -> {
          Vertex start = of(edge.start());
          Vertex end = of(edge.end());
          TrimmedCurve own = new ExactCurves(edge.source(), fidelity).of(edge.curve(), map);
          // Both vertices of a short edge may lie beyond one end of its curve.
          TrimmedCurve exact = isPoint(own) ? ExactCurves.segment(start.point(), end.point()) : own;
          if (exact.span() == 0) {
            return Optional.empty();
          }
          fidelity.gap(
              Math.max(
                  exact.start().distanceTo(start.point()), exact.end().distanceTo(end.point())));
          return Optional.of(Edge.of(edge.source(), start, end, exact));
        });
  }

  private boolean isPoint(TrimmedCurve curve) {
    return curve.span() == 0 || ExactCurves.toSpline(curve).box().diagonal() <= fidelity.accuracy();
  }

  /** Gives a loop of loose curves the vertices that they share. */
  private List<Coedge> chained(
      Loop loop, ExactSurfaces.Image image, Function<Vector3, Parameters> inverse) {
    List<Coedge> loose = new ArrayList<>();
    for (Coedge use : loop.coedges()) {
      TrimmedCurve curve = use.curve();
      TrimmedCurve exact =
          curve.span() > 0 ? new ExactCurves(use.edge().source(), fidelity).of(curve, map) : curve;
      if (!isPoint(exact)) {
        Edge edge = Edge.along(use.edge().source(), exact);
        loose.add(
            image.sameParameters() && curve.basis() instanceof CurveOnSurface on
                ? Pcurves.coedge(
                    edge,
                    true,
                    given(
                        new TrimmedCurve(on.parameterCurve(), curve.from(), curve.to()),
                        image.surface()),
                    image.surface())
                : Pcurves.projected(edge, true, image.surface(), inverse, fidelity));
      }
    }
    for (int i = loose.size() - 1; i >= 0; i--) {
      int j = (i + 1) % loose.size();
      TrimmedCurve before = loose.get(i).curve();
      TrimmedCurve after = loose.get(j).curve();
      if (before.end().distanceTo(after.start()) > OPEN * fidelity.accuracy()) {
        Optional<TrimmedCurve> endsLate = cutBack(before, after.start());
        Optional<TrimmedCurve> shorter =
            endsLate.or(() -> cutBack(after.reversed(), before.end()).map(TrimmedCurve::reversed));
        if (shorter.isPresent()) {
          int at = endsLate.isPresent() ? i : j;
          Edge edge = Edge.along(loose.get(at).edge().source(), shorter.get());
          loose.set(at, Pcurves.projected(edge, true, image.surface(), inverse, fidelity));
        } else {
          loose.add(i + 1, bridge(loose.get(i), loose.get(j), image.surface(), inverse));
        }
      }
    }
    int count = loose.size();
    List<Vertex> corners =
        IntStream.range(0, count)
            .mapToObj(
                i -> {
                  Vector3 before = loose.get((i + count - 1) % count).end().point();
                  fidelity.gap(before.distanceTo(loose.get(i).start().point()) / 2);
                  return new Vertex(
                      loop.source(), before.plus(loose.get(i).start().point()).times(0.5));
                })
            .toList();
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Edge edge = loose.get(i).edge();
              return new Coedge(
                  Edge.of(
                      edge.source(), corners.get(i), corners.get((i + 1) % count), edge.curve()),
                  true,
                  loose.get(i).trims());
            })
        .toList();
  }

  /**
   * Ends a curve at a corner that it has run a little past. A bridge would double back on it, and
   * receivers take such a spike for a loop that crosses itself.
   */
  private Optional<TrimmedCurve> cutBack(TrimmedCurve curve, Vector3 corner) {
    double at = curve.parameterOf(corner);
    double miss = curve.pointAt(at).distanceTo(corner);
    return at > (1 - MOST_OVERRUN) * curve.span()
            && miss < Math.min(OPEN * fidelity.accuracy(), curve.end().distanceTo(corner) / 2)
        ? Optional.of(new TrimmedCurve(curve.basis(), curve.from(), curve.basisParameter(at)))
        : Optional.empty();
  }

  /** A spline is kept as it is, and anything else is followed at its own parameter. */
  private SplineCurve given(TrimmedCurve flat, Surface surface) {
    TrimmedCurve exact =
        new ExactCurves(Source.WHOLE_FILE, new Fidelity(Double.MAX_VALUE))
            .of(flat, Affine.IDENTITY);
    boolean even =
        DoubleStream.of(0.13, 0.41, 0.77)
            .allMatch(
                share ->
                    exact
                            .pointAt(share * exact.span())
                            .distanceTo(flat.pointAt(share * flat.span()))
                        <= Rounding.OF_FILES * (exact.start().length() + exact.end().length()));
    return Splines.flat(
        even && !(exact.basis() instanceof Ellipse)
            ? ExactCurves.toSpline(exact)
            : Hermite.of(
                    flat,
                    (at, fitted) ->
                        surface
                                .pointAt(at.x(), at.y())
                                .distanceTo(surface.pointAt(fitted.x(), fitted.y()))
                            / fidelity.accuracy())
                .spline(),
        Affine.IDENTITY);
  }

  /**
   * Closes an opening by a curve that is straight in the parameters, as readers of the file would.
   */
  private Coedge bridge(
      Coedge before, Coedge after, Surface surface, Function<Vector3, Parameters> inverse) {
    double[] from = Pcurves.end(before);
    double[] to = Pcurves.start(after);
    TrimmedCurve flat =
        TrimmedCurve.segment(
            Vector3.of(from),
            Vector3.of(
                surface.domainU().nearestTo(to[0], from[0]),
                surface.domainV().nearestTo(to[1], from[1])));
    Source source = before.edge().source();
    TrimmedCurve curve =
        new ExactCurves(source, fidelity)
            .of(new TrimmedCurve(new CurveOnSurface(flat, surface), 0, 1), Affine.IDENTITY);
    return Pcurves.projected(
        Edge.along(
            source,
            isPoint(curve)
                ? ExactCurves.segment(before.end().point(), after.start().point())
                : curve),
        true,
        surface,
        inverse,
        fidelity);
  }
}
