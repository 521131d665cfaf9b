package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes a loop of explicit edges with shared vertices from curves that are only meant to meet. */
final class LooseLoop {
  /** Curves of a loop that are further apart than so many accuracies get an edge between them. */
  private static final double OPEN = 500;

  /** The share of a curve that may lie beyond the corner at which it should end. */
  private static final double MOST_OVERRUN = 0.1;

  private final ExactSurfaces.Image image;
  private final Surface surface;
  private final Projection projection;
  private final Fidelity fidelity;

  LooseLoop(ExactSurfaces.Image image, Projection projection, Fidelity fidelity) {
    this.image = image;
    this.projection = projection;
    this.fidelity = fidelity;
    surface = image.surface();
  }

  /** The map takes the loop to the image of its surface. */
  List<Coedge> coedgesOf(Loop loop, Affine map) {
    List<Coedge> loose = new ArrayList<>();
    List<Coedge> known = new ArrayList<>();
    for (Coedge use : loop.coedges()) {
      TrimmedCurve curve = use.curve();
      TrimmedCurve exact =
          curve.span() > 0 ? new ExactCurves(use.edge().source(), fidelity).of(curve, map) : curve;
      if (!ExactCurves.isPoint(exact, fidelity)) {
        Edge edge = Edge.along(use.edge().source(), exact);
        loose.add(new Coedge(edge, true));
        if (image.sameParameters() && curve.basis() instanceof CurveOnSurface on) {
          known.add(
              Pcurves.coedge(
                  edge,
                  true,
                  given(new TrimmedCurve(on.parameterCurve(), curve.from(), curve.to())),
                  surface));
        }
      }
    }
    return withCorners(
        closed(
            known.size() == loose.size()
                ? known
                : new ArrayList<>(projection.of(loose, image.guidesOf(loop)))),
        loop.source());
  }

  private List<Coedge> closed(List<Coedge> loose) {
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
          loose.set(at, projected(loose.get(at), shorter.get()));
        } else {
          loose.add(i + 1, bridge(loose.get(i), loose.get(j)));
        }
      }
    }
    return loose;
  }

  /** Gives a loop of shared edges any edge that its file has left out. */
  List<Coedge> completed(List<Coedge> shared) {
    List<Coedge> all = new ArrayList<>();
    for (int i = 0; i < shared.size(); i++) {
      Coedge before = shared.get(i);
      Coedge after = shared.get((i + 1) % shared.size());
      all.add(before);
      if (before.end().point().distanceTo(after.start().point()) > OPEN * fidelity.accuracy()) {
        Coedge bridge = bridge(before, after);
        all.add(
            new Coedge(
                Edge.of(bridge.edge().source(), before.end(), after.start(), bridge.edge().curve()),
                true,
                bridge.trims()));
      }
    }
    return all;
  }

  private Coedge projected(Coedge model, TrimmedCurve curve) {
    Source source = model.edge().source();
    return projection.of(
        new Coedge(
            Edge.along(source, new ExactCurves(source, fidelity).of(curve, Affine.IDENTITY)),
            true));
  }

  private List<Coedge> withCorners(List<Coedge> loose, Source source) {
    int count = loose.size();
    List<Vertex> corners = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Vector3 before = loose.get((i + count - 1) % count).end().point();
      Vector3 after = loose.get(i).start().point();
      fidelity.gap(before.distanceTo(after) / 2);
      corners.add(new Vertex(source, before.plus(after).times(0.5)));
    }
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
  private SplineCurve given(TrimmedCurve flat) {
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
  private Coedge bridge(Coedge before, Coedge after) {
    double[] from = Pcurves.end(before);
    double[] to = Pcurves.start(after);
    TrimmedCurve flat =
        TrimmedCurve.segment(
            Vector3.of(from),
            Vector3.of(
                surface.domainU().nearestTo(to[0], from[0]),
                surface.domainV().nearestTo(to[1], from[1])));
    TrimmedCurve curve =
        new ExactCurves(before.edge().source(), fidelity)
            .of(new TrimmedCurve(new CurveOnSurface(flat, surface), 0, 1), Affine.IDENTITY);
    return projected(
        before,
        ExactCurves.isPoint(curve, fidelity)
            ? ExactCurves.segment(before.end().point(), after.start().point())
            : curve);
  }
}
