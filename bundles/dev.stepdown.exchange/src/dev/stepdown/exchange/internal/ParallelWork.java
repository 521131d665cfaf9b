package dev.stepdown.exchange.internal;

import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Works through a list on several threads, with the result and the failure that one thread gives.
 */
final class ParallelWork {
  private ParallelWork() {}

  /** The work on one item. */
  @FunctionalInterface
  interface Step<T, R> {
    /** May stop with any exception once {@code needless} is true: an earlier item has failed. */
    R apply(T item, BooleanSupplier needless) throws ReductionException;
  }

  static <T, R> List<R> map(List<T> items, int threads, Step<T, R> step) throws ReductionException {
    AtomicBoolean over = new AtomicBoolean();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<R>> futures =
          items.stream().map(item -> pool.submit(() -> step.apply(item, over::get))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ReductionException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    } finally {
      over.set(true);
      pool.shutdownNow();
    }
  }
}
