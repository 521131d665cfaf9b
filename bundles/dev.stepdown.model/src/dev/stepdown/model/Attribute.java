package dev.stepdown.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Identity;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.explicit.ExplicitPart;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a part may have beside its shape, and a format may have no place for. */
public enum Attribute {
  ASSEMBLY(Omission.ASSEMBLY.kind(), part -> !part.components().isEmpty()),
  NAMES(
      "names",
      part ->
          !part.name().isEmpty()
              || part.bodies().stream().anyMatch(body -> !body.source().name().isEmpty())),
  COLOURS(Omission.COLOURS.kind(), shows(look -> look.colour().isPresent())),
  EDGE_COLOURS("the colours of edges", shows(look -> look.edgeColour().isPresent())),
  TRANSPARENCY("transparency", shows(look -> look.transparency() > 0)),
  LAYERS("layers", shows(look -> !look.layer().isEmpty())),
  NUMBERS(
      "part numbers",
      part -> !part.identity().number().isEmpty() && !part.identity().number().equals(part.name())),
  DESCRIPTIONS("descriptions", has(Identity::description)),
  REVISIONS("revisions", has(Identity::revision)),
  SECURITY("security classifications", has(Identity::security)),
  /** They are not carried but measured anew, so no part holds them. */
  VALIDATION(Omission.VALIDATION.kind(), part -> false),
  APPROVALS("approvals", has(Identity::approval));

  private final String words;
  private final Predicate<ExplicitPart> isIn;

  Attribute(String words, Predicate<ExplicitPart> isIn) {
    this.words = words;
    this.isIn = isIn;
  }

  private static Predicate<ExplicitPart> shows(Predicate<Appearance> test) {
    return part -> part.appearances().anyMatch(test);
  }

  private static Predicate<ExplicitPart> has(Function<Identity, String> field) {
    return part -> !field.apply(part.identity()).isEmpty();
  }

  /** Returns those that some parts have. */
  public static Set<Attribute> in(List<ExplicitPart> parts) {
    return Arrays.stream(values())
        .filter(each -> parts.stream().anyMatch(each.isIn))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Attribute.class)));
  }

  public Omission omitted() {
    return Omission.ofStyle(words);
  }
}
