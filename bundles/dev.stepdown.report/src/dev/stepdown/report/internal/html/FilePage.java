package dev.stepdown.report.internal.html;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.Survey;
import dev.stepdown.model.files.Checksums;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.FileReport;
import dev.stepdown.report.internal.Json;
import dev.stepdown.report.internal.JsonResults;
import dev.stepdown.report.internal.ReportWriter;
import dev.stepdown.report.internal.Terms;
import dev.stepdown.report.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The self-contained page for one file. */
public final class FilePage {

  private static final String KEY =
      "Bound: no point of the spline, or of what is built on it, has moved further. Found: the"
          + " largest deviation at any sample, with its parameters and its point in the part's own"
          + " units. Turn: the largest change of tangent or normal at the samples. Plots run along"
          + " the curve, with the tolerance dashed; heat maps have u to the right and v upwards.";

  private static final int MOST_ERRORS = 101;

  private static final String FORECAST_KEY =
      " A priori: the method's own bound if no piece were cut, and how often the worst piece must"
          + " be halved for that bound to meet the tolerance.";

  /** The facts that the input itself words, and that stay as they are. */
  private static final Set<String> FILES_OWN = Set.of("Source system", "Date of the input");

  /** Plots and heat maps are most of the size of a row. */
  private static final int MOST_CHARTS = 500;

  private FilePage() {}

  /** The page as the whole report of a run. */
  public static final class Single implements ReportWriter {

    private final List<FileResult> results = new ArrayList<>();

    @Override
    public void add(FileReport file, Appendable out) {
      results.add(file.result());
    }

    @Override
    public void end(Appendable out) throws IOException {
      for (FileResult result : results) {
        write(result, out);
      }
    }
  }

