package dev.stepdown.exchange;

import dev.stepdown.brep.Finding;
import dev.stepdown.model.units.LengthUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a quality department files with a result.
 *
 * @param system the one that wrote the input, as the input says; may be empty
 * @param date that of the input, as it says; may be empty
 * @param labels the user's own, in order
 * @param unit in which to show lengths to people
 * @param criteria none below {@link Detail#SURVEY}
 * @param findings what the check finds in the result, or in a file that is only inspected; none
 *     below {@link Detail#SURVEY}
 * @param mends what a repair has done, each with how far it has moved anything as its value
 * @param centroidBefore x, y and z in millimetres, if measured; likewise after
 */
public record Dossier(
    String system,
    String date,
    Map<String, String> labels,
    LengthUnit unit,
    List<Finding> criteria,
    List<Finding> findings,
    List<Finding> mends,
    List<Double> centroidBefore,
    List<Double> centroidAfter) {
  public static final Dossier EMPTY =
      new Dossier(
          "",
          "",
          Map.of(),
          LengthUnit.MILLIMETRE,
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of());

  /** Returns it with one more label, or with a new text for one. */
  Dossier withLabel(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(labels);
    more.put(key, value);
    return new Dossier(
        system,
        date,
        Collections.unmodifiableMap(more),
        unit,
        criteria,
        findings,
        mends,
        centroidBefore,
        centroidAfter);
  }

  Dossier withUnit(LengthUnit newUnit) {
    return new Dossier(
        system, date, labels, newUnit, criteria, findings, mends, centroidBefore, centroidAfter);
  }
}
