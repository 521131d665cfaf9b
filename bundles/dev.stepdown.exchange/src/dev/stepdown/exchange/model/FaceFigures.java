package dev.stepdown.exchange.model;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Sweeps;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Views as figures the faces whose surfaces are splines or are swept from a curve. */
final class FaceFigures {
  private FaceFigures() {}

  /**
   * Returns a sheet for each piece of the surface, or none if it is of another kind.
   *
   * @param loops all but the natural one, with their curves in space
   */
  static List<Figure> of(Face face, List<Geometry.Loop> loops) {
    return of(face, face.surface(), loops);
  }

  private static List<Figure> of(Face face, Surface surface, List<Geometry.Loop> loops) {
    if (surface instanceof SurfaceReplica replica) {
      Affine back = replica.map().inverse();
      return of(face, replica.basis(), loops.stream().map(loop -> loop.under(back)).toList())
          .stream()
          .map(figure -> figure.within(replica.map()))
          .toList();
    } else if (surface instanceof StoredSurface stored) {
      return List.of(
          new Figure(
              stored.source().id(),
              stored.source().name(),
              "",
              trimmed(face, stored.basis().spline(), loops)));
    } else if (surface instanceof Revolution revolution) {
      double from = face.window().map(window -> window.low().u()).orElse(0.0);
      double sweep =
          face.window().map(window -> Math.min(2 * Math.PI, window.high().u() - from)).orElse(0.0);
      return swept(
          face.window()
              .<Curve>map(
                  window ->
                      new TrimmedCurve(revolution.profile(), window.low().v(), window.high().v()))
              .orElse(revolution.profile()),
          loops,
          curve ->
              Sweeps.revolve(
                  curve,
                  revolution.axes().origin().toArray(),
                  revolution.axes().z().toArray(),
                  from,
                  EllipticArc.sweepBetween(0, sweep)));
    } else if (surface instanceof Extrusion extrusion
        && (face.window().isPresent() || !loops.isEmpty())) {
      double[] vector = extrusion.vector().toArray();
      return swept(
          face.window()
              .<Curve>map(
                  window ->
                      new TrimmedCurve(extrusion.profile(), window.low().u(), window.high().u()))
              .orElse(extrusion.profile()),
          loops,
          curve ->
              face.window()
                  .map(window -> Sweeps.extrude(curve, vector, window.low().v(), window.high().v()))
                  .orElseGet(() -> extrudedOver(curve, vector, loops)));
    }
    return List.of();
  }

  /** Says in the plural what kind of face a scene has no figure for. */
  static String kindOf(Surface surface) {
    if (surface instanceof SurfaceReplica replica) {
      return kindOf(replica.basis());
    }
    return surface instanceof OffsetSurface || surface instanceof RuledSurface
        ? surface.kind() + "s"
        : "planar and analytic faces";
  }

  private static Geometry trimmed(Face face, SplineSurface whole, List<Geometry.Loop> loops) {
    SplineSurface used =
        face.window()
            .map(
                window ->
                    Geometry.Face.within(
                            whole,
                            window.low().u(),
                            window.high().u(),
                            window.low().v(),
                            window.high().v())
                        .surface())
            .orElse(whole);
    boolean holesOnly = !loops.isEmpty() && face.loops().get(0).kind() == Loop.Kind.NATURAL;
    return new Geometry.Face(
        used,
        holesOnly
            ? Stream.concat(Stream.of(Geometry.Loop.around(used)), loops.stream()).toList()
            : loops);
  }

  /**
   * The sheets do not have the parameters of the file's surface, so only loops in space trim them.
   */
  private static List<Figure> swept(
      Curve profile, List<Geometry.Loop> loops, Function<SplineCurve, SplineSurface> sweep) {
    List<Geometry.Loop> inSpace =
        loops.stream().map(loop -> new Geometry.Loop(loop.inSpace(), List.of())).toList();
    return CurveFigures.of(profile).stream()
        .map(
            piece ->
                new Figure(
                    piece.id(),
                    "",
                    "",
                    new Geometry.Face(
                        sweep.apply(((Geometry.Curve) piece.placed()).toSpline()), inSpace)))
        .toList();
  }

  /** An extrusion is endless, so it is taken as far as its loops reach. */
  private static SplineSurface extrudedOver(
      SplineCurve curve, double[] vector, List<Geometry.Loop> loops) {
    Affine upright = Affine.frame(new double[3], vector, new double[] {1, 0, 0}).inverse();
    double length = upright.applyToVector(vector)[2];
    Box profile = upright.apply(curve).box();
    Box edges =
        Box.around(
            3,
            loops.stream()
                .flatMap(loop -> loop.inSpace().stream())
                .flatMapToDouble(
                    edge -> Arrays.stream(upright.apply(edge.toSpline()).coordinates()))
                .toArray());
    return Sweeps.extrude(
        curve,
        vector,
        (edges.min(2) - profile.max(2)) / length,
        (edges.max(2) - profile.min(2)) / length);
  }
}
