package dev.stepdown.format.step.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.reduce.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A seeded solid with plane walls under a hood of two tangent patches, one of which is trimmed on a
 * slant. The patches are graphs over the floor, so gaps and kinks are measured here from heights
 * and slopes, and by none of the product's searches.
 */
class StepJoinsTest {
  private static final Converter CONVERTER = Converter.of(List.of(new StepFormat()), List.of());
  private static final ConversionOptions OPTIONS =
      ConversionOptions.defaults().withTolerance(new Length(0.02));
  private static final int DEGREE = 6;

  private final StepText step = new StepText();
  private final Map<List<Double>, String> vertices = new HashMap<>();
  private String left;
  private String right;
  private String seam;
  private String slant;

  /** The widest gap and the largest kink in degrees. */
  private record Joins(double gap, double kink) {}

  private Path hood(long seed, Path folder) throws IOException {
    Random random = new Random(seed);
    double[] poles =
        IntStream.range(0, 49)
            .boxed()
            .flatMapToDouble(k -> DoubleStream.of(k / 7 * 5, k % 7 * 3, random.nextDouble(-3, 3)))
            .toArray();
    SplineSurface whole = SplineSurface.bezier(DEGREE, DEGREE, poles);
    SplineSurface first = whole.segment(0, 0.4, 0, 1);
    SplineSurface second = whole.segment(0.4, 1, 0, 1);
    left = step.surface("", first);
    right = step.surface("", second);
    SplineCurve shared = line(second, 0, 1);
    SplineCurve cut = diagonal(whole.segment(0.1, 0.25, 0, 1));
    seam = step.curve("", shared);
    slant = step.curve("", cut);
    String joint = edge(shared, seam);
    List<SplineCurve> rim =
        List.of(
            line(whole.segment(0.1, 0.4, 0, 1), 0, 7),
            line(second, 0, 7),
            line(second, 42, 1),
            line(second, 6, 7),
            line(whole.segment(0.25, 0.4, 0, 1), 6, 7),
            cut);
    List<String> tops =
        rim.stream().map(curve -> curve == cut ? edge(cut, slant) : edge(curve)).toList();
    List<String> faces = new ArrayList<>(walls(rim, tops));
    faces.add(
        face(
            left,
            use(tops.get(0), true),
            use(joint, true),
            use(tops.get(4), false),
            use(tops.get(5), false)));
    faces.add(
        face(
            right,
            use(tops.get(1), true),
            use(tops.get(2), true),
            use(tops.get(3), false),
            use(joint, false)));
    step.shape(step.add("MANIFOLD_SOLID_BREP('',%s)", step.add("CLOSED_SHELL('',%s)", faces)));
    return Files.writeString(folder.resolve("in.step"), step.file(""));
  }

  /** The first three curves of the rim run anticlockwise, and the others against that. */
  private List<String> walls(List<SplineCurve> rim, List<String> tops) {
    List<Vector3> corners =
        IntStream.range(0, 6).mapToObj(i -> Vector3.of(rim.get(i).pointAt(i < 3 ? 0 : 1))).toList();
    List<Vector3> feet =
        corners.stream().map(corner -> new Vector3(corner.x(), corner.y(), -10)).toList();
    List<String> posts =
        IntStream.range(0, 6).mapToObj(i -> straight(corners.get(i), feet.get(i))).toList();
    List<String> faces = new ArrayList<>();
    String[] floor = new String[6];
    for (int i = 0; i < 6; i++) {
      int next = (i + 1) % 6;
      String sill = straight(feet.get(i), feet.get(next));
      floor[5 - i] = use(sill, false);
      faces.add(
          face(
              plane(feet.get(i), feet.get(next).minus(feet.get(i)).cross(Vector3.Z)),
              use(tops.get(i), i >= 3),
              use(posts.get(i), true),
              use(sill, true),
              use(posts.get(next), false)));
    }
    faces.add(face(plane(feet.get(0), Vector3.Z.times(-1)), floor));
    return faces;
  }

