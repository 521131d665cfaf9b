package dev.stepdown.brep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The parts of a file.
 *
 * @param parts all of them, also those that no viewer shows, each before any that holds it
 * @param roots the products that are placed in no other
 * @param extras what a viewer shows beside the products, such as construction geometry
 * @param flaws why some occurrences are missing
 */
public record Model(
    List<Part> parts, List<Part> roots, List<Part> extras, List<Tie> ties, List<Finding> flaws) {
  public Model {
    parts = List.copyOf(parts);
    roots = List.copyOf(roots);
    extras = List.copyOf(extras);
    ties = List.copyOf(ties);
    flaws = List.copyOf(flaws);
  }

  /** Makes the model of a file that has no assemblies. */
  public static Model of(Representation all) {
    List<Part> only = List.of(new Part(all.source(), List.of(all), List.of()));
    return new Model(only, only, List.of(), List.of(), List.of());
  }

  /** Returns the names of the other files that hold shapes of its parts. */
  public List<String> files() {
    return parts.stream().map(Part::file).filter(name -> !name.isEmpty()).distinct().toList();
  }

  /** Returns how many assemblies lie above its most deeply placed part. */
  public int depth() {
    Map<Part, Integer> depths = new HashMap<>();
    parts.forEach(
        part ->
            depths.put(
                part,
                part.components().stream()
                    .mapToInt(each -> 1 + depths.get(each.part()))
                    .max()
                    .orElse(0)));
    return depths.values().stream().reduce(0, Math::max);
  }
}
