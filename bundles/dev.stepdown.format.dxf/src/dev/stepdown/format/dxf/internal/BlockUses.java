package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import dev.stepdown.geometry.Affine;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds every entity that shows a block, and from them the largest scale at which each block
 * appears.
 */
final class BlockUses {
  private static final int ARROW_SIZE = 41;
  private static final int OVERALL_SCALE = 40;

  /** The size of arrows in a metric drawing that does not say; in inches it is smaller. */
  private static final double USUAL_ARROW_SIZE = 2.5;

  private final Drawing drawing;
  private final Map<String, Run> styles;
  private final InstanceGraph<String> graph = new InstanceGraph<>();
  private final Map<String, Set<String>> shownIn = new HashMap<>();

  BlockUses(Drawing drawing) throws FormatException {
    this.drawing = drawing;
    styles = drawing.table("DIMSTYLE");
    for (Drawing.Entity entity : drawing.entities()) {
      Run run = entity.run();
      switch (entity.type()) {
        case "INSERT" ->
            add(
                entity,
                run.name(Run.NAME),
                Math.max(run.largest(1, 41), Math.max(run.largest(1, 42), run.largest(1, 43))));
        // A table's own block holds an INSERT for each block in a cell.
        case "ACAD_TABLE" ->
            add(
                entity,
                run.name(Run.NAME),
                run.subclass("AcDbBlockReference").largest(1, 41, 42, 43));
        case "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER" ->
            addDimension(entity);
        case "MULTILEADER", "MLEADER" -> addMultileader(entity);
        default -> {}
      }
    }
    graph.resolve();
  }

  /** Returns at least 1. */
  double scaleOf(String block) {
    return graph.scaleOf(block);
  }

  /** Returns the blocks that a block shows directly. */
  Set<String> shownIn(String block) {
    return shownIn.getOrDefault(block, Set.of());
  }

  private void add(Drawing.Entity user, String block, double scale) {
    if (!block.isEmpty()) {
      graph.add(block, user.block(), scale, user.run().place());
      shownIn.computeIfAbsent(user.block(), none -> new HashSet<>()).add(block);
    }
  }

  private void addByHandle(Drawing.Entity user, List<String> handles, double scale)
      throws FormatException {
    for (String handle : handles) {
      drawing.blockNamedBy(handle).ifPresent(block -> add(user, block, scale));
    }
  }

  /**
   * Arrowheads are blocks one unit long. The style sizes them, unless extended data overrides it.
   */
  private void addDimension(Drawing.Entity entity) throws FormatException {
    Run run = entity.run();
    Run style = styles.getOrDefault(run.name(3), run.part(0, 0));
    double size =
        Math.max(style.largest(USUAL_ARROW_SIZE, ARROW_SIZE), override(run, ARROW_SIZE))
            * Math.max(1, Math.max(style.largest(1, OVERALL_SCALE), override(run, OVERALL_SCALE)));
    add(entity, run.name(Run.NAME), 1);
    addByHandle(entity, style.pointers(), size);
    addByHandle(entity, run.pointers(), size);
    // Before 2000, a style names its arrowheads.
    for (int code = 5; code <= 7; code++) {
      add(entity, style.name(code), size);
    }
  }

  private static double override(Run run, int variable) throws FormatException {
    double largest = 0;
    for (int tag : run.all(1070)) {
      if (run.numberAt(tag) == variable && tag + 1 < run.to() && run.tags().code(tag + 1) == 1040) {
        largest = Math.max(largest, Math.abs(run.numberAt(tag + 1)));
      }
    }
    return largest;
  }

  /**
   * A multileader gives its content's scale twice, and writers differ on whether its overall scale
   * is in either.
   */
  private void addMultileader(Drawing.Entity entity) throws FormatException {
    Run run = entity.run();
    Run context = run.part(run.from(), run.first(code -> code == 301));
    Run own = run.part(context.to(), run.to());
    double overall = Math.max(1, Math.max(Math.abs(context.number(40, 1)), own.largest(1, 45)));
    double[] matrix = context.numbers(47);
    double content =
        Math.max(
            Math.max(context.largest(1, 16, 26, 36), own.largest(1, 10, 20, 30)),
            matrix.length < 12 ? 1 : Affine.of(Arrays.copyOf(matrix, 12)).stretch());
    double arrow = Math.max(context.largest(0, 140), own.largest(0, 42));
    for (int tag = run.from(); tag < run.to(); tag++) {
      int code = run.tags().code(tag);
      boolean ofContent = code == 344 || code == 341 && tag < context.first(each -> each == 302);
      if (code >= 341 && code <= 345) {
        addByHandle(entity, List.of(run.tags().text(tag)), overall * (ofContent ? content : arrow));
      }
    }
  }
}
