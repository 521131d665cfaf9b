package dev.stepdown.exchange;

import dev.stepdown.brep.Criterion;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.quality.Limits;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of a profile that set the limits of the check. */
final class CheckKeys {
  private static final Map<String, Limits.Key> LIMITS =
      Map.of(
          "check.tiny",
          Limits.Key.TINY,
          "check.gap",
          Limits.Key.GAP,
          "check.double",
          Limits.Key.DOUBLE,
          "check.radius",
          Limits.Key.RADIUS,
          "check.knots",
          Limits.Key.KNOTS,
          "check.tangency",
          Limits.Key.TANGENCY);

  static final List<String> ALL =
      Stream.concat(LIMITS.keySet().stream().sorted(), Stream.of("check.warnings", "check.errors"))
          .toList();

  private CheckKeys() {}

  /** Throws an {@link IllegalArgumentException} if the value is not what is {@link #expected}. */
  static Limits applied(Limits limits, String key, String value) {
    Limits.Key limit = LIMITS.get(key);
    if (limit != null) {
      double number =
          limit.quantity() == Criterion.Quantity.MILLIMETRES
              ? Length.parse(value).millimetres()
              : Numbers.number(value);
      if (number < 0) {
        throw new IllegalArgumentException(value);
      }
      return limits.with(limit, number);
    }
    Limits graded = limits;
    for (String name : value.split("[,;\\s]+")) {
      List<Criterion> named =
          Criterion.OF_CHECK.stream()
              .filter(each -> each.standardName().equalsIgnoreCase(name))
              .toList();
      if (named.isEmpty()) {
        throw new IllegalArgumentException(name);
      }
      for (Criterion each : named) {
        graded = graded.with(each, key.equals("check.errors"));
      }
    }
    return graded;
  }

  static String expected(String key) {
    return !LIMITS.containsKey(key)
        ? "names of criteria such as free_edge, short_length_edge"
        : LIMITS.get(key).quantity() == Criterion.Quantity.MILLIMETRES
            ? "a length above zero such as 0.02mm"
            : "a number such as 0.1";
  }
}
