package dev.stepdown.geometry.algebra;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** A vector of Bernstein polynomials, all of the same degrees. */
public final class VectorPolynomial {
  private final Bernstein[] components;

  private VectorPolynomial(Bernstein[] components) {
    this.components = components;
  }

  /** Makes a vector, elevating its components to common degrees. */
  public static VectorPolynomial of(int size, IntFunction<Bernstein> component) {
    Bernstein[] components = new Bernstein[size];
    int p = 0;
    int q = 0;
    for (int c = 0; c < size; c++) {
      components[c] = component.apply(c);
      p = Math.max(p, components[c].degreeU());
      q = Math.max(q, components[c].degreeV());
    }
    for (int c = 0; c < size; c++) {
      components[c] = components[c].elevatedTo(p, q);
    }
    return new VectorPolynomial(components);
  }

  public static VectorPolynomial constant(double[] vector) {
    return of(vector.length, c -> Bernstein.constant(vector[c]));
  }

  public int size() {
    return components.length;
  }

  /** Returns one component; those beyond the size are zero. */
  public Bernstein get(int index) {
    return index < components.length ? components[index] : Bernstein.ZERO;
  }

  public VectorPolynomial map(UnaryOperator<Bernstein> operation) {
    return of(size(), c -> operation.apply(components[c]));
  }

  public VectorPolynomial times(Bernstein factor) {
    return map(factor::times);
  }

  public VectorPolynomial minus(VectorPolynomial other) {
    return of(Math.max(size(), other.size()), c -> get(c).plus(-1, other.get(c)));
  }

  public VectorPolynomial cross(VectorPolynomial other) {
    return of(
        3,
        c ->
            get((c + 1) % 3)
                .times(other.get((c + 2) % 3))
                .plus(-1, get((c + 2) % 3).times(other.get((c + 1) % 3))));
  }

  public Bernstein dot(VectorPolynomial other) {
    Bernstein sum = Bernstein.ZERO;
    for (int c = 0; c < size(); c++) {
      sum = sum.plus(1, get(c).times(other.get(c)));
    }
    return sum;
  }

  /** Returns the two halves along an axis. */
  public VectorPolynomial[] halves(int axis) {
    Bernstein[] before = new Bernstein[size()];
    Bernstein[] after = new Bernstein[size()];
    for (int c = 0; c < size(); c++) {
      Bernstein[] parts = components[c].split(axis, 0.5);
      before[c] = parts[0];
      after[c] = parts[1];
    }
    return new VectorPolynomial[] {new VectorPolynomial(before), new VectorPolynomial(after)};
  }

  /** Returns the length of each coefficient, counting only the first {@code count} components. */
  public double[] lengths(int count) {
    double[] lengths = new double[components[0].coefficients().length];
    for (int c = 0; c < count; c++) {
      double[] values = components[c].coefficients();
      for (int i = 0; i < lengths.length; i++) {
        lengths[i] += values[i] * values[i];
      }
    }
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = Math.sqrt(lengths[i]);
    }
    return lengths;
  }

  /** Returns the length of the longest coefficient, which the vector never exceeds. */
  public double maxLength() {
    double longest = 0;
    for (double length : lengths(size())) {
      longest = Math.max(longest, length);
    }
    return longest;
  }

  /** Returns the value at the centre of the square. */
  public double[] centre() {
    double[] value = new double[size()];
    for (int c = 0; c < value.length; c++) {
      value[c] = components[c].centre();
    }
    return value;
  }
}
