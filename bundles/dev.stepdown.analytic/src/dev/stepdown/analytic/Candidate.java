package dev.stepdown.analytic;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.analysis.FaceSize;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.parametric.OffsetSurface;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A face with the analytic surface that fits it best on its own.
 *
 * <p>The simplest kind wins, unless another fits several times as well. So a cone that is nearly a
 * cylinder is a cone only if the spline shows its taper clearly. A curved kind must explain nine
 * tenths of how far the face is from flat, and a plane must fit within the limit on gaps, so a
 * gently crowned panel is never flattened. A sliver, which anything would fit, is taken only if its
 * fit is exact.
 */
record Candidate(Face face, Samples samples, Elementary fit, double misfit) {
  static final double CLEARLY = 3;
  static final double UNEXPLAINED = 0.1;

  /** A radius of more than so many times the face is none that a designer has chosen. */
  private static final double MOST_RADIUS = 2000;

  static Optional<Candidate> of(Face face, Allowance allowance) {
    Optional<Candidate> own = of(face, Samples.of(face), allowance);
    if (own.isEmpty() || face.surface() instanceof OffsetSurface) {
      return own;
    }
    Samples around = Samples.around(face);
    Optional<Candidate> wider =
        around.size() > 1.2 * own.get().samples.size() || Region.of(face).innerPlaces(4).size() < 6
            ? of(face, around, allowance)
            : Optional.empty();
    return wider
        .filter(each -> each.misfit <= CLEARLY * own.get().misfit + allowance.exact())
        .or(() -> own);
  }

  private static Optional<Candidate> of(Face face, Samples samples, Allowance allowance) {
    if (samples.normals().stream().allMatch(normal -> normal.length() == 0)) {
      return Optional.empty();
    }
    Guesses guesses = new Guesses(samples);
    Fitting fitting = new Fitting(samples, List.of());
    List<Candidate> all = new ArrayList<>();
    for (Elementary.Kind kind : Elementary.Kind.values()) {
      guesses.of(kind).stream()
          .filter(guess -> isSound(guess, samples, 10))
          .map(guess -> fitting.from(guess, kind.unknowns()))
          .filter(fit -> isSound(fit, samples, 1))
          .map(fit -> new Candidate(face, samples, fit, samples.misfit(fit)))
          .min(Comparator.comparingDouble(Candidate::misfit))
          .ifPresent(all::add);
      if (all.get(all.size() - 1).misfit <= allowance.exact() / 10) {
        break;
      }
    }
    double best = all.stream().mapToDouble(Candidate::misfit).min().orElseThrow();
    return all.stream()
        .filter(each -> each.misfit <= CLEARLY * best + allowance.exact())
        .findFirst()
        .filter(
            each ->
                each.misfit <= allowance.tolerance() / 2
                    && each.misfit
                        <= (each.fit.kind() == Elementary.Kind.PLANE
                            ? allowance.gap() / 2
                            : UNEXPLAINED * all.get(0).misfit))
        .filter(
            each ->
                each.misfit <= 10 * allowance.exact()
                    || FaceSize.ofEach(List.of(face)).get(0).width() > 2 * allowance.tolerance());
  }

  static boolean isSound(Elementary fit, Samples samples, double leeway) {
    double most = leeway * MOST_RADIUS * samples.size();
    return switch (fit.kind()) {
      case PLANE -> true;
      case CONE ->
          fit.radius() > 0 && fit.radius() < most && Math.abs(fit.second()) < 0.4999 * Math.PI;
      case TORUS ->
          fit.radius() > 0 && fit.radius() < most && fit.second() > 0 && fit.second() < most;
      default -> fit.radius() > 0 && fit.radius() < most;
    };
  }
}
