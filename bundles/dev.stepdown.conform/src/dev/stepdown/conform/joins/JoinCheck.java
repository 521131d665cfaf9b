package dev.stepdown.conform.joins;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.stations.Join;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.reading.Tally;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers how the joins of a whole document have fared. */
public final class JoinCheck {
  /** Samples may miss the peak of a gap by this much. */
  private static final double UNSEEN = 1.1;

  private static final Comparator<Finding> BY_BADNESS =
      Comparator.comparing(Finding::fails).thenComparingDouble(Finding::value);

  /** Less than these is mostly the rounding of a search, and has no place. */
  public static final double LEAST_GAP_MM = 1e-6;

  public static final double LEAST_DEGREES = 0.005;

  /** So many gaps and so many kinks are kept for pictures. */
  private static final int MOST_FINDINGS = 200;

  private final JoinLimits limits;
  private final Map<Criterion, Queue<Finding>> findings = new EnumMap<>(Criterion.class);
  private final Worst gapBefore = new Worst(Criterion.GAP);
  private final Worst gapAfter = new Worst(Criterion.GAP);
  private final Worst kinkBefore = new Worst(Criterion.KINK);
  private final Worst kinkAfter = new Worst(Criterion.KINK);
  private final List<String> opened = new ArrayList<>();
  private final List<String> kinked = new ArrayList<>();
  private final Tally unmeasured = new Tally();
  private final Map<Part, Double> growths = new HashMap<>();

  /** The largest value so far, and where it is. */
  private static final class Worst {
    private final Criterion criterion;
    private Optional<Finding> found = Optional.empty();

    Worst(Criterion criterion) {
      this.criterion = criterion;
    }

    void add(double value, Supplier<String> place, Vector3 point) {
      if (found.isEmpty() || value > found.get().value()) {
        found = Optional.of(Finding.at(criterion, place.get(), point, value));
      }
    }
  }

  public JoinCheck(JoinLimits limits) {
    this.limits = limits;
  }

  /** Measures a document whose splines were changed elsewhere. */
  public static JoinCheck of(
      Document document, List<Change> changes, JoinLimits limits, double toleranceMm) {
    JoinCheck check = new JoinCheck(limits);
    Map<String, Change> byId =
        changes.stream()
            .filter(change -> change.subdivision().isEmpty())
            .collect(Collectors.toMap(change -> change.entity().id(), change -> change));
    if (document instanceof ModelDocument modelled) {
      modelled
          .views()
          .partsWith(byId.keySet())
          .forEach(
              (part, ids) -> {
                PartJoins joins =
                    new PartJoins(part, modelled.views().scaleOf(part), ids, toleranceMm);
                joins.measure(ids, byId);
                check.add(joins);
              });
    }
    new CurveJoins(
            FreeCurves.of(document, byId.values().stream().map(Change::entity).toList()),
            any -> true,
            limits,
            toleranceMm)
        .addTo(check, byId);
    return check;
  }

  /** Adds the joins of one part, as they were last measured. */
  public void add(PartJoins joins) {
    joins
        .unmeasured()
        .forEach(
            edge ->
                unmeasured.add(
                    "A join cannot be measured, so only the tolerance bounds its gap",
                    () -> Part.placeIn(joins.part().name(), "edge " + edge.id())));
    growths.put(
        joins.part(),
        joins.unmeasured().findAny().isPresent()
            ? Double.POSITIVE_INFINITY
            : UNSEEN
                * joins
                    .measured()
                    .flatMap(JoinChange::growths)
                    .mapToDouble(JoinChange.Growth::mm)
                    .reduce(0, Math::max));
    joins.measured().forEach(change -> add(change, joins.part()));
  }

  /**
   * Adds the widest gap of the input that has been sewn across, and how far sewing has moved
   * anything. Whoever asks for sewing allows gaps as wide as its distance, unless a limit is set.
   */
  public void addSewn(Finding gap, double movedMm) {
    Vector3 point = gap.point().orElseThrow();
    if (limits.gapIsSet() && movedMm > limits.widestMm(gap.value())) {
      opened.add(
          "sewing leaves a gap of "
              + Words.rounded(movedMm)
              + " at a corner, where the widest was "
              + Words.rounded(gap.value()));
    }
    gapBefore.add(gap.value(), gap::place, point);
    gapAfter.add(
        Math.max(gap.value(), movedMm),
        () -> movedMm > gap.value() ? "a corner that was sewn" : gap.place(),
        point);
  }

