package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.model.ModelDocument;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Copies the new geometry of faces, edges, vertices and lone curves from a later state of a file.
 * All else of those records must have stayed.
 */
final class StepGraft {
  /** The last reference of an instance, and what follows it. */
  static final String GEOMETRY = "(?s)#\\d+[^#]*$";

  private StepGraft() {}

  static Optional<ModelDocument.Graft> of(Part21File file, Part21File later)
      throws FormatException {
    RecordEdits edits = new RecordEdits(file);
    RecordEdits theirs = new RecordEdits(later);
    Set<String> changed = new HashSet<>();
    SortedSet<Integer> added = new TreeSet<>();
    long highest = file.highestId();
    for (int record = 0; record < file.size(); record++) {
      int own = record;
      boolean isCurve = SplineRecord.isSpline(file.types(record));
      int twin =
          isCurve
                  || Stream.of("ADVANCED_FACE", "FACE_SURFACE", "EDGE_CURVE", "VERTEX_POINT")
                      .anyMatch(type -> file.is(own, type))
              ? later.find(Long.parseLong(file.id(record).substring(1)))
              : -1;
      if (twin >= 0
          && (isCurve
              ? Stream.of("TRIMMED_CURVE", "CIRCLE", "ELLIPSE")
                  .anyMatch(type -> later.is(twin, type))
              : !edits.textOf(record).equals(theirs.textOf(twin))
                  && edits
                      .textOf(record)
                      .replaceFirst(GEOMETRY, "")
                      .equals(theirs.textOf(twin).replaceFirst(GEOMETRY, "")))) {
        edits.change(record, theirs.textOf(twin));
        changed.add(file.id(record));
        for (Deque<Integer> open = new ArrayDeque<>(List.of(twin)); !open.isEmpty(); ) {
          Arrays.stream(later.references(open.pop()))
              .filter(
                  used -> Long.parseLong(later.id(used).substring(1)) > highest && added.add(used))
              .forEach(open::push);
        }
      }
    }
    added.forEach(
        record -> edits.added().addWhole(later.raw(later.start(record), later.end(record))));
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ModelDocument.Graft(
                new StepDocument(Part21File.interim(edits.toBytes())), changed));
  }
}
