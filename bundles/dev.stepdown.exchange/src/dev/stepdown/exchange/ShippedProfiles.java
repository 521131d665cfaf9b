package dev.stepdown.exchange;

import dev.stepdown.exchange.format.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The profiles that come with Stepdown. */
final class ShippedProfiles {
  public static final List<String> NAMES =
      List.of(
          "cubic",
          "cubic-polynomial",
          "quintic",
          "quadratic",
          "polyline",
          "arcs",
          "vda-4955",
          "catia-v5",
          "grbl",
          "kicad",
          "librecad",
          "linuxcnc",
          "opencascade",
          "openscad",
          "parasolid",
          "revit",
          "solvespace",
          "alias",
          "autocad",
          "bricscad",
          "creo-style",
          "houdini",
          "maya",
          "qcad",
          "rhino",
          "catia",
          "freecad",
          "nx",
          "onshape",
          "solid-edge",
          "solidworks");

  /**
   * A system that has no profile of its own, and the profile of the kernel on which it is built.
   */
  public record Alias(String title, String profile) {}

  private static final Map<String, Alias> ALIASES =
      Map.of(
          "catia", new Alias("CATIA", "catia-v5"),
          "freecad", new Alias("FreeCAD", "opencascade"),
          "nx", new Alias("NX", "parasolid"),
          "onshape", new Alias("Onshape", "parasolid"),
          "solid-edge", new Alias("Solid Edge", "parasolid"),
          "solidworks", new Alias("SolidWorks", "parasolid"));

  /** Systems that people ask for, and for which no limit could be found in a source. */
  private static final Pattern UNSOURCED =
      Pattern.compile(
          "(autodesk)?(inventor|fusion(360)?)|mastercam|acis|spaceclaim|creo|proe|catiav4");

  private ShippedProfiles() {}

  public static Optional<Alias> aliasOf(String name) {
    return Optional.ofNullable(ALIASES.get(name));
  }

  /** Capitals, blanks and hyphens do not count. */
  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ /]", "");
  }

  public static TargetProfile load(String typed) {
    if (UNSOURCED.matcher(bare(typed)).matches()) {
      throw new IllegalArgumentException(
          "there is no target '"
              + typed
              + "', because no source says which splines that system refuses to import;"
              + " try the generic target cubic, or cubic-polynomial if weights cause trouble");
    }
    String name =
        NAMES.stream()
            .filter(each -> bare(each).equals(bare(typed)))
            .findFirst()
            .orElseThrow(
                () -> {
                  String suggestion = Spelling.suggestion(typed.toLowerCase(Locale.ROOT), NAMES);
                  return new IllegalArgumentException(
                      "there is no target '"
                          + typed
                          + "'"
                          + (suggestion.isEmpty()
                              ? "; 'stepdown targets' lists them, and cubic suits most systems"
                              : suggestion));
                });
    try (InputStream in =
        ShippedProfiles.class.getResourceAsStream(
            "profiles/" + aliasOf(name).map(Alias::profile).orElse(name) + ".profile")) {
      String text = ProfileText.decode(in.readAllBytes());
      return TargetProfile.parse(
          name,
          aliasOf(name)
              .map(
                  alias ->
                      text.replace(
                          "\ntitle = ", "\ntitle = " + alias.title() + ", by the rules of "))
              .orElse(text));
    } catch (IOException | FormatException e) {
      throw new IllegalStateException("the profile " + name + " is damaged", e);
    }
  }
}
