package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Writes what replaces a spline, an ellipse or a polyline. The first piece keeps the entity's
 * handle.
 */
final class EntityWriter {
  private static final int OWNER = 330;
  static final int APPLICATION_GROUP = 102;
  static final String REACTORS = "{ACAD_REACTORS";
  static final int KNOT_TOLERANCE = 42;

  /** Counts, knots, weights, poles, and the fit data that AutoCAD would prefer to the new poles. */
  static final Set<Integer> REWRITTEN =
      Set.of(
          70, 71, 72, 73, 74, 40, 41, 42, 43, 44, 10, 20, 30, 11, 21, 31, 12, 22, 32, 13, 23, 33);

  /** What a polyline has beside the groups of a spline: a flag, a count and its height. */
  static final Set<Integer> OF_POLYLINES = Set.of(66, 90, 38);

  /** The group codes of the normal, which only a spline has. */
  static final Set<Integer> NORMAL = Set.of(210, 220, 230);

  private final Drawing drawing;
  private final Site site;
  private final Run entity;
  private final boolean marked;
  private final Supplier<String> newHandle;
  private final Set<String> reactors;
  private final List<String> added = new ArrayList<>();
  private final TagWriter out;

  /** The reactors are the handles of the groups and hatches that hold the entity. */
  EntityWriter(Drawing drawing, Site site, Supplier<String> newHandle, Set<String> reactors) {
    this.reactors = reactors;
    this.drawing = drawing;
    this.site = site;
    this.newHandle = newHandle;
    entity = site.entity().run();
    marked = site.data().from() > entity.from() + 1;
    out = new TagWriter(entity.tags());
  }

  /** Returns the handles of the pieces after the first. */
  List<String> added() {
    return added;
  }

  byte[] write(Replacement replacement) throws FormatException {
    if (replacement instanceof Replacement.Arcs found) {
      arcs(FlatChain.of(found.chain()));
      return out.toBytes();
    }
    List<Spline> pieces = replacement.pieces();
    for (int i = 0; i < pieces.size(); i++) {
      SplineCurve curve = (SplineCurve) pieces.get(i);
      String handle = i == 0 || !entity.has(Run.HANDLE) ? entity.text(Run.HANDLE) : newHandle.get();
      if (replacement instanceof Replacement.Lines) {
        polyline(curve, handle, i == 0);
      } else {
        // A part of a helix is no longer what the helix's own values describe.
        boolean whole = pieces.size() == 1;
        head(whole && site.storedAs().isEmpty() ? site.entity().type() : "SPLINE", handle, i == 0);
        spline(curve, whole);
        tail(whole);
      }
    }
    return out.toBytes();
  }

  /**
   * Writes the type and the attributes. Other reactors and dictionaries stay with the first piece.
   */
  private void head(String type, String handle, boolean first) throws FormatException {
    out.text(Run.TYPE, type);
    boolean inGroup = false;
    for (int tag = entity.from() + 1;
        tag < (marked ? site.data().from() - 1 : site.data().to());
        tag++) {
      int code = entity.tags().code(tag);
      boolean skipped =
          !first && (inGroup || code == APPLICATION_GROUP)
              || !marked
                  && (REWRITTEN.contains(code)
                      || NORMAL.contains(code)
                      || OF_POLYLINES.contains(code));
      inGroup = code == APPLICATION_GROUP ? entity.tags().text(tag).startsWith("{") : inGroup;
      if (code == Run.HANDLE && !first) {
        out.text(code, handle);
        added.add(handle);
        if (!reactors.isEmpty()) {
          out.text(APPLICATION_GROUP, REACTORS);
          reactors.forEach(reactor -> out.text(OWNER, reactor));
          out.text(APPLICATION_GROUP, "}");
        }
      } else {
        out.copy(entity.part(tag, tag + 1), any -> !skipped);
      }
    }
  }

  private void tail(boolean withSubclasses) {
    Run rest = entity.part(site.data().to(), entity.to());
    out.copy(
        withSubclasses ? rest : rest.part(rest.first(code -> code >= 1000), rest.to()),
        any -> true);
  }

  private void subclass(String name) {
    if (marked) {
      out.text(Run.SUBCLASS, name);
    }
  }

