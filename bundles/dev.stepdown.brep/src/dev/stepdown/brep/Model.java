package dev.stepdown.brep;

import java.util.List;

/**
 * All parts of a file that are placed in no other.
 *
 * @param warnings a sentence for each kind of record that could not be read and is left out
 */
public record Model(List<Part> roots, List<String> warnings) {
  public Model {
    roots = List.copyOf(roots);
    warnings = List.copyOf(warnings);
  }
}
