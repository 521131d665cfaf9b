package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A spline and the tags that hold it.
 *
 * @param data the tags of the spline itself; for a hatch's edge they start with the edge's type
 * @param edgeCount for a hatch's edge, the tag that counts the edges of its boundary; else -1
 */
record Site(String id, Drawing.Entity entity, Run data, int edgeCount, CurveReader.Result read) {
  /** Ends closer than this share of the curve's size meet. */
  private static final double MEETING = 1e-6;

  static final int FLAGS = 70;
  static final int CLOSED = 1;
  static final int PERIODIC = 2;
  static final int RATIONAL = 4;

  static final int EDGE_TYPE = 72;
  static final int EDGE_RATIONAL = 73;
  static final int EDGE_PERIODIC = 74;
  static final int FIT_COUNT = 97;

  boolean isEdge() {
    return edgeCount >= 0;
  }

  /** Tells whether the file marks the spline as closed or periodic. */
  boolean isFlaggedClosed() throws FormatException {
    return isFlaggedClosed(data, isEdge());
  }

  private static boolean isFlaggedClosed(Run data, boolean edge) throws FormatException {
    return edge
        ? data.number(EDGE_PERIODIC, 0) != 0
        : ((int) data.number(FLAGS, 0) & (CLOSED | PERIODIC)) != 0;
  }

  CurveReader.Codes codes() {
    return isEdge() ? CurveReader.Codes.EDGE : CurveReader.Codes.SPLINE;
  }

  boolean isFlaggedRational() throws FormatException {
    return isEdge()
        ? data.number(EDGE_RATIONAL, 0) != 0
        : ((int) data.number(FLAGS, 0) & RATIONAL) != 0;
  }

  /**
   * Returns the curve in the degree that the file states, which with only fit points may be above
   * the curve's own.
   */
  SplineCurve asStated() throws FormatException {
    double stated = data.number(codes().degree(), 0);
    return stated > read.curve().degree() && stated <= KnotVector.MAX_DEGREE
        ? read.curve().elevatedTo((int) stated)
        : read.curve();
  }

  static boolean endsMeet(SplineCurve curve) {
    double[] start = curve.pointAt(curve.knots().start());
    double[] end = curve.pointAt(curve.knots().end());
    return IntStream.range(0, 3)
        .allMatch(axis -> Math.abs(start[axis] - end[axis]) <= MEETING * curve.box().diagonal());
  }

  /** Returns the splines of an entity, and tells {@code empty} of each that has no shape. */
  static List<Site> in(Drawing.Entity entity, Consumer<String> empty) throws FormatException {
    List<Site> sites = new ArrayList<>();
    if (entity.type().equals("SPLINE") || entity.type().equals("HELIX")) {
      Run data = entity.run().subclass("AcDbSpline");
      CurveReader.read(data, CurveReader.Codes.SPLINE, isFlaggedClosed(data, false))
          .ifPresentOrElse(
              read -> sites.add(new Site(data.owner(), entity, data, -1, read)),
              () -> empty.accept(data.owner()));
    } else if (HatchEdge.isHatch(entity)) {
      for (HatchEdge edge : HatchEdge.in(entity)) {
        Run data = edge.data();
        if (edge.kind() == HatchEdge.SPLINE) {
          CurveReader.read(data, CurveReader.Codes.EDGE, isFlaggedClosed(data, true))
              .ifPresentOrElse(
                  read -> sites.add(new Site(data.owner(), entity, data, edge.counter(), read)),
                  () -> empty.accept(data.owner()));
        }
      }
    }
    return sites;
  }
}
