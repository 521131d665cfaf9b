package dev.stepdown.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BezierTriangleTest {
  private static BezierTriangle random(Random random, int degree) {
    int count = (degree + 1) * (degree + 2) / 2;
    BezierTriangle triangle =
        BezierTriangle.of(degree, random.doubles(3 * count, -10, 10).toArray());
    return random.nextBoolean()
        ? triangle
        : triangle.withWeights(random.doubles(count, 0.3, 3).toArray());
  }

  /** The sum of poles times trinomial Bernstein polynomials. */
  private static double[] byDefinition(BezierTriangle triangle, double u, double v) {
    int n = triangle.degree();
    double[] weights = triangle.weights();
    double[] sum = new double[4];
    for (int i = 0, k = 0; i <= n; i++) {
      for (int j = 0; i + j <= n; j++, k++) {
        double factor =
            weights[k]
                * factorial(n)
                / factorial(i)
                / factorial(j)
                / factorial(n - i - j)
                * Math.pow(u, i)
                * Math.pow(v, j)
                * Math.pow(1 - u - v, n - i - j);
        for (int c = 0; c < 4; c++) {
          sum[c] += factor * (c < 3 ? triangle.pole(i, j)[c] : 1);
        }
      }
    }
    return new double[] {sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]};
  }

  private static double factorial(int n) {
    return IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  @Property(tries = 40, seed = "31")
  void everyFormIsTheSameShape(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int degree) {
    Random random = new Random(seed);
    BezierTriangle triangle = random(random, degree);
    double u = random.nextDouble();
    double t = random.nextDouble();
    double v = (1 - u) * t;
    double[] expected = byDefinition(triangle, u, v);
    assertArrayEquals(expected, triangle.pointAt(u, v), 1e-11);
    assertArrayEquals(expected, triangle.elevatedTo(degree + 3).pointAt(u, v), 1e-11);
    assertArrayEquals(expected, triangle.toRectangle().pointAt(u, t), 1e-11);
    double[][] inWhole = {
      {u / 2, v / 2}, {0.5 + u / 2, v / 2}, {u / 2, 0.5 + v / 2}, {0.5 - u / 2, 0.5 - v / 2}
    };
    for (int k = 0; k < 4; k++) {
      assertArrayEquals(
          byDefinition(triangle, inWhole[k][0], inWhole[k][1]),
          triangle.quarters().get(k).pointAt(u, v),
          1e-11);
    }
    // In each of three rectangles these are the shares of its own corner and of the two after it.
    double next = u / 2 - u * t / 6;
    double last = t / 2 - u * t / 6;
    double[][] inThirds = {{next, last}, {1 - next - last, next}, {last, 1 - next - last}};
    for (int k = 0; k < 3; k++) {
      assertArrayEquals(
          byDefinition(triangle, inThirds[k][0], inThirds[k][1]),
          triangle.toRectangles().get(k).pointAt(u, t),
          1e-11);
    }
  }

  @Property(tries = 25, seed = "32")
  void theBoundIsSafeAndTight(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int degree) {
    Random random = new Random(seed);
    BezierTriangle a = random(random, degree);
    BezierTriangle b = random(random, 3);
    double sampled = 0;
    for (int i = 0; i <= 64; i++) {
      for (int j = 0; i + j <= 64; j++) {
        sampled =
            Math.max(
                sampled,
                Textbook.distance(
                    byDefinition(a, i / 64.0, j / 64.0), byDefinition(b, i / 64.0, j / 64.0)));
      }
    }
    Deviation deviation = Deviation.between(a, b);
    assertTrue(
        sampled <= deviation.bound() && deviation.bound() <= 1.05 * sampled,
        deviation + " against " + sampled);
    assertEquals(
        deviation.witness(),
        Textbook.distance(
            a.pointAt(deviation.u(), deviation.v()), b.pointAt(deviation.u(), deviation.v())),
        1e-10);
  }
}
