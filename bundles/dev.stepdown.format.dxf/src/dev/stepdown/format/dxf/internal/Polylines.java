package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the three forms of polyline, whose segments are lines or bulge into arcs. */
final class Polylines {

  static final int BULGE = 42;
  static final int IN_SPACE = 8;
  private static final int MESH = 16 | 64;
  private static final int FRAME_VERTEX = 16;

  private final List<double[]> points = new ArrayList<>();
  private final List<Double> bulges = new ArrayList<>();

  private Polylines() {}

  /** Returns the pieces of an LWPOLYLINE or POLYLINE in its block's frame; none for a mesh. */
  static List<PlainCurve> of(Drawing.Entity entity, List<Drawing.Entity> members)
      throws FormatException {
    Run run = entity.run();
    int flags = (int) run.number(Site.FLAGS, 0);
    boolean light = entity.type().equals("LWPOLYLINE");
    Polylines polyline = new Polylines();
    if (light) {
      polyline.addVertices(run.subclass("AcDbPolyline"), run.number(38, 0));
    }
    boolean spatial = !light && (flags & IN_SPACE) != 0;
    for (Drawing.Entity member : (flags & MESH) == 0 ? members : List.<Drawing.Entity>of()) {
      if (member.type().equals("VERTEX")
          && ((int) member.run().number(Site.FLAGS, 0) & FRAME_VERTEX) == 0) {
        polyline.addVertices(
            member.run(), spatial ? member.run().number(30, 0) : run.number(30, 0));
      }
    }
    Affine frame = spatial ? Affine.IDENTITY : objectFrame(run);
    return polyline.pieces((flags & Site.CLOSED) != 0).stream()
        .map(piece -> piece.under(frame))
        .toList();
  }

  /** Returns the pieces of a hatch's boundary in the hatch's plane. */
  static List<PlainCurve> ofBoundary(Run data) throws FormatException {
    Polylines polyline = new Polylines();
    polyline.addVertices(data, 0);
    return polyline.pieces(true);
  }

  /** Returns the frame in which a flat entity is given, by the arbitrary axis algorithm. */
  static Affine objectFrame(Run entity) throws FormatException {
    return objectFrame(entity.point(210));
  }

  static Affine objectFrame(double[] normal) {
    double length = Box.around(3, normal).reach();
    if (length == 0 || normal[2] == length) {
      return Affine.IDENTITY;
    }
    boolean nearPole = Math.abs(normal[0]) < length / 64 && Math.abs(normal[1]) < length / 64;
    return Affine.frame(
        new double[3],
        normal,
        nearPole
            ? new double[] {normal[2], 0, -normal[0]}
            : new double[] {-normal[1], normal[0], 0});
  }

  private void addVertices(Run run, double z) throws FormatException {
    for (int tag = run.from(); tag < run.to(); tag++) {
      int code = run.tags().code(tag);
      if (code == 10) {
        points.add(new double[] {run.numberAt(tag), 0, z});
        bulges.add(0.0);
      } else if (code == 20 && !points.isEmpty()) {
        points.get(points.size() - 1)[1] = run.numberAt(tag);
      } else if (code == BULGE && !points.isEmpty()) {
        bulges.set(points.size() - 1, run.numberAt(tag));
      }
    }
  }

  private List<PlainCurve> pieces(boolean closed) {
    if (closed
        && points.size() > 1
        && !Arrays.equals(points.get(0), points.get(points.size() - 1))) {
      points.add(points.get(0));
    }
    List<PlainCurve> pieces = new ArrayList<>();
    int straightFrom = 0;
    for (int i = 0; i < points.size(); i++) {
      boolean last = i == points.size() - 1;
      if (last || bulges.get(i) != 0 && !Arrays.equals(points.get(i), points.get(i + 1))) {
        if (i > straightFrom) {
          pieces.add(
              new Polyline(
                  points.subList(straightFrom, i + 1).stream()
                      .flatMapToDouble(Arrays::stream)
                      .toArray()));
        }
        if (!last) {
          pieces.add(arc(points.get(i), points.get(i + 1), bulges.get(i)));
        }
        straightFrom = i + 1;
      }
    }
    return pieces;
  }

  /** A bulge is the tangent of a quarter of the angle through which the arc turns anticlockwise. */
  private static EllipticArc arc(double[] from, double[] to, double bulge) {
    double aside = (1 / bulge - bulge) / 4;
    double x = (from[0] - to[0]) / 2 + aside * (to[1] - from[1]);
    double y = (from[1] - to[1]) / 2 - aside * (to[0] - from[0]);
    return EllipticArc.of(
        new double[] {from[0] - x, from[1] - y, from[2]},
        new double[] {x, y},
        new double[] {-y, x},
        0,
        4 * StrictMath.atan(bulge));
  }
}
