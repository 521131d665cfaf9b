package dev.stepdown.reduce.internal.shape;

import java.util.List;
import java.util.stream.DoubleStream;

/** A part of the domain between ends and creases, which is fitted on its own. */
public record Stretch(End start, List<Joint> joints, End end) {
  /**
   * What is held at one end of a stretch.
   *
   * @param order the highest derivative that is kept
   * @param lean where the curve stalls, the step from the end to its neighbouring pole; else empty
   */
  public record End(double t, int order, double[] lean) {
    public static End holding(double t, int order) {
      return new End(t, order, new double[0]);
    }

    public int heldPoles() {
      return lean.length > 0 ? 2 : order + 1;
    }
  }

  /**
   * A smooth place where the speed or the curvature jumps, so that a double knot would save poles.
   *
   * @param speedRatio the speed after it over the speed before it
   */
  public record Joint(double t, double speedRatio) {}

  public Stretch withoutJoints() {
    return new Stretch(start, List.of(), end);
  }

  /** Returns the ends and the joints: the knots that stay where they are. */
  public double[] anchors() {
    return DoubleStream.concat(
            DoubleStream.of(start.t, end.t), joints.stream().mapToDouble(Joint::t))
        .sorted()
        .toArray();
  }
}
