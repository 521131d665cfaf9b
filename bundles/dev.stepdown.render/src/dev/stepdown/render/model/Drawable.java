package dev.stepdown.render.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one body, one layer or one part draws, in the millimetres of the part. Its instances share
 * it.
 *
 * @param edges those of the sheets as lines, three numbers for each point
 */
public record Drawable(List<Sheet> sheets, List<double[]> edges, List<Strand> strands) {
  static final Drawable NONE = new Drawable(List.of(), List.of(), List.of());

  static Drawable joined(List<Drawable> all) {
    return new Drawable(
        all.stream().flatMap(each -> each.sheets.stream()).toList(),
        all.stream().flatMap(each -> each.edges.stream()).toList(),
        all.stream().flatMap(each -> each.strands.stream()).toList());
  }

  public boolean isEmpty() {
    return sheets.isEmpty() && strands.isEmpty();
  }

  /**
   * Returns the points of the sheets and curves that are built on one of some splines, or else of
   * all.
   */
  public Stream<double[]> points(Optional<Set<String>> splineIds) {
    return Stream.concat(
        sheets.stream()
            .filter(
                sheet ->
                    splineIds.isEmpty()
                        || !Collections.disjoint(sheet.splineIds(), splineIds.get()))
            .map(sheet -> sheet.mesh().points()),
        strands.stream()
            .filter(strand -> splineIds.isEmpty() || splineIds.get().contains(strand.id()))
            .map(Strand::points));
  }

  public Stream<String> splineIds() {
    return Stream.concat(
        sheets.stream().flatMap(sheet -> sheet.splineIds().stream()),
        strands.stream().map(Strand::id));
  }
}
