package dev.stepdown.analytic;

import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * First guesses at each kind of surface from points and normals. They are exact for samples that
 * are. The axis of a torus is that of the linear complex of its normals, after Pottmann and
 * Randrup, "Rotational and helical surface approximation for reverse engineering" (1998).
 */
final class Guesses {
  private final Samples samples;
  private final Vector3 centre;
  private final List<Vector3> normals;

  Guesses(Samples samples) {
    this.samples = samples;
    centre = samples.centre();
    normals = samples.normals().stream().filter(each -> each.length() > 0).toList();
  }

  List<Elementary> of(Elementary.Kind kind) {
    return switch (kind) {
      case PLANE ->
          List.of(
              new Elementary(
                  kind,
                  along(
                      LeastSquares.principal(
                              samples.points().stream().map(point -> point.minus(centre)))
                          .get(0)),
                  0,
                  0));
      case SPHERE -> List.of(sphere());
      case CYLINDER -> List.of(cylinder());
      case CONE -> List.of(cone());
      case TORUS -> complexAxes().stream().limit(2).map(this::torus).toList();
    };
  }

  private Axes along(Vector3 direction) {
    return Axes.of(centre, direction, Vector3.X);
  }

  private Elementary sphere() {
    LeastSquares fit = new LeastSquares(4);
    samples.points().stream()
        .map(point -> point.minus(centre))
        .forEach(at -> fit.add(at.dot(at), 2 * at.x(), 2 * at.y(), 2 * at.z(), 1));
    double[] found = fit.solve();
    Vector3 arm = Vector3.of(found);
    return new Elementary(
        Elementary.Kind.SPHERE,
        Axes.of(centre.plus(arm), Vector3.Z, Vector3.X),
        Math.sqrt(found[3] + arm.dot(arm)),
        0);
  }

  private Elementary cylinder() {
    Axes axes = along(LeastSquares.principal(normals.stream()).get(0));
    double[] circle = LeastSquares.circle(samples.points().stream().map(axes::toLocal).toList());
    return new Elementary(
        Elementary.Kind.CYLINDER, shifted(axes, circle[0], circle[1], 0), circle[2], 0);
  }

  private static Axes shifted(Axes axes, double x, double y, double z) {
    return new Axes(
        axes.origin().plus(x, axes.x()).plus(y, axes.y()).plus(z, axes.z()),
        axes.x(),
        axes.y(),
        axes.z());
  }

  /** Returns the axis in some direction that all normals meet. */
  private Axes axisAlong(Vector3 direction) {
    Axes axes = along(direction);
    LeastSquares fit = new LeastSquares(2);
    for (int i = 0; i < samples.points().size(); i++) {
      Vector3 at = axes.toLocal(samples.points().get(i));
      Vector3 normal = samples.normals().get(i);
      double x = normal.dot(axes.x());
      double y = normal.dot(axes.y());
      fit.add(at.x() * y - at.y() * x, y, -x);
    }
    double[] found = fit.solve();
    return shifted(axes, found[0], found[1], 0);
  }

  private List<Vector3> meridian(Axes axes) {
    return samples.points().stream()
        .map(axes::toLocal)
        .map(at -> new Vector3(StrictMath.hypot(at.x(), at.y()), at.z(), 0))
        .toList();
  }

  private Elementary cone() {
    Vector3 mean = LeastSquares.meanOf(normals);
    Axes axes =
        axisAlong(
            LeastSquares.principal(normals.stream().map(normal -> normal.minus(mean))).get(0));
    LeastSquares fit = new LeastSquares(2);
    meridian(axes).forEach(at -> fit.add(at.x(), 1, at.y()));
    double[] line = fit.solve();
    return new Elementary(Elementary.Kind.CONE, axes, line[0], StrictMath.atan(line[1]));
  }

  /**
   * Takes out of the normals' moments what the normals explain, and returns the directions in which
   * least is left.
   */
  private List<Vector3> complexAxes() {
    List<Vector3> moments =
        IntStream.range(0, samples.points().size())
            .mapToObj(i -> samples.points().get(i).minus(centre).cross(samples.normals().get(i)))
            .toList();
    List<Vector3> rows =
        IntStream.range(0, 3)
            .mapToObj(
                axis -> {
                  LeastSquares fit = new LeastSquares(3);
                  IntStream.range(0, moments.size())
                      .forEach(
                          i ->
                              fit.add(
                                  moments.get(i).toArray()[axis],
                                  samples.normals().get(i).toArray()));
                  return Vector3.of(fit.solve());
                })
            .toList();
    return LeastSquares.principal(
        IntStream.range(0, moments.size())
            .mapToObj(
                i ->
                    moments
                        .get(i)
                        .minus(
                            Vector3.of(
                                rows.stream()
                                    .mapToDouble(samples.normals().get(i)::dot)
                                    .toArray()))));
  }

  private Elementary torus(Vector3 direction) {
    Axes axes = axisAlong(direction);
    double[] circle = LeastSquares.circle(meridian(axes));
    return new Elementary(
        Elementary.Kind.TORUS, shifted(axes, 0, 0, circle[1]), circle[2], circle[0]);
  }
}
