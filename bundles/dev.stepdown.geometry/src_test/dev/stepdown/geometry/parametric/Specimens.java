package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** One curve and one surface of every kind, about ten units large, in random places. */
final class Specimens {
  static final double SIZE = 10;

  private Specimens() {}

  static Vector3 vector(Random random) {
    return Vector3.of(random.doubles(3, -1, 1).toArray());
  }

  static Axes axes(Random random) {
    return Axes.of(vector(random).times(20), vector(random), vector(random));
  }

  /** A rational quartic that moves on steadily along x, with x above 1 and z zero. */
  static FreeFormCurve wave(Random random) {
    double[] poles = new double[14];
    Arrays.setAll(poles, k -> k % 2 == 0 ? 2 + k / 2 * 1.5 : random.nextDouble(-1, 1));
    return FreeFormCurve.of(
        SplineCurve.of(KnotVector.of(4, 0, 0, 0, 0, 0, 1, 1.7, 3, 3, 3, 3, 3), 2, poles)
            .withWeights(random.doubles(7, 0.8, 1.25).toArray()));
  }

  static FreeFormSurface sheet(Random random) {
    double[] poles = new double[3 * 20];
    Arrays.setAll(
        poles,
        k ->
            k % 3 == 0
                ? 2.5 * (k / 12)
                : k % 3 == 1 ? 3.0 * (k / 3 % 4) : random.nextDouble(-1.5, 1.5));
    return FreeFormSurface.of(
        SplineSurface.bezier(4, 3, poles).withWeights(random.doubles(20, 0.8, 1.25).toArray()));
  }

  /** A sphere of radius 5 as a spline, which has a seam and two collapsed sides. */
  static FreeFormSurface ball() {
    return FreeFormSurface.of(
        Sweeps.revolve(
            EllipticArc.of(5, 5, -Math.PI / 2, Math.PI).toSpline(),
            new double[3],
            new double[] {0, 1, 0},
            0,
            2 * Math.PI));
  }

  static List<Curve> curves(Random random) {
    Ellipse ellipse = new Ellipse(axes(random), 7, 2);
    return List.of(
        new Line(vector(random), vector(random)),
        Ellipse.circle(axes(random), 4),
        ellipse,
        new Parabola(axes(random), 0.7),
        new Hyperbola(axes(random), 2, 3),
        wave(random),
        FreeFormCurve.of(EllipticArc.of(5, 3, 0, 2 * Math.PI).toSpline()),
        new TrimmedCurve(ellipse, 7, 2),
        CompositeCurve.of(
            List.of(
                TrimmedCurve.segment(new Vector3(9, -5, 0), new Vector3(4, 0, 0)),
                new TrimmedCurve(Ellipse.circle(Axes.WORLD, 4), 0, -4))),
        new OffsetCurve(wave(random), 0.3, Vector3.Z),
        new OffsetCurve(new Parabola(Axes.WORLD, 1), 0.5, Vector3.Z),
        new ArcLengthCurve(TrimmedCurve.whole(wave(random))),
        new VaryingOffset(wave(random), new Line(Vector3.of(0.1), Vector3.of(0.05)), Vector3.Z),
        new CurveReplica(ellipse, Affine.scaling(1, -2, 0.5)),
        new CurveOnSurface(wave(random), new Torus(axes(random), 5, 1)));
  }

  static List<Surface> surfaces(Random random) {
    Axes aboutY = Axes.of(Vector3.ZERO, Vector3.Y, Vector3.X);
    return List.of(
        new Plane(axes(random)),
        new Cylinder(axes(random), 3),
        new Cone(axes(random), 1, 0.6),
        new Sphere(axes(random), 5),
        new Torus(axes(random), 5, 2),
        new Torus(axes(random), 2, 5),
        sheet(random),
        ball(),
        new Extrusion(wave(random), new Vector3(0.3, 0.2, 2)),
        new Extrusion(new Hyperbola(Axes.WORLD, 1, 2), Vector3.Z),
        new Revolution(wave(random), aboutY),
        new Revolution(new Line(new Vector3(2, 0, 1), new Vector3(0.3, 1, -0.5)), aboutY),
        new Revolution(TrimmedCurve.segment(Vector3.ZERO, new Vector3(4, 3, 0)), aboutY),
        RuledSurface.between(
            new TrimmedCurve(wave(random), 0, 3),
            TrimmedCurve.segment(new Vector3(2, 1, 6), new Vector3(9, -2, 5))),
        new OffsetSurface(sheet(random), 0.4),
        new OffsetSurface(new OffsetSurface(sheet(random), 0.2), -0.5),
        new OffsetSurface(ball(), 1),
        new SurfaceReplica(new Sphere(axes(random), 3), Affine.scaling(1, 2, -0.7)));
  }

  /** Returns a parameter that is often at an end of the domain, or very near one. */
  static double place(Domain domain, Random random) {
    double share =
        switch (random.nextInt(4)) {
          case 0 -> 0;
          case 1 -> Math.pow(10, -random.nextDouble(1, 12));
          default -> random.nextDouble();
        };
    return at(domain, random.nextBoolean() ? share : 1 - share);
  }

  static double at(Domain domain, double share) {
    return domain.isBounded() ? domain.start() + share * domain.length() : 6 * share - 3;
  }
}
