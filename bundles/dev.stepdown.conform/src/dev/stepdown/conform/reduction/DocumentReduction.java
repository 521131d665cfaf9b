package dev.stepdown.conform.reduction;

import dev.stepdown.brep.Part;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.budget.Schedule;
import dev.stepdown.conform.budget.SplineUsage;
import dev.stepdown.conform.joins.CurveCrossings;
import dev.stepdown.conform.joins.CurveJoins;
import dev.stepdown.conform.joins.FreeCurves;
import dev.stepdown.conform.joins.JoinBudget;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.conform.joins.PartJoins;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.task.Track;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rewrites all splines of a document that break a rule: part by part, within a part stage by stage,
 * and each stage in parallel. Only one part's topology is in memory at a time.
 */
public final class DocumentReduction {
  /** How often the splines of a join that has missed its limit are fitted again. */
  private static final int RETRIES = 2;

  /** After that, and for a fault of shape, their tolerance is cut so often, to a 4000th in all. */
  private static final int TIGHTENINGS = 8;

  private final Document document;
  private final Plan plan;
  private final BiConsumer<Integer, Integer> progress;
  private final BooleanSupplier stopped;
  private final SplineUsage usage;
  private final List<SplineEntity> offenders;
  private final Map<String, Integer> order = new HashMap<>();
  private final Map<String, Change> changes = new HashMap<>();
  private final JoinLimits limits;
  private JoinCheck check;
  private final Set<String> done = new HashSet<>();

  /** The splines that have been changed, or are to stay as they are. */
  private final Set<String> settled = new HashSet<>();

  private final Map<String, Problem> failures = new ConcurrentHashMap<>();
  private SplineReduction each;
  private CurveJoins curves;
  private ShapeSurvey shapes;
  private final List<String> faults = new ArrayList<>();

  public DocumentReduction(
      Document document, Plan plan, BiConsumer<Integer, Integer> progress, BooleanSupplier stopped)
      throws FormatException {
    this.stopped = stopped;
    this.plan = plan;
    this.document = document;
    this.progress = progress;
    usage = new SplineUsage(document);
    offenders = Offenders.of(document, plan, usage);
    offenders.forEach(entity -> order.put(entity.id(), order.size()));
    limits =
        plan.joins()
            .forDegree(
                offenders.stream()
                    .mapToInt(entity -> plan.rulesFor(entity).maxDegree())
                    .max()
                    .orElse(1));
    check = new JoinCheck(limits);
  }

  /**
   * Returns the changes in the order of the file, or fails on the first spline that cannot be done.
   *
   * @param pinned places that must not move, beside those that the document names
   */
  public List<Change> run(List<Anchor> pinned) throws ReductionException, FormatException {
    Set<String> patches = document.mesh().keySet();
    List<SplineEntity> inMesh =
        offenders.stream().filter(entity -> patches.contains(entity.id())).toList();
    if (!inMesh.isEmpty()) {
      try {
        keep(MeshConformer.conform(document, inMesh, plan, stopped));
      } catch (ReductionException e) {
        for (SplineEntity patch : inMesh) {
          leave(patch, e);
          settled.add(patch.id());
        }
      }
    }
    if (changes.size() < offenders.size()) {
      each = new SplineReduction(document, plan, usage, offenders, pinned);
      reduceUntilSound();
    } else {
      shapes = new ShapeSurvey(ordered(), plan.toleranceMm());
    }
    return ordered();
  }

  private void reduceUntilSound() throws ReductionException {
    FreeCurves free = FreeCurves.of(document, offenders);
    curves =
        new CurveJoins(
            free, entity -> plan.rulesFor(entity).maxDegree() > 1, limits, plan.toleranceMm());
    reduceAll();
    Set<String> unsound = survey(free);
    for (int round = 0; round < TIGHTENINGS && !unsound.isEmpty(); round++) {
      each.tighten(unsound);
      // Whatever was fitted to a face or an edge has to follow it, and no joins are kept to tell
      // what was.
      Set<String> again = free.changing().keySet().containsAll(unsound) ? unsound : order.keySet();
      changes.keySet().removeAll(again);
      settled.removeAll(again);
      if (again == unsound) {
        reduceLoose();
      } else {
        check = new JoinCheck(limits);
        reduceAll();
      }
      unsound = survey(free);
    }
    curves.addTo(check, changes);
  }

