package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the records whose type is not bounded or not known, and the splines that each points at or
 * shows.
 */
final class DxfDependants {
  private static final ConstructionTable TYPES =
      ConstructionTable.beside(DxfDependants.class, "record-types.txt");

  private final Drawing drawing;
  private final BlockUses uses;
  private final Map<String, List<String>> byHandle = new HashMap<>();
  private final Map<String, List<String>> byBlock = new HashMap<>();
  private final Map<String, String> insertedBy = new HashMap<>();
  private final Tally tally = new Tally();

  private DxfDependants(Drawing drawing, BlockUses uses) {
    this.drawing = drawing;
    this.uses = uses;
  }

  static List<Dependant> of(Drawing drawing, BlockUses uses, Collection<Site> sites)
      throws FormatException {
    DxfDependants search = new DxfDependants(drawing, uses);
    for (Site site : sites) {
      search
          .byHandle
          .computeIfAbsent(site.entity().run().name(Run.HANDLE), none -> new ArrayList<>())
          .add(site.id());
      search
          .byBlock
          .computeIfAbsent(site.entity().block(), none -> new ArrayList<>())
          .add(site.id());
    }
    for (Drawing.Entity entity : drawing.entities()) {
      if (entity.type().equals("INSERT")) {
        search.insertedBy.put(entity.run().name(Run.HANDLE), entity.run().name(Run.NAME));
      }
    }
    for (List<Drawing.Entity> records : List.of(drawing.entities(), drawing.others())) {
      for (Drawing.Entity record : records) {
        search.add(record);
      }
    }
    return search.tally.dependants();
  }

  /** An entity of an unknown type may be a spline, as a proxy for one of an application's is. */
  static List<String> unread(Drawing drawing) {
    Tally unread = new Tally();
    drawing.entities().stream()
        .filter(
            entity ->
                TYPES.of(entity.type()) == Dependence.UNKNOWN
                    || TYPES.isTagged(entity.type(), ConstructionTable.UNREAD))
        .forEach(
            entity -> unread.add(entity.type(), () -> drawing.tags().place(entity.run().from())));
    return unread.phrases();
  }

  private void add(Drawing.Entity record) throws FormatException {
    Run run = record.run();
    // Without its own block, a table is drawn anew, with each cell's block scaled to fit.
    boolean undrawn =
        record.type().equals("ACAD_TABLE") && drawing.block(run.name(Run.NAME)).isEmpty();
    Dependence dependence = undrawn ? Dependence.NOT_BOUNDED : TYPES.of(record.type());
    if (dependence.isCovered()) {
      return;
    }
    List<String> found = new ArrayList<>();
    Deque<String> blocks = new ArrayDeque<>(List.of(run.name(Run.NAME)));
    for (String handle : run.pointers()) {
      found.addAll(byHandle.getOrDefault(handle, List.of()));
      drawing.blockNamedBy(handle).ifPresent(blocks::add);
      blocks.add(insertedBy.getOrDefault(handle, ""));
    }
    for (Set<String> passed = new HashSet<>(Set.of("")); !blocks.isEmpty(); ) {
      String block = blocks.remove();
      if (passed.add(block)) {
        found.addAll(byBlock.getOrDefault(block, List.of()));
        blocks.addAll(uses.shownIn(block));
      }
    }
    tally.add(record.type(), () -> drawing.tags().place(run.from()), dependence, found);
  }
}
