package dev.stepdown.report.internal;

import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.reduce.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The JSON form of a result, written and read back with nothing lost but its drawing. */
public final class JsonResults {

  private JsonResults() {}

  public static Map<String, Object> write(FileResult result) {
    boolean measured = Wording.hasBound(result);
    Map<String, Object> fields = new LinkedHashMap<>(runOf(result));
    fields.putAll(
        Json.object(
            "provenMm",
            measured ? result.bound().millimetres() : null,
            "basis",
            measured ? Wording.basis(result.proven()) : null,
            "gapGrowthMm",
            measured ? result.gapGrowth().millimetres() : null,
            "joins",
            result.joins().map(JsonJoins::write).orElse(null),
            "approximatedMm",
            result.approximatedBy().map(Length::millimetres).orElse(null),
            "tidiedMm",
            result.tidiedBy().map(Length::millimetres).orElse(null),
            "sewnMm",
            result.sewnBy().map(Length::millimetres).orElse(null),
            "reshapedMm",
            result.reshapedBy().map(Length::millimetres).orElse(null),
            "unread",
            result.unread(),
            "offenders",
            result.offenders(),
            "dossier",
            JsonDossier.write(result.dossier()),
            "errors",
            result.errors(),
            "warnings",
            result.warnings(),
            "notes",
            result.notes(),
            "entities",
            Json.lazily(result.entities(), JsonResults::write)));
    return fields;
  }

  /** Returns what was asked for, and how it ended. */
  private static Map<String, Object> runOf(FileResult result) {
    Settings settings = result.settings();
    return Json.object(
        "input",
        result.input().toString(),
        "output",
        result.output().toString(),
        "status",
        result.isOk() ? "ok" : "failed",
        "outcome",
        word(result.outcome()),
        "action",
        word(settings.action()),
        "version",
        settings.version(),
        "target",
        settings.target().map(Settings.Target::name).orElse(null),
        "rules",
        settings.target().map(Settings.Target::rules).orElse(null),
        "maxDegree",
        settings.target().map(Settings.Target::maxDegree).orElse(null),
        "method",
        settings.method().map(Method::toString).orElse(null),
        "toleranceMm",
        result.tolerance().map(Length::millimetres).orElse(null),
        "inputSha256",
        result.inputSha256().orElse(null),
        "outputSha256",
        result.outputSha256().orElse(null));
  }

  public static FileResult read(JsonTree file) {
    Settings settings =
        new Settings(
            constant(Settings.Action.class, file.get("action")),
            file.optional("target")
                .map(
                    name ->
                        new Settings.Target(
                            name.text(),
                            file.get("rules").text(),
                            file.get("maxDegree").integer())),
            file.optional("method").map(method -> Method.parse(method.text())),
            file.get("version").text());
    return new FileResult(
        Path.of(file.get("input").text()),
        Path.of(file.get("output").text()),
        constant(FileResult.Outcome.class, file.get("outcome")),
        settings,
        length(file, "toleranceMm"),
        file.optional("inputSha256").map(JsonTree::text),
        file.optional("outputSha256").map(JsonTree::text),
        file.get("entities").map(JsonResults::readEntity),
        length(file, "gapGrowthMm").orElse(new Length(0)),
        file.get("notes").map(JsonTree::text),
        file.get("warnings").map(JsonTree::text),
        Optional.empty(),
        file.optional("unread").map(list -> list.map(JsonTree::text)).orElse(List.of()),
        length(file, "reshapedMm"),
        file.get("errors").map(error -> Problem.of(error.text())),
        file.optional("joins").map(JsonJoins::read),
        length(file, "approximatedMm"),
        length(file, "tidiedMm"),
        length(file, "sewnMm"),
        file.optional("dossier").map(JsonDossier::read).orElse(Dossier.EMPTY),
        file.optional("offenders").map(list -> list.map(JsonTree::text)).orElse(List.of()));
  }

