package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a curve as pieces end to end, in the coordinates of what holds it. */
final class CurveReader {
  static final Set<Integer> TYPES =
      Set.of(
          Entity.ARC,
          Entity.COMPOSITE,
          Entity.CONIC,
          Entity.LINE,
          Entity.POWER_CURVE,
          Entity.CURVE,
          Entity.OFFSET_CURVE);

  private static final int MAX_DEPTH = 32;

  /** Composite curves that share their parts can make a small file describe an endless one. */
  private static final int MAX_PIECES = 100_000;

  private final IgesFile file;
  private final Links links;
  private final Map<String, SplineRecord> splines;
  private final Map<Entity, List<TrimmedCurve>> known = new HashMap<>();

  CurveReader(IgesFile file, Links links, Map<String, SplineRecord> splines) {
    this.file = file;
    this.links = links;
    this.splines = splines;
  }

  List<TrimmedCurve> pieces(Entity entity) throws FormatException {
    return pieces(entity, 0);
  }

  TrimmedCurve whole(Entity entity) throws FormatException {
    return joined(pieces(entity));
  }

  private static TrimmedCurve joined(List<TrimmedCurve> pieces) {
    return pieces.size() == 1 ? pieces.get(0) : all(CompositeCurve.of(pieces));
  }

  private static TrimmedCurve all(Curve curve) {
    return new TrimmedCurve(curve, curve.domain().start(), curve.domain().end());
  }

  static TrimmedCurve under(Affine map, TrimmedCurve curve) {
    return map.equals(Affine.IDENTITY)
        ? curve
        : new TrimmedCurve(new CurveReplica(curve.basis(), map), curve.from(), curve.to());
  }

  private List<TrimmedCurve> pieces(Entity entity, int depth) throws FormatException {
    if (!known.containsKey(entity)) {
      List<TrimmedCurve> own = new ArrayList<>();
      if (depth <= MAX_DEPTH && entity.type() == Entity.COMPOSITE) {
        for (Entity part : links.children(entity)) {
          own.addAll(
              part.type() == Entity.POINT || own.size() > MAX_PIECES
                  ? List.of()
                  : pieces(part, depth + 1));
        }
      } else if (depth <= MAX_DEPTH) {
        own.add(simple(entity, depth));
      }
      if (depth > MAX_DEPTH || own.size() > MAX_PIECES) {
        throw new FormatException(file.place(entity), "the curve is built from itself");
      }
      Affine map = Matrices.of(file, entity);
      known.put(entity, own.stream().map(piece -> under(map, piece)).toList());
    }
    return known.get(entity);
  }

  private TrimmedCurve simple(Entity entity, int depth) throws FormatException {
    if (entity.isSpline()
        && splines.get(entity.id()).spline().shape() instanceof SplineCurve spline) {
      return all(FreeFormCurve.of(spline));
    }
    Fields fields = file.fields(entity);
    Optional<TrimmedCurve> curve =
        switch (entity.type()) {
          case Entity.LINE ->
              Optional.of(
                  TrimmedCurve.segment(
                      Vector3.of(fields.numbers(1, 3)), Vector3.of(fields.numbers(4, 3))));
          case Entity.ARC -> Optional.of(arc(fields));
          case Entity.CONIC -> CurveFigures.conic(fields).map(CurveReader::ofFigure);
          case Entity.POINTS -> CurveFigures.polyline(fields).map(CurveReader::ofFigure);
          case Entity.OFFSET_CURVE ->
              fields.integer(2) == 1
                  ? Optional.of(
                      offset(
                          joined(pieces(file.follow(entity, fields.integer(1)), depth + 1)),
                          fields))
                  : Optional.empty();
          default -> Optional.empty();
        };
    return curve.orElseThrow(() -> fields.error("it is no curve that Stepdown can follow"));
  }

  private static TrimmedCurve ofFigure(Geometry curve) {
    return all(FreeFormCurve.of(((Geometry.Curve) curve).toSpline()));
  }

  private static TrimmedCurve arc(Fields fields) throws FormatException {
    double height = fields.number(1);
    Vector3 centre = new Vector3(fields.number(2), fields.number(3), height);
    Vector3 start = new Vector3(fields.number(4), fields.number(5), height);
    return TrimmedCurve.between(
        Ellipse.circle(Axes.of(centre, Vector3.Z, Vector3.X), centre.distanceTo(start)),
        start,
        new Vector3(fields.number(6), fields.number(7), height),
        true);
  }

  private static TrimmedCurve offset(TrimmedCurve basis, Fields fields) throws FormatException {
    Curve offset =
        new OffsetCurve(basis.basis(), fields.number(6), Vector3.of(fields.numbers(10, 3)));
    return fields.number(14) > fields.number(13)
        ? new TrimmedCurve(offset, fields.number(13), fields.number(14))
        : new TrimmedCurve(offset, basis.from(), basis.to());
  }
}
