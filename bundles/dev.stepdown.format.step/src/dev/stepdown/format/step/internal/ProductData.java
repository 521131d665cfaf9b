package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Identity;
import dev.stepdown.brep.Omission;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads what a file says of its products beside their shapes. What cannot be read counts as not
 * given.
 */
final class ProductData {
  private static final Set<String> PLACEHOLDERS =
      Set.of("none", "unspecified", "unknown", "any", "unclassified", "not_yet_approved", "-");

  /** A part with no shape may still have a drawing or a data sheet. */
  private static final Pattern PAPERWORK =
      Pattern.compile("(?i).*\\.(pdf|docx?|xlsx?|txt|png|jpe?g|tiff?|html?)");

  private final Part21File file;
  private final Map<Integer, Integer> classifications;
  private final Map<Integer, Integer> approvals;
  private final Map<Integer, Integer> documents;
  private final Map<Integer, Integer> locations;

  ProductData(Part21File file) {
    this.file = file;
    classifications =
        assignments(
            "APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT", "CC_DESIGN_SECURITY_CLASSIFICATION");
    approvals = assignments("APPLIED_APPROVAL_ASSIGNMENT", "CC_DESIGN_APPROVAL");
    documents = assignments("APPLIED_DOCUMENT_REFERENCE");
    locations = assignments("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT");
  }

  /** Returns for each item the assignment that lists it. */
  private Map<Integer, Integer> assignments(String... kinds) {
    Map<Integer, Integer> found = new HashMap<>();
    for (int assignment :
        file.recordsWhere(types -> Arrays.stream(kinds).anyMatch(types::contains))) {
      Arrays.stream(file.references(assignment))
          .skip(1)
          .forEach(item -> found.putIfAbsent(item, assignment));
    }
    return found;
  }

  /** Returns the name of the product with a definition, or else its number. */
  String nameOf(int definition) {
    OptionalInt product = below(definition, 2);
    String name = text(product, 1);
    return name.isBlank() ? text(product, 0) : name;
  }

  /** Returns the name of an instance, or else its reference designator. */
  String nameOfUsage(int usage) {
    String name = text(OptionalInt.of(usage), 1);
    return name.isBlank() ? text(OptionalInt.of(usage), 5) : name;
  }

  Identity identityOf(int definition) {
    OptionalInt product = below(definition, 2);
    return new Identity(
        text(product, 0),
        meant(text(product, 2)),
        meant(text(below(definition, 1), 0)),
        status(classifications, definition),
        status(approvals, definition));
  }

  /** It may be assigned to the version, the definition or the product. */
  private String status(Map<Integer, Integer> assignments, int definition) {
    return IntStream.of(1, 0, 2)
        .flatMap(steps -> below(definition, steps).stream())
        .filter(assignments::containsKey)
        .mapToObj(item -> meant(text(below(assignments.get(item), 2), 0)))
        .findFirst()
        .orElse("");
  }

  private static String meant(String text) {
    return text.isBlank()
            || PLACEHOLDERS.contains(text.strip().toLowerCase(Locale.ROOT).replace(' ', '_'))
        ? ""
        : text;
  }

  /** Returns the name of the file that a definition refers to, or an empty one. */
  String fileOf(int definition) {
    return IntStream.concat(
            documents.containsKey(definition)
                ? below(documents.get(definition), 1).stream()
                : IntStream.empty(),
            Arrays.stream(file.references(definition)))
        .filter(document -> file.is(document, "DOCUMENT_FILE") || file.is(document, "DOCUMENT"))
        .mapToObj(this::pathOf)
        .filter(path -> path.contains(".") && !PAPERWORK.matcher(path).matches())
        .findFirst()
        .orElse("");
  }

  /** Its location holds the folder, or in older files the name. */
  private String pathOf(int document) {
    String own = text(OptionalInt.of(document), 0);
    if (!locations.containsKey(document)) {
      return own.contains(".") ? own : text(OptionalInt.of(document), 1);
    }
    String name = text(OptionalInt.of(locations.get(document)), 0);
    String source =
        text(
            Arrays.stream(file.references(locations.get(document)))
                .filter(part -> file.is(part, "EXTERNAL_SOURCE"))
                .findFirst(),
            0);
    if (name.isBlank()) {
      return source.isBlank() ? own : source;
    }
    return source.isBlank() || source.endsWith(name) ? name : source + "/" + name;
  }

  /** Returns the kinds of product data that the model has no place for. */
  Set<String> unread() {
    Set<String> kinds = new TreeSet<>();
    for (int property : file.recordsWhere(types -> types.contains("PROPERTY_DEFINITION"))) {
      String name = text(OptionalInt.of(property), 0).toLowerCase(Locale.ROOT).replace('_', ' ');
      if (name.equals(ValidationProperties.NAME)) {
        kinds.add(Omission.VALIDATION.kind());
      } else if (!name.equals("external definition") && !name.startsWith("shape ")) {
        kinds.add(name.contains("material") ? "materials" : "properties");
      }
    }
    Map.of(
            "MATERIAL_DESIGNATION",
            "materials",
            "MAKE_FROM_USAGE_OPTION",
            "materials",
            "CAMERA_MODEL_D3",
            "views",
            "APPLIED_GROUP_ASSIGNMENT",
            "groups")
        .forEach(
            (type, kind) ->
                kinds.addAll(
                    file.recordsWhere(types -> types.contains(type)).length > 0
                        ? Set.of(kind)
                        : Set.of()));
    if (Arrays.stream(file.recordsWhere(types -> types.contains("PERSON")))
        .anyMatch(person -> !meant(text(OptionalInt.of(person), 1)).isEmpty())) {
      kinds.add("people and dates");
    }
    return kinds;
  }

  /** Follows the first reference so many times. */
  private OptionalInt below(int record, int steps) {
    return steps == 0
        ? OptionalInt.of(record)
        : Arrays.stream(file.references(record))
            .limit(1)
            .flatMap(next -> below(next, steps - 1).stream())
            .findFirst();
  }

  String text(OptionalInt record, int attribute) {
    try {
      return record.isEmpty()
          ? ""
          : file.instance(record.getAsInt())
              .parts()
              .values()
              .iterator()
              .next()
              .get(attribute)
              .text();
    } catch (FormatException notGiven) {
      return "";
    }
  }
}
