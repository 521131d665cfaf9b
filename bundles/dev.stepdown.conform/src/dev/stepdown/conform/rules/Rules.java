package dev.stepdown.conform.rules;

import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.shape.Creases;
import dev.stepdown.reduce.shape.KnotLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A target's rules for curves, or for surfaces.
 *
 * @param degrees the allowed ones, in rising order
 */
public record Rules(List<Integer> degrees, KnotLimit knots, Set<Ban> bans) {
  public static final Rules ANY = new Rules(upTo(KnotVector.MAX_DEGREE), KnotLimit.NONE, Set.of());

  /** The rules for a spline that is to be left alone. They are told from others by identity. */
  public static final Rules UNTOUCHED = new Rules(ANY.degrees, KnotLimit.NONE, Set.of());

  /** Ends closer than this share of a spline's size make it closed. */
  private static final double CLOSED = 1e-7;

  /** What a target may refuse, with the words for the rule and for a breach of it. */
  public enum Ban {
    WEIGHTS("no weights", "it is rational"),
    CREASES("G1", "it has a crease"),
    UNCLAMPED("clamped", "its ends are not clamped"),
    CLOSED("not closed", "it is closed"),
    SPANS("one Bezier each", "it is more than one Bezier"),
    SPLINES("polylines only", "it is a spline, not a polyline"),
    FIT_POINTS("poles stored", "it has fit points but no poles"),
    ALL_BUT_ARCS("lines and arcs only", "it is a spline, not lines and arcs"),
    ELLIPSES("no ellipses", "it is an ellipse"),
    SCALED_BLOCKS("no scaled blocks", ""),
    HATCHES("no hatches", ""),
    HATCH_SPLINES("none in hatches", "it is a spline in a hatch"),
    OLD_POLYLINES("plain polylines", ""),

    OTHER_UNITS("millimetres", ""),
    BLENDING("no G64", "");

    private final String rule;
    private final String breach;

    Ban(String rule, String breach) {
      this.rule = rule;
      this.breach = breach;
    }
  }

  static List<Integer> upTo(int degree) {
    return IntStream.rangeClosed(1, Math.min(degree, KnotVector.MAX_DEGREE)).boxed().toList();
  }

  public int maxDegree() {
    return degrees.get(degrees.size() - 1);
  }

  /** Returns the lowest allowed degree from a given one up, or else the highest allowed. */
  public int degreeFrom(int least) {
    return degrees.stream().filter(degree -> degree >= least).findFirst().orElse(maxDegree());
  }

  /** Tells whether the highest degree is the only rule. */
  public boolean isOnlyLimit() {
    return degrees.size() == maxDegree() && bans.isEmpty() && !knots.isLimit();
  }

  public boolean bans(Ban ban) {
    return bans.contains(ban);
  }

  public Rules withMaxDegree(int limit) {
    List<Integer> all = upTo(limit);
    Set<Ban> kept =
        bans.stream()
            .filter(
                ban ->
                    ban != Ban.SPLINES && ban != Ban.ALL_BUT_ARCS
                        || limit == 1 && ban == Ban.SPLINES)
            .collect(Collectors.toUnmodifiableSet());
    return new Rules(
        all.stream()
            .filter(
                degree -> degrees.contains(degree) || degree > maxDegree() || degree == all.size())
            .toList(),
        knots,
        kept);
  }

  /** Adds the limits of a format. */
  public Rules limitedTo(Exporter format) {
    Rules lowered = maxDegree() > format.maxDegree() ? withMaxDegree(format.maxDegree()) : this;
    Rules plain =
        format.abilities().contains(Exporter.Ability.WEIGHTS) ? lowered : lowered.nonRational();
    return format.abilities().contains(Exporter.Ability.KNOTS)
        ? new Rules(
            plain.degrees,
            new KnotLimit(Math.max(0, knots.continuity()), knots.multiplicity()),
            plain.bans)
        : plain;
  }

  public Rules nonRational() {
    return with(Ban.WEIGHTS);
  }

  private Rules with(Ban ban) {
    return new Rules(
        degrees,
        knots,
        Stream.concat(bans.stream(), Stream.of(ban)).collect(Collectors.toUnmodifiableSet()));
  }

  /**
   * Returns the rules under which each curve becomes lines and arcs, unless they take only lines.
   */
  public Rules onlyArcs() {
    return bans(Ban.SPLINES)
        ? this
        : new Rules(upTo(2), KnotLimit.NONE, bans).with(Ban.ALL_BUT_ARCS);
  }

  /** Returns the rules as they hold for one entity. */
  public Rules appliedTo(SplineEntity entity) {
    return isBannedEdge(entity) ? onlyArcs() : this;
  }

  private boolean isBannedEdge(SplineEntity entity) {
    return bans(Ban.HATCH_SPLINES) && entity.traits().contains(SplineEntity.Trait.HATCH_EDGE);
  }

  public boolean takesEllipses() {
    return !bans(Ban.ELLIPSES) && !bans(Ban.SPLINES) && !bans(Ban.ALL_BUT_ARCS);
  }

