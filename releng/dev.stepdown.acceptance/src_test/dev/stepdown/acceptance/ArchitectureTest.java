package dev.stepdown.acceptance;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the compiled bundles to docs/architecture.md. */
class ArchitectureTest {
  private static final Path BUNDLES = Path.of(System.getProperty("stepdown.root"), "bundles");
  private static final String PREFIX = "dev.stepdown.";

  /** A bundle may use only those with a lower number. All formats have the same. */
  private static final Map<String, Integer> LAYERS =
      Map.ofEntries(
          Map.entry("geometry", 0),
          Map.entry("reduce", 1),
          Map.entry("fit", 1),
          Map.entry("brep", 1),
          Map.entry("model", 2),
          Map.entry("quality", 2),
          Map.entry("drawing", 3),
          Map.entry("repair", 3),
          Map.entry("analytic", 3),
          Map.entry("conform", 3),
          Map.entry("format", 4),
          Map.entry("exchange", 4),
          Map.entry("render", 5),
          Map.entry("report", 6),
          Map.entry("cli", 7),
          Map.entry("ui", 7),
          Map.entry("rcp", 8));

  /**
   * The classes that the manual names and that call their own implementation, which takes and
   * returns the types of their package.
   */
  private static final Set<String> FRONTS =
      Set.of(
          "geometry.SplineCurve",
          "geometry.SplineSurface",
          "geometry.BezierTriangle",
          "geometry.Deviation",
          "reduce.DegreeReduction",
          "reduce.bezier.Perturbation",
          "reduce.bezier.Chebyshev",
          "reduce.bezier.BezierReduction",
          "reduce.bezier.MeshReduction",
          "exchange.Converter",
          "exchange.Batch",
          "exchange.OpenFile",
          "report.Reports",
          "report.StoredReport");

  private static final List<Path> FOLDERS = new ArrayList<>();
  private static JavaClasses classes;

  @BeforeAll
  static void load() throws IOException {
    try (Stream<Path> bundles = Files.list(BUNDLES)) {
      bundles
          .filter(
              bundle ->
                  bundle.getFileName().toString().matches("dev\\.stepdown\\.(?!ui\\.tests).*"))
          .forEach(FOLDERS::add);
    }
    classes =
        new ClassFileImporter()
            .importPaths(FOLDERS.stream().map(bundle -> bundle.resolve("target/classes")).toList());
    assertEquals(
        FOLDERS.size(), classes.stream().map(ArchitectureTest::bundleOf).distinct().count());
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().substring(PREFIX.length());
  }

  private static String bundleOf(JavaClass type) {
    return type.getBaseComponentType()
        .getSource()
        .orElseThrow()
        .getUri()
        .getPath()
        .replaceFirst(".*/bundles/dev\\.stepdown\\.([^/]+)/.*", "$1");
  }

  private static int layerOf(JavaClass type) {
    return LAYERS.get(bundleOf(type).replaceFirst("\\..*", ""));
  }

