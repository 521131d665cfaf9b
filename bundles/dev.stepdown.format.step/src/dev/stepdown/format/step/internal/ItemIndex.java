package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.IntList;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the items of each representation by following references down. It goes by the index of the
 * file alone and through records of any type, so no flaw in the topology can hide a spline from it.
 */
final class ItemIndex {
  private final Part21File file;
  private final Contexts contexts;
  private final SplineReach reach;
  private final BitSet styles = new BitSet();

  /** For each spline that is in some geometry, the first items that have that. */
  private final Map<Integer, Items> owners = new HashMap<>();

  private final Map<Integer, Items> byHolder = new LinkedHashMap<>();
  private final Deque<Items> originals = new ArrayDeque<>();

  /** For each record the last items that reached it. */
  private final Items[] reachedBy;

  private ItemIndex(Part21File file, Contexts contexts, SplineReach reach) {
    this.file = file;
    this.contexts = contexts;
    this.reach = reach;
    reachedBy = new Items[file.size()];
    Arrays.stream(file.recordsWhere(Kinds::isStyle)).forEach(styles::set);
  }

  /** Returns the items by their holder; those of no representation are a catch-all. */
  static Map<Integer, Items> of(Part21File file, Contexts contexts, SplineReach reach)
      throws FormatException {
    return new ItemIndex(file, contexts, reach).find();
  }

  private Map<Integer, Items> find() throws FormatException {
    List<Items> all = contexts.inSpace().stream().map(record -> new Items(record, record)).toList();
    all.forEach(items -> byHolder.put(items.holder, items));
    for (Items items : all) {
      walk(items, file.references(items.holder), false);
    }
    walkOriginals();
    // Styles point at geometry of other representations, whose units may differ; they get the rest.
    for (Items items : all) {
      walk(items, file.references(items.holder), true);
    }
    Items loose = new Items(Contexts.NO_REPRESENTATION, Contexts.NO_REPRESENTATION);
    walk(loose, file.recordsWhere(types -> Kinds.isBuilt(types) || Kinds.isReplica(types)), true);
    walk(loose, file.recordsWhere(SplineRecord::isSpline), true);
    walkOriginals();
    for (int cutter : file.recordsWhere(Kinds::isCutter)) {
      if (reachedBy[cutter] == null) {
        giveToOwners(cutter);
      }
    }
    byHolder.put(loose.holder, loose);
    return byHolder;
  }

  /** What cuts a spline and is no item itself is read with the items that have the spline. */
  private void giveToOwners(int cutter) {
    reach.descend(
        cutter,
        part -> Optional.ofNullable(owners.get(part)).ifPresent(items -> items.cutters.add(cutter)),
        outline -> {});
  }

  private void walkOriginals() throws FormatException {
    while (!originals.isEmpty()) {
      Items items = originals.remove();
      walk(items, file.references(items.holder), false);
    }
  }

  /**
   * Follows references down from some records; if {@code onlyNew}, to what nothing has reached yet.
   */
  private void walk(Items items, int[] roots, boolean onlyNew) throws FormatException {
    Deque<Integer> open = new ArrayDeque<>();
    Arrays.stream(roots).forEach(open::add);
    Set<Integer> passed = new HashSet<>();
    while (!open.isEmpty()) {
      int record = open.remove();
      if (contexts.isBorder(record)
          || !onlyNew && (styles.get(record) || reachedBy[record] == items)) {
        continue;
      }
      boolean isGeometry = reach.isSpline(record) || Kinds.isBuilt(file.types(record));
      if (onlyNew && reachedBy[record] != null) {
        // What these items have reached may still lead on to styles.
        if (reachedBy[record] == items && !isGeometry && passed.add(record)) {
          Arrays.stream(file.references(record)).forEach(open::add);
        }
        continue;
      }
      reachedBy[record] = items;
      if (!onlyNew) {
        file.checkComplete(record);
      }
      for (int next : isGeometry ? addGeometry(items, record, onlyNew) : add(items, record)) {
        open.add(next);
      }
    }
  }

  /** Returns the records that are still to be walked. */
  private int[] addGeometry(Items items, int record, boolean onlyNew) {
    int[] parts = file.references(record);
    if (reach.isSpline(record)) {
      if (owners.putIfAbsent(record, items) == null || !onlyNew) {
        items.geometry.add(record);
      }
      return new int[0];
    } else if (Kinds.isParameterCurve(file.types(record))
        && parts.length == 2
        && !reach.leadsToSpline(parts[1])) {
      return new int[] {parts[0]};
    } else if (!reach.leadsToSpline(record)) {
      return new int[0];
    }
    items.geometry.add(record);
    IntList outlines = new IntList();
    reach.descend(
        record,
        part -> {
          if (reach.isSpline(part)) {
            owners.putIfAbsent(part, items);
          }
        },
        outlines::add);
    return outlines.toArray();
  }

  private int[] add(Items items, int record) {
    Set<String> types = file.types(record);
    if (Kinds.isReplica(types)) {
      // What it copies is walked once more, as a part that has the replica's scale.
      items.placers.add(record);
      if (byHolder.putIfAbsent(record, new Items(items.representation, record)) == null) {
        originals.add(byHolder.get(record));
      }
      return new int[0];
    } else if (Kinds.isMappedItem(types)) {
      items.placers.add(record);

    } else if (Kinds.isCutter(types) && reach.leadsToSpline(record)) {
      items.cutters.add(record);
    }
    items.hasTopology |= types.contains("EDGE_CURVE") || types.contains("CURVE_BOUNDED_SURFACE");
    return file.references(record);
  }
}
