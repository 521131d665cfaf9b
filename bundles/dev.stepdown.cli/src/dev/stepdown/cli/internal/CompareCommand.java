package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.Counterparts;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.model.files.Streams;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.Reports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The {@code compare} command. */
final class CompareCommand extends Command {
  private static final int MOST_CHANGES = 10;

  private final Converter converter;
  private final Supplier<Path> first =
      file(
          "FIRST",
          "A file in any format that Stepdown reads, an STL, 3MF or GLB mesh, or a folder.");
  private final Supplier<Path> second =
      file(
          "SECOND",
          "Another file, or a folder whose files have the same names apart from their endings.");
  private final UnaryOperator<ConversionOptions> tolerance = ReductionOptions.tolerance(this);
  private final DrawingFlags scale = new DrawingFlags(this);
  private final ReportOptions reports = new ReportOptions(this);
  private final Supplier<Optional<Integer>> jobs = jobsOption();

  CompareCommand(Converter converter, Console console) {
    super(
        console,
        "compare",
        "Measures how far the shapes in any two files are apart, and lists where they differ.");
    example("stepdown compare part.step supplier.igs --tolerance 0.01mm --report changes.html");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    ConversionOptions options = checked(this::options);
    List<Counterparts.Pair> pairs = pairs();
    checked(
        () -> {
          OutputFile.checkNothingLost(
              pairs.stream().flatMap(pair -> Stream.of(pair.first(), pair.second())).toList(),
              reports.get());
          return pairs;
        });
    List<Comparison> all = new ArrayList<>();
    for (Counterparts.Pair pair : pairs) {
      // A picture keeps both models in memory.
      all.add(
          converter.compare(
              pair.first(),
              pair.second(),
              pairs.size() > 1 ? options.withDetail(Detail.SURVEY) : options));
      print(all.get(all.size() - 1));
    }
    for (Path report : reports.get()) {
      Reports.write(report, all, options.find(Option.DOSSIER).orElse(Dossier.EMPTY).labels());
    }
    if (Files.isDirectory(first.get())) {
      long same = all.stream().filter(each -> each.outcome() == FileResult.Outcome.OK).count();
      console.print(
          Words.count(all.size(), "pair")
              + ": "
              + same
              + " the same, "
              + (all.size() - same)
              + " different or not compared.");
    }
    return all.stream().mapToInt(each -> ExitStatus.of(each.outcome())).max().orElseThrow();
  }

  private List<Counterparts.Pair> pairs() throws FileException {
    if (Files.isDirectory(first.get()) != Files.isDirectory(second.get())
        && Files.exists(first.get())
        && Files.exists(second.get())) {
      throw new WrongOptions("give two files or two folders");
    }
    return Files.isDirectory(first.get())
        ? Counterparts.in(converter, first.get(), second.get())
        : List.of(new Counterparts.Pair(first.get(), second.get()));
  }

  private void print(Comparison result) {
    result.warnings().forEach(warning -> console.error("warning: " + warning));
    if (result.problem().isPresent()) {
      console.error(Remedies.text(result.problem().get()));
      return;
    }
    console.print(result.first() + " and " + result.second());
    console.print("  " + result.verdict() + ".");
    console.print("  " + result.distanceInWords().orElseThrow());
    if (result.cause().isPresent()) {
      return;
    }
    result.changes().stream()
        .limit(MOST_CHANGES)
        .forEach(change -> console.print("  " + Comparison.describe(change)));
    if (result.changes().size() > MOST_CHANGES) {
      console.print(
          "  and " + (result.changes().size() - MOST_CHANGES) + " more, which a report lists.");
    }
    result.otherDifferences().forEach(sentence -> console.print("  " + sentence));
  }

  private ConversionOptions options() {
    if (Streams.isStandard(first.get()) && Streams.isStandard(second.get())) {
      throw new WrongOptions("only one of the two files can come from standard input");
    }
    ConversionOptions options = reports.applyTo(ConversionOptions.defaults());
    return tolerance.apply(scale.applyTo(jobs.get().map(options::withJobs).orElse(options)));
  }
}
