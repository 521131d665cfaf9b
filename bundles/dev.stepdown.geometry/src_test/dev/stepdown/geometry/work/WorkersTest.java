package dev.stepdown.geometry.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 500).boxed().toList();

  @Test
  void theOrderIsKeptAndTheFirstFailureIsThrown() {
    assertEquals(ITEMS, Workers.with(4, () -> Workers.map(ITEMS, item -> item)));
    assertEquals(
        "100",
        assertThrows(
                IOException.class,
                () ->
                    Workers.with(
                        4,
                        () ->
                            Workers.map(
                                ITEMS,
                                item -> {
                                  if (item >= 100) {
                                    throw new IOException(item.toString());
                                  }
                                  return item;
                                })))
            .getMessage());
  }

  @Test
  void oneThreadStaysOneInNestedWorkAndNestedRuns() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Workers.with(
        1,
        () ->
            Workers.map(
                ITEMS,
                outer ->
                    Workers.with(
                        8, () -> Workers.map(ITEMS, inner -> seen.add(Thread.currentThread())))));
    assertEquals(Set.of(Thread.currentThread()), seen);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theThreadOfACallerThatWaitsServesWhatItWaitsFor() throws Exception {
    CyclicBarrier outer = new CyclicBarrier(2);
    Thread caller = Thread.currentThread();
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Workers.with(
        2,
        () ->
            Workers.map(
                List.of(0, 1),
                item -> {
                  outer.await(1, TimeUnit.MINUTES);
                  while (Thread.currentThread() != caller && seen.size() < 2) {
                    Workers.forEach(100, any -> seen.add(Thread.currentThread()));
                  }
                  return item;
                }));
    assertFalse(seen.contains(caller));
  }
}
