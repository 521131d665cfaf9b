package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.util.stream.IntStream;

/** Writes what replaces a spline edge of a hatch. */
final class EdgeWriter {

  private EdgeWriter() {}

  /** Returns the number of edges that {@link #write} makes. */
  static int count(Replacement replacement) {
    return replacement.pieces().stream()
        .mapToInt(piece -> replacement.asPolyline() ? piece.poleCount() - 1 : 1)
        .sum();
  }

  static byte[] write(Site site, Replacement replacement, boolean needsFitCount)
      throws FormatException {
    Run data = site.data();
    TagWriter out = new TagWriter(data.tags());
    for (Spline piece : replacement.pieces()) {
      SplineCurve curve = (SplineCurve) piece;
      if (replacement.asPolyline()) {
        IntStream.range(1, curve.poleCount())
            .forEach(
                i ->
                    out.number(Site.EDGE_TYPE, HatchEdge.LINE)
                        .point(10, curve.pole(i - 1), 2)
                        .point(11, curve.pole(i), 2));
        continue;
      }
      CurveReader.Codes codes = CurveReader.Codes.EDGE;
      out.copy(data.part(data.from(), data.from() + 1), any -> true)
          .number(codes.degree(), curve.degree())
          .number(Site.EDGE_RATIONAL, curve.isRational() ? 1 : 0)
          .number(Site.EDGE_PERIODIC, site.isFlaggedClosed() && Site.endsMeet(curve) ? 1 : 0)
          .number(codes.knotCount(), curve.poleCount() + curve.degree() + 1)
          .number(codes.poleCount(), curve.poleCount())
          .knotsAndPoles(curve, 2, codes.weight());
      if (needsFitCount || data.has(Site.FIT_COUNT)) {
        out.number(Site.FIT_COUNT, 0);
      }
    }
    return out.toBytes();
  }
}
