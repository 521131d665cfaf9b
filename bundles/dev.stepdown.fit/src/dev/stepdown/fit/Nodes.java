package dev.stepdown.fit;

import dev.stepdown.geometry.GeometryException;
import java.util.Arrays;

/**
 * Points in order, each with a parameter and a weight. Whatever cannot be done with them throws an
 * {@link GeometryException} that says why.
 */
public final class Nodes {
  final int width;
  final double[] points;
  final double[] at;
  final double[] weights;

  Nodes(int width, double[] points, double[] at, double[] weights) {
    this.width = width;
    this.points = points;
    this.at = at;
    this.weights = weights;
  }

  /** Takes points whose coordinates are given end to end. */
  public static Nodes of(Parameters rule, int dimension, double... coordinates) {
    int count = count(dimension, coordinates);
    return of(
        rule.of(count, i -> distance(coordinates, i, coordinates, i + 1, dimension)),
        dimension,
        coordinates);
  }

  /** Takes points with parameters of the caller's own, which must rise. */
  public static Nodes of(double[] parameters, int dimension, double... coordinates) {
    int count = count(dimension, coordinates);
    require(parameters.length == count, count + " points need as many parameters");
    for (int i = 1; i < count; i++) {
      if (!(parameters[i] > parameters[i - 1]
          && Double.isFinite(parameters[i] - parameters[i - 1]))) {
        throw new GeometryException(
            "points " + i + " and " + (i + 1) + " coincide, or their parameters do not rise");
      }
    }
    double[] weights = new double[count];
    Arrays.fill(weights, 1);
    return new Nodes(dimension, coordinates.clone(), parameters.clone(), weights);
  }

  static int count(int dimension, double[] coordinates) {
    require(
        dimension >= 1 && coordinates.length % dimension == 0,
        "the coordinates make no whole points");
    require(coordinates.length >= 2 * dimension, "a curve takes at least 2 different points");
    require(Arrays.stream(coordinates).allMatch(Double::isFinite), "a coordinate is not finite");
    return coordinates.length / dimension;
  }

  /** Sets how much each point counts in smoothing. */
  public Nodes withWeights(double... newWeights) {
    return new Nodes(width, points, at, checkedWeights(newWeights, count()));
  }

  static double[] checkedWeights(double[] weights, int count) {
    require(
        weights.length == count
            && Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(weight)),
        "each point needs a weight above zero");
    return weights.clone();
  }

  public int count() {
    return at.length;
  }

  public double parameter(int index) {
    return at[index];
  }

  public double[] point(int index) {
    return Arrays.copyOfRange(points, index * width, (index + 1) * width);
  }

  Nodes movedTo(double[] newPoints) {
    return new Nodes(width, newPoints, at, weights);
  }

  static double distance(double[] a, int i, double[] b, int j, int width) {
    double sum = 0;
    for (int c = 0; c < width; c++) {
      double difference = a[i * width + c] - b[j * width + c];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new GeometryException(message);
    }
  }
}