  private static Map<String, Object> write(EntityResult entity) {
    Optional<Survey> survey = entity.survey();
    return Json.object(
        "id",
        entity.id(),
        "name",
        entity.name(),
        "part",
        entity.part(),
        "line",
        entity.line(),
        "kind",
        word(entity.kind()),
        "role",
        survey.map(each -> word(each.role())).orElse(null),
        "before",
        write(entity.before(), survey.map(Survey::continuityBefore)),
        "after",
        write(entity.after(), survey.map(Survey::continuityAfter)),
        "boundMm",
        entity.bound().millimetres(),
        "basis",
        Wording.basis(entity.proven()),
        "witnessMm",
        survey.flatMap(Survey::witness).map(Length::millimetres).orElse(null),
        "witnessParameters",
        survey.map(Survey::parameters).orElse(List.of()),
        "witnessPoint",
        survey.map(Survey::point).orElse(List.of()),
        "turnDegrees",
        survey.flatMap(Survey::turnDegrees).orElse(null),
        "turnBoundDegrees",
        entity.turnBoundDegrees().orElse(null),
        "aPrioriMm",
        survey.flatMap(Survey::forecast).map(each -> each.bound().millimetres()).orElse(null),
        "halvings",
        survey.flatMap(Survey::forecast).map(Survey.Forecast::halvings).orElse(null),
        "method",
        entity.method().map(Method::toString).orElse(null),
        "exact",
        entity.exact(),
        "splineOnly",
        entity.splineOnly());
  }

  private static EntityResult readEntity(JsonTree entity) {
    Optional<Survey> survey =
        entity
            .optional("role")
            .map(
                role ->
                    new Survey(
                        constant(Survey.Role.class, role),
                        constant(Survey.Continuity.class, entity.get("before").get("continuity")),
                        constant(Survey.Continuity.class, entity.get("after").get("continuity")),
                        length(entity, "witnessMm"),
                        entity.get("witnessParameters").map(JsonTree::number),
                        entity.get("witnessPoint").map(JsonTree::number),
                        entity.optional("turnDegrees").map(JsonTree::number),
                        length(entity, "aPrioriMm")
                            .map(
                                bound ->
                                    new Survey.Forecast(bound, entity.get("halvings").integer()))));
    return new EntityResult(
        entity.get("id").text(),
        entity.get("name").text(),
        entity.get("line").integer(),
        constant(EntityResult.Kind.class, entity.get("kind")),
        readSize(entity.get("before")),
        readSize(entity.get("after")),
        new Length(entity.get("boundMm").number()),
        entity.get("basis").text().equals(Wording.basis(true)),
        entity.optional("turnBoundDegrees").map(JsonTree::number),
        entity.get("exact").flag(),
        entity.optional("method").map(method -> Method.parse(method.text())),
        survey,
        entity.optional("splineOnly").map(JsonTree::flag).orElse(false),
        entity.optional("part").map(JsonTree::text).orElse(""));
  }

  private static Map<String, Object> write(
      EntityResult.Size size, Optional<Survey.Continuity> continuity) {
    return Json.object(
        "degrees",
        size.degrees(),
        "poles",
        size.poles(),
        "rational",
        size.rational(),
        "pieces",
        size.pieces(),
        "arcs",
        size.arcs(),
        "lines",
        size.lines(),
        "continuity",
        continuity.map(Enum::name).orElse(null));
  }

  private static EntityResult.Size readSize(JsonTree size) {
    return new EntityResult.Size(
        size.get("degrees").map(JsonTree::integer),
        size.get("poles").integer(),
        size.get("rational").flag(),
        size.get("pieces").integer(),
        size.optional("arcs").map(JsonTree::integer).orElse(0),
        size.optional("lines").map(JsonTree::integer).orElse(0));
  }

  private static Optional<Length> length(JsonTree object, String field) {
    return object.optional(field).map(value -> new Length(value.number()));
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E constant(Class<E> type, JsonTree value) {
    return Arrays.stream(type.getEnumConstants())
        .filter(each -> word(each).equalsIgnoreCase(value.text()))
        .findFirst()
        .orElseThrow(() -> value.wrong("a known word"));
  }
}
