package dev.stepdown.report.internal;

import dev.stepdown.exchange.Criterion;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.reading.LengthUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The dossier of a file, as the JSON report has it. */
final class JsonDossier {
  private JsonDossier() {}

  static Map<String, Object> write(Dossier dossier) {
    return Json.object(
        "system",
        dossier.system(),
        "date",
        dossier.date(),
        "labels",
        dossier.labels().entrySet().stream()
            .map(label -> Json.object("key", label.getKey(), "value", label.getValue()))
            .toList(),
        "unit",
        JsonResults.word(dossier.unit()),
        "criteria",
        dossier.criteria().stream().map(JsonDossier::write).toList(),
        "centroidBefore",
        dossier.centroidBefore(),
        "centroidAfter",
        dossier.centroidAfter());
  }

  private static Map<String, Object> write(Criterion criterion) {
    return Json.object(
        "kind",
        JsonResults.word(criterion.kind()),
        "code",
        criterion.kind().code(),
        "quantity",
        JsonResults.word(criterion.kind().quantity()),
        "limit",
        criterion.limit().orElse(null),
        "before",
        criterion.before().orElse(null),
        "after",
        criterion.after().orElse(null),
        "met",
        criterion.met().orElse(null));
  }

  static Dossier read(JsonTree dossier) {
    Map<String, String> labels = new LinkedHashMap<>();
    dossier
        .get("labels")
        .map(label -> Map.entry(label.get("key").text(), label.get("value").text()))
        .forEach(label -> labels.put(label.getKey(), label.getValue()));
    return new Dossier(
        dossier.get("system").text(),
        dossier.get("date").text(),
        Collections.unmodifiableMap(labels),
        JsonResults.constant(LengthUnit.class, dossier.get("unit")),
        dossier
            .get("criteria")
            .map(
                each ->
                    new Criterion(
                        JsonResults.constant(Criterion.Kind.class, each.get("kind")),
                        each.optional("limit").map(JsonTree::number),
                        each.optional("before").map(JsonTree::number),
                        each.optional("after").map(JsonTree::number),
                        each.optional("met").map(JsonTree::flag))),
        dossier.get("centroidBefore").map(JsonTree::number),
        dossier.get("centroidAfter").map(JsonTree::number));
  }
}
