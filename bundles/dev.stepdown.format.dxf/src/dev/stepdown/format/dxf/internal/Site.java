package dev.stepdown.format.dxf.internal;

import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A spline and the tags that hold it.
 *
 * @param data the tags of the spline itself; for a hatch's edge they start with the edge's type
 * @param edgeCount for a hatch's edge, the tag that counts the edges of its boundary; else -1
 * @param storedAs present for an ellipse or a polyline that is read as a spline
 * @param end the tag after the entity and any vertices of its own
 */
record Site(
    String id,
    Drawing.Entity entity,
    Run data,
    int edgeCount,
    CurveReader.Result read,
    Optional<SplineEntity.Trait> storedAs,
    int end) {
  Site(String id, Drawing.Entity entity, Run data, int edgeCount, CurveReader.Result read) {
    this(id, entity, data, edgeCount, read, Optional.empty(), entity.run().to());
  }

  /** Ends closer than this share of the curve's size meet. */
  private static final double MEETING = 1e-6;

  static final int FLAGS = 70;
  static final int CLOSED = 1;
  static final int PERIODIC = 2;
  static final int RATIONAL = 4;
  static final int PLANAR = 8;

  /** The flag of a polyline whose line pattern runs on round its corners. */
  private static final int PATTERN = 128;

  static final int EDGE_TYPE = 72;
  static final int EDGE_RATIONAL = 73;
  static final int EDGE_PERIODIC = 74;
  static final int FIT_COUNT = 97;

  boolean isEdge() {
    return edgeCount >= 0;
  }

  /** Tells whether the file marks the spline as closed or periodic. */
  boolean isFlaggedClosed() throws FormatException {
    return storedAs.isEmpty() && isFlaggedClosed(data, isEdge());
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
    if (storedAs.isPresent()) {
      return read.curve().isRational();
    }
    return isEdge()
        ? data.number(EDGE_RATIONAL, 0) != 0
        : ((int) data.number(FLAGS, 0) & RATIONAL) != 0;
  }

  /**
   * Returns the curve in the degree that the file states, which with only fit points may be above
   * the curve's own.
   */
  SplineCurve asStated() throws FormatException {
    double stated = storedAs.isPresent() ? 0 : data.number(codes().degree(), 0);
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

  /**
   * Returns the ellipses or the dense polyline of an entity, as far as a reading takes those as
   * splines.
   */
  static List<Site> plainIn(
      Drawing.Entity entity, List<Drawing.Entity> members, DrawingDocument.Reading reading)
      throws FormatException {
    List<Site> sites = new ArrayList<>();
    Run run = entity.run();
    if (reading.ellipses() && entity.type().equals("ELLIPSE")) {
      sites.add(
          plain(
              entity,
              run.subclass("AcDbEllipse"),
              -1,
              PlainCurves.of(entity, members).get(0),
              run.to()));
    } else if (reading.ellipses() && HatchEdge.isHatch(entity)) {
      for (HatchEdge edge : HatchEdge.in(entity)) {
        if (edge.kind() == HatchEdge.ELLIPSE) {
          sites.add(
              plain(entity, edge.data(), edge.counter(), PlainCurves.of(edge).get(0), run.to()));
        }
      }
    } else if (reading.polylines()
        && entity.type().endsWith("POLYLINE")
        && !PlainCurves.isWide(entity, members)) {
      int flags = (int) run.number(FLAGS, 0) & ~(CLOSED | PATTERN);
      List<PlainCurve> pieces = PlainCurves.of(entity, members);
      if ((flags & ~Polylines.IN_SPACE) == 0
          && pieces.size() == 1
          && pieces.get(0) instanceof Polyline lines
          && DrawingDocument.isDense(lines.points())) {
        Run data =
            run.subclass(
                members.isEmpty()
                    ? "AcDbPolyline"
                    : flags == 0 ? "AcDb2dPolyline" : "AcDb3dPolyline");
        sites.add(
            plain(
                entity,
                data,
                -1,
                lines,
                members.isEmpty() ? run.to() : members.get(members.size() - 1).run().to()));
      }
    }
    return sites;
  }

  private static Site plain(
      Drawing.Entity entity, Run data, int edgeCount, PlainCurve curve, int end) {
    return new Site(
        data.owner(),
        entity,
        data,
        edgeCount,
        new CurveReader.Result(curve.toSpline(), true, ""),
        Optional.of(
            curve instanceof EllipticArc
                ? SplineEntity.Trait.ELLIPSE
                : SplineEntity.Trait.POLYLINE),
        end);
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
