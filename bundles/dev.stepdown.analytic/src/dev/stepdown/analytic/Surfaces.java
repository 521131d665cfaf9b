package dev.stepdown.analytic;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.work.Workers;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Finds the analytic surfaces of the faces of one part: each on its own, then all together, and
 * then with a proof.
 */
final class Surfaces {

  private final Map<Edge, Junction> junctions;
  private final Allowance allowance;
  private final Map<Face, Elementary> settled = new IdentityHashMap<>();

  /** A surface as it is to be written, and the bound on the distance of its face from it. */
  record Proven(Surface surface, double bound) {}

  Surfaces(Map<Edge, Junction> junctions, Allowance allowance) {
    this.junctions = junctions;
    this.allowance = allowance;
  }

  Map<Face, Proven> of(List<Face> faces, Predicate<Face> wanted) {
    // Planes come first, since fillets are fitted to them, and balls last.
    List<Candidate> candidates =
        Workers.map(
                faces.stream()
                    .filter(wanted)
                    .filter(face -> face.coedges().findAny().isPresent())
                    .toList(),
                face -> attempt(() -> Candidate.of(face, allowance)))
            .stream()
            .flatMap(Optional::stream)
            .filter(Surfaces::canBeWritten)
            .sorted(
                Comparator.<Candidate, Integer>comparing(
                        each ->
                            each.fit().kind() == Elementary.Kind.SPHERE
                                ? Integer.MAX_VALUE
                                : each.fit().kind().ordinal())
                    .thenComparingDouble(each -> -each.samples().size()))
            .toList();
    Intent intent = new Intent(candidates, allowance);
    faces.stream()
        .filter(any -> !candidates.isEmpty())
        .flatMap(face -> Elementary.of(face.surface()).stream())
        .forEach(intent::add);
    candidates.forEach(each -> settled.put(each.face(), intent.settle(each, touchesOf(each))));
    Iterator<Optional<Proven>> proofs =
        Workers.map(candidates, each -> attempt(() -> proven(each))).iterator();
    Map<Face, Proven> found = new IdentityHashMap<>();
    candidates.forEach(each -> proofs.next().ifPresent(proof -> found.put(each.face(), proof)));
    return found;
  }

  /** A plane can have no seam, and receivers refuse a torus that cuts itself. */
  private static boolean canBeWritten(Candidate candidate) {
    return candidate.fit().kind() == Elementary.Kind.PLANE
        ? Seating.seamsOf(candidate.face()).isEmpty()
        : !(candidate.fit().toSurface() instanceof Torus torus && torus.isSpindle());
  }

  private Optional<Proven> proven(Candidate candidate) {
    Elementary fit = settled.get(candidate.face());
    Fidelity fidelity = allowance.fidelity();
    double bound =
        Proof.ofFace(candidate.face(), fit, allowance.reach(), fidelity)
            + (candidate.face().surface() instanceof OffsetSurface ? fidelity.accuracy() : 0);
    return Double.isFinite(bound)
        ? Optional.of(new Proven(Seating.of(fit, candidate), bound))
        : Optional.empty();
  }

  static <T> Optional<T> attempt(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (GeometryException staysASpline) {
      return Optional.empty();
    }
  }

  /** An exact spline is as tangent as its designer has made it. */
  private List<Fitting.Touch> touchesOf(Candidate candidate) {
    return candidate
        .face()
        .border()
        .filter(any -> candidate.misfit() > allowance.exact())
        .map(junctions::get)
        .flatMap(
            junction ->
                junction.faces().stream()
                    .filter(other -> other != candidate.face())
                    .flatMap(
                        other ->
                            Optional.ofNullable(settled.get(other))
                                .or(() -> Elementary.of(other.surface()))
                                .stream())
                    .flatMap(
                        other ->
                            junction.touchPoints().stream()
                                .flatMap(
                                    point ->
                                        Fitting.Touch.of(candidate.fit(), other, point).stream())))
        .toList();
  }
}
