package dev.stepdown.quality.audit;

import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.explicit.Placements;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.points.PointSet;
import dev.stepdown.quality.points.Specimen;
import dev.stepdown.quality.points.Triangles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges the triangles of a file against the model that they were made from. Those of closed solids
 * must close too, and look outwards.
 */
public final class MeshAudit {
  /** The faces under a mesh are followed within this share of the limit. */
  private static final double ACCURACY_SHARE = 0.005;

  /**
   * What the writer says of the next triangles of its file: how many belong to one part, and where
   * that stands. It only saves time.
   */
  public record Run(Affine placement, int triangles) {}

  /** The triangles and the bodies at one site. */
  private record Copy(List<PlacedBody> input, double[] corners) {
    Affine placement() {
      return Placements.rigidPartOf(input.get(0).toWorld()).toAffine();
    }
  }

  private MeshAudit() {}

  /**
   * Takes triangles of nine numbers each. It measures each part in one place, and holds its other
   * copies against that. If the copies do not match, it measures all.
   *
   * @throws FaceException if a face cannot be evaluated
   */
  public static Audit of(List<PlacedBody> shown, double[] read, List<Run> runs, double limitMm) {
    List<PlacedBody> input =
        shown.stream().filter(each -> each.body().faces().findAny().isPresent()).toList();
    double[] corners =
        runs.stream().mapToLong(run -> 9L * run.triangles).sum() == read.length
            ? read
            : Triangles.withoutLines(read);
    List<List<Copy>> kinds =
        List.copyOf(
            copiesIn(input, corners, runs, limitMm).stream()
                .collect(
                    Collectors.groupingBy(
                        copy -> List.of(Sites.kindOf(copy.input), copy.corners.length),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    double astray =
        kinds.stream().mapToDouble(MeshAudit::mismatchOf).max().orElse(Double.POSITIVE_INFINITY);
    if (astray < limitMm / 2 && kinds.stream().anyMatch(copies -> copies.size() > 1)) {
      Audit all = Audit.together(Workers.map(kinds, copies -> of(copies.get(0), limitMm - astray)));
      return new Audit(all.distanceMm() + astray, all.faults());
    }
    return of(new Copy(input, corners), limitMm);
  }

  /**
   * Returns none unless the runs account for all triangles, and stand where the input has its
   * parts.
   */
  private static List<Copy> copiesIn(
      List<PlacedBody> input, double[] corners, List<Run> runs, double limitMm) {
    int[] starts = new int[runs.size() + 1];
    for (int i = 0; i < runs.size(); i++) {
      starts[i + 1] = starts[i] + 9 * runs.get(i).triangles;
    }
    Sites sites =
        new Sites(
            Stream.concat(
                input.stream().map(PlacedBody::toWorld), runs.stream().map(Run::placement)),
            limitMm);
    Map<Integer, List<PlacedBody>> before = sites.gather(input, PlacedBody::toWorld);
    Map<Integer, List<Integer>> after =
        sites.gather(IntStream.range(0, runs.size()).boxed().toList(), i -> runs.get(i).placement);
    return starts[runs.size()] != corners.length || !before.keySet().equals(after.keySet())
        ? List.of()
        : before.keySet().stream()
            .map(
                site ->
                    new Copy(
                        before.get(site),
                        after.get(site).stream()
                            .flatMapToDouble(i -> Arrays.stream(corners, starts[i], starts[i + 1]))
                            .toArray()))
            .toList();
  }

  /**
   * Returns how far any corner of a copy is from where the input's placements take that of the
   * first.
   */
  private static double mismatchOf(List<Copy> copies) {
    Copy first = copies.get(0);
    double astray = 0;
    for (Copy copy : copies.subList(1, copies.size())) {
      double[] expected =
          copy.placement().after(first.placement().inverse()).applyToAll(3, first.corners);
      for (int at = 0; at < expected.length; at += 3) {
        astray =
            Math.max(astray, Vector3.at(expected, at).distanceTo(Vector3.at(copy.corners, at)));
      }
    }
    return astray;
  }

  private static Audit of(Copy copy, double limitMm) {
    List<Specimen> before = Specimen.of(copy.input, ACCURACY_SHARE * limitMm);
    List<String> faults = new ArrayList<>();
    if (!before.isEmpty() && before.stream().allMatch(Specimen::isClosedSolid)) {
      if (!Triangles.areBalanced(copy.corners)) {
        faults.add("the mesh of its solids is not closed");
      } else if (Triangles.measureOf(copy.corners).volume() < 0) {
        faults.add("the mesh of its solids is inside out");
      }
    }
    return Audit.withDistance(
        PointSet.of(before), PointSet.ofTriangles(copy.corners), limitMm, faults);
  }
}