  public List<String> violations(SplineEntity entity) {
    if (entity.traits().contains(SplineEntity.Trait.ELLIPSE)) {
      return takesEllipses() ? List.of() : List.of(Ban.ELLIPSES.breach);
    } else if (entity.traits().contains(SplineEntity.Trait.POLYLINE)) {
      return this == UNTOUCHED || bans(Ban.SPLINES) ? List.of() : List.of("it is a dense polyline");
    } else if (bans(Ban.ALL_BUT_ARCS)) {
      return List.of(Ban.ALL_BUT_ARCS.breach);
    } else if (isBannedEdge(entity)) {
      return List.of(Ban.HATCH_SPLINES.breach);
    }
    List<String> found = violations(entity.spline());
    if (bans(Ban.SPLINES) && entity.traits().contains(SplineEntity.Trait.HAS_POLYLINE_FORM)) {
      found.add(Ban.SPLINES.breach);
    }
    if (bans(Ban.FIT_POINTS) && entity.traits().contains(SplineEntity.Trait.NO_POLES)) {
      found.add(Ban.FIT_POINTS.breach);
    }
    if (bans(Ban.WEIGHTS)
        && entity.traits().contains(SplineEntity.Trait.WEIGHTS_STORED)
        && !entity.spline().isRational()) {
      found.add("it is stored with weights, though they are all the same");
    }
    if (bans(Ban.CLOSED)
        && entity.traits().contains(SplineEntity.Trait.MARKED_CLOSED)
        && !found.contains(Ban.CLOSED.breach)) {
      found.add("it is marked as closed");
    }
    if (readsKnots() && entity.traits().contains(SplineEntity.Trait.KNOTS_ASSUMED)) {
      found.add("its knots are not stored");
    }
    return found;
  }

  /** A system that has a rule on knots does not make them up. */
  private boolean readsKnots() {
    return knots.isLimit() || bans(Ban.UNCLAMPED) || bans(Ban.SPANS) || bans(Ban.FIT_POINTS);
  }

  public List<String> violations(Spline spline) {
    List<String> found = new ArrayList<>();
    List<KnotVector> directions = spline.knotVectors();
    directions.stream()
        .map(KnotVector::degree)
        .filter(degree -> !degrees.contains(degree))
        .max(Integer::compare)
        .ifPresent(degree -> found.add("degree " + degree + " is not allowed"));
    directions.stream()
        .filter(each -> knots.offenders(each).length > 0)
        .findFirst()
        .ifPresent(
            each -> {
              double t = knots.offenders(each)[0];
              found.add(
                  each.multiplicity(t) > each.degree()
                      ? "it may have a break at its knot " + t
                      : "it is not smooth enough at its knot "
                          + t
                          + ", which has multiplicity "
                          + each.multiplicity(t)
                          + " in degree "
                          + each.degree());
            });
    for (Ban ban : Ban.values()) {
      if (bans(ban)
          && IntStream.range(0, directions.size()).anyMatch(axis -> breaks(ban, spline, axis))) {
        found.add(ban.breach);
      }
    }
    return found;
  }

  private static boolean breaks(Ban ban, Spline spline, int axis) {
    KnotVector knots = spline.knotVectors().get(axis);
    return switch (ban) {
      case WEIGHTS -> spline.isRational();
      case CREASES -> Creases.across(spline, axis).length > 0;
      case UNCLAMPED -> !knots.isClamped();
      case CLOSED -> isClosed(spline, axis);
      case SPANS -> knots.poleCount() > knots.degree() + 1 || !knots.isClamped();
      default -> false;
    };
  }

  public static boolean isClosed(Spline spline, int axis) {
    HomogeneousSpline net =
        Refinement.clamp(Directional.along(HomogeneousSpline.from(spline), axis));
    int columns = net.v().poleCount();
    int lastRow = (net.u().poleCount() - 1) * columns;
    double gap = CLOSED * spline.box().diagonal();
    return IntStream.range(0, columns)
        .allMatch(
            j ->
                Vectors.distance(
                        Directional.point(net, net.data(), j),
                        Directional.point(net, net.data(), lastRow + j))
                    < gap);
  }

  public String summary() {
    if (bans(Ban.ALL_BUT_ARCS)) {
      return bans.stream()
          .filter(ban -> ban.compareTo(Ban.ALL_BUT_ARCS) >= 0)
          .sorted()
          .map(ban -> ban.rule)
          .collect(Collectors.joining(", "));
    }
    List<String> parts = new ArrayList<>();
    int lowest = degrees.get(0);
    if (degrees.size() > 2 && degrees.size() == maxDegree() - lowest + 1) {
      parts.add(
          degrees.equals(ANY.degrees) ? "any degree" : "degree " + lowest + "-" + maxDegree());
    } else {
      parts.add(
          degrees.stream().map(String::valueOf).collect(Collectors.joining(",", "degree ", "")));
    }
    if (knots.continuity() >= 0) {
      parts.add("C" + knots.continuity());
    }
    if (knots.multiplicity() != KnotLimit.NONE.multiplicity()) {
      parts.add("knots at most " + knots.multiplicity() + "-fold");
    }
    bans.stream().sorted().forEach(ban -> parts.add(ban.rule));
    return String.join(", ", parts);
  }
}
