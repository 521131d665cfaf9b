package dev.stepdown.cli.internal;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Inspection;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OpenFile;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.Product;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.Treatment;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.Reports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The {@code inspect} command. */
final class InspectCommand extends Command {
  private static final int SHORT_LIST = 10;
  private static final Set<String> ANALYTIC =
      Set.of("plane", "cylinder", "cone", "sphere", "torus");

  /** So many faces take about half a minute to measure. */
  private static final long MOST_FACES = 10_000;

  private final Converter converter;

  private final Supplier<List<Path>> inputs = files("FILE", "The files and folders to look at.");
  private final TargetOptions target = new TargetOptions(this);
  private final DrawingFlags scale = new DrawingFlags(this);
  private final ReportOptions reports = new ReportOptions(this);
  private final BooleanSupplier listsAll =
      flag(
          "--all",
          "List every part and every spline that breaks a rule, and measure a product of any"
              + " size.");

  InspectCommand(Converter converter, Console console) {
    super(
        console,
        "inspect",
        "Shows a file's units, parts and degrees, and which splines break which rule. With"
            + " --target, any that do give status 1.");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    TargetProfile profile = target.profile();
    ConversionOptions options =
        checked(
            () -> reports.applyTo(scale.applyTo(ConversionOptions.defaults().withTarget(profile))));
    Path first = inputs.get().get(0);
    if (inputs.get().size() > 1 || Files.isDirectory(first)) {
      return runOnSeveral(options);
    }
    checked(
        () -> {
          OutputFile.checkNothingLost(inputs.get(), reports.get());
          return first;
        });
    try (Reports open = Reports.open(reports.get(), false, Optional.empty())) {
      report(open, Objects.toString(first.getFileName(), ""), first, options);
      open.commit();
    }
    return show(first, options) && target.namesTarget() ? ExitStatus.NOT_MET : ExitStatus.OK;
  }

  private int runOnSeveral(ConversionOptions options) throws FileException {
    // Nothing is written, so any folder that is none of the inputs will do for the counterparts.
    Batch batch = Batch.reading(converter, inputs.get(), Path.of(".stepdown-inspect"));
    int offending = 0;
    int unread = 0;
    try (Reports open = reports.openFor(batch, inputs.get().get(0))) {
      for (Batch.Task task : batch.tasks()) {
        try {
          offending += show(task.input(), options) ? 1 : 0;
        } catch (FileException e) {
          console.error(Remedies.text(e.problem()));
          unread++;
        }
        report(open, task.name(), task.input(), options);
      }
      open.commit();
    }
    console.print(
        Words.count(batch.tasks().size(), "file")
            + ": "
            + (batch.tasks().size() - offending - unread)
            + " within the rules, "
            + offending
            + " to rewrite, "
            + unread
            + " not read."
            + Summary.passedOver(batch));
    return unread > 0
        ? ExitStatus.FILE_ERROR
        : offending > 0 && target.namesTarget() ? ExitStatus.NOT_MET : ExitStatus.OK;
  }

  private void report(Reports open, String reported, Path file, ConversionOptions options)
      throws FileException {
    if (!reports.get().isEmpty()) {
      open.add(open.prepare(reported, converter.inspect(file, options)));
    }
  }

  /** Prints what a file holds, and returns whether it breaks a rule. */
  private boolean show(Path file, ConversionOptions options) throws FileException {
    TargetProfile profile = options.target();
    OpenFile open = converter.open(file).readFor(options);
    Inspection inspection = open.inspection();
    String units =
        inspection.units().stream()
            .map(InspectCommand::unitName)
            .distinct()
            .collect(Collectors.joining(", "));
    console.print(file + ": " + inspection.format());
    console.print("  Units: " + (units.isEmpty() ? "none stated" : units));
    console.print(
        "  Size: about "
            + inspection.size().roundedUp()
            + "; default tolerance "
            + inspection.defaultTolerance());
    Optional<Product> product = open.product(listsAll.getAsBoolean() ? Long.MAX_VALUE : MOST_FACES);
    product.ifPresent(
        found ->
            ProductText.of(found, listsAll.getAsBoolean())
                .forEach(line -> console.print("  " + line)));
    String recognisable =
        product
                .filter(
                    found ->
                        found.measures().isPresent()
                            && !ANALYTIC.containsAll(found.faces().keySet()))
                .isPresent()
            ? open.recognisable()
            : "";
    if (!recognisable.isEmpty()) {
      console.print("  With --analytic, spline faces would become: " + recognisable);
    }
    Optional.of(open.document().annotations())
        .filter(all -> all.total() > 0)
        .ifPresent(all -> console.print("  Annotations: " + all));
    printDegrees("Curves", inspection.splines(), SplineCurve.class);
    printDegrees("Surfaces", inspection.splines(), SplineSurface.class);
    printElevated(open);
    inspection.assumptions().forEach(assumption -> console.print("  " + assumption));
    if (!inspection.unread().isEmpty()) {
      console.print("  Not read: " + String.join("; ", inspection.unread()));
    }
    boolean offends = printOffenders(open, profile, product.map(Product::homes).orElse(Map.of()));
    List<String> obstacles = open.obstaclesTo(profile);
    obstacles.forEach(
        obstacle -> console.print("  To be written anew: the drawing has " + obstacle));
    printCheck(open, profile);
    inspection.warnings().forEach(warning -> console.warn(file, warning));
    return offends || !obstacles.isEmpty();
  }

