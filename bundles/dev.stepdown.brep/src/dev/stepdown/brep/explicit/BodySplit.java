package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Splits the edges and faces of some bodies where a rule asks for it, in the coordinates of their
 * file. Nothing moves. A face whose creases lie outside its boundary only gets a smaller surface.
 */
public final class BodySplit {
  /**
   * A surface that is made smaller goes on for this share beyond its face, if no crease is there.
   */
  private static final double MARGIN = 0.02;

  private final CutRule rule;
  private final FaceSplits cutter;
  private final ExplicitBodies explicit;
  private final Map<Edge, List<Edge>> edges = new LinkedHashMap<>();
  private final List<Cut> cuts = new ArrayList<>();

  /** A face of the file, and the explicit faces that stand for it. */
  public record Cut(Face face, List<Face> pieces) {}

  /**
   * Does the splitting.
   *
   * @param mayCut tells whether the file can hold pieces in place of a face
   * @throws FaceException if a face cannot be cut
   */
  public BodySplit(List<Body> bodies, CutRule rule, Predicate<Face> mayCut, Fidelity fidelity) {
    this.rule = rule;
    cutter = new FaceSplits(fidelity);
    explicit = new ExplicitBodies(Affine.IDENTITY, fidelity);
    EdgeSplits first = new EdgeSplits();
    for (Body body : bodies) {
      body.wire().stream()
          .filter(Edge::isCutByVertices)
          .forEach(edge -> plan(edge, List.of(), first));
      for (Shell shell : body.shells()) {
        List<Face> offenders =
            shell.faces().stream()
                .filter(face -> Carrier.offends(face.surface(), rule) && mayCut.test(face))
                .toList();
        FaceException.inOrder(
                offenders,
                face -> new Cut(face, List.of(explicit.seamed(face, shell.orientation()))))
            .forEach(cuts::add);
        offenders.stream()
            .flatMap(Face::coedges)
            .map(Coedge::edge)
            .filter(Edge::isCutByVertices)
            .forEach(this::touch);
        shell.faces().stream()
            .flatMap(Face::coedges)
            .filter(use -> use.edge().isCutByVertices())
            .forEach(use -> plan(use.edge(), use.trims(), first));
      }
    }
    pass(face -> Optional.empty(), first);
    for (int seams = 0; seams < 2; seams++) {
      pass(FaceSplits::missingSeamOf, new EdgeSplits());
    }
    for (int axis : new int[] {0, 1}) {
      pass(face -> stripsOf(face, axis), new EdgeSplits());
    }
    cuts.replaceAll(
        cut ->
            new Cut(
                cut.face,
                cut.pieces.stream().map(piece -> restricted(restricted(piece, 0), 1)).toList()));
  }

  /**
   * Returns the explicit pieces of each edge that is split, lies on a spline that offends, or
   * bounds a face that is cut. They run from its start to its end, evenly in its parameter. One
   * that has collapsed has none.
   */
  public Map<Edge, List<Edge>> edges() {
    return edges;
  }

  public List<Cut> cuts() {
    return cuts;
  }

  private void touch(Edge edge) {
    edges.computeIfAbsent(edge, any -> explicit.of(edge).stream().toList());
  }

  private void plan(Edge edge, List<Trim> trims, EdgeSplits splits) {
    Optional<SplineCurve> own = Carrier.splineOf(edge.basis()).filter(rule::offends);
    List<Trim> flat =
        trims.stream()
            .filter(trim -> Carrier.splineOf(trim.curve()).filter(rule::offends).isPresent())
            .toList();
    if (own.isEmpty() && flat.isEmpty()) {
      return;
    }
    touch(edge);
    TrimmedCurve curve = edge.curve();
    DoubleStream.Builder places = DoubleStream.builder();
    own.ifPresent(
        spline ->
            DoubleStream.concat(
                    Arrays.stream(rule.creases(spline, 0)), DoubleStream.of(spline.knots().start()))
                .map(t -> curve.basis().domain().nearestTo(t, (curve.from() + curve.to()) / 2))
                .forEach(t -> places.add((t - curve.from()) / (curve.to() - curve.from()))));
    flat.forEach(
        trim ->
            Arrays.stream(rule.creases(Carrier.splineOf(trim.curve()).orElseThrow(), 0))
                .forEach(
                    t -> places.add(curve.parameterOf(trim.inSpace().pointAt(t)) / curve.span())));
    double[] shares = places.build().toArray();
    explicit
        .of(edge)
        .ifPresent(
            whole -> {
              DoubleConsumer cut =
                  share ->
                      splits.add(
                          whole,
                          whole.curve().from() + share * whole.curve().span(),
                          cutter.least());
              Arrays.stream(shares).forEach(cut);
              if (whole.start().point().distanceTo(whole.end().point()) <= cutter.least()
                  && !splits.cuts(whole)) {
                cut.accept(0.5);
              }
            });
  }