  private static void assertNoneBetweenBundles(Predicate<Dependency> forbidden) {
    assertEquals(
        Set.of(),
        new TreeSet<>(
            classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass().getPackageName().startsWith(PREFIX)
                            && !bundleOf(use.getOriginClass())
                                .equals(bundleOf(use.getTargetClass())))
                .filter(forbidden)
                .map(Dependency::getDescription)
                .toList()));
  }

  @Test
  void importsPointOnlyDown() {
    assertNoneBetweenBundles(use -> layerOf(use.getTargetClass()) >= layerOf(use.getOriginClass()));
  }

  @Test
  void noBundleUsesAnothersInternals() {
    assertNoneBetweenBundles(use -> use.getTargetClass().getPackageName().contains(".internal"));
  }

  @Test
  void formatsKnowNothingOfReduction() {
    noClasses()
        .that()
        .resideInAPackage("dev.stepdown.format..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.stepdown.reduce..", "dev.stepdown.conform..")
        .check(classes);
  }

  @Test
  void onlyFrontEndsKnowOfEclipseAndOfFlags() throws IOException {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.stepdown.cli..", "dev.stepdown.ui..", "dev.stepdown.rcp..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse..", "picocli..")
        .check(classes);
    Pattern flag = Pattern.compile("\"[^\"\n]*(?<![-\\w!])--[a-z]{3}[^\"\n]*\"");
    for (Path bundle :
        FOLDERS.stream().filter(each -> !each.toString().matches(".*\\.(cli|ui|rcp)")).toList()) {
      for (Path file : sourcesOf(bundle)) {
        assertTrue(
            flag.matcher(Files.readString(file)).results().findAny().isEmpty(), file::toString);
      }
    }
  }

  /** This holds for all imports but those of the fronts. */
  @Test
  void packagesFormNoCircle() {
    slices()
        .matching(PREFIX + "(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            describe(
                "a front",
                type ->
                    FRONTS.contains(type.getName().replace(PREFIX, "").replaceFirst("\\$.*", ""))),
            alwaysTrue())
        .check(classes);
  }

  /** Even the fronts close only a few circles. */
  @Test
  void atMostTwentyPackagesAreInACircle() throws IOException {
    Map<String, Set<String>> reach = new HashMap<>();
    classes.forEach(
        type ->
            type.getDirectDependenciesFromSelf().stream()
                .map(Dependency::getTargetClass)
                .filter(
                    used ->
                        used.getPackageName().startsWith(PREFIX)
                            && !used.getPackageName().equals(type.getPackageName()))
                .forEach(
                    used ->
                        reach
                            .computeIfAbsent(packageOf(type), none -> new HashSet<>())
                            .add(packageOf(used))));
    reach.forEach(
        (via, beyond) ->
            reach.values().stream()
                .filter(some -> some != beyond && some.contains(via))
                .forEach(some -> some.addAll(beyond)));
    List<String> circling =
        reach.keySet().stream().filter(name -> reach.get(name).contains(name)).sorted().toList();
    assertTrue(circling.contains("exchange") && circling.size() <= 20, circling::toString);
    String manual =
        Files.readString(Shell.ROOT.resolve("docs/api.md"))
            + Files.readString(Shell.ROOT.resolve("docs/methods.md"));
    FRONTS.forEach(
        front -> assertTrue(manual.contains("`" + front.replaceFirst(".*\\.", "")), front));
  }

  @Test
  void noBundleHasMoreThanTwelveThousandLines() throws IOException {
    for (Path bundle : FOLDERS) {
      long lines = 0;
      for (Path file : sourcesOf(bundle)) {
        lines += Files.readAllLines(file).size();
      }
      assertTrue(lines <= 12_000, bundle + " has " + lines);
    }
  }

  private static List<Path> sourcesOf(Path bundle) throws IOException {
    try (Stream<Path> files = Files.walk(bundle.resolve("src"))) {
      return files.filter(each -> each.toString().endsWith(".java")).toList();
    }
  }

  /**
   * Without these, a host that has two versions of a bundle could hand a program classes of both.
   */
  @Test
  void anExportedPackageDeclaresThePackagesInItsSignatures() throws IOException {
    StringBuilder exports = new StringBuilder();
    for (Path bundle : FOLDERS) {
      exports.append(Files.readString(bundle.resolve("META-INF/MANIFEST.MF")));
    }
    for (MatchResult entry :
        Pattern.compile(
                "(?<=Export-Package: |\\n"
                    + " )dev\\.stepdown\\.([\\w.]+);version=\"[\\d.]+\"(?:;uses:=\"([^\"]*)\")?")
            .matcher(exports)
            .results()
            .toList()) {
      String name = entry.group(1);
      Set<String> used =
          classes.getPackage(PREFIX + name).getClasses().stream()
              .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
              .flatMap(type -> type.getMembers().stream())
              .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
              .flatMap(member -> member.getAllInvolvedRawTypes().stream())
              .map(type -> type.getBaseComponentType().getPackageName())
              .filter(other -> other.startsWith(PREFIX) && !other.equals(PREFIX + name))
              .collect(Collectors.toCollection(TreeSet::new));
      used.removeAll(List.of(String.valueOf(entry.group(2)).split(",")));
      assertEquals(Set.of(), used, name);
    }
  }
}
