package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes what replaces a spline or ellipse edge of a hatch. */
final class EdgeWriter {

  private EdgeWriter() {}

  /** Returns the number of edges that {@link #write} makes. */
  static int count(Replacement replacement) {
    if (replacement instanceof Replacement.Arcs found) {
      return found.chain().size();
    }
    return replacement.pieces().stream()
        .mapToInt(piece -> replacement instanceof Replacement.Lines ? piece.poleCount() - 1 : 1)
        .sum();
  }

  /** A clockwise arc counts its angles clockwise. */
  private static void segment(ArcChain chain, int index, TagWriter out) {
    Optional<EllipticArc> arc = chain.arc(index);
    if (arc.isEmpty()) {
      out.number(Site.EDGE_TYPE, HatchEdge.LINE)
          .point(10, chain.point(index), 2)
          .point(11, chain.point(index + 1), 2);
      return;
    }
    double sense = Math.signum(chain.bulge(index));
    double[] arm = Vectors.plus(chain.point(index), -1, Arrays.copyOf(arc.get().centre(), 2));
    double from = Math.toDegrees(StrictMath.atan2(sense * arm[1], arm[0]));
    double to = from + Math.toDegrees(arc.get().sweep());
    out.number(Site.EDGE_TYPE, HatchEdge.ARC)
        .point(10, arc.get().centre(), 2)
        .number(40, arc.get().majorRadius())
        .number(50, from < 0 ? from + 360 : from)
        .number(51, to < 0 ? to + 360 : to > 360 ? to - 360 : to)
        .number(73, sense > 0 ? 1 : 0);
  }

  static byte[] write(Site site, Replacement replacement, boolean needsFitCount)
      throws FormatException {
    Run data = site.data();
    TagWriter out = new TagWriter(data.tags());
    if (replacement instanceof Replacement.Arcs found) {
      IntStream.range(0, count(replacement)).forEach(i -> segment(found.chain(), i, out));
      return out.toBytes();
    }
    for (Spline piece : replacement.pieces()) {
      SplineCurve curve = (SplineCurve) piece;
      if (replacement instanceof Replacement.Lines) {
        IntStream.range(1, curve.poleCount())
            .forEach(
                i ->
                    out.number(Site.EDGE_TYPE, HatchEdge.LINE)
                        .point(10, curve.pole(i - 1), 2)
                        .point(11, curve.pole(i), 2));
        continue;
      }
      CurveReader.Codes codes = CurveReader.Codes.EDGE;
      (site.storedAs().isPresent()
              ? out.number(Site.EDGE_TYPE, HatchEdge.SPLINE)
              : out.copy(data.part(data.from(), data.from() + 1), any -> true))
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
