package dev.stepdown.model.reading;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.model.units.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The findings of a check, as messages give them. */
public final class Findings {
  private Findings() {}

  public static long errorsIn(List<Finding> all) {
    return all.stream().filter(Finding::fails).count();
  }

  /** Returns such as "2 errors and 1 warning". */
  public static String counts(List<Finding> all) {
    long errors = errorsIn(all);
    return (errors == 0 ? "no errors" : Words.count(errors, "error"))
        + " and "
        + (errors == all.size() ? "no warnings" : Words.count(all.size() - errors, "warning"));
  }

  public static String severity(Finding finding) {
    return finding.fails() ? "error" : "warning";
  }

  /** Gathers findings that come worst first by their severity and criterion. */
  public static List<List<Finding>> grouped(List<Finding> all) {
    return List.copyOf(
        all.stream()
            .collect(
                Collectors.groupingBy(
                    each -> List.of(each.fails(), each.criterion()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  /** Returns a line for each group, with its count and its worst. */
  public static List<String> summary(List<Finding> all) {
    return grouped(all).stream()
        .map(
            some ->
                titleOf(some.get(0).criterion())
                    + ": "
                    + Words.count(some.size(), severity(some.get(0)))
                    + (some.size() == 1
                        ? "; "
                        : Double.isNaN(some.get(0).value()) ? "; the first is " : "; the worst is ")
                    + describe(some.get(0)))
        .toList();
  }

  public static String titleOf(Criterion criterion) {
    return criterion.title() + (criterion.code().isEmpty() ? "" : " (" + criterion.code() + ")");
  }

  /** Says where a finding is, and what has been measured there. */
  public static String describe(Finding finding) {
    return finding.place()
        + finding.point().map(point -> " at " + Words.point(point.toArray())).orElse("")
        + (Double.isNaN(finding.value()) ? "" : ", " + figure(finding.criterion(), finding.value()))
        + (Double.isNaN(finding.limit())
            ? ""
            : " (limit " + figure(finding.criterion(), finding.limit()) + ")")
        + (finding.cause().isEmpty() ? "" : ": " + finding.cause());
  }

  /** Returns a value with its unit, or nothing for NaN. */
  public static String figure(Criterion criterion, double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    String digits = Words.plainly(BigDecimal.valueOf(value).round(new MathContext(3)));
    return switch (criterion.quantity()) {
      case MILLIMETRES -> value < 1e-9 ? "0 mm" : Words.rounded(value);
      case DEGREES -> digits + " degrees";
      case COUNT -> Long.toString((long) value);
      default -> digits;
    };
  }

  /** Says what a repair has done, and what the check finds before and after it. */
  public static List<String> ofRepair(
      List<Finding> mends, List<Finding> before, List<Finding> after) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "The check finds "
                    + counts(before)
                    + (mends.isEmpty() ? " in the input, and " : " before the repair, and ")
                    + counts(after)
                    + (mends.isEmpty() ? " in the result." : " after it.")));
    mends.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.criterion().title() + ", " + each.cause(),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (kind, some) -> {
              double moved = some.stream().mapToDouble(Finding::value).max().orElseThrow();
              lines.add(
                  "  Mended: "
                      + kind
                      + ": "
                      + some.size()
                      + (moved < 1e-9 ? "" : ", moving by up to " + Words.roundedUp(moved)));
            });
    summary(after.stream().filter(Finding::fails).toList())
        .forEach(line -> lines.add("  Left: " + line));
    return lines;
  }

  public static String describeMend(Finding mend) {
    return mend.place()
        + mend.point().map(point -> " at " + Words.point(point.toArray())).orElse("")
        + ": "
        + mend.cause()
        + (mend.value() < 1e-9 ? "" : ", moving by " + Words.roundedUp(mend.value()));
  }
}
