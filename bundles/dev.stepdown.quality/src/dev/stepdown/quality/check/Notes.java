package dev.stepdown.quality.check;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * Takes down the findings on one body, and grades them by the limits. One thread uses it at a time.
 */
final class Notes {
  private final Limits limits;
  private final double sizeMm;
  private final Optional<Part> part;
  private final List<Finding> found = new ArrayList<>();

  /** The worst of some values, and where it is. */
  static final class Peak {
    private double value = Double.NEGATIVE_INFINITY;
    private Vector3 point = Vector3.ZERO;

    void offer(double other, Vector3 at) {
      if (other > value) {
        value = other;
        point = at;
      }
    }

    double value() {
      return value;
    }

    Vector3 point() {
      return point;
    }
  }

  Notes(Limits limits, double sizeMm, Optional<Part> part) {
    this.limits = limits;
    this.sizeMm = sizeMm;
    this.part = part;
  }

  double limit(Limits.Key key) {
    return limits.of(key, sizeMm);
  }

  List<Finding> found() {
    return found;
  }

  /** Works on several things side by side, and keeps their findings in order. */
  <T> void forEach(List<T> things, BiConsumer<T, Notes> work) {
    Workers.map(
            things,
            thing -> {
              Notes own = new Notes(limits, sizeMm, part);
              work.accept(thing, own);
              return own.found;
            })
        .forEach(found::addAll);
  }

  /** Notes a flaw that has no limit. Its value is NaN if it has none. */
  void flaw(
      Criterion criterion,
      boolean isError,
      String element,
      Vector3 point,
      double value,
      String cause) {
    add(criterion, isError, element, point, value, Double.NaN, cause);
  }

  void error(Criterion criterion, String element, Vector3 point, String cause) {
    flaw(criterion, true, element, point, Double.NaN, cause);
  }

  /** Notes a value if it is above its limit, and returns whether it is. */
  boolean atMost(Criterion criterion, Limits.Key key, String element, Peak peak) {
    return atMost(criterion, key, element, peak.value, peak::point);
  }

  boolean atMost(
      Criterion criterion, Limits.Key key, String element, double value, Supplier<Vector3> point) {
    return graded(value > limit(key), criterion, key, element, value, point);
  }

  /** Does the same for a value below its limit. */
  boolean atLeast(
      Criterion criterion, Limits.Key key, String element, double value, Supplier<Vector3> point) {
    return graded(value >= 0 && value < limit(key), criterion, key, element, value, point);
  }

  private boolean graded(
      boolean beyond,
      Criterion criterion,
      Limits.Key key,
      String element,
      double value,
      Supplier<Vector3> point) {
    if (beyond) {
      add(criterion, limits.given().containsKey(key), element, point.get(), value, limit(key), "");
    }
    return beyond;
  }

  void add(
      Criterion criterion,
      boolean isError,
      String element,
      Vector3 point,
      double value,
      double limit,
      String cause) {
    found.add(
        new Finding(
            criterion,
            part,
            element,
            Optional.of(point),
            Double.NaN,
            value,
            limit,
            limits.severities().getOrDefault(criterion, isError),
            cause));
  }

  static double degreesBetween(Vector3 one, Vector3 other) {
    return Math.toDegrees(StrictMath.atan2(one.cross(other).length(), one.dot(other)));
  }
}