  private void reduceAll() throws ReductionException {
    if (document instanceof ModelDocument modelled) {
      for (Map.Entry<Part, Set<String>> part :
          modelled.views().partsWith(order.keySet()).entrySet()) {
        reducePart(part.getKey(), modelled.views().scaleOf(part.getKey()), part.getValue());
      }
    }
    reduceLoose();
  }

  private void reduceLoose() throws ReductionException {
    for (List<SplineEntity> stage : stagesOf(order.keySet(), id -> false)) {
      reduce(stage, id -> List.of());
    }
  }

  /** Notes the faults of shape, and returns the changed splines that have one or have kinked. */
  private Set<String> survey(FreeCurves free) {
    shapes = new ShapeSurvey(ordered(), plan.toleranceMm());
    Set<CurveCrossings.Crossing> crossings = CurveCrossings.of(free, changes, plan.toleranceMm());
    faults.clear();
    faults.addAll(shapes.faults().values());
    crossings.forEach(crossing -> faults.add(crossing.toString()));
    return Stream.of(
            shapes.faults().keySet().stream(),
            curves.kinked(changes),
            crossings.stream().flatMap(crossing -> Stream.of(crossing.one(), crossing.other())))
        .flatMap(ids -> ids)
        .filter(changes::containsKey)
        .collect(Collectors.toSet());
  }

  /** Returns the new creases, folds and crossings that no closer fit has mended. */
  public List<String> faults() {
    return faults;
  }

  public ShapeSurvey shapes() {
    return shapes;
  }

