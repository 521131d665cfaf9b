package dev.stepdown.quality.audit;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.distance.Hausdorff;
import dev.stepdown.quality.points.Element;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.PointSet;
import dev.stepdown.quality.points.Specimen;
import dev.stepdown.quality.proof.Twins;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Judges an output against its input by their shapes alone: the distance between them, and whether
 * a solid has been lost, opened or turned, or a face doubled.
 *
 * @param distanceMm the greatest distance found, or a bound on it
 * @param faults a clause for each, the gravest first
 */
public record Audit(double distanceMm, List<String> faults) {

  /** The bodies of both files that stand in the same place are looked at together. */
  private record Group(List<PlacedBody> input, List<PlacedBody> output) {}

  /**
   * Compares each part with what has become of it, once however often it is placed. If that fails,
   * or the files place other parts, it compares the whole models.
   *
   * @param accuracyMm within which to follow what has no exact form
   * @param keepsSolids false if the output is meant to hold only the faces of solids
   * @throws FaceException if a face cannot be evaluated
   */
  public static Audit of(
      List<PlacedBody> input,
      List<PlacedBody> output,
      double limitMm,
      double accuracyMm,
      boolean keepsSolids) {
    Sites sites =
        new Sites(Stream.concat(input.stream(), output.stream()).map(PlacedBody::toWorld), limitMm);
    Map<Integer, List<PlacedBody>> before = sites.gather(input, PlacedBody::toWorld);
    Map<Integer, List<PlacedBody>> after = sites.gather(output, PlacedBody::toWorld);
    if (before.size() > 1 && before.keySet().equals(after.keySet())) {
      Map<Object, Group> distinct = new LinkedHashMap<>();
      before.forEach(
          (place, bodies) ->
              distinct.putIfAbsent(
                  List.of(Sites.kindOf(bodies), Sites.kindOf(after.get(place))),
                  new Group(bodies, after.get(place))));
      Audit parts =
          together(
              Workers.map(
                  List.copyOf(distinct.values()),
                  group -> of(group, limitMm, accuracyMm, keepsSolids)));
      if (parts.faults.isEmpty()) {
        return parts;
      }
    }
    return of(new Group(input, output), limitMm, accuracyMm, keepsSolids);
  }

  private static Audit of(Group group, double limitMm, double accuracyMm, boolean keepsSolids) {
    List<List<Specimen>> both =
        Workers.map(List.of(group.input, group.output), bodies -> Specimen.of(bodies, accuracyMm));
    List<Specimen> before = both.get(0);
    List<Specimen> after = both.get(1);
    List<String> faults = new ArrayList<>();
    long lost =
        before.stream().filter(Specimen::isClosedSolid).count()
            - after.stream().filter(Specimen::isClosedSolid).count();
    if (keepsSolids && lost > 0) {
      faults.add(
          "it has " + lost + " closed solid" + (lost == 1 ? "" : "s") + " fewer than the input");
    }
    List<Finding> turned = turnedIn(after);
    if (turned.size() > turnedIn(before).size()) {
      faults.add("it has a face or a shell inside out (" + turned.get(0).place() + ")");
    }
    PointSet input = PointSet.of(before);
    PointSet output = PointSet.of(after);
    List<Twins.Pair> doubles = doublesIn(output, limitMm);
    if (!doubles.isEmpty()
        && doubles.size() > doublesIn(input, limitMm).size()
        && areaOf(output) - areaOf(input) > ((FaceElement) doubles.get(0).first()).area() / 2) {
      faults.add("it has a face twice (" + doubles.get(0).first().name() + ")");
    }
    return withDistance(input, output, limitMm, faults);
  }

  static Audit together(List<Audit> parts) {
    return new Audit(
        parts.stream().mapToDouble(Audit::distanceMm).max().orElse(0),
        parts.stream().flatMap(each -> each.faults.stream()).toList());
  }

  static Audit withDistance(PointSet input, PointSet output, double limitMm, List<String> faults) {
    if (input.isEmpty() || output.isEmpty()) {
      return new Audit(
          0,
          input.isEmpty() == output.isEmpty()
              ? faults
              : List.of(input.isEmpty() ? "it shows what the input does not" : "it shows nothing"));
    }
    Hausdorff found = Hausdorff.judging(input, output, limitMm);
    found.changes().stream()
        .limit(1)
        .forEach(
            change ->
                faults.add(
                    String.format(
                        Locale.ROOT,
                        "it is %.3g mm from the input at (%.3f, %.3f, %.3f), where that has %s",
                        change.distanceMm(),
                        change.at().get(0),
                        change.at().get(1),
                        change.at().get(2),
                        change.inFirst().get(0))));
    return new Audit(found.millimetres(), List.copyOf(faults));
  }

  private static List<Finding> turnedIn(List<Specimen> bodies) {
    return bodies.stream()
        .flatMap(each -> each.contradictions().stream())
        .filter(each -> each.criterion() != Criterion.CURVES_OFF_SURFACE)
        .toList();
  }

  private static List<Twins.Pair> doublesIn(PointSet set, double limitMm) {
    List<Element> faces = set.elements().stream().filter(FaceElement.class::isInstance).toList();
    return Twins.among(faces, faces, limitMm / 10);
  }

  private static double areaOf(PointSet set) {
    return set.elements().stream()
        .mapToDouble(each -> each instanceof FaceElement face ? face.area() : 0)
        .sum();
  }
}
