package dev.stepdown.brep.layout;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.Window;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A line of a closed surface that a face does not cross, as the file's own parameter curves or its
 * range of the surface show. It is given by a point in space, so it serves every form of that
 * surface.
 *
 * @param axis that of the parameter which is constant along the line
 */
public record Limit(int axis, Vector3 point) {
  /** A face may reach this share of its range beyond a line, and still only touch it. */
  private static final double TOUCH = 5e-3;

  /** Returns the limits of a face as a file gives it. */
  public static List<Limit> of(Face face) {
    Surface surface = face.surface();
    if (!surface.domainU().isPeriodic() && !surface.domainV().isPeriodic()) {
      return List.of();
    }
    return face.loops().stream()
        .flatMap(loop -> Guides.windowOf(loop, surface).stream())
        .reduce(Window::and)
        .or(face::window)
        .stream()
        .flatMap(
            window ->
                Stream.concat(
                    beside(surface, 0, window.low().u(), window.high().u(), window.middle().v()),
                    beside(surface, 1, window.low().v(), window.high().v(), window.middle().u())))
        .toList();
  }

  private static Stream<Limit> beside(
      Surface surface, int axis, double low, double high, double across) {
    Domain domain = Pcurves.domainOf(surface, axis);
    double slack = TOUCH * domain.length();
    DoubleStream lines =
        domain.isPeriodic()
            ? DoubleStream.of((low + high + domain.length()) / 2)
            : DoubleStream.of((domain.start() + low) / 2, (high + domain.end()) / 2)
                .filter(t -> t == domain.inside(t) && (t < low - slack || t > high + slack));
    return lines.mapToObj(t -> new Limit(axis, Pcurves.pointAt(surface, axis, t, across)));
  }

  public Limit under(Affine map) {
    return new Limit(axis, Vector3.of(map.apply(point.toArray())));
  }

  boolean isCrossedBy(Region region, Surface surface) {
    Parameters at = surface.parametersOf(point);
    double[] range = region.range(axis);
    double t =
        Pcurves.domainOf(surface, axis)
            .nearestTo(axis == 0 ? at.u() : at.v(), (range[0] + range[1]) / 2);
    return Math.min(t - range[0], range[1] - t) > TOUCH * (range[1] - range[0]);
  }
}
