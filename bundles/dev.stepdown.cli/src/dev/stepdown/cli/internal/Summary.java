package dev.stepdown.cli.internal;

import dev.stepdown.conform.joins.JoinSurvey;
import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Settings;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.Method;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The few lines that tell a user what a conversion did. */
final class Summary {
  private Summary() {}

  static void print(FileResult result, Console console) {
    print(result, Summary::of, console);
  }

  /** Prints the result of a command that makes a spline, and converts it only if it has to. */
  static void printMade(FileResult result, Console console) {
    print(result, Summary::ofMade, console);
  }

  private static List<String> ofMade(FileResult result) {
    List<String> lines = new ArrayList<>(List.of(result.input() + " -> " + result.output()));
    result.notes().forEach(note -> lines.add("  " + note));
    if (!result.entities().isEmpty()) {
      lines.add(
          "  Rewritten to meet the rules ("
              + result.settings().target().orElseThrow().rules()
              + "):");
      Stream.concat(
              sizes(result).stream(),
              bounds(result, "tolerance " + result.tolerance().orElseThrow()).stream())
          .forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  private static void print(
      FileResult result, Function<FileResult, List<String>> lines, Console console) {
    if (result.isOk() || result.isPartial()) {
      lines.apply(result).forEach(console::print);
    }
    result.problems().stream().map(Remedies::text).forEach(console::error);
    result.warnings().forEach(warning -> console.warn(result.input(), warning));
  }

  /** Returns a sentence that follows another, or nothing. */
  static String passedOver(Batch batch) {
    List<String> names = batch.namesPassedOver();
    return names.isEmpty()
        ? ""
        : " Passed over: "
            + Words.count(names.size(), "file")
            + " in no known format ("
            + String.join(", ", names.subList(0, Math.min(3, names.size())))
            + (names.size() > 3 ? " and more)." : ").");
  }

  private static List<String> of(FileResult result) {
    Settings settings = result.settings();
    boolean verified = settings.action() == Settings.Action.VERIFY;
    List<String> lines = new ArrayList<>();
    lines.add(
        result.input()
            + " -> "
            + result.output()
            + (verified
                ? result.coversModel()
                    ? ": verified, and nothing else has changed"
                    : ": only splines differ, but Stepdown cannot vouch for the model"
                : settings.action() == Settings.Action.DRY_RUN ? " (dry run, not written)" : ""));
    String tolerance =
        "tolerance "
            + result.tolerance().orElseThrow()
            + result.sewnBy().map(any -> ", beside the sewing distance").orElse("");
    if (settings.isMesh()) {
      lines.add(
          "  Largest distance from the faces, measured: "
              + (result.bound().millimetres() < 1e-9 ? "none" : result.bound().roundedUp())
              + " ("
              + tolerance
              + ")");
      lines.addAll(remarks(result));
      return lines;
    }
    if (result.isPartial()) {
      lines.add(
          "  Still breaking a rule, and left unchanged: "
              + Words.count(result.offenders().size(), "spline")
              + ".");
    } else if (result.entities().isEmpty()) {
      lines.add(
          verified
              ? "  No spline differs (" + tolerance + ")."
              : (result.unread().isEmpty()
                      ? "  Every spline already meets the rules ("
                      : "  The splines that could be read meet the rules (")
                  + settings.target().orElseThrow().rules()
                  + (result.isUnchanged() ? "), so the copy is unchanged (" : "; ")
                  + tolerance
                  + ").");
      if (result.sewnBy().isPresent()) {
        lines.addAll(bounds(result, tolerance));
      }
      lines.addAll(remarks(result));
      return lines;
    }
    lines.addAll(sizes(result));
    lines.addAll(bounds(result, tolerance));
    lines.addAll(remarks(result));
    return lines;
  }

  private static List<String> sizes(FileResult result) {
    List<String> lines = new ArrayList<>();
    List<EntityResult.Size> chains =
        result.entities().stream()
            .map(EntityResult::after)
            .filter(EntityResult.Size::isChain)
            .toList();
    if (!chains.isEmpty()) {
      lines.add(
          "  "
              + Words.count(chains.size(), "curve")
              + " -> "
              + Words.some(
                  " and ",
                  Words.count(chains.stream().mapToLong(EntityResult.Size::arcs).sum(), "arc"),
                  Words.count(chains.stream().mapToLong(EntityResult.Size::lines).sum(), "line")));
    }
    for (EntityResult.Kind kind : EntityResult.Kind.values()) {
      List<EntityResult> entities =
          result.entities().stream()
              .filter(entity -> entity.kind() == kind && !entity.after().isChain())
              .toList();
      if (!entities.isEmpty()) {
        lines.add(
            "  "
                + Words.count(entities.size(), kind.toString())
                + ": degree "
                + (entities.size() > 1 ? "up to " : "")
                + degree(entities, EntityResult::before)
                + " -> "
                + degree(entities, EntityResult::after)
                + ", poles "
                + poles(entities, EntityResult::before)
                + " -> "
                + poles(entities, EntityResult::after)
                + splitting(entities));
      }
    }
    return lines;
  }

  private static List<String> bounds(FileResult result, String tolerance) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "  "
            + (result.proven() ? "Proven deviation: at most " : "Deviation: ")
            + result.bound().roundedUp()
            + " ("
            + tolerance
            + ")");
    result.entities().stream()
        .flatMap(entity -> entity.turnBoundDegrees().stream())
        .max(Double::compare)
        .ifPresent(
            turn ->
                lines.add(
                    "  Tangents and normals have turned by at most "
                        + BigDecimal.valueOf(turn).setScale(3, RoundingMode.UP)
                        + " degrees."));
    long alone = result.entities().stream().filter(EntityResult::splineOnly).count();
    long measured = result.entities().stream().filter(entity -> !entity.proven()).count() - alone;
    if (alone > 0) {
      lines.add(
          "  It leaves out something unknown that depends on "
              + Words.count(alone, "spline")
              + "; see the warning.");
    }
    if (measured > 0) {
      lines.add(
          "  It is measured, not proven, for "
              + Words.count(measured, "spline")
              + " where a tangent or normal has no bound.");
    }
    return lines;
  }

