package dev.stepdown.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** The forms of a report, which its ending chooses. */
enum Form {
  HTML,
  JSON,
  CSV,
  XML;

  static Form of(Path file) {
    String name = file.toString().toUpperCase(Locale.ROOT).replaceFirst("\\.HTM$", ".HTML");
    return Arrays.stream(values())
        .filter(form -> name.endsWith("." + form))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the report " + file + " must end in .html, .json, .csv or .xml"));
  }
}
