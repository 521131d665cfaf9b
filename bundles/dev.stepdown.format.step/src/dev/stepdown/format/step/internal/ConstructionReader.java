package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Placement;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.IntList;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads what the items of one representation build on splines. */
final class ConstructionReader {
  private final Part21File file;
  private final SplineReach reach;
  private final GeometryReader geometry;
  private final double looseMm;
  private final List<Placement> placements = new ArrayList<>();
  private final Map<Integer, List<Integer>> offsetOutlines;

  /**
   * Adds to a map the outlines that each offset carries along by a distance that nothing bounds.
   */
  ConstructionReader(
      Part21File file,
      SplineReach reach,
      GeometryReader geometry,
      double looseMm,
      Map<Integer, List<Integer>> offsetOutlines) {
    this.file = file;
    this.reach = reach;
    this.geometry = geometry;
    this.looseMm = looseMm;
    this.offsetOutlines = offsetOutlines;
  }

  List<Placement> read(Items items, double millimetres) throws FormatException {
    for (int record : items.geometry.toArray()) {
      add(record, millimetres, 0);
    }
    return placements;
  }

  private void add(int record, double millimetres, int depth) throws FormatException {
    if (depth > SplineReach.MAX_DEPTH) {
      throw file.error(record, "the shape is built from itself");
    }
    if (Kinds.isParameterCurve(file.types(record))) {
      placements.add(new Placement(geometry.trim(record), millimetres, looseMm));
    } else if (geometry.isCurve(record)) {
      placements.add(new Placement(geometry.curve(record), millimetres, looseMm));
    } else {
      placements.add(new Placement(geometry.surface(record), millimetres, looseMm));
    }
    if (!reach.isSpline(record) && !Kinds.isParameterCurve(file.types(record))) {
      addOutlines(record, millimetres, depth);
    } else if (!reach.isSpline(record)) {
      addOutlines(file.references(record)[0], millimetres, depth);
    }
  }

  /** The index has the outlines as they are. An enlarged copy enlarges them too. */
  private void addOutlines(int record, double millimetres, int depth) throws FormatException {
    IntList parts = new IntList();
    List<Integer> outlines = new ArrayList<>();
    reach.descend(record, parts::add, outlines::add);
    double scale = 1;
    for (int part : outlines.isEmpty() ? new int[0] : parts.toArray()) {
      if (file.types(part).stream().anyMatch(type -> type.startsWith("OFFSET_"))) {
        offsetOutlines.put(record, outlines);
        return;
      }
      scale *=
          Kinds.isReplica(file.types(part))
              ? Math.max(1, Frames.scaleOfReplica(file.instance(part)))
              : 1;
    }
    Set<Integer> passed = new HashSet<>();
    for (Deque<Integer> open = new ArrayDeque<>(scale > 1 ? outlines : List.of());
        !open.isEmpty(); ) {
      int next = open.pop();
      if (reach.leadsToSpline(next) && passed.add(next)) {
        if (reach.isSpline(next) || Kinds.isBuilt(file.types(next))) {
          add(next, scale * millimetres, depth + 1);
        } else {
          Arrays.stream(file.references(next)).forEach(open::push);
        }
      }
    }
  }
}
