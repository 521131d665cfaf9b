package dev.stepdown.report.internal;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.model.units.LengthUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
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
        "findings",
        dossier.findings().stream().map(CheckForms::fieldsOf).toList(),
        "mends",
        dossier.mends().stream().map(CheckForms::fieldsOfMend).toList(),
        "centroidBefore",
        dossier.centroidBefore(),
        "centroidAfter",
        dossier.centroidAfter());
  }

  private static Map<String, Object> write(Finding finding) {
    return Json.object(
        "kind",
        JsonResults.word(finding.criterion()),
        "code",
        finding.criterion().code(),
        "quantity",
        JsonResults.word(finding.criterion().quantity()),
        "limit",
        Json.finite(finding.limit()),
        "before",
        Json.finite(finding.before()),
        "after",
        Json.finite(finding.value()),
        "met",
        Double.isNaN(finding.limit()) ? null : !finding.fails());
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
                    Finding.of(
                        JsonResults.constant(Criterion.class, each.get("kind")),
                        orNaN(each, "before"),
                        orNaN(each, "after"),
                        orNaN(each, "limit"),
                        !each.optional("met").map(JsonTree::flag).orElse(true))),
        dossier.optional("findings").map(all -> all.map(CheckForms::read)).orElse(List.of()),
        dossier.optional("mends").map(all -> all.map(CheckForms::read)).orElse(List.of()),
        dossier.get("centroidBefore").map(JsonTree::number),
        dossier.get("centroidAfter").map(JsonTree::number));
  }

  static double orNaN(JsonTree object, String field) {
    return object.optional(field).map(JsonTree::number).orElse(Double.NaN);
  }
}
