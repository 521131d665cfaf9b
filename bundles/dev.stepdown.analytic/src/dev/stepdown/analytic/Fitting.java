package dev.stepdown.analytic;

import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Fits a surface to samples by their true distances, with the method of Levenberg and Marquardt.
 * Its unknowns are steps from the surface as it stands, so no angle has a pole.
 *
 * @param touches where it is to be tangent to surfaces that are settled
 */
record Fitting(Samples samples, List<Touch> touches) {
  private static final int STEPS = 25;

  /** A touch weighs so much more than a sample that it holds to rounding. */
  private static final double TOUCH_WEIGHT = 1e4;

  /**
   * Two surfaces, of which one is a pipe, are tangent near a point if its ball there touches the
   * other.
   *
   * @param side that of the other surface on which the ball lies
   */
  record Touch(Elementary other, Vector3 point, double side) {
    static Optional<Touch> of(Elementary own, Elementary other, Vector3 point) {
      return Optional.of(new Touch(other, point, 0))
          .filter(any -> own.isPipe() || other.isPipe())
          .map(touch -> new Touch(other, point, Math.signum(touch.miss(own))));
    }

    private boolean rollsOwn(Elementary own) {
      return own.isPipe() && (!other.isPipe() || own.radius() <= other.radius());
    }

    double miss(Elementary own) {
      return rollsOwn(own)
          ? other.distance(own.spineAt(point)) - side * own.radius()
          : own.distance(other.spineAt(point)) - side * other.radius();
    }
  }

  /** Returns how far a surface is from touching. */
  double miss(Elementary surface) {
    return touches.stream().mapToDouble(touch -> Math.abs(touch.miss(surface))).max().orElse(0);
  }

  private double cost(Elementary surface) {
    double misfit = samples.misfit(surface);
    return misfit * misfit * samples.points().size()
        + touches.stream()
            .mapToDouble(touch -> TOUCH_WEIGHT * touch.miss(surface))
            .map(x -> x * x)
            .sum();
  }

  /** Changes only the unknowns whose bits are set. */
  Elementary from(Elementary start, int unknowns) {
    Elementary best = start;
    double least = cost(start);
    double damping = 1e-12;
    for (int step = 0; step < STEPS && unknowns != 0 && Double.isFinite(least); step++) {
      LeastSquares rows = rowsAt(best, unknowns);
      double before = least;
      for (int attempt = 0; attempt < 5 && least == before; attempt++) {
        double[] move = rows.solve(unknowns, damping);
        Elementary trial = Arrays.stream(move).allMatch(Double::isFinite) ? best.moved(move) : best;
        double cost = cost(trial);
        best = cost < least ? trial : best;
        damping = cost < least ? Math.max(1e-15, damping / 100) : damping * 300;
        least = cost < least ? cost : least;
      }
      if (least > 0.98 * before) {
        break;
      }
    }
    return best;
  }

  private LeastSquares rowsAt(Elementary surface, int unknowns) {
    LeastSquares rows = new LeastSquares(Elementary.UNKNOWNS);
    double[] rates = new double[Elementary.UNKNOWNS];
    for (Vector3 point : samples.points()) {
      rows.add(-surface.distance(point, rates), rates);
    }
    double size = touches.isEmpty() ? 0 : samples.size();
    for (Touch touch : touches) {
      Arrays.setAll(
          rates,
          k -> {
            double[] step = new double[Elementary.UNKNOWNS];
            double length =
                1e-7
                    * ((Elementary.TILT >> k & 1) == 1
                            || k == 6 && surface.kind() == Elementary.Kind.CONE
                        ? 1
                        : size);
            step[k] = length;
            Elementary ahead = surface.moved(step);
            step[k] = -length;
            return (unknowns >> k & 1) == 0
                ? 0
                : TOUCH_WEIGHT
                    * (touch.miss(ahead) - touch.miss(surface.moved(step)))
                    / (2 * length);
          });
      rows.add(-TOUCH_WEIGHT * touch.miss(surface), rates);
    }
    return rows;
  }
}