  /** Tells whether a page that is already there was made from this very result. */
  public static boolean shows(Path page, FileResult result) {
    try (InputStream in = Files.newInputStream(page)) {
      return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1).contains(identity(result));
    } catch (IOException e) {
      return false;
    }
  }

  private static String identity(FileResult result) {
    // The input, the output and the options settle the entities, of which there can be many.
    Map<String, Object> summary = JsonResults.write(result);
    summary.put("entities", result.entities().size());
    return "<meta name=\"stepdown-result\" content=\""
        + Checksums.of(Json.write(summary).getBytes(StandardCharsets.UTF_8))
        + "\">\n";
  }

  public static void write(FileResult result, Appendable out) throws IOException {
    String name = Objects.toString(result.input().getFileName(), "");
    double tolerance = result.tolerance().map(Length::millimetres).orElse(1.0);
    Terms terms = new Terms(result);
    List<EntityResult> entities =
        result.entities().stream()
            .sorted(Comparator.comparingDouble(each -> -each.bound().millimetres()))
            .toList();
    Optional<ConversionFigure> figure = ConversionFigure.of(result, entities);
    Function<List<String>, String> list =
        sentences -> Html.list(sentences.stream().map(terms::text).toList());
    Map<String, String> facts = Wording.facts(result);
    facts.replaceAll((label, fact) -> FILES_OWN.contains(label) ? fact : terms.text(fact));
    out.append(Html.start(Wording.verdict(result) + ": " + name, identity(result)));
    out.append(
        Html.verdict(
                result.isOk()
                    && !(Wording.isInspection(result)
                        && Findings.errorsIn(result.dossier().findings()) > 0),
                name,
                Wording.verdict(result),
                sentence(result, terms) + missed(result) + FindingLists.sentence(result.dossier()))
            + Html.facts(result.dossier().labels())
            + Html.section("Why", list.apply(firstOf(result.errors())))
            + Html.section("Criteria", CriteriaTable.of(result, terms))
            + Html.section(
                Wording.isInspection(result) ? "The model" : "Deviation on the model",
                figure.map(each -> each.html(terms)).orElse(""))
            + Html.section(
                "Warnings",
                list.apply(
                    Stream.concat(
                            result.warnings().stream(),
                            figure.stream().flatMap(each -> each.warnings().stream()))
                        .toList()))
            + FindingLists.of(result.dossier(), terms)
            + Html.section("Notes", list.apply(result.notes()))
            + Html.section("Files and settings", Html.facts(facts))
            + Html.section(
                "Bounds against the tolerance",
                entities.isEmpty()
                    ? ""
                    : Charts.histogram(
                        entities.stream()
                            .mapToDouble(entity -> entity.bound().millimetres() / tolerance),
                        "splines",
                        "Tolerance " + terms.exact(tolerance))));

    splines(result, entities, terms, figure, out);
    out.append(Html.signature() + Html.end());
  }

  private static void splines(
      FileResult result,
      List<EntityResult> entities,
      Terms terms,
      Optional<ConversionFigure> figure,
      Appendable out)
      throws IOException {
    Set<EntityResult> charted =
        Set.copyOf(entities.subList(0, Math.min(MOST_CHARTS, entities.size())));
    new Table(
            "Entity",
            "Part",
            "Role",
            "Degree",
            "Poles",
            "Continuity",
            "*Bound",
            "Found",
            "Where",
            "Turn",
            "Deviation")
        .write(
            "Rewritten splines, worst first",
            Html.key(
                KEY
                    + (entities.stream()
                            .anyMatch(each -> each.survey().flatMap(Survey::forecast).isPresent())
                        ? FORECAST_KEY
                        : "")
                    + (entities.size() > MOST_CHARTS
                        ? " Only the worst " + MOST_CHARTS + " have one."
                        : "")),
            entities,
            entity ->
                row(
                    result,
                    entity,
                    terms,
                    figure.flatMap(each -> each.numberOf(entity)),
                    charted.contains(entity)),
            out);
  }

  private static List<String> firstOf(List<String> errors) {
    return errors.size() <= MOST_ERRORS
        ? errors
        : Stream.concat(
                errors.stream().limit(MOST_ERRORS),
                Stream.of(
                    "And " + (errors.size() - MOST_ERRORS) + " more, which a JSON report lists."))
            .toList();
  }

  private static String missed(FileResult result) {
    List<String> missed =
        result.dossier().criteria().stream()
            .filter(Finding::fails)
            .map(each -> each.criterion().title().toLowerCase(Locale.ROOT))
            .toList();
    return missed.isEmpty() ? "" : " Criteria that are missed: " + String.join("; ", missed) + ".";
  }

  private static String sentence(FileResult result, Terms terms) {
    String bound = terms.bound(result.bound().millimetres());
    String tolerance = result.tolerance().map(each -> terms.exact(each.millimetres())).orElse("");
    boolean verifying = result.settings().action() == Settings.Action.VERIFY;
    if (!result.isOk() || Wording.isInspection(result)) {
      return withoutResult(result, bound, tolerance);
    }
    String dry =
        result.settings().action() == Settings.Action.DRY_RUN
            ? " This was a dry run, and no model was written."
            : "";
    if (result.reshapedBy().isPresent()) {
      return "Reshaping has moved the model by up to "
          + terms.bound(result.reshapedBy().get().millimetres())
          + " from the input. The conversion has then moved it by at most "
          + bound
          + " more, and the figures below are of that step alone."
          + dry;
    }
    if (result.sewnBy().isPresent() && result.coversModel()) {
      return "Sewing has moved edges by up to "
          + terms.bound(result.sewnBy().get().millimetres())
          + ", which is measured and not proven. In all, the model has moved by at most "
          + bound
          + "; the tolerance for all but sewing is "
          + tolerance
          + "."
          + dry;
    }
    if (result.entities().isEmpty()) {
      return withoutSplines(result, bound, tolerance) + dry;
    }
    if (!result.coversModel()) {
      return "The rewritten splines have moved by at most "
          + bound
          + "; the tolerance is "
          + tolerance
          + ". Something that Stepdown does not know depends on them, and may have moved further."
          + dry;
    }
    long measured = result.entities().stream().filter(entity -> !entity.proven()).count();
    return "With "
        + Words.count(result.entities().size(), "spline")
        + " rewritten, the model has moved by at most "
        + bound
        + "; the tolerance is "
        + tolerance
        + ". "
        + (result.proven()
            ? "This is proven for every point."
            : measured == 0
                ? "For what had no exact form in the new file, the figure is measured, not proven."
                : "For " + Words.count(measured, "spline") + " the figure is measured, not proven.")
        + (verifying ? " Nothing else has changed." : dry);
  }

  private static String withoutResult(FileResult result, String bound, String tolerance) {
    int left = result.offenders().size();
    if (Wording.isInspection(result)) {
      return left == 0
          ? "Nothing was converted."
          : "Splines that would have to be rewritten: " + left + ".";
    } else if (result.isPartial()) {
      return "Splines that could not be rewritten, and are as they were: "
          + left
          + ". The others have moved by at most "
          + bound
          + "; the tolerance is "
          + tolerance
          + ".";
    }
    return result.settings().action() == Settings.Action.VERIFY
        ? "The second file is not shown to be a conversion of the first within the tolerance."
        : "No model was written.";
  }

  private static String withoutSplines(FileResult result, String bound, String tolerance) {
    if (result.settings().isMesh()) {
      return "The triangles were measured to be at most "
          + bound
          + " from their faces; the tolerance is "
          + tolerance
          + ".";
    }
    return result.bound().millimetres() > 0
        ? "No spline was rewritten. Writing the new file has moved the model by at most "
            + bound
            + "."
        : "No spline was rewritten, so nothing has moved.";
  }

  private static String forecastOf(EntityResult entity, Terms terms) {
    return entity
        .survey()
        .flatMap(Survey::forecast)
        .map(
            each ->
                "; a priori "
                    + terms.bound(each.bound().millimetres())
                    + " uncut, "
                    + Words.count(each.halvings(), "halving"))
        .orElse("");
  }

  private static String row(
      FileResult result,
      EntityResult entity,
      Terms terms,
      Optional<Integer> mark,
      boolean charted) {
    Optional<Survey> survey = entity.survey();
    Optional<Length> witness = survey.flatMap(Survey::witness);
    Optional<Double> turn = survey.flatMap(Survey::turnDegrees);
    Optional<DeviationMap> map =
        result
            .drawing()
            .filter(any -> charted)
            .map(drawing -> drawing.deviations().get(entity.id()));
    return Table.row(
        mark.map(number -> "worst-" + number),
        result.exceeds(entity),
        Table.cell(entity.id(), entity.name())
            .replaceFirst(
                "^<td>", mark.map(number -> "<td data-mark=\"" + number + "\">").orElse("<td>")),
        Table.cell(entity.part(), ""),
        Table.cell(Wording.role(entity), entity.exact() ? "exact" : ""),
        Table.cell(
            entity.before().degrees().stream().max(Integer::compare).orElse(0),
            change(Wording.degrees(entity.before()), Wording.degrees(entity.after())),
            entity.before().rational() || entity.after().rational()
                ? change(form(entity.before()), form(entity.after()))
                : ""),
        Table.cell(
            entity.after().poles(),
            change(entity.before().poles(), entity.after().poles()),
            entity.after().pieces() > 1 ? "in " + entity.after().pieces() + " pieces" : ""),
        Table.cell(
            survey.map(each -> change(each.continuityBefore(), each.continuityAfter())).orElse(""),
            ""),
        Table.cell(
            entity.bound().millimetres(),
            terms.bound(entity.bound().millimetres()),
            Wording.standing(entity)
                + (result.exceeds(entity) ? ", too large" : "")
                + forecastOf(entity, terms)),
        Table.cell(
            witness.map(Length::millimetres).orElse(-1.0),
            witness.map(each -> terms.length(each.millimetres())).orElse("\u2013"),
            ""),
        Table.cell(
            survey.map(Wording::parameters).orElse(""),
            survey
                .map(each -> Wording.numbers(each.point(), 5).replaceAll("-?[\\d.]+e-\\d\\d+", "0"))
                .orElse("")),
        Table.cell(
            turn.orElse(-1.0),
            turn.map(degrees -> (degrees < 0.001 ? "0" : Wording.number(degrees, 2)) + "\u00b0")
                .orElse("\u2013"),
            ""),
        "<td data-key=\""
            + entity.bound().millimetres()
            + "\">"
            + map.map(
                    each ->
                        Charts.of(each, result.tolerance().orElseThrow().millimetres())
                            + (each.estimate() ? "<small>upper estimate</small>" : ""))
                .orElse("")
            + "</td>");
  }

  private static String form(EntityResult.Size size) {
    return size.rational() ? "rational" : "plain";
  }

  private static String change(Object before, Object after) {
    return before + "\u00a0\u2192\u00a0" + after;
  }
}