  private static List<String> remarks(FileResult result) {
    Optional<Method> method = result.settings().method();
    List<String> lines = new ArrayList<>();
    long otherwise =
        result.entities().stream()
            .filter(entity -> !entity.method().equals(method) && !entity.after().isChain())
            .count();
    if (otherwise > 0) {
      lines.add(
          "  For "
              + Words.count(otherwise, "spline")
              + " the method is auto, because "
              + method.orElseThrow()
              + " would miss a rule or put a kink into a smooth joint.");
    }
    result
        .joins()
        .flatMap(JoinSurvey::gapsInWords)
        .ifPresent(words -> lines.add("  Widest gap: " + words));
    result
        .joins()
        .flatMap(JoinSurvey::kinksInWords)
        .ifPresent(words -> lines.add("  Largest kink: " + words));
    result
        .joins()
        .flatMap(JoinSurvey::turnInWords)
        .ifPresent(words -> lines.add("  Largest turn of a normal: " + words));
    if (result.gapGrowth().millimetres() > 0
        && result.joins().flatMap(JoinSurvey::gapAfter).isEmpty()) {
      lines.add(
          "  Gaps between faces and edges may have grown by up to "
              + result.gapGrowth().roundedUp()
              + ".");
    }
    if (!result.unread().isEmpty()) {
      lines.add("  Not read: " + String.join("; ", result.unread()) + ".");
    }
    result.notes().forEach(note -> lines.add("  " + note));
    return lines;
  }

  private static String splitting(List<EntityResult> entities) {
    int pieces = entities.stream().mapToInt(entity -> entity.after().pieces()).sum();
    return pieces > entities.size() ? ", split into " + pieces : "";
  }

  private static int degree(
      List<EntityResult> entities, Function<EntityResult, EntityResult.Size> side) {
    return entities.stream()
        .map(side)
        .flatMap(size -> size.degrees().stream())
        .max(Integer::compare)
        .orElseThrow();
  }

  private static long poles(
      List<EntityResult> entities, Function<EntityResult, EntityResult.Size> side) {
    return entities.stream().map(side).mapToLong(EntityResult.Size::poles).sum();
  }
}
