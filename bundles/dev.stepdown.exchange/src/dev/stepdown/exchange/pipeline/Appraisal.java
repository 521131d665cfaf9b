package dev.stepdown.exchange.pipeline;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.Inspection;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.reduce.exact.Discontinuities;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What holds for a document before anything is done to it. */
public final class Appraisal {
  private static final double USUAL_TOLERANCE_MM = 0.001;
  private static final double TOLERANCE_PER_SIZE = 1e-5;

  private Appraisal() {}

  public static Inspection of(Format format, Document document) throws FormatException {
    List<String> unread = document.unread();
    double size = document.sizeMm();
    return new Inspection(
        format.name(),
        document.units().stream().map(Length::new).toList(),
        new Length(significant(size, 6)),
        defaultTolerance(size),
        document.splines(),
        Stream.concat(warningsOf(document).stream(), warningsOn(unread).stream()).toList(),
        document.assumptions(),
        unread);
  }

  static List<String> warningsOn(List<String> unread) {
    return unread.stream()
        .map(
            each ->
                each
                    + " may hold splines that Stepdown does not read, so it is not checked against"
                    + " the rules.")
        .toList();
  }

  static Length defaultTolerance(Document document) throws FormatException {
    return defaultTolerance(document.sizeUpToMm(USUAL_TOLERANCE_MM / TOLERANCE_PER_SIZE * 2));
  }

  private static Length defaultTolerance(double sizeMm) {
    double bySize = sizeMm > 0 ? significant(TOLERANCE_PER_SIZE * sizeMm, 2) : USUAL_TOLERANCE_MM;
    return new Length(Math.min(USUAL_TOLERANCE_MM, bySize));
  }

  private static double significant(double value, int digits) {
    return BigDecimal.valueOf(Math.min(value, Double.MAX_VALUE))
        .round(new MathContext(digits, RoundingMode.DOWN))
        .doubleValue();
  }

  static List<String> warningsOf(Document document) {
    List<String> warnings = new ArrayList<>(document.warnings());
    if (document instanceof ModelDocument assembly && !assembly.views().model().files().isEmpty()) {
      warnings.add(
          "Some of its parts are in other files, which are neither converted nor checked with it: "
              + String.join(", ", assembly.views().model().files())
              + ".");
    }
    for (SplineEntity entity : document.splines()) {
      double gap = Discontinuities.largest(entity.spline());
      if (gap > 0 && gap > Rounding.OF_FILES * entity.spline().box().reach()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s has a gap of %.3g units between two of its pieces.",
                entity.id(),
                gap));
      }
    }
    return warnings;
  }

  static List<String> warningsOnCount(
      Document document, List<Change> changes, TargetProfile target) {
    int splines =
        document.splines().size()
            + changes.stream().mapToInt(change -> change.replacement().pieces().size() - 1).sum();
    return splines <= target.mostCurves()
        ? List.of()
        : List.of(
            "The result has "
                + splines
                + " splines, and "
                + target.title()
                + " may fail on more than "
                + target.mostCurves()
                + ". A coarser tolerance gives fewer.");
  }
}
