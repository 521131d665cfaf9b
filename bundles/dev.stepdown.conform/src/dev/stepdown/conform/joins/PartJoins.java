package dev.stepdown.conform.joins;

import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Substitution;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.stations.Join;
import dev.stepdown.conform.stations.Joins;
import dev.stepdown.conform.stations.Relation;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The joins of one part that depend on splines which change. */
public final class PartJoins {

  private final Part part;
  private final double scale;
  private final List<Join> found;
  private final List<Source> opaque;
  private final List<Join> joins;
  private final Set<Join> tried = new HashSet<>();
  private final Map<String, List<Join>> bySpline = new HashMap<>();
  private final Set<String> inSurfaces = new HashSet<>();
  private final Map<Join, JoinChange> measured = new HashMap<>();
  private final Map<Join, Integer> gapMisses = new HashMap<>();
  private final Map<Join, Integer> kinkMisses = new HashMap<>();

  public PartJoins(Part part, double scale, Set<String> splineIds, double toleranceMm) {
    this.part = part;
    this.scale = scale;
    Joins all = Joins.of(part.readBodies(), splineIds, toleranceMm / scale);
    found = all.all();
    opaque = all.opaque();
    joins =
        Workers.map(found, join -> Optional.of(join).filter(Join::canBeMeasured)).stream()
            .flatMap(Optional::stream)
            .toList();
    for (Join join : joins) {
      join.splineIds()
          .forEach(id -> bySpline.computeIfAbsent(id, none -> new ArrayList<>()).add(join));
      inSurfaces.addAll(join.surfaceIds());
    }
  }

  Part part() {
    return part;
  }

  /** Returns the largest scale at which the part appears. */
  double scale() {
    return scale;
  }

  /** Returns the joins as they were last measured. */
  Stream<JoinChange> measured() {
    return joins.stream().map(measured::get).filter(Objects::nonNull);
  }

  /** Measures the joins that depend on some splines, with all changes so far. */
  public void measure(Set<String> ids, Map<String, Change> changes) {
    Substitution changed =
        new Substitution(
            id -> Optional.ofNullable(changes.get(id)).map(change -> change.followers().get(0)));
    Set<Join> due = ids.stream().flatMap(id -> of(id).stream()).collect(Collectors.toSet());
    measured.keySet().removeAll(due);
    tried.addAll(due);
    Workers.map(
            joins.stream().filter(due::contains).toList(),
            join -> JoinChange.measure(join, scale, changed))
        .stream()
        .flatMap(Optional::stream)
        .forEach(change -> measured.put(change.join(), change));
  }

  /**
   * Notes a miss for each join that is broken, so that it is held more strictly. Returns their
   * splines.
   */
  public Set<String> noteMisses(JoinLimits limits) {
    List<JoinChange> broken = measured().filter(change -> change.isBroken(limits)).toList();
    for (JoinChange change : broken) {
      if (change.hasOpened(limits)) {
        gapMisses.merge(change.join(), 1, Integer::sum);
      }
      if (change.hasKinked(limits)) {
        kinkMisses.merge(change.join(), 1, Integer::sum);
      }
    }
    return broken.stream()
        .flatMap(change -> change.join().splineIds().stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  int missesOf(Join join, Relation.Kind kind) {
    return (kind == Relation.Kind.KINK ? kinkMisses : gapMisses).getOrDefault(join, 0);
  }

  /** After a miss a join is held at least at the places where it was measured. */
  double[] sharesFor(Join join) {
    return (gapMisses.containsKey(join) || kinkMisses.containsKey(join))
            && measured.containsKey(join)
        ? measured.get(join).found().shares()
        : Join.evenShares();
  }

  /** Returns the edges of the joins that cannot be measured, before or after their change. */
  Stream<Source> unmeasured() {
    Set<Join> sound = Set.copyOf(joins);
    return Stream.concat(
        opaque.stream(),
        found.stream()
            .filter(
                join ->
                    !sound.contains(join) || tried.contains(join) && !measured.containsKey(join))
            .map(Join::source));
  }

  /** Returns the splines that share a join with one. */
  public Stream<String> neighboursOf(String splineId) {
    return of(splineId).stream().flatMap(join -> join.splineIds().stream());
  }

  List<Join> of(String splineId) {
    return bySpline.getOrDefault(splineId, List.of());
  }

  /** Tells whether a face is built on a spline. */
  public boolean isInSurface(String splineId) {
    return inSurfaces.contains(splineId);
  }
}
