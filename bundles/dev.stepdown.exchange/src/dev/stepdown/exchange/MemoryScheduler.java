package dev.stepdown.exchange;

import dev.stepdown.geometry.work.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;

/**
 * Runs work on files side by side while their estimated memory fits a budget. One that exceeds it
 * runs alone.
 */
final class MemoryScheduler {
  /** What a conversion takes beside its file, and for each byte of it. */
  private static final long FIXED_BYTES = 32L << 20;

  private static final long BYTES_PER_BYTE = 8;

  private final int jobs;
  private final long budgetBytes;

  public MemoryScheduler(int jobs, long budgetBytes) {

    this.jobs = jobs;
    this.budgetBytes = budgetBytes;
  }

  /** The receiver gets the results on the caller's thread, in the order of the tasks. */
  public <R> void run(
      List<Batch.Task> tasks, Function<Batch.Task, Callable<R>> work, Batch.Receiver<R> receiver)
      throws FileException {
    BlockingQueue<Long> freed = new LinkedBlockingQueue<>();
    Deque<CompletableFuture<R>> open = new ArrayDeque<>();
    long reserved = 0;
    int running = 0;
    for (int next = 0; next < tasks.size() || running > 0; ) {
      long need =
          next < tasks.size() ? FIXED_BYTES + BYTES_PER_BYTE * sizeOf(tasks.get(next).input()) : 0;
      if (need > 0 && (running == 0 || running < jobs && reserved + need <= budgetBytes)) {
        Callable<R> task = work.apply(tasks.get(next++));
        CompletableFuture<R> result = new CompletableFuture<>();
        Workers.start(
            () -> {
              complete(result, task);
              freed.add(need);
            });
        open.add(result);
        reserved += need;
        running++;
      } else {
        reserved -= Workers.waitingFor(() -> next(freed));
        running--;
        while (!open.isEmpty() && open.peek().isDone()) {
          receiver.accept(resultOf(open.remove()));
        }
      }
    }
  }

  /** A file that cannot be read fails on its own, and takes no memory. */
  private static long sizeOf(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      return 0;
    }
  }

  private static <R> void complete(CompletableFuture<R> result, Callable<R> work) {
    try {
      result.complete(work.call());
    } catch (Exception | Error thrown) {
      result.completeExceptionally(thrown);
    }
  }

  private static long next(BlockingQueue<Long> freed) {
    try {
      return freed.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static <R> R resultOf(CompletableFuture<R> done) throws FileException {
    try {
      return done.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof FileException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }
}
