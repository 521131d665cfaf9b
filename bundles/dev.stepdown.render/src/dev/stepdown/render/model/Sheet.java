package dev.stepdown.render.model;

import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A face as it is drawn, in the millimetres of its part. */
public final class Sheet {
  private static final int MAP_STEPS = 24;

  private final FaceMesh mesh;
  private final boolean ofSolid;
  private final Surface original;
  private final Surface shown;
  private final Set<String> splineIds;
  private final Optional<DeviationMap> deviation;
  private final Vector3 centre;
  private final double radius;
  private final Lazy<ShapeField> shape = new Lazy<>(this::sampleShape);

  /**
   * The original is the surface that the file has, with other parameters than the mesh's perhaps.
   */
  Sheet(FaceMesh mesh, boolean ofSolid, Surface original) {
    this(
        mesh,
        ofSolid,
        original,
        original,
        original.splineIds().collect(Collectors.toCollection(LinkedHashSet::new)),
        Optional.empty());
  }

  private Sheet(
      FaceMesh mesh,
      boolean ofSolid,
      Surface original,
      Surface shown,
      Set<String> splineIds,
      Optional<DeviationMap> deviation) {
    this.mesh = mesh;
    this.ofSolid = ofSolid;
    this.original = original;
    this.shown = shown;
    this.splineIds = splineIds;
    this.deviation = deviation;
    Box box = Box.around(3, mesh.points());
    centre = new Vector3(box.middle(0), box.middle(1), box.middle(2));
    radius = box.diagonal() / 2;
  }

  public FaceMesh mesh() {
    return mesh;
  }

  /** Tells whether its back is always hidden inside a solid. */
  public boolean ofSolid() {
    return ofSolid;
  }

  /** Returns the identifiers of the splines that its surface is built on. */
  public Set<String> splineIds() {
    return splineIds;
  }

  /** Returns its movement at the parameters of its mesh, if it has been rewritten. */
  public Optional<DeviationMap> deviation() {
    return deviation;
  }

  public Vector3 centre() {
    return centre;
  }

  public double radius() {
    return radius;
  }

  /** Samples the surface on first use. */
  public ShapeField shape() {
    return shape.get();
  }

  /** Returns the map from the coordinates of its splines to those of its part. */
  public Affine toPart() {
    return SurfaceReplica.flattened(original).map();
  }

  /** Tells whether its surface is one spline, and is not swept or offset from one. */
  public boolean isSpline() {
    return SurfaceReplica.flattened(original).basis() instanceof StoredSurface;
  }

  /** Returns the way from the parameters of the mesh to those of the original. */
  private BiFunction<Double, Double, Parameters> translation() {
    BiFunction<Double, Double, Vector3> point = this::carried;
    BiFunction<Double, Double, Parameters> same =
        (u, v) -> new Parameters(original.domainU().inside(u), original.domainV().inside(v));
    double[] at = mesh.parameters();
    if (isSpline()
        || IntStream.of(0, at.length / 6 * 2, at.length / 3 / 2 * 4 % at.length)
            .allMatch(
                k ->
                    pointOf(original, same.apply(at[k], at[k + 1]))
                            .distanceTo(point.apply(at[k], at[k + 1]))
                        <= 1e-9 * radius)) {
      return same;
    }
    Function<Vector3, Parameters> inverse = original.inverse();
    return point.andThen(inverse);
  }

  private static Vector3 pointOf(Surface surface, Parameters at) {
    return surface.pointAt(at.u(), at.v());
  }

  private ShapeField sampleShape() {
    Surface carrier = mesh.face().surface();
    Box window = Box.around(2, mesh.parameters());
    if (shown == original) {
      return new ShapeField(
          mesh,
          window,
          carrier,
          (u, v) -> carrier.tangentsAt(carrier.domainU().inside(u), carrier.domainV().inside(v)));
    }
    return new ShapeField(
        mesh,
        window,
        isSpline() ? shown : carrier,
        translation().andThen(at -> shown.tangentsAt(at.u(), at.v())));
  }

  /**
   * Returns it as a conversion leaves it. Its corners move only on request, since that takes time
   * and seldom shows.
   */
  Sheet after(Drawing drawing, Substitution results, boolean moveCorners) {
    Optional<DeviationMap> known =
        splineIds.stream().map(drawing.deviations()::get).filter(Objects::nonNull).findFirst();
    if (known.isEmpty()) {
      return this;
    }
    Surface result = results.apply(original);
    BiFunction<Double, Double, Vector3> shift =
        translation().andThen(at -> pointOf(result, at).minus(pointOf(original, at)));
    double[] points = moveCorners ? mesh.points().clone() : mesh.points();
    for (int i = 0; moveCorners && i < points.length / 3; i++) {
      System.arraycopy(
          mesh.point(i)
              .plus(shift.apply(mesh.parameters()[2 * i], mesh.parameters()[2 * i + 1]))
              .toArray(),
          0,
          points,
          3 * i,
          3);
    }
    return new Sheet(
        new FaceMesh(
            mesh.face(),
            points,
            mesh.normals(),
            mesh.parameters(),
            mesh.triangles(),
            mesh.deviation()),
        ofSolid,
        original,
        result,
        splineIds,
        isSpline() ? known : Optional.of(sampled(MAP_STEPS, shift.andThen(Vector3::length))));
  }

  /**
   * Returns it coloured by a number at each point of its part, which is sampled in so many steps
   * each way.
   */
  Sheet coloured(ToDoubleFunction<Vector3> field, int steps) {
    return new Sheet(
        mesh,
        ofSolid,
        original,
        shown,
        splineIds,
        Optional.of(sampled(steps, (u, v) -> field.applyAsDouble(carried(u, v)))));
  }

  private Vector3 carried(double u, double v) {
    Surface carrier = mesh.face().surface();
    return carrier.pointAt(carrier.domainU().inside(u), carrier.domainV().inside(v));
  }

  private DeviationMap sampled(int steps, BiFunction<Double, Double, Double> value) {
    Box window = Box.around(2, mesh.parameters());
    double[] us = ShapeField.steps(window, 0, steps);
    double[] vs = ShapeField.steps(window, 1, steps);
    return new DeviationMap(
        us,
        vs,
        IntStream.range(0, us.length * vs.length)
            .mapToDouble(k -> value.apply(us[k / vs.length], vs[k % vs.length]))
            .toArray(),
        false);
  }
}
