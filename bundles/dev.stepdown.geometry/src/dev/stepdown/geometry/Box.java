package dev.stepdown.geometry;

import java.util.Arrays;
import java.util.stream.Stream;

/** A box with sides along the axes. */
public final class Box {
  private final double[] min;
  private final double[] max;

  private Box(double[] min, double[] max) {
    this.min = min;
    this.max = max;
  }

  /** Returns the least box round one or more points, given one after the other. */
  public static Box around(int dimension, double... coordinates) {
    double[] min = Arrays.copyOf(coordinates, dimension);
    double[] max = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double least = min[axis];
      double most = least;
      for (int i = dimension + axis; i < coordinates.length; i += dimension) {
        double x = coordinates[i];
        if (!(x >= least && x <= most)) {
          least = Math.min(least, x);
          most = Math.max(most, x);
        }
      }
      min[axis] = least;
      max[axis] = most;
    }
    return new Box(min, max);
  }

  public double min(int axis) {
    return min[axis];
  }

  public double max(int axis) {
    return max[axis];
  }

  /** Returns the largest absolute coordinate along an axis. */
  public double reach(int axis) {
    return Math.max(-min[axis], max[axis]);
  }

  /** Returns the largest distance of any point of the box from the origin. */
  public double reach() {
    double length = 0;
    for (int axis = 0; axis < min.length; axis++) {
      length = StrictMath.hypot(length, reach(axis));
    }
    return length;
  }

  public double diagonal() {
    double length = 0;
    for (int axis = 0; axis < min.length; axis++) {
      length = StrictMath.hypot(length, max[axis] - min[axis]);
    }
    return length;
  }

  /** Returns this box with every side moved outwards by a margin. */
  public Box grown(double margin) {
    Box grown = new Box(new double[min.length], new double[min.length]);
    for (int axis = 0; axis < min.length; axis++) {
      grown.min[axis] = min[axis] - margin;
      grown.max[axis] = max[axis] + margin;
    }
    return grown;
  }

  public double middle(int axis) {
    return (min(axis) + max(axis)) / 2;
  }

  /** Returns the box round its image in space. */
  public Box under(Affine map) {
    double[] corners = new double[min.length << min.length];
    Arrays.setAll(
        corners, i -> ((i / min.length >> i % min.length & 1) == 0 ? min : max)[i % min.length]);
    return around(3, map.applyToAll(min.length, corners));
  }

  /** Returns the box round it and another. */
  public Box and(Box other) {
    Box both = new Box(new double[min.length], new double[min.length]);
    for (int axis = 0; axis < min.length; axis++) {
      both.min[axis] = Math.min(min[axis], other.min[axis]);
      both.max[axis] = Math.max(max[axis], other.max[axis]);
    }
    return both;
  }

  public boolean holds(double... point) {
    for (int axis = 0; axis < min.length; axis++) {
      if (point[axis] < min[axis] || point[axis] > max[axis]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the diagonal round some boxes, or zero if there are none. */
  public static double diagonalRound(Stream<Box> boxes) {
    return boxes.reduce(Box::and).map(Box::diagonal).orElse(0.0);
  }
}