  private String straight(Vector3 from, Vector3 to) {
    return edge(SplineCurve.bezier(3, from.x(), from.y(), from.z(), to.x(), to.y(), to.z()));
  }

  private String plane(Vector3 origin, Vector3 normal) {
    return step.add(
        "PLANE('',%s)",
        step.add(
            "AXIS2_PLACEMENT_3D('',%s,%s,$)",
            step.point(origin.toArray()), step.direction(normal.toArray())));
  }

  private static SplineCurve line(SplineSurface patch, int first, int stride) {
    return SplineCurve.bezier(
        3,
        IntStream.rangeClosed(0, DEGREE)
            .mapToObj(k -> patch.pole(first + k * stride))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** The product of two Bernstein polynomials is one of the sum of their degrees. */
  private static SplineCurve diagonal(SplineSurface patch) {
    double[] poles = new double[3 * (2 * DEGREE + 1)];
    for (int k = 0; k < patch.poleCount(); k++) {
      int sum = k / 7 + k % 7;
      for (int c = 0; c < 3; c++) {
        poles[3 * sum + c] +=
            choose(DEGREE, k / 7)
                * choose(DEGREE, k % 7)
                / choose(2 * DEGREE, sum)
                * patch.pole(k)[c];
      }
    }
    return SplineCurve.bezier(3, poles);
  }

  private static double choose(int n, int k) {
    return k == 0 ? 1 : choose(n - 1, k - 1) * n / k;
  }

  private String vertex(double[] point) {
    return vertices.computeIfAbsent(
        List.of(Math.rint(10 * point[0]), Math.rint(10 * point[1]), point[2] < -9 ? 0.0 : 1.0),
        any -> step.add("VERTEX_POINT('',%s)", step.point(point)));
  }

  private String edge(SplineCurve curve) {
    return edge(curve, step.curve("", curve));
  }

  private String edge(SplineCurve curve, String record) {
    return step.add(
        "EDGE_CURVE('',%s,%s,%s,.T.)",
        vertex(curve.pole(0)), vertex(curve.pole(curve.degree())), record);
  }

  private String use(String edge, boolean forwards) {
    return step.add("ORIENTED_EDGE('',*,*,%s,%s)", edge, forwards ? ".T." : ".F.");
  }

  private String face(String surface, String... uses) {
    return step.add(
        "ADVANCED_FACE('',(%s),%s,.T.)",
        step.add("FACE_OUTER_BOUND('',%s,.T.)", step.add("EDGE_LOOP('',%s)", List.of(uses))),
        surface);
  }

  /** Returns the point of a graph over another point, and its unit normal. */
  private static Vector3[] over(SplineSurface graph, Vector3 point) {
    double u = graph.knotsU().start();
    double v = graph.knotsV().start();
    for (int round = 0; round < 12; round++) {
      double[] at = graph.pointAt(u, v);
      u += (point.x() - at[0]) / 30;
      v += (point.y() - at[1]) / 18;
    }
    return new Vector3[] {
      Vector3.of(graph.pointAt(u, v)),
      Vector3.of(graph.derivativeAt(u, v, 1, 0))
          .cross(Vector3.of(graph.derivativeAt(u, v, 0, 1)))
          .unit()
    };
  }

  private Joins measure(Path file) throws FileException {
    Map<String, Spline> splines =
        CONVERTER.inspect(file).splines().stream()
            .collect(Collectors.toMap(SplineEntity::id, SplineEntity::spline));
    double gap = 0;
    double kink = 0;
    for (int i = 0; i <= 200; i++) {
      Vector3 onSeam = Vector3.of(((SplineCurve) splines.get(seam)).pointAt(i / 200.0));
      Vector3 onSlant = Vector3.of(((SplineCurve) splines.get(slant)).pointAt(i / 200.0));
      Vector3[] one = over((SplineSurface) splines.get(left), onSeam);
      Vector3[] other = over((SplineSurface) splines.get(right), onSeam);
      Vector3[] cut = over((SplineSurface) splines.get(left), onSlant);
      gap =
          DoubleStream.of(
                  onSeam.minus(one[0]).dot(one[1]),
                  onSeam.minus(other[0]).dot(other[1]),
                  onSlant.minus(cut[0]).dot(cut[1]))
              .map(Math::abs)
              .reduce(gap, Math::max);
      // The slanted wall stands on the line from (3, 0) to (7.5, 18).
      gap =
          Math.max(
              gap, Math.abs(onSlant.minus(new Vector3(3, 0, 0)).dot(new Vector3(4, -1, 0).unit())));
      kink = Math.max(kink, Math.toDegrees(Math.asin(one[1].cross(other[1]).length())));
    }
    return new Joins(gap, kink);
  }

  private static FileResult convert(Path input, ConversionOptions options) {
    return CONVERTER.convert(
        input, input.resolveSibling("out-" + input.getFileName()), options, Progress.NONE);
  }

  @Property(tries = 16, seed = "15", shrinking = ShrinkingMode.OFF)
  void tangentPatchesStayJoinedAndTangent(@ForAll long seed, @ForAll Method method)
      throws Exception {
    Path folder = Files.createTempDirectory("joins");
    StepJoinsTest model = new StepJoinsTest();
    FileResult result = convert(model.hood(seed, folder), OPTIONS.withMethod(method));
    Joins joins = model.measure(result.output());
    for (Path file : List.of(result.input(), result.output(), folder)) {
      Files.delete(file);
    }

    assertTrue(joins.gap <= 0.002 && joins.kink <= 0.5, joins::toString);
    assertEquals(List.of(), result.warnings());
    assertTrue(result.joins().orElseThrow().gapAfter().orElseThrow().value() >= 0.9 * joins.gap);
    assertEquals(joins.kink, result.joins().orElseThrow().kinkAfter().orElseThrow().value(), 0.02);
  }

  @Test
  void withNoLimitsTheJoinsOpenAndVerifyFindsThat(@TempDir Path folder) throws Exception {
    FileResult light = convert(hood(1, folder), OPTIONS.withGap("any").withKink("any"));
    Joins joins = measure(light.output());

    assertTrue(joins.gap > 0.002 && joins.kink > 0.5, joins::toString);
    assertEquals(List.of(), light.warnings());
    assertEquals(
        FileResult.Outcome.NOT_MET,
        CONVERTER.verify(light.input(), light.output(), OPTIONS).outcome());
    assertTrue(
        CONVERTER
            .verify(light.input(), light.output(), OPTIONS.withGap("any").withKink("any"))
            .isOk());
    assertEquals(
        FileResult.Outcome.NOT_MET,
        CONVERTER.verify(light.input(), light.output(), OPTIONS.withKink("0.5")).outcome());
  }

  @Test
  void aJoinThatCannotBeHeldFailsWhoeverSetTheLimit(@TempDir Path folder) throws Exception {
    Path input = hood(1, folder);
    ConversionOptions few =
        OPTIONS.withMaxPoles(
            convert(input, OPTIONS.withGap("any").withKink("any")).entities().stream()
                .mapToInt(each -> each.after().poles())
                .max()
                .orElseThrow());
    FileResult byDefault = convert(input, few);
    FileResult failed =
        convert(
            input,
            few.withTarget(
                TargetProfile.parse("strict", "stepdown-target = 1\ndegrees = 1-3\ngap = 2um")));

    assertEquals(FileResult.Outcome.NOT_MET, byDefault.outcome());
    assertEquals(Optional.of(Remedy.LOOSEN_JOINS), byDefault.problems().get(0).remedy());
    assertEquals(Optional.of(Remedy.LOOSEN_JOINS), failed.problems().get(0).remedy());
  }

  @Test
  void threadsAndRepeatsChangeNoByte(@TempDir Path folder) throws Exception {
    Path input = hood(2, folder);
    String alone = Files.readString(convert(input, OPTIONS.withJobs(1)).output());
    Path shared = convert(input, OPTIONS.withJobs(4)).output();

    assertEquals(alone, Files.readString(shared));
    assertEquals(alone, Files.readString(convert(shared, OPTIONS).output()));
  }
}
