package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds on every route: the preview is the conversion, and one job is one thread. */
class RoutesTest {
  private static final ConversionOptions OPTIONS =
      ConversionOptions.defaults().withTolerance(Length.parse("0.02mm")).withDetail(Detail.DRAWING);

  @TempDir Path folder;

  private record Case(Path input, String ending, ConversionOptions options, String note) {}

  private Case of(String route) throws Exception {
    Path wedge = Loft.WEDGE.write(folder.resolve("wedge.step"));
    Path cam = Run.ROOT.resolve("examples/cam.dxf");
    return switch (route) {
      case "splitting" ->
          new Case(
              Models.step(
                  folder.resolve("corner.step"),
                  SplineCurve.of(KnotVector.bezier(1, 0, 1, 2), 2, 0, 0, 5, 0, 5, 5)),
              "step",
              OPTIONS.withTarget(TargetProfile.shipped("revit")),
              "Split exactly");
      case "sewing" -> {
        Path loose = folder.resolve("loose.igs");
        assertEquals(0, Run.of("convert", wedge, "-o", loose, "--iges-faces").status());
        yield new Case(loose, "igs", OPTIONS.withSewing(Optional.empty()), "Sewn within");
      }
      case "arcs" ->
          new Case(
              cam,
              "ngc",
              OPTIONS.withTarget(TargetProfile.shipped("grbl")).withGeometryOnly(true),
              "Written as G-code");
      case "trims" -> new Case(Run.MOUSE, "obj", OPTIONS.withGeometryOnly(true), "Written as OBJ");
      default -> new Case(Run.MOUSE, "stl", OPTIONS.withGeometryOnly(true), "Written as STL");
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"splitting", "sewing", "arcs", "trims", "mesh"})
  void aPreviewGivesWhatTheConversionDoes(String route) throws Exception {
    Case each = of(route);
    FileResult converted =
        Run.CONVERTER.convert(
            each.input, folder.resolve("out." + each.ending), each.options, Progress.NONE);
    FileResult preview =
        Run.CONVERTER.preview(
            Run.CONVERTER.open(each.input), each.options.withFormat(each.ending), Progress.NONE);

    assertTrue(
        converted.isOk() && converted.notes().stream().anyMatch(note -> note.startsWith(each.note)),
        converted::toString);
    Stream.<Function<FileResult, Object>>of(
            FileResult::outcome,
            FileResult::entities,
            FileResult::bound,
            FileResult::notes,
            FileResult::warnings,
            FileResult::joins,
            FileResult::tolerance)
        .forEach(part -> assertEquals(part.apply(converted), part.apply(preview)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"splitting", "sewing", "arcs", "trims", "mesh"})
  void oneJobKeepsAllOtherThreadsIdle(String route) throws Exception {
    Case each = of(route);
    Map<Long, Long> before = workOfOthers();
    assertTrue(
        Run.CONVERTER
            .convert(
                each.input,
                folder.resolve("out." + each.ending),
                each.options.withJobs(1),
                Progress.NONE)
            .isOk());

    Map<Long, Long> after = workOfOthers();
    after.entrySet().removeAll(before.entrySet());
    assertEquals(Map.of(), after);
  }

  /** A thread of a pool waits anew after each task, and is counted once it has come to rest. */
  private static Map<Long, Long> workOfOthers() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    while (true) {
      List<ThreadInfo> pooled =
          Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
              .filter(
                  each ->
                      each != null
                          && each.getThreadName().matches("Stepdown worker|ForkJoinPool.*"))
              .toList();
      if (pooled.stream()
          .allMatch(
              each ->
                  each.getThreadState() == Thread.State.TIMED_WAITING
                      || each.getThreadState() == Thread.State.WAITING)) {
        return pooled.stream()
            .collect(
                Collectors.toMap(
                    ThreadInfo::getThreadId, ThreadInfo::getWaitedCount, Math::max, HashMap::new));
      }
      Thread.onSpinWait();
    }
  }
}
