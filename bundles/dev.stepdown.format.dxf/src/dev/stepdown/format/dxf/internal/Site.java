package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

  private static final int PATH_FLAGS = 92;
  private static final int POLYLINE_PATH = 2;
  private static final int EDGE_COUNT = 93;
  private static final int SPLINE_EDGE = 4;
  private static final Set<Integer> EDGE_CODES =
      Set.of(94, 73, 74, 95, 96, 40, 10, 20, 42, 11, 21, 12, 22, 13, 23, 999);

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
    } else if (entity.type().equals("HATCH") || entity.type().equals("MPOLYGON")) {
      addEdges(entity, sites, empty);
    }
    return sites;
  }

  private static void addEdges(Drawing.Entity entity, List<Site> sites, Consumer<String> empty)
      throws FormatException {
    Run hatch = entity.run().subclass(entity.type().equals("HATCH") ? "AcDbHatch" : "AcDbMPolygon");
    Tags tags = hatch.tags();
    boolean polyline = true;
    int edgeCount = -1;
    int number = 0;
    for (int tag = hatch.from(); tag < hatch.to(); tag++) {
      if (tags.code(tag) == PATH_FLAGS) {
        polyline = ((int) hatch.numberAt(tag) & POLYLINE_PATH) != 0;
        edgeCount = -1;
      } else if (tags.code(tag) == EDGE_COUNT && !polyline) {
        edgeCount = tag;
      } else if (tags.code(tag) == EDGE_TYPE && edgeCount >= 0) {
        number++;
        if (hatch.numberAt(tag) == SPLINE_EDGE) {
          Run data = new Run(tags, tag, endOfEdge(hatch, tag), hatch.owner() + " edge " + number);
          int counter = edgeCount;
          CurveReader.read(data, CurveReader.Codes.EDGE, isFlaggedClosed(data, true))
              .ifPresentOrElse(
                  read -> sites.add(new Site(data.owner(), entity, data, counter, read)),
                  () -> empty.accept(data.owner()));
        }
      }
    }
  }

  /**
   * Group 97 counts an edge's fit points, and also its boundary's source objects; what follows
   * tells which.
   */
  private static int endOfEdge(Run hatch, int start) {
    int end = hatch.part(start + 1, hatch.to()).first(code -> !EDGE_CODES.contains(code));
    Tags tags = hatch.tags();
    boolean own =
        end + 1 < hatch.to()
            && tags.code(end) == FIT_COUNT
            && Set.of(11, 12, 13, EDGE_TYPE, FIT_COUNT).contains(tags.code(end + 1));
    return own ? hatch.part(end + 1, hatch.to()).first(code -> !EDGE_CODES.contains(code)) : end;
  }
}
