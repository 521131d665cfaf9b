package dev.stepdown.exchange.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * The threads of a run. Work on a list gives the result and the failure that one thread would give.
 *
 * <p>The caller works too and never waits for a helper that has not started, so several files can
 * share the same helpers without holding each other up.
 */
public final class Workers {
  /** Does all work on the caller's thread. */
  public static final Workers ONE = new Workers(Runnable::run, 1);

  private final Executor helpers;
  private final int threads;

  /** The work on one item. */
  @FunctionalInterface
  public interface Step<T, R, E extends Exception> {
    /** May stop with any exception once {@code needless} is true: an earlier item has failed. */
    R apply(T item, BooleanSupplier needless) throws E;
  }

  private Workers(Executor helpers, int threads) {
    this.helpers = helpers;
    this.threads = threads;
  }

  /** Uses up to {@code threads} at once: the caller's, and the rest from an executor. */
  public static Workers of(Executor helpers, int threads) {
    return new Workers(helpers, threads);
  }

  public int threads() {
    return threads;
  }

  /**
   * Returns the result for each item in order, or throws what the first item to fail has thrown.
   */
  public <T, R, E extends Exception> List<R> map(List<T> items, Step<T, R, E> step) throws E {
    Round<T, R, E> round = new Round<>(items, step);
    for (int helper = 1; helper < Math.min(threads, items.size()); helper++) {
      helpers.execute(round::work);
    }
    round.work();
    return round.results();
  }

  /** One list that is being worked through. */
  private static final class Round<T, R, E extends Exception> {
    private final List<T> items;
    private final Step<T, R, E> step;
    private final List<R> results;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private volatile int firstFailed = Integer.MAX_VALUE;
    private Throwable failure;

    Round(List<T> items, Step<T, R, E> step) {
      this.items = items;
      this.step = step;
      results = new ArrayList<>(Collections.nCopies(items.size(), null));
    }

    void work() {
      int taken = 0;
      for (int index = next.getAndIncrement();
          index < items.size();
          index = next.getAndIncrement()) {
        attempt(index);
        taken++;
      }
      finished.release(taken);
    }

    private void attempt(int index) {
      try {
        if (index < firstFailed) {
          results.set(index, step.apply(items.get(index), () -> firstFailed < index));
        }
      } catch (Exception | Error thrown) {
        synchronized (this) {
          if (index < firstFailed) {
            failure = thrown;
            firstFailed = index;
          }
        }
      }
    }

    @SuppressWarnings("unchecked") // A step can throw no other checked exception than E.
    List<R> results() throws E {
      finished.acquireUninterruptibly(items.size());
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException fault) {
        throw fault;
      }
      if (failure != null) {
        throw (E) failure;
      }
      return results;
    }
  }
}
