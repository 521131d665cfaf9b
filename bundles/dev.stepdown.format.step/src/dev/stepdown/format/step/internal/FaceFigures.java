package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Sweeps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes figures of the surfaces that are splines or are swept from one. */
final class FaceFigures {

  private static final int MAX_DEPTH = 32;

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final CurveFigures curves;

  FaceFigures(Part21File file, Map<Integer, SplineEntity> splines, CurveFigures curves) {
    this.file = file;
    this.splines = splines;
    this.curves = curves;
  }

  /** Returns a surface cut to its loops, or nothing if it is of another kind. */
  Optional<Figure> of(int surface, List<Geometry.Loop> loops) throws FormatException {
    return of(surface, loops, 0);
  }

  private Optional<Figure> of(int record, List<Geometry.Loop> loops, int depth)
      throws FormatException {
    if (depth > MAX_DEPTH) {
      throw file.error(record, "the surface is built from itself");
    }
    SplineEntity spline = splines.get(record);
    if (spline != null) {
      return spline.spline() instanceof SplineSurface surface
          ? Optional.of(
              new Figure(spline.id(), spline.name(), "", new Geometry.Face(surface, loops)))
          : Optional.empty();
    }
    Optional<Attributes> known =
        Attributes.of(
            file.instance(record),
            "RECTANGULAR_TRIMMED_SURFACE",
            "SURFACE_REPLICA",
            "SURFACE_OF_REVOLUTION",
            "SURFACE_OF_LINEAR_EXTRUSION");
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Attributes of = known.get();
    int basis = of.get(0).record();
    if (of.type().equals("SURFACE_REPLICA")) {
      Affine map = Frames.map(of.get(1));
      return of(basis, loops.stream().map(loop -> loop.under(map.inverse())).toList(), depth + 1)
          .map(figure -> figure.within(map));
    }
    if (of.type().equals("RECTANGULAR_TRIMMED_SURFACE")) {
      return loops.isEmpty() ? window(of, basis) : of(basis, loops, depth + 1);
    }
    return swept(of, curves.of(basis), loops);
  }

  private Optional<Figure> window(Attributes of, int basis) throws FormatException {
    SplineEntity spline = splines.get(basis);
    if (spline == null || !(spline.spline() instanceof SplineSurface surface)) {
      return Optional.empty();
    }
    return Optional.of(
        new Figure(
            spline.id(),
            spline.name(),
            "",
            Geometry.Face.within(surface, of.number(1), of.number(2), of.number(3), of.number(4))));
  }

  private static Optional<Figure> swept(
      Attributes of, List<Figure> profile, List<Geometry.Loop> loops) throws FormatException {
    boolean revolved = of.type().equals("SURFACE_OF_REVOLUTION");
    if (profile.size() != 1
        || !(profile.get(0).placed() instanceof Geometry.FreeForm curve)
        || !revolved && loops.isEmpty()) {
      return Optional.empty();
    }
    SplineSurface surface =
        revolved
            ? Sweeps.revolve(
                curve.spline(), Frames.location(of.get(1)), Frames.axis(of.get(1)), 0, 2 * Math.PI)
            : extrudedOver(curve.spline(), Frames.vector(of.get(1)), loops);
    return Optional.of(
        new Figure(
            profile.get(0).id(), profile.get(0).name(), "", new Geometry.Face(surface, loops)));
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
