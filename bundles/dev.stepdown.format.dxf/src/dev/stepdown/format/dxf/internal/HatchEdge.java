package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One edge of a hatch's boundary, or a whole boundary that is a polyline.
 *
 * @param data starts with the edge's type
 * @param counter the tag that counts the edges of its boundary
 */
record HatchEdge(int kind, Run data, int counter) {

  static final int POLYLINE = 0;
  static final int LINE = 1;
  static final int ARC = 2;
  static final int ELLIPSE = 3;
  static final int SPLINE = 4;

  private static final int PATH_FLAGS = 92;
  private static final int POLYLINE_PATH = 2;
  private static final int EDGE_COUNT = 93;
  private static final Set<Integer> CODES =
      Set.of(94, 73, 74, 95, 96, 40, 10, 20, 42, 11, 21, 12, 22, 13, 23, 50, 51, 999);

  static boolean isHatch(Drawing.Entity entity) {
    return entity.type().equals("HATCH") || entity.type().equals("MPOLYGON");
  }

  static List<HatchEdge> in(Drawing.Entity entity) throws FormatException {
    Run hatch = entity.run().subclass(entity.type().equals("HATCH") ? "AcDbHatch" : "AcDbMPolygon");
    Tags tags = hatch.tags();
    List<HatchEdge> edges = new ArrayList<>();
    int counter = -1;
    int number = 0;
    boolean ofEdges = false;
    for (int tag = hatch.from(); tag < hatch.to(); tag++) {
      if (tags.code(tag) == PATH_FLAGS) {
        ofEdges = ((int) hatch.numberAt(tag) & POLYLINE_PATH) == 0;
        counter = -1;
        if (!ofEdges) {
          int end =
              hatch
                  .part(tag + 1, hatch.to())
                  .first(
                      code ->
                          !CODES.contains(code) && code != Site.EDGE_TYPE && code != EDGE_COUNT);
          edges.add(new HatchEdge(POLYLINE, hatch.part(tag, end), tag));
        }
      } else if (tags.code(tag) == EDGE_COUNT && ofEdges) {
        counter = tag;
      } else if (tags.code(tag) == Site.EDGE_TYPE && counter >= 0) {
        int kind = (int) hatch.numberAt(tag);
        edges.add(
            new HatchEdge(
                kind,
                new Run(tags, tag, end(hatch, tag, kind), hatch.owner() + " edge " + ++number),
                counter));
      }
    }
    return edges;
  }

  /**
   * Group 97 counts a spline's fit points, and also its boundary's source objects; what follows
   * tells which.
   */
  private static int end(Run hatch, int start, int kind) {
    int end = hatch.part(start + 1, hatch.to()).first(code -> !CODES.contains(code));
    Tags tags = hatch.tags();
    boolean own =
        kind == SPLINE
            && end + 1 < hatch.to()
            && tags.code(end) == Site.FIT_COUNT
            && Set.of(11, 12, 13, Site.EDGE_TYPE, Site.FIT_COUNT).contains(tags.code(end + 1));
    return own ? hatch.part(end + 1, hatch.to()).first(code -> !CODES.contains(code)) : end;
  }
}
