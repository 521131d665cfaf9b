package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Sweeps;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Builds test bodies. */
public final class Solids {
  public static final Source HERE = new Source("#1", 1);

  private Solids() {}

  /** Returns axes in a random place. */
  public static Axes axes(long seed) {
    double[] x = new Random(seed).doubles(9, -50, 50).toArray();
    return Axes.of(
        new Vector3(x[0], x[1], x[2]),
        new Vector3(x[3], x[4], x[5]),
        new Vector3(x[6], x[7], x[8]));
  }

  public static Edge edge(Curve curve, double from, double to) {
    return Edge.along(HERE, new TrimmedCurve(curve, from, to));
  }

  /** Returns the anticlockwise circle at a height above some axes. */
  public static Edge rim(Axes axes, double height, double radius) {
    return edge(Ellipse.circle(raised(axes, height), radius), 0, 2 * Math.PI);
  }

  public static Axes raised(Axes axes, double height) {
    return Axes.of(axes.origin().plus(height, axes.z()), axes.z(), axes.x());
  }

  public static Loop loop(Edge... edges) {
    return Loop.of(HERE, Arrays.stream(edges).map(edge -> new Coedge(edge, true)).toList());
  }

  public static Face face(Surface surface, Loop... loops) {
    return new Face(HERE, surface, Optional.empty(), true, List.of(loops), Appearance.PLAIN);
  }

  /** Returns the plane face within an edge, which looks up. */
  public static Face lid(Axes axes, double height, Edge rim) {
    return face(new Plane(raised(axes, height)), loop(rim));
  }

  public static Body solid(Face... faces) {
    return solid(List.of(new Shell(HERE, List.of(faces))));
  }

  public static Body solid(List<Shell> shells) {
    return new Body(HERE, Body.Kind.SOLID, shells, List.of(), Affine.IDENTITY, Appearance.PLAIN);
  }

  /** Returns the side, the top and the bottom of a solid between two rims. */
  public static Face[] drum(Axes axes, Surface side, Edge bottom, Edge top, double height) {
    return new Face[] {
      face(side, loop(bottom), loop(top).reversed()),
      lid(axes, height, top),
      lid(axes, 0, bottom).reversed()
    };
  }

  /** Returns the circle through both poles of a ball, which starts on its x axis. */
  public static Curve meridian(Axes axes, double radius) {
    return Ellipse.circle(Axes.of(axes.origin(), axes.y().times(-1), axes.x()), radius);
  }

  public static Surface splineBall(Axes axes, double radius) {
    return revolved(axes, 0, EllipticArc.of(radius, radius, -Math.PI / 2, Math.PI));
  }

  /**
   * Returns the spline that an arc in the plane of x and z sweeps round z, after a shift along x.
   * It looks outwards.
   */
  public static Surface revolved(Axes axes, double shift, EllipticArc arc) {
    Affine upright =
        Affine.frame(
            axes.origin().plus(shift, axes.x()).toArray(),
            axes.x().toArray(),
            axes.z().toArray(),
            axes.y().times(-1).toArray());
    return FreeFormSurface.of(
        Sweeps.revolve(
                arc.under(upright).toSpline(),
                axes.origin().toArray(),
                axes.z().toArray(),
                0,
                2 * Math.PI)
            .transposed());
  }
}
