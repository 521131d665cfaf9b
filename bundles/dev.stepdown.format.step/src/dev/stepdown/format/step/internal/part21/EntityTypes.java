package dev.stepdown.format.step.internal.part21;

import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import java.util.Optional;
import java.util.Set;

/** The entity types that the reader knows, as entity-types.txt classes them. */
public final class EntityTypes {
  /** The tag of mapped items. */
  public static final String INSTANCE = "instance";

  /**
   * The tag of copies whose first attribute is the original and whose second is a transformation.
   */
  public static final String REPLICA = "replica";

  private static final ConstructionTable TABLE =
      ConstructionTable.beside(EntityTypes.class, "entity-types.txt");

  private EntityTypes() {}

  /** Returns the full name of a type that may be given by its short one. */
  static String fullName(String word) {
    return TABLE.nameOf(word);
  }

  public static Dependence dependenceOf(String type) {
    return TABLE.of(type);
  }

  /** Returns the part of an instance that has a tag, if there is one. */
  public static Optional<String> tagged(Set<String> types, String tag) {
    for (String type : types) {
      if (TABLE.isTagged(type, tag)) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }
}
