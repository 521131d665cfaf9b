package dev.stepdown.exchange.pipeline;

import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.survey.Criteria;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Inventory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Says how two files differ beside their points. */
final class Discrepancies {
  private static final int MOST_NAMED = 8;

  private final List<String> sentences = new ArrayList<>();
  private final Inventory first;
  private final Inventory second;
  private final double sameMm;

  private Discrepancies(Inventory first, Inventory second, double toleranceMm) {
    this.first = first;
    this.second = second;
    sameMm = Math.max(toleranceMm, Criteria.centroidLimitMm(Math.sqrt(first.areaMm2())));
  }

  /** A mesh has only sizes to compare. */
  static List<String> between(
      Comparison.Side one, Comparison.Side other, double toleranceMm, boolean withMesh) {
    Discrepancies found = new Discrepancies(one.inventory(), other.inventory(), toleranceMm);
    found.sizes();
    if (!withMesh) {
      found.note("Solids", one.inventory().solids(), other.inventory().solids());
      found.note("Free edges", one.inventory().freeEdges(), other.inventory().freeEdges());
      found.parts();
      found.colours();
      found.note("Annotations", one.annotations(), other.annotations());
    }
    return found.sentences;
  }

  private void note(String what, Object before, Object after) {
    if (!before.equals(after)) {
      sentences.add(what + ": " + before + " in the first, " + after + " in the second.");
    }
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > Criteria.MASS_SHARE * Math.max(Math.abs(one), Math.abs(other));
  }

  private void sizes() {
    if (differ(first.areaMm2(), second.areaMm2())) {
      note(
          "Area",
          Decimals.write(first.areaMm2(), 6) + " mm²",
          Decimals.write(second.areaMm2(), 6) + " mm²");
    }
    boolean alike = first.volumeMm3() == 0 == (second.volumeMm3() == 0);
    if (alike && differ(first.volumeMm3(), second.volumeMm3())) {
      note(
          "Volume",
          Decimals.write(first.volumeMm3(), 6) + " mm³",
          Decimals.write(second.volumeMm3(), 6) + " mm³");
    }
    double shift = Vectors.distance(arrayOf(first.centroid()), arrayOf(second.centroid()));
    if (alike && shift > sameMm) {
      sentences.add("The centroid has moved by " + Words.rounded(shift) + ".");
    }
  }

  private static double[] arrayOf(List<Double> point) {
    return point.stream().mapToDouble(x -> x).toArray();
  }

  private void parts() {
    list(
        "Parts that only the first names",
        first.parts().keySet().stream()
            .filter(name -> !second.parts().containsKey(name))
            .map(name -> "'" + name + "'"));
    list(
        "Parts that only the second names",
        second.parts().keySet().stream()
            .filter(name -> !first.parts().containsKey(name))
            .map(name -> "'" + name + "'"));
    List<String> common =
        first.parts().keySet().stream().filter(second.parts()::containsKey).toList();
    list(
        "Parts that are placed more or less often",
        common.stream()
            .filter(name -> first.parts().get(name).size() != second.parts().get(name).size())
            .map(
                name ->
                    "'"
                        + name
                        + "' ("
                        + first.parts().get(name).size()
                        + " -> "
                        + second.parts().get(name).size()
                        + ")"));
    list(
        "Parts whose centroids lie elsewhere",
        common.stream()
            .filter(
                name ->
                    first.parts().get(name).size() == second.parts().get(name).size()
                        && hasMoved(name))
            .map(name -> "'" + name + "'"));
  }

  private boolean hasMoved(String name) {
    BoxTree others =
        BoxTree.ofPoints(second.parts().get(name).stream().map(Discrepancies::arrayOf).toList());
    return first.parts().get(name).stream()
        .anyMatch(at -> others.near(arrayOf(at), sameMm).length == 0);
  }

  private void colours() {
    list(
        "Colours that cover another area",
        Stream.concat(first.colours().keySet().stream(), second.colours().keySet().stream())
            .distinct()
            .flatMap(
                colour -> {
                  double before = first.colours().getOrDefault(colour, 0.0);
                  double after = second.colours().getOrDefault(colour, 0.0);
                  return Stream.of(
                          String.format(
                              Locale.ROOT,
                              "#%06x (%s -> %s mm²)",
                              colour,
                              Decimals.write(before, 4),
                              Decimals.write(after, 4)))
                      .filter(any -> differ(before, after));
                }));
  }

  private void list(String what, Stream<String> items) {
    List<String> all = items.toList();
    if (!all.isEmpty()) {
      sentences.add(
          what
              + ": "
              + String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size())))
              + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more." : "."));
    }
  }
}
