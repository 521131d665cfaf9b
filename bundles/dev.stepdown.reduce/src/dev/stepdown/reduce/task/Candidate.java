package dev.stepdown.reduce.task;

import dev.stepdown.geometry.algebra.Spread;
import java.util.List;
import java.util.Optional;

/** One way of approximating a spline, steered by samples. Its results still have to be proven. */
public interface Candidate {
  /** Returns nothing if the approximation needs too many poles. */
  Optional<Fitted> fit(double tolerance);

  /** Returns for how many directions {@link #fitApart} takes a tolerance. */
  default int directions() {
    return 1;
  }

  /**
   * Fits each direction to about a tolerance of its own, with no search for the fewest poles. Their
   * errors may add up.
   */
  default Optional<Fitted> fitApart(double... tolerances) {
    return fit(tolerances[0]);
  }

  /** Makes later fits look at the place where a proof failed. */
  void learn(double u, double v);

  /**
   * Makes later calls of {@link #fitApart} put their knots where the holds have asked for them.
   *
   * @param strains for u and for v, the worst hold in each span of a fit
   */
  default void learn(List<Spread> strains) {}
}
