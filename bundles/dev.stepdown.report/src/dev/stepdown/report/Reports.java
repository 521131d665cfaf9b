package dev.stepdown.report;

import dev.stepdown.exchange.Checkup;
import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.Shard;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.model.files.PathText;
import dev.stepdown.report.internal.CheckForms;
import dev.stepdown.report.internal.ComparisonForms;
import dev.stepdown.report.internal.CsvWriter;
import dev.stepdown.report.internal.JUnitWriter;
import dev.stepdown.report.internal.JsonWriter;
import dev.stepdown.report.internal.ReportWriter;
import dev.stepdown.report.internal.html.CheckPage;
import dev.stepdown.report.internal.html.ComparisonPage;
import dev.stepdown.report.internal.html.FilePage;
import dev.stepdown.report.internal.html.SummaryPage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The reports of one run. They grow file by file, so a run of any length fits in memory, and come
 * into being whole with {@link #commit}.
 */
public final class Reports implements AutoCloseable {

  private final List<Path> files;
  private final boolean several;
  private final List<OutputFile> outputs = new ArrayList<>();
  private final List<ReportWriter> writers = new ArrayList<>();

  private Reports(List<Path> files, boolean several) {
    this.files = files;
    this.several = several;
  }

  /**
   * Checks that the endings of some reports name a form, and returns how much a result has to tell
   * for them.
   *
   * @throws IllegalArgumentException if an ending is none of .html, .json, .csv and .xml
   */
  public static Detail detailFor(List<Path> files) {
    return files.stream()
        .map(file -> Form.of(file) == Form.HTML ? Detail.DRAWING : Detail.SURVEY)
        .max(Comparator.naturalOrder())
        .orElse(Detail.BRIEF);
  }

  /**
   * Starts reports. For several files, an HTML report is a summary that links to a page for each.
   */
  public static Reports open(List<Path> files, boolean several, Optional<Shard> shard)
      throws FileException {
    Reports reports = new Reports(List.copyOf(files), several);
    try {
      for (Path file : files) {
        reports.outputs.add(OutputFile.open(file));
        reports.writers.add(
            switch (Form.of(file)) {
              case HTML -> several ? new SummaryPage(file, shard) : new FilePage.Single();
              case JSON -> new JsonWriter(file, shard);
              case CSV -> new CsvWriter();
              case XML -> new JUnitWriter();
            });
        reports.append(reports.outputs.size() - 1, ReportWriter::start);
      }
    } catch (FileException e) {
      reports.close();
      throw e;
    }
    return reports;
  }

  /** Returns where the first HTML report of a run of several files keeps the page of one. */
  public static Optional<Path> pageFor(List<Path> files, String name) {
    return files.stream()
        .filter(file -> Form.of(file) == Form.HTML)
        .findFirst()
        .map(
            file -> {
              Path folder =
                  file.resolveSibling(
                      PathText.withEnding(
                          PathText.of(file.getFileName()).replaceFirst("\\.[^.]*$", ""), "-files"));
              // A name may come from a report that is merged, and must not lead out of the folder.
              return folder.resolve(
                  PathText.withEnding(
                      name.replaceAll("(^|[/\\\\])\\.\\.(?=[/\\\\])|^[/\\\\]+|^\\w:", "$1__"),
                      ".html"));
            });
  }

  /** Tells whether a result lacks a drawing that a page still needs. */
  public boolean needsDrawing(String name, FileResult result) {
    return pageFor(files, name)
        .filter(page -> !several || !FilePage.shows(page, result))
        .isPresent();
  }

  /**
   * Writes a file's own page where one is due, and lets go of its drawing. Any thread may call it.
   */
  public FileReport prepare(String name, FileResult result) throws FileException {
    Optional<Path> page = pageFor(files, name).filter(any -> several);
    if (page.isPresent() && (result.drawing().isPresent() || needsDrawing(name, result))) {
      OutputFile.makeFolderOf(page.get());
      OutputFile.write(page.get(), inUtf8(out -> FilePage.write(result, out)));
    }
    return several
        ? new FileReport(name, result.at(result.input(), result.output()), page)
        : new FileReport(
            name,
            result,
            pageFor(files, name)
                .flatMap(
                    any -> files.stream().filter(file -> Form.of(file) == Form.HTML).findFirst()));
  }

  /** Adds the next file. */
  public void add(FileReport report) throws FileException {
    for (int i = 0; i < writers.size(); i++) {
      append(i, (writer, out) -> writer.add(report, out));
    }
  }

  /**
   * Names files of the run's folders that are in no known format. The HTML and JSON reports list
   * them.
   */
  public void passOver(List<String> names) {
    writers.forEach(writer -> writer.passOver(names));
  }

  /** Finishes the reports. Pages come last, since drawing is what may run out of memory. */
  public void commit() throws FileException {
    for (boolean pages : List.of(false, true)) {
      for (int i = 0; i < writers.size(); i++) {
        if (pages == (Form.of(files.get(i)) == Form.HTML)) {
          append(i, ReportWriter::end);
          outputs.get(i).commit();
        }
      }
    }
  }

  private interface Part {
    void write(ReportWriter writer, Appendable out) throws IOException;
  }

  private interface Text {
    void write(Appendable out) throws IOException;
  }

  private void append(int index, Part part) throws FileException {
    outputs.get(index).append(inUtf8(out -> part.write(writers.get(index), out)));
  }

  private static Content inUtf8(Text text) {
    return bytes -> {
      Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
      text.write(out);
      out.flush();
    };
  }

  @Override
  public void close() {
    outputs.forEach(OutputFile::close);
  }

  /**
   * Writes the report on some comparisons, in the form that its ending names. The labels stand on a
   * page, and in JSON.
   */
  public static void write(Path file, List<Comparison> comparisons, Map<String, String> labels)
      throws FileException {
    OutputFile.write(
        file,
        inUtf8(
            out ->
                out.append(
                    switch (Form.of(file)) {
                      case HTML -> ComparisonPage.of(comparisons, labels);
                      case JSON -> ComparisonForms.json(comparisons, labels);
                      case CSV -> ComparisonForms.csv(comparisons);
                      case XML -> ComparisonForms.junit(comparisons);
                    })));
  }

  /** Does the same for some checks. */
  public static void writeChecks(Path file, List<Checkup> checks, Map<String, String> labels)
      throws FileException {
    OutputFile.write(
        file,
        inUtf8(
            out ->
                out.append(
                    switch (Form.of(file)) {
                      case HTML -> CheckPage.of(checks, labels);
                      case JSON -> CheckForms.json(checks, labels);
                      case CSV -> CheckForms.csv(checks);
                      case XML -> CheckForms.junit(checks);
                    })));
  }
}
