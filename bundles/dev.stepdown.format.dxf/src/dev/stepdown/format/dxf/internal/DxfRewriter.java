package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Gathers the changes to a file, and writes it with every other byte as it was. */
final class DxfRewriter {
  private final Drawing drawing;
  private final Tags tags;
  private final SortedMap<Integer, Edit> edits = new TreeMap<>();
  private final Map<Integer, Integer> counts = new HashMap<>();

  /** For the handle of each member of a group or a hatch, the lists that hold it. */
  private final Map<String, List<MemberList>> lists = new HashMap<>();

  private long nextHandle;

  /** New bytes for the tags up to {@code to}. */
  private record Edit(int to, byte[] bytes) {}

  DxfRewriter(Drawing drawing) throws FormatException {
    this.drawing = drawing;
    tags = drawing.tags();
    nextHandle = drawing.freeHandle();
    for (MemberList list : MemberList.in(drawing)) {
      for (int tag : list.members()) {
        lists.computeIfAbsent(list.handleAt(tag), none -> new ArrayList<>()).add(list);
      }
    }
  }

  void replace(Site site, Replacement replacement) throws FormatException {
    if (!(replacement instanceof Replacement.Arcs)) {
      checkCountsFit(site, replacement);
    }
    if (site.isEdge()) {
      edits.put(
          site.data().from(),
          new Edit(
              site.data().to(), EdgeWriter.write(site, replacement, drawing.isAtLeast("AC1024"))));
      addTo(site.edgeCount(), EdgeWriter.count(replacement) - 1, site.data());
      return;
    }
    long before = nextHandle;
    Run entity = site.entity().run();
    List<MemberList> holders = lists.getOrDefault(entity.name(Run.HANDLE), List.of());
    Set<String> reactors = new LinkedHashSet<>();
    for (MemberList list : holders) {
      reactors.add(list.owner().text(Run.HANDLE));
    }
    EntityWriter writer = new EntityWriter(drawing, site, () -> hex(nextHandle++), reactors);
    edits.put(entity.from(), new Edit(site.end(), writer.write(replacement)));
    for (MemberList list :
        writer.added().isEmpty() ? Set.<MemberList>of() : new LinkedHashSet<>(holders)) {
      extend(list, entity.name(Run.HANDLE), writer.added());
    }
    for (int seed :
        nextHandle > before ? drawing.variable("$HANDSEED").all(Run.HANDLE) : new int[0]) {
      edits.put(seed, new Edit(seed + 1, tags.codec().encode(Run.HANDLE, hex(nextHandle))));
    }
  }

  private void addTo(int counter, int more, Run owner) throws FormatException {
    if (more > 0 && counter >= 0) {
      counts.putIfAbsent(counter, (int) owner.numberAt(counter));
      edits.put(
          counter,
          new Edit(
              counter + 1,
              tags.codec().encode(tags.code(counter), counts.merge(counter, more, Integer::sum))));
    }
  }

  /** All pieces take the place of the whole. */
  private void extend(MemberList list, String whole, List<String> pieces) throws FormatException {
    for (int tag : list.members()) {
      if (list.handleAt(tag).equals(whole)) {
        TagWriter out = new TagWriter(tags).copy(list.owner().part(tag, tag + 1), any -> true);
        pieces.forEach(piece -> out.text(tags.code(tag), piece));
        edits.put(tag, new Edit(tag + 1, out.toBytes()));
        addTo(list.counter(), pieces.size(), list.owner());
      }
    }
  }

  /** A SPLINE counts its knots in 16 bits. */
  private static void checkCountsFit(Site site, Replacement replacement) throws FormatException {
    int knots =
        replacement.pieces().stream()
            .mapToInt(piece -> piece.poleCount() + piece.maxDegree() + 1)
            .max()
            .orElseThrow();
    if (knots > Short.MAX_VALUE && !site.isEdge() && !(replacement instanceof Replacement.Lines)) {
      throw site.data()
          .error(
              "the result has "
                  + knots
                  + " knots, and a SPLINE can count only "
                  + Short.MAX_VALUE
                  + "; use a coarser tolerance");
    }
  }

  private static String hex(long handle) {
    return Long.toHexString(handle).toUpperCase(Locale.ROOT);
  }

  void writeTo(OutputStream out) throws IOException {
    int tag = 0;
    for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
      tags.copy(tag, edit.getKey(), out);
      out.write(edit.getValue().bytes);
      tag = edit.getValue().to;
    }
    tags.copy(tag, tags.size(), out);
  }
}