  /** Returns the worst gaps and then the worst kinks. Those that miss their limit come first. */
  public List<Finding> findings() {
    return findings.values().stream()
        .flatMap(some -> some.stream().sorted(BY_BADNESS.reversed()))
        .toList();
  }

  private void keep(Finding finding) {
    Queue<Finding> worst =
        findings.computeIfAbsent(finding.criterion(), none -> new PriorityQueue<>(BY_BADNESS));
    worst.add(finding);
    if (worst.size() > MOST_FINDINGS) {
      worst.remove();
    }
  }

  private void add(JoinChange change, Part part) {
    Supplier<String> place = () -> Part.placeIn(part.name(), elementOf(change.join()));
    if (change.gapAfterMm() >= LEAST_GAP_MM) {
      keep(
          Finding.of(
                  Criterion.GAP,
                  change.gapBeforeMm(),
                  change.gapAfterMm(),
                  limits.widestMm(change.gapBeforeMm()),
                  change.hasOpened(limits))
              .at(Optional.of(part), elementOf(change.join()), change.after().gapAt()));
    }
    gapBefore.add(change.gapBeforeMm(), place, change.before().gapAt());
    gapAfter.add(change.gapAfterMm(), place, change.after().gapAt());
    change
        .opening(limits)
        .ifPresent(
            growth ->
                opened.add(
                    place.get()
                        + ": its gap of "
                        + Words.rounded(growth.beforeMm())
                        + " has grown by "
                        + Words.rounded(growth.mm())));
    if (change.missesAtTightBend(limits)) {
      unmeasured.add(
          "The angle at a join has no meaning where a face bends far more tightly than the"
              + " tolerance, and is not held there",
          place);
    }
    if (change.isInverted(limits)) {
      kinked.add(place.get() + ": it has turned from convex to concave, or back");
    }
    if (change.wasTangent(limits)) {
      addKink(
          change.before().kink().orElseThrow(),
          change.after().kink().orElseThrow(),
          Optional.of(part),
          elementOf(change.join()),
          change.before().kinkAt(),
          change.after().kinkAt());
    }
  }

  /** Adds a join that was tangent, with its angles in radians. */
  void addKink(
      double before,
      double after,
      Optional<Part> part,
      String element,
      Vector3 wasAt,
      Vector3 isAt) {
    Finding kink =
        Finding.of(
                Criterion.KINK,
                Math.toDegrees(before),
                Math.toDegrees(after),
                Math.toDegrees(limits.kinkRadians()),
                after > limits.kinkRadians())
            .at(part, element, isAt);
    Supplier<String> place = kink::place;
    if (kink.value() >= LEAST_DEGREES) {
      keep(kink);
    }
    kinkBefore.add(Math.toDegrees(before), place, wasAt);
    kinkAfter.add(Math.toDegrees(after), place, isAt);
    if (after > limits.kinkRadians()) {
      kinked.add(
          place.get()
              + ": it was tangent, and now has a kink of "
              + Decimals.write(Math.toDegrees(after), 2)
              + " degrees");
    }
  }

  private static String elementOf(Join join) {
    List<String> faces = join.faces().stream().map(Source::id).distinct().toList();
    return "edge "
        + join.source().id()
        + (faces.size() > 1 ? " of faces " : " of face ")
        + String.join(" and ", faces);
  }

  /**
   * Returns how much the gaps of a part have grown, or infinity if only the bounds of its splines
   * can tell.
   */
  public double growthMm(Part part) {
    return Double.isInfinite(limits.gapMm())
        ? Double.POSITIVE_INFINITY
        : growths.getOrDefault(part, Double.POSITIVE_INFINITY);
  }

  /**
   * Adds the largest turn of a normal. Returns nothing if there is none, and no join has changed.
   */
  public Optional<JoinSurvey> survey(Optional<Finding> turn) {
    return Optional.of(
            new JoinSurvey(
                gapBefore.found,
                gapAfter.found,
                kinkBefore.found,
                kinkAfter.found,
                List.copyOf(opened),
                List.copyOf(kinked),
                turn))
        .filter(
            any -> gapAfter.found.isPresent() || kinkAfter.found.isPresent() || turn.isPresent());
  }

  /** Returns the joins that miss a limit. */
  public List<String> breaches() {
    return Stream.concat(opened.stream(), kinked.stream()).toList();
  }

  /** Counts and names the joins that could not be measured. */
  public List<String> warnings() {
    return unmeasured.sentences();
  }
}
