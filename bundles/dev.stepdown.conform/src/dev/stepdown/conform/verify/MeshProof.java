package dev.stepdown.conform.verify;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.bezier.MeshReduction;
import dev.stepdown.reduce.mesh.Quarters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and proves the parts that stand for each patch of a mesh, from two files alone. */
public final class MeshProof {
  private static final int MAX_DEPTH = 30;

  private final List<Patch> after;
  private final List<Change> changes = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private int next;

  public MeshProof(Document original, Document converted) {
    Map<String, Patch> before = original.mesh();
    after = List.copyOf(converted.mesh().values());
    for (SplineEntity entity : before.isEmpty() ? List.<SplineEntity>of() : original.splines()) {
      Patch patch = before.get(entity.id());
      int first = next;
      List<MeshReduction.Part> parts = new ArrayList<>();
      if (next < after.size() && after.get(next).equals(patch)) {
        next++;
      } else if (cover(patch, Quarters.whole(patch), parts, 0)) {
        changes.add(Change.ofPatch(entity, patch, parts, Optional.empty()));
      } else {
        differences.add(entity.place() + " of the original is missing");
        return;
      }
      if (converted.splines().subList(first, next).stream()
          .anyMatch(part -> !part.name().equals(entity.name()))) {
        differences.add(entity.place() + " of the original has changed its group");
      }
    }
    if (next < after.size()) {
      differences.add(converted.splines().get(next).place() + " is not in the original");
    }
  }

  /**
   * Parts come quarter by quarter. The next is a whole region if it is more like that than like its
   * first quarter.
   */
  private boolean cover(Patch patch, double[] corners, List<MeshReduction.Part> parts, int depth) {
    if (next == after.size() || after.get(next).getClass() != patch.getClass()) {
      return false;
    }
    Patch candidate = after.get(next);
    List<double[]> quarters = Quarters.of(corners);
    if (depth < MAX_DEPTH && isSmaller(patch, corners, candidate)) {
      return quarters.stream().allMatch(quarter -> cover(patch, quarter, parts, depth + 1));
    }
    Deviation deviation =
        patch instanceof BezierTriangle triangle
            ? Deviation.between(triangle.part(corners), (BezierTriangle) candidate)
            : Deviation.between(
                onUnitSquare(
                    ((SplineSurface) patch)
                        .segment(corners[0], corners[4], corners[1], corners[5])),
                (SplineSurface) candidate);
    parts.add(
        new MeshReduction.Part(
            candidate,
            0,
            corners,
            deviation.bound()
                + Rounding.relative(2 * patch.maxDegree())
                    * Box.around(3, patch.coordinates()).reach()));
    next++;
    return true;
  }

  /** All depths count: on a patch that turns back, a quarter can be less alike than the whole. */
  private static boolean isSmaller(Patch patch, double[] corners, Patch candidate) {
    double whole = unlikeness(patch, corners, candidate);
    return Stream.iterate(corners, region -> Quarters.of(region).get(0))
        .skip(1)
        .limit(MAX_DEPTH)
        .anyMatch(region -> unlikeness(patch, region, candidate) < whole);
  }

  private static SplineSurface onUnitSquare(SplineSurface part) {
    return SplineSurface.bezier(part.knotsU().degree(), part.knotsV().degree(), part.coordinates())
        .withWeights(part.weights());
  }

  /**
   * Compares shapes and not places, since a small part may have moved by more than its own size.
   */
  private static double unlikeness(Patch patch, double[] corners, Patch candidate) {
    double[] origin = Quarters.inSource(corners, 0, 0);
    double[] shift = Vectors.plus(candidate.pointAt(0, 0), -1, patch.pointAt(origin[0], origin[1]));
    return Stream.of(new double[] {1, 0}, new double[] {0, 1}, new double[] {0.5, 0.5})
        .mapToDouble(
            own -> {
              double[] at = Quarters.inSource(corners, own[0], own[1]);
              return Vectors.distance(
                  Vectors.plus(patch.pointAt(at[0], at[1]), 1, shift),
                  candidate.pointAt(own[0], own[1]));
            })
        .sum();
  }

  public List<Change> changes() {
    return changes;
  }

  public List<String> differences() {
    return differences;
  }
}