  private List<Change> ordered() {
    return offenders.stream()
        .map(entity -> changes.get(entity.id()))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns why each spline that still breaks a rule was left, in the order of the file. */
  public Map<String, Problem> failures() {
    Map<String, Problem> ordered = new LinkedHashMap<>();
    failures.keySet().stream()
        .sorted(Comparator.comparing(order::get))
        .forEach(id -> ordered.put(id, failures.get(id)));
    return ordered;
  }

  private void leave(SplineEntity entity, ReductionException why) throws ReductionException {
    if (!plan.keepGoing()) {
      throw why;
    }
    Problem problem = Refusal.problemOf(why);
    failures.put(
        entity.id(), problem.place().isEmpty() ? problem.at(plan.past().placeOf(entity)) : problem);
  }

  /** Returns how the joins have fared. */
  public JoinCheck joins() {
    return check;
  }

  /** Returns the stages of those of some splines that have not been done. */
  private List<List<SplineEntity>> stagesOf(Set<String> ids, Predicate<String> isInSurface) {
    return Schedule.stages(
        ids.stream()
            .filter(id -> !settled.contains(id))
            .map(order::get)
            .sorted()
            .map(offenders::get)
            .toList(),
        entity -> entity,
        usage,
        isInSurface);
  }

  private void reducePart(Part part, double scale, Set<String> ids) throws ReductionException {
    PartJoins joins = new PartJoins(part, scale, ids, plan.toleranceMm());
    // A parameter curve waits if it also lies on a surface of a later part.
    Set<String> own =
        ids.stream()
            .filter(
                id ->
                    !settled.contains(id)
                        && usage
                            .carriers(id)
                            .allMatch(
                                carrier ->
                                    ids.contains(carrier)
                                        || settled.contains(carrier)
                                        || !order.containsKey(carrier)))
            .collect(Collectors.toSet());
    reduceJoined(own, joins);
    joins.measure(ids, changes);
    for (int retry = 0; retry < RETRIES + TIGHTENINGS; retry++) {
      Set<String> broken = joins.noteMisses(limits);
      each.tighten(retry < RETRIES ? Set.of() : broken);
      Set<String> again = withFollowers(broken, own, joins);
      if (again.isEmpty()) {
        break;
      }

      Map<String, Change> before = new HashMap<>(changes);
      changes.keySet().removeAll(again);
      settled.removeAll(again);
      try {
        reduceJoined(again, joins);
      } catch (ReductionException tooTight) {
        // The last fits obey the rules, and the join that they miss is what has to be reported.
        keep(List.copyOf(before.values()));
        settled.addAll(again);
        break;
      }
      joins.measure(again, changes);
    }
    restoreWhereBroken(own, joins);
    check.add(joins);
  }

  /**
   * No join is given up for a change that was not needed. Restoring a spline can break the joins of
   * those that have followed it.
   */
  private void restoreWhereBroken(Set<String> own, PartJoins joins) {
    for (boolean restored = plan.simplify(); restored; ) {
      Set<String> needless =
          joins.noteMisses(limits).stream()
              .filter(
                  id ->
                      own.contains(id)
                          && changes.containsKey(id)
                          && plan.obeys(changes.get(id).entity()))
              .collect(Collectors.toSet());
      restored = changes.keySet().removeAll(needless);
      joins.measure(needless, changes);
    }
  }

  /**
   * Adds the splines of later stages that were fitted to some others, and keeps those of one part.
   */
  private Set<String> withFollowers(Set<String> ids, Set<String> own, PartJoins joins) {
    ids.retainAll(own);
    ToIntFunction<String> stage = id -> Schedule.stageOf(id, usage, joins::isInSurface);
    for (Deque<String> open = new ArrayDeque<>(ids); !open.isEmpty(); ) {
      String id = open.pop();
      joins
          .neighboursOf(id)
          .filter(
              other ->
                  own.contains(other)
                      && stage.applyAsInt(other) > stage.applyAsInt(id)
                      && ids.add(other))
          .forEach(open::push);
    }
    ids.addAll(own.stream().filter(id -> usage.carriers(id).anyMatch(ids::contains)).toList());
    return ids;
  }

  private void reduceJoined(Set<String> ids, PartJoins joins) throws ReductionException {
    Set<String> later = new HashSet<>(ids);
    for (List<SplineEntity> stage : stagesOf(ids, joins::isInSurface)) {
      Set<String> now = stage.stream().map(SplineEntity::id).collect(Collectors.toSet());
      later.removeAll(now);
      reduce(
          stage,
          limits.isAny()
              ? id -> List.of()
              : new JoinBudget(joins, limits, changes, now, later)::tracksOf);
    }
  }

  private void reduce(List<SplineEntity> stage, Function<String, List<Track>> ofFaces)
      throws ReductionException {
    keep(
        Workers.map(
                stage,
                (entity, needless) -> {
                  List<Track> tracks =
                      Stream.concat(
                              ofFaces.apply(entity.id()).stream(),
                              curves.tracksOf(entity.id()).stream())
                          .toList();
                  Optional<Change> change = Optional.empty();
                  try {
                    failures.remove(entity.id());
                    change =
                        each.reduce(
                            entity,
                            changes,
                            tracks,
                            () -> needless.getAsBoolean() || stopped.getAsBoolean());
                  } catch (ReductionException e) {
                    leave(entity, e);
                  }
                  count(entity);
                  return change;
                })
            .stream()
            .flatMap(Optional::stream)
            .toList());
    stage.forEach(entity -> settled.add(entity.id()));
  }

  private void keep(List<Change> more) {
    more.forEach(change -> changes.put(change.entity().id(), change));
    more.forEach(change -> settled.add(change.entity().id()));
  }

  private synchronized void count(SplineEntity entity) {
    if (done.add(entity.id())) {
      progress.accept(done.size(), offenders.size());
    }
  }
}
