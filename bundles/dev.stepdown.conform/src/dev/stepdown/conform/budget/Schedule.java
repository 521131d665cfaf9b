package dev.stepdown.conform.budget;

import dev.stepdown.exchange.format.SplineEntity;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The order in which splines are changed and proven.
 *
 * <p>|S'(c') - S(c)| is at most |S'(c') - S(c')| + |S(c') - S(c)|. So all that is in space goes
 * first, and each parameter curve gets what the proof of its surface has left over.
 */
public final class Schedule {
  private Schedule() {}

  /**
   * Sorts some work into stages, each in its own order. The work of one stage depends only on
   * earlier stages.
   *
   * @param isInSurface tells the splines that faces are built on, which go before the edges that
   *     follow them
   */
  public static <T> List<List<T>> stages(
      List<T> work,
      Function<T, SplineEntity> entity,
      SplineUsage usage,
      Predicate<String> isInSurface) {
    Map<Integer, List<T>> stages =
        work.stream()
            .collect(
                Collectors.groupingBy(
                    each -> stageOf(entity.apply(each).id(), usage, isInSurface),
                    TreeMap::new,
                    Collectors.toList()));
    return List.copyOf(stages.values());
  }

  /** Returns a number that is higher for a spline of a later stage. */
  public static int stageOf(String id, SplineUsage usage, Predicate<String> isInSurface) {
    return usage.isParameterCurve(id) ? 2 : isInSurface.test(id) ? 0 : 1;
  }
}
