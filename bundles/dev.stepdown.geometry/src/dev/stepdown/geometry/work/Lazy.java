package dev.stepdown.geometry.work;

import java.util.function.Supplier;

/**
 * A value that is worked out when it is first asked for. Most of a model is never looked at
 * closely, and reading it should not cost what looking would. Two threads may each work it out, to
 * the same result.
 */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> work;
  private volatile T value;

  public Lazy(Supplier<T> work) {
    this.work = work;
  }

  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = work.get();
      value = known;
    }
    return known;
  }
}
