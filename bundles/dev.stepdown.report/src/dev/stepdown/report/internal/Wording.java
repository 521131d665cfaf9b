package dev.stepdown.report.internal;

import dev.stepdown.brep.Finding;
import dev.stepdown.conform.joins.JoinSurvey;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.Survey;
import dev.stepdown.model.files.PathText;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The phrases that all forms of report share. */
public final class Wording {

  private static final Pattern MARKUP = Pattern.compile("[<>&\"'\n\r\t]");
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\n\r\t]]");

  private Wording() {}

  /** Returns the word for scripts, which know only these two. */
  public static String basis(boolean proven) {
    return proven ? "proven" : "measured";
  }

  /** Says to people what an entity's bound is worth. */
  public static String standing(EntityResult entity) {
    return entity.splineOnly() ? "for the spline alone" : basis(entity.proven());
  }

  /** A verification that fails has bounds all the same; a conversion that fails has none. */
  public static boolean hasBound(FileResult result) {
    return !isInspection(result)
        && (result.isOk() || result.isPartial() || !result.entities().isEmpty());
  }

  public static boolean isInspection(FileResult result) {
    return result.settings().action() == Settings.Action.INSPECT;
  }

  public static String verdict(FileResult result) {
    if (isInspection(result)) {
      return result.outcome() == FileResult.Outcome.FILE_ERROR
          ? "Not read"
          : !result.isOk()
              ? "Breaks the rules"
              : Findings.errorsIn(result.dossier().findings()) > 0
                  ? "The splines meet the rules, but the model has errors"
                  : result.unread().isEmpty()
                      ? "Meets the rules"
                      : "Meets the rules, but partly not read";
    } else if (result.isPartial()) {
      return "Converted in part";
    }
    if (result.isOk() && result.reshapedBy().isPresent()) {
      return "Reshaped by hand, then converted";
    }
    if (result.isOk()
        && result.coversModel()
        && result.sewnBy().isPresent()
        && result.bound().millimetres() > result.tolerance().orElseThrow().millimetres()) {
      return "Sewn beyond the tolerance, within the sewing distance";
    }
    if (result.isOk() && !result.coversModel()) {
      return "Splines within tolerance, model not vouched for";
    }
    if (result.isOk() && !result.unread().isEmpty()) {
      return "Within tolerance, but partly not read";
    }
    if (result.isOk()) {
      return result.proven() ? "Within tolerance" : "Within tolerance, partly by measurement";
    }
    return result.settings().action() == Settings.Action.VERIFY ? "Not verified" : "Not converted";
  }

  /** Returns what is known of a file and its run, by label. */
  public static Map<String, String> facts(FileResult result) {
    Settings settings = result.settings();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Input", result.input().toString());
    Optional.of(result.dossier().system())
        .filter(text -> !text.isEmpty())
        .ifPresent(system -> facts.put("Source system", system));
    Optional.of(result.dossier().date())
        .filter(text -> !text.isEmpty())
        .ifPresent(date -> facts.put("Date of the input", date));
    result.inputSha256().ifPresent(sum -> facts.put("Input SHA-256", sum));
    boolean exists =
        settings.action() == Settings.Action.VERIFY
            || (result.isOk() || result.isPartial())
                && settings.action() == Settings.Action.CONVERT;
    facts.put("Output", result.output() + (exists ? "" : " (not written)"));
    result.outputSha256().ifPresent(sum -> facts.put("Output SHA-256", sum));
    settings
        .target()
        .ifPresent(target -> facts.put("Target", target.name() + ": " + target.rules()));
    result.tolerance().ifPresent(tolerance -> facts.put("Tolerance", tolerance.toString()));
    facts.put(
        "Method",
        settings
            .method()
            .map(Method::toString)
            .orElse(settings.isMesh() ? "triangles" : "verified from the two files alone"));
    result
        .reshapedBy()
        .ifPresent(
            moved ->
                facts.put(
                    "Reshaped by hand",
                    "by up to " + moved.roundedUp() + ", which the deviation leaves out"));
    if (hasBound(result)) {
      addBounds(result, facts);
    }
    facts.put("Version", "Stepdown " + settings.version());
    facts
        .keySet()
        .removeAll(isInspection(result) ? List.of("Output", "Tolerance", "Method") : List.of());
    return facts;
  }

  private static void addBounds(FileResult result, Map<String, String> facts) {
    facts.put(
        "Deviation",
        "at most "
            + result.bound().roundedUp()
            + ", "
            + (result.coversModel() ? basis(result.proven()) : "for the splines alone"));
    result
        .sewnBy()
        .ifPresent(
            moved ->
                facts.put(
                    "Moved by sewing, measured",
                    "edges by up to " + moved.roundedUp() + ", which the deviation includes"));
    facts.put(
        "Growth of gaps", "at most " + result.gapGrowth().roundedUp() + " between faces and edges");
    result
        .joins()
        .flatMap(JoinSurvey::gapsInWords)
        .ifPresent(words -> facts.put("Widest gap, measured", words));
    result
        .joins()
        .flatMap(JoinSurvey::kinksInWords)
        .ifPresent(words -> facts.put("Largest kink, measured", words));
    result
        .joins()
        .flatMap(JoinSurvey::turnInWords)
        .ifPresent(words -> facts.put("Largest turn of a normal, measured", words));
  }

  public static String verdict(Finding finding) {
    return Double.isNaN(finding.limit()) ? "" : finding.fails() ? "missed" : "met";
  }

  public static String role(EntityResult entity) {
    return entity.survey().map(survey -> survey.role().toString()).orElse(entity.kind().toString());
  }

  public static String degrees(EntityResult.Size size) {
    return size.isChain()
        ? Words.count(size.arcs(), "arc") + ", " + Words.count(size.lines(), "line")
        : size.degrees().stream().map(String::valueOf).collect(Collectors.joining("\u00d7"));
  }

  public static String parameters(Survey survey) {
    return (survey.parameters().size() == 1 ? "t = " : "u, v = ") + numbers(survey.parameters(), 4);
  }

  public static String numbers(List<Double> values, int digits) {
    return values.stream().map(value -> number(value, digits)).collect(Collectors.joining(", "));
  }

  /** Writes a number plainly unless it is tiny. */
  public static String number(double value, int digits) {
    return Words.plainly(
        BigDecimal.valueOf(Double.isFinite(value) ? value : 0).round(new MathContext(digits)));
  }

  /** Returns the way from a report's folder to a file, with slashes. */
  public static String relative(Path report, Path file) {
    Path folder = report.toAbsolutePath().normalize().getParent();
    Path whole = file.toAbsolutePath().normalize();
    return PathText.of(folder.getRoot().equals(whole.getRoot()) ? folder.relativize(whole) : whole);
  }

  /** Makes text safe in HTML and XML, between tags and in quotes. What XML forbids is replaced. */
  public static String escaped(String text) {
    return MARKUP
        .matcher(printable(text))
        .replaceAll(found -> "&#" + (int) found.group().charAt(0) + ";");
  }

  /** Returns a text with a mark in place of each character that neither HTML nor XML can hold. */
  static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("\ufffd");
  }
}
