package dev.stepdown.geometry.proof;

/**
 * Upper bounds on how fast something changes with each of two parameters.
 *
 * @param proven false if a part had no proof and was measured at samples instead
 */
public record Rates(double alongU, double alongV, boolean proven) {
  public static final Rates NONE = of(0, 0);

  public static Rates of(double alongU, double alongV) {
    return new Rates(alongU, alongV, true);
  }

  public Rates max(Rates other) {
    return new Rates(
        Math.max(alongU, other.alongU), Math.max(alongV, other.alongV), proven && other.proven);
  }

  public Rates plus(Rates other) {
    return new Rates(alongU + other.alongU, alongV + other.alongV, proven && other.proven);
  }

  public Rates times(double factor) {
    return new Rates(factor * alongU, factor * alongV, proven);
  }

  public Rates swapped() {
    return new Rates(alongV, alongU, proven);
  }
}