  private void spline(SplineCurve curve, boolean whole) throws FormatException {
    Run data = site.data();
    int cleared = Site.RATIONAL | (whole && Site.endsMeet(curve) ? 0 : Site.CLOSED | Site.PERIODIC);
    subclass("AcDbSpline");
    out.copy(data, code -> marked ? !REWRITTEN.contains(code) : NORMAL.contains(code))
        .number(
            Site.FLAGS,
            (int) data.number(Site.FLAGS, site.storedAs().isPresent() ? Site.PLANAR : 0) & ~cleared
                | (curve.isRational() ? Site.RATIONAL : 0))
        .number(71, curve.degree())
        .number(72, curve.poleCount() + curve.degree() + 1)
        .number(73, curve.poleCount())
        .number(74, 0);
    if (data.has(KNOT_TOLERANCE)) {
      out.number(
          KNOT_TOLERANCE, Math.min(data.number(KNOT_TOLERANCE, 0), safeKnotTolerance(curve)));
    }
    out.copy(data, code -> code == 43).knotsAndPoles(curve, 3, CurveReader.Codes.SPLINE.weight());
  }

  /**
   * Readers merge or round knots to a spline's knot tolerance, so it has to be far below the
   * shortest span.
   */
  static double safeKnotTolerance(SplineCurve curve) {
    double[] breaks = curve.knots().breakpoints();
    double shortest =
        IntStream.range(1, breaks.length)
            .mapToDouble(i -> breaks[i] - breaks[i - 1])
            .min()
            .orElseThrow();
    return StrictMath.pow(10, Math.floor(StrictMath.log10(shortest)) - 6);
  }

  private void arcs(FlatChain flat) throws FormatException {
    String handle = entity.text(Run.HANDLE);
    Optional<EllipticArc> circle = flat.chain().circle();
    boolean light = marked && drawing.isAtLeast("AC1014");
    if (circle.isPresent()) {
      head("CIRCLE", handle, true);
      subclass("AcDbCircle");
      out.point(10, Vectors.scaled(0.5, Vectors.plus(flat.vertex(0), 1, flat.vertex(1))), 3)
          .number(40, circle.get().majorRadius());
    } else if (light) {
      head("LWPOLYLINE", handle, true);
      subclass("AcDbPolyline");
      out.number(90, flat.vertexCount())
          .number(Site.FLAGS, flat.flags())
          .number(38, flat.elevation());
      IntStream.range(0, flat.vertexCount()).forEach(i -> vertex(flat, i, 2));
    } else {
      head("POLYLINE", handle, true);
      subclass("AcDb2dPolyline");
      out.number(66, 1)
          .point(10, new double[] {0, 0, flat.elevation()}, 3)
          .number(Site.FLAGS, flat.flags());
    }
    out.point(210, flat.normal(), flat.isLevel() ? 0 : 3);
    tail(false);
    if (circle.isEmpty() && !light) {
      for (int i = 0; i < flat.vertexCount(); i++) {
        member("VERTEX", handle);
        subclass("AcDbVertex");
        subclass("AcDb2dVertex");
        vertex(flat, i, 3);
      }
      member("SEQEND", handle);
    }
  }

  private void vertex(FlatChain flat, int index, int size) {
    out.point(10, flat.vertex(index), size);
    if (flat.bulge(index) != 0) {
      out.number(Polylines.BULGE, flat.bulge(index));
    }
  }

  private void polyline(SplineCurve curve, String handle, boolean first) throws FormatException {
    boolean closed =
        curve.poleCount() > 3 && Arrays.equals(curve.pole(0), curve.pole(curve.poleCount() - 1));
    List<double[]> vertices =
        IntStream.range(0, curve.poleCount() - (closed ? 1 : 0)).mapToObj(curve::pole).toList();
    if (marked && drawing.isAtLeast("AC1014") && curve.box().min(2) == curve.box().max(2)) {
      head("LWPOLYLINE", handle, first);
      subclass("AcDbPolyline");
      out.number(90, vertices.size())
          .number(Site.FLAGS, closed ? Site.CLOSED : 0)
          .number(38, curve.box().min(2));
      vertices.forEach(vertex -> out.point(10, vertex, 2));
      tail(false);
      return;
    }
    head("POLYLINE", handle, first);
    subclass("AcDb3dPolyline");
    // Flag 8 marks a polyline in space, and flag 32 its vertices.
    out.number(66, 1)
        .point(10, new double[3], 3)
        .number(Site.FLAGS, 8 | (closed ? Site.CLOSED : 0));
    tail(false);
    for (double[] vertex : vertices) {
      member("VERTEX", handle);
      subclass("AcDbVertex");
      subclass("AcDb3dPolylineVertex");
      out.point(10, vertex, 3).number(Site.FLAGS, 32);
    }
    member("SEQEND", handle);
  }

  /** Starts an entity that belongs to a polyline, on its layer and in its space. */
  private void member(String type, String polyline) {
    out.text(Run.TYPE, type);
    if (!polyline.isEmpty()) {
      out.text(Run.HANDLE, newHandle.get());
    }
    if (entity.has(OWNER)) {
      out.text(OWNER, polyline);
    }
    subclass("AcDbEntity");
    out.copy(entity.part(entity.from(), site.data().to()), code -> code == 67 || code == Run.LAYER);
  }
}