  private void pass(Function<Face, Optional<Strips>> plan, EdgeSplits splits) {
    Iterator<List<Face>> pieces =
        cutter
            .cut(cuts.stream().flatMap(cut -> cut.pieces.stream()).toList(), plan, splits)
            .iterator();
    cuts.replaceAll(
        cut ->
            new Cut(cut.face, cut.pieces.stream().flatMap(any -> pieces.next().stream()).toList()));
    edges.replaceAll(
        (edge, before) ->
            before.stream().flatMap(piece -> splits.piecesOf(piece).stream()).toList());
  }

  private Optional<Carrier> offender(Face face, int axis) {
    return Carrier.of(face.surface(), axis)
        .filter(
            carrier ->
                rule.offends(carrier.spline(), carrier.axis())
                    && face.coedges().findAny().isPresent());
  }

  /** No piece can lie across the seam of a spline, so that is a border too. */
  private Optional<Strips> stripsOf(Face face, int axis) {
    return offender(face, axis)
        .map(
            carrier -> {
              KnotVector knots = carrier.knots();
              Box box = Pcurves.boxOf(face.loops());
              double range = knots.end() - knots.start();
              boolean allRound = box.max(axis) - box.min(axis) > (1 - 3 * MARGIN) * range;
              double[] breaks =
                  rule.breaks(
                      carrier.spline(),
                      carrier.axis(),
                      knots.start(),
                      allRound || rule.creases(carrier.spline(), carrier.axis()).length > 0
                          ? knots.end()
                          : knots.start());
              return new Strips(
                  face.surface(),
                  axis,
                  Arrays.stream(breaks)
                      .filter(
                          t ->
                              t < knots.end()
                                  && (t > knots.start()
                                      || Pcurves.domainOf(face.surface(), axis).isPeriodic()))
                      .distinct()
                      .boxed()
                      .toList());
            })
        .filter(strips -> !strips.values().isEmpty());
  }

  private Face restricted(Face face, int axis) {
    return offender(face, axis)
        .map(
            carrier -> {
              KnotVector knots = carrier.knots();
              Box box = Pcurves.boxOf(face.loops());
              double middle = (box.min(axis) + box.max(axis)) / 2;
              double margin = MARGIN * (box.max(axis) - box.min(axis));
              double[] creases = rule.creases(carrier.spline(), carrier.axis());
              double from =
                  Arrays.stream(creases)
                      .filter(t -> t < middle)
                      .reduce(Math.max(knots.start(), box.min(axis) - margin), Math::max);
              double to =
                  Arrays.stream(creases)
                      .filter(t -> t >= middle)
                      .reduce(Math.min(knots.end(), box.max(axis) + margin), Math::min);
              if (!(from < to)) {
                throw new FaceException(face.source(), "it lies beside its surface");
              }
              Surface smaller = Carrier.restricted(face.surface(), axis, from, to);
              List<Loop> loops =
                  face.loops().stream()
                      .map(
                          loop ->
                              loop.coedges().isEmpty()
                                  ? loop
                                  : Loop.of(
                                      loop.source(),
                                      loop.coedges().stream()
                                          .map(
                                              use ->
                                                  Pcurves.coedge(
                                                      use.edge(),
                                                      use.forwards(),
                                                      Pcurves.of(use),
                                                      smaller))
                                          .toList()))
                      .toList();
              return new Face(
                  face.source(),
                  smaller,
                  Optional.empty(),
                  face.sameSense(),
                  loops,
                  face.appearance());
            })
        .orElse(face);
  }
}
