package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Box;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * A hierarchy of boxes, halved at the median of the longest side. It is built in n log^2 n time.
 */
public final class BoxTree<T> {
  private static final int LEAF = 4;

  /** Something with the box round it. */
  public record Entry<T>(T item, Box box) {}

  private final Box box;
  private final List<Entry<T>> entries;
  private final List<BoxTree<T>> halves;

  /** There must be at least one entry. */
  public BoxTree(List<Entry<T>> all) {
    box =
        Box.around(
            3,
            all.stream()
                .map(Entry::box)
                .flatMapToDouble(
                    each ->
                        DoubleStream.of(
                            each.min(0),
                            each.min(1),
                            each.min(2),
                            each.max(0),
                            each.max(1),
                            each.max(2)))
                .toArray());
    if (all.size() <= LEAF) {
      entries = List.copyOf(all);
      halves = List.of();
      return;
    }
    entries = List.of();
    int axis =
        Collections.max(
            List.of(0, 1, 2), Comparator.comparingDouble(each -> box.max(each) - box.min(each)));
    List<Entry<T>> sorted =
        all.stream()
            .sorted(Comparator.comparingDouble(entry -> entry.box.min(axis) + entry.box.max(axis)))
            .toList();
    halves =
        List.of(
            new BoxTree<>(sorted.subList(0, all.size() / 2)),
            new BoxTree<>(sorted.subList(all.size() / 2, all.size())));
  }

  public void forEachTouching(Box other, Consumer<T> visit) {
    if (touch(box, other)) {
      entries.stream().filter(entry -> touch(entry.box, other)).map(Entry::item).forEach(visit);
      halves.forEach(half -> half.forEachTouching(other, visit));
    }
  }

  public static boolean touch(Box a, Box b) {
    for (int axis = 0; axis < 3; axis++) {
      if (a.max(axis) < b.min(axis) || b.max(axis) < a.min(axis)) {
        return false;
      }
    }
    return true;
  }
}