  private static String unitName(Length unit) {
    return LengthUnit.ofLength(unit.millimetres())
        .map(known -> known.name().toLowerCase(Locale.ROOT))
        .orElse(unit.toString());
  }

  private void printDegrees(
      String title, List<SplineEntity> entities, Class<? extends Spline> kind) {
    Map<Integer, Long> counts =
        entities.stream()
            .map(SplineEntity::spline)
            .filter(kind::isInstance)
            .collect(Collectors.groupingBy(Spline::maxDegree, TreeMap::new, Collectors.counting()));
    String text =
        counts.entrySet().stream()
            .map(each -> each.getValue() + " of degree " + each.getKey())
            .collect(Collectors.joining(", "));
    console.print("  " + title + ": " + (text.isEmpty() ? "no splines" : text));
  }

  private void printElevated(OpenFile open) {
    Map<String, List<Integer>> elevated = open.elevated();
    if (!elevated.isEmpty()) {
      console.print("  Exactly of a lower degree: " + Words.count(elevated.size(), "spline"));
      printList(
          open.inspection().splines().stream()
              .filter(entity -> elevated.containsKey(entity.id()))
              .sorted(Comparator.comparingInt(entity -> -entity.spline().maxDegree()))
              .toList(),
          entity ->
              entity.place()
                  + ": stored in degree "
                  + degrees(EntityResult.Size.of(List.of(entity.spline())).degrees())
                  + ", and really of degree "
                  + degrees(elevated.get(entity.id())));
    }
  }

  private static String degrees(List<Integer> each) {
    return each.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }

  private void printList(List<SplineEntity> entities, Function<SplineEntity, String> line) {
    int shown = listsAll.getAsBoolean() ? entities.size() : Math.min(SHORT_LIST, entities.size());
    entities.subList(0, shown).forEach(entity -> console.print("    " + line.apply(entity)));
    if (shown < entities.size()) {
      console.print("    and " + (entities.size() - shown) + " more; --all lists them");
    }
  }

  /**
   * Lists what is refused first and then the highest degrees, and returns whether there is anything
   * to list.
   */
  private boolean printOffenders(OpenFile open, TargetProfile profile, Map<String, String> homes)
      throws FileException {
    Inspection inspection = open.inspection();
    Map<String, Treatment> treatments = open.treatments(profile);
    List<SplineEntity> offenders =
        inspection.splines().stream()
            .filter(entity -> treatments.containsKey(entity.id()))
            .sorted(
                Comparator.<SplineEntity, Boolean>comparing(
                        entity -> treatments.get(entity.id()) != Treatment.REFUSE)
                    .thenComparingInt(entity -> -entity.spline().maxDegree()))
            .toList();
    console.print(
        "  Rules"
            + (target.namesTarget()
                ? " of "
                    + profile
                        .standsFor()
                        .map(kernel -> profile.name() + ", which are those of " + kernel)
                        .orElse(profile.name())
                : "")
            + ": "
            + profile.summary());
    console.print(
        "  To rewrite: "
            + (offenders.isEmpty() ? "nothing" : Words.count(offenders.size(), "spline"))
            + (inspection.unread().isEmpty() ? "" : " of what was read"));
    printList(
        offenders,
        entity ->
            entity.place()
                + " ("
                + (entity.spline() instanceof SplineCurve ? "curve" : "surface")
                + ", "
                + entity.spline().poleCount()
                + " poles): "
                + String.join("; ", profile.violations(entity))
                + wordsFor(treatments.get(entity.id()))
                + (homes.containsKey(entity.id()) ? "; in " + homes.get(entity.id()) : ""));
    return !offenders.isEmpty();
  }

  private static String wordsFor(Treatment treatment) {
    return switch (treatment) {
      case REWRITE -> "";
      case SPLIT -> "; convert splits it";
      case REFUSE -> "; convert refuses it, since this file cannot hold its pieces";
    };
  }

  /** Warnings are only counted, since {@code check} lists them. */
  private void printCheck(OpenFile open, TargetProfile profile) throws FileException {
    open.findings(profile.shapeLimits(), listsAll.getAsBoolean() ? Long.MAX_VALUE : MOST_FACES)
        .ifPresent(
            all -> {
              console.print("  Check: " + Findings.counts(all));
              Findings.summary(all.stream().filter(Finding::fails).toList())
                  .forEach(line -> console.print("    " + line));
            });
  }
}
