package dev.stepdown.render;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Drawable;
import dev.stepdown.render.model.Mark;
import dev.stepdown.render.model.Strand;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws what is not the model itself: control nets, combs and findings. */
final class Overlays {
  /** A tooth of a comb is this long on the screen where the deviation equals the tolerance. */
  static final double TOOTH_POINTS = 36;

  private static final double TOOTH_SPACING_POINTS = 5;
  private static final int MAX_TEETH = 400;
  private static final int MAX_NET_POLES = 200_000;

  private final Painter.Request request;
  private final Showing showing;
  private final LinePen pen;
  private int netPoles;

  Overlays(Painter.Request request, Showing showing, LinePen pen) {
    this.request = request;
    this.showing = showing;
    this.pen = pen;
  }

  private void line(double[] points, Projection view, int colour, double widthInPoints) {
    pen.draw(
        points,
        view,
        any -> colour,
        new LinePen.Stroke(request.pixels(widthInPoints), LinePen.ON_TOP, 0));
  }

  private List<Spline> resultOf(String id) {
    return showing
        .shownResult()
        .map(result -> result.drawing().results().get(id))
        .orElse(List.of());
  }

  /** Nets and combs are for the selection, or without one for all that breaks a rule. */
  void draw(Drawable original, Projection view) {
    Set<String> wanted =
        showing.selection().splineIds().isEmpty()
            ? showing.offenders()
            : showing.selection().splineIds();
    for (Strand strand : original.strands()) {
      if (showing.style().mode() == Showing.Mode.BOTH && !resultOf(strand.id()).isEmpty()) {
        line(strand.points(), view, Theme.OFFENDING_CURVE, 1);
      }
      if (!showing.style().extras().isEmpty()
          && wanted.contains(strand.id())
          && showing.original().spline(strand.id()).filter(strand::follows).isPresent()) {
        Projection own = new Projection(view.map().after(strand.figure().placement()));
        nets(strand.id(), own);
        if (showing.shows(Showing.Extra.COMB) && !resultOf(strand.id()).isEmpty()) {
          comb(strand, view, own);
        }
      }
    }
    original.sheets().stream()
        .filter(sheet -> showing.shows(Showing.Extra.NETS) && sheet.isSpline())
        .forEach(
            sheet ->
                sheet.splineIds().stream()
                    .filter(wanted::contains)
                    .forEach(id -> nets(id, new Projection(view.map().after(sheet.toPart())))));
  }

  private void nets(String id, Projection view) {
    if (!showing.shows(Showing.Extra.NETS) || netPoles > MAX_NET_POLES) {
      return;
    }
    if (resultOf(id).isEmpty() || showing.style().mode() == Showing.Mode.BOTH) {
      showing
          .original()
          .spline(id)
          .ifPresent(
              spline ->
                  net(
                      spline,
                      view,
                      showing.shownResult().isEmpty()
                          ? request.theme().curve()
                          : Theme.OFFENDING_CURVE));
    }
    resultOf(id).forEach(piece -> net(piece, view, Theme.REWRITTEN));
  }

  private void net(Spline spline, Projection view, int colour) {
    double[] poles = Affine.IDENTITY.applyToAll(spline.dimension(), spline.coordinates());
    int columns = spline.poleCount() / spline.knotVectors().get(0).poleCount();
    for (int k = 0; k < spline.poleCount(); k++) {
      line(
          IntStream.of(k % columns == 0 ? k : k - 1, k, k < columns ? k : k - columns)
              .boxed()
              .flatMapToDouble(pole -> Arrays.stream(poles, 3 * pole, 3 * pole + 3))
              .toArray(),
          view,
          colour,
          0.7);
      line(Arrays.copyOfRange(poles, 3 * k, 3 * k + 3), view, colour, 4);
    }
    netPoles += spline.poleCount();
  }

  private void comb(Strand strand, Projection part, Projection own) {
    SplineCurve old = (SplineCurve) showing.original().spline(strand.id()).orElseThrow();
    List<Spline> pieces = resultOf(strand.id());
    double[] seen = part.map().applyToAll(3, strand.points());
    double length =
        IntStream.range(1, seen.length / 3)
            .mapToDouble(
                i -> Math.hypot(seen[3 * i] - seen[3 * i - 3], seen[3 * i + 1] - seen[3 * i - 2]))
            .sum();
    int teeth = (int) Math.min(MAX_TEETH, 1 + length / request.pixels(TOOTH_SPACING_POINTS));
    double from = strand.parameters()[0];
    double to = strand.parameters()[strand.parameters().length - 1];
    Projection flat = new Projection(Affine.IDENTITY);
    for (int i = 0, piece = 0; i <= teeth; i++) {
      double t = Math.min(to, from + (to - from) * i / teeth);
      while (piece + 1 < pieces.size() && t > pieces.get(piece).knotVectors().get(0).end()) {
        piece++;
      }
      SplineCurve result = (SplineCurve) pieces.get(piece);
      double[] point = Arrays.copyOf(old.pointAt(t), 3);
      // Arcs do not keep the parameters of their curve.
      double at =
          showing.result().get().model().isChain(strand.id())
              ? FreeFormCurve.of(result).parameterOf(Vector3.of(point))
              : t;
      double[] foot = own.map().apply(point);
      double[] moved = Vectors.plus(own.map().apply(result.pointAt(at)), -1, foot);
      line(
          DoubleStream.concat(
                  Arrays.stream(foot),
                  Arrays.stream(Vectors.plus(foot, request.combFactor(), moved)))
              .toArray(),
          flat,
          Palette.of(
              0.25
                  + 0.75
                      * Math.min(
                          1,
                          Vectors.norm(moved)
                              * request.combFactor()
                              / (TOOTH_POINTS * request.density()))),
          1);
    }
  }

  void marks(Projection world) {
    for (Mark mark : showing.marks()) {
      int colour = Theme.of(mark.finding().criterion());
      if (mark.points().length > 3) {
        line(Arrays.copyOfRange(mark.points(), 3, mark.points().length), world, colour, 2.5);
      } else {
        line(mark.points(), world, request.theme().background(), mark.finding().fails() ? 13 : 7);
        line(mark.points(), world, colour, mark.finding().fails() ? 10 : 5);
      }
    }
  }
}
