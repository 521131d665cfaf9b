package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A drawing at map coordinates converts at the default tolerance, in place and to every format. */
class SitePlanTest {
  private static final double EAST = 691_000_000;
  private static final double NORTH = 5_334_000_000.0;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"dxf", "step", "igs", "svg", "obj", "vda", "json", "ngc"})
  void aKerbInUtmMillimetresConverts(String ending) throws Exception {
    double[] near = {0, 0, 1000, 2000, 3000, 2500, 5000, -1000, 7000, 1500, 9000, 0};
    SplineCurve kerb =
        SplineCurve.bezier(
            2,
            IntStream.range(0, near.length)
                .mapToDouble(i -> near[i] + (i % 2 == 0 ? EAST : NORTH))
                .toArray());
    Path input =
        Files.writeString(
            folder.resolve("plan.dxf"), new DrawingModel().add("Kerb", kerb, 0).file());
    Path output = folder.resolve("out." + ending);
    Run run = Run.of("convert", input, "-o", output);

    assertEquals(0, run.status(), run.err());
    assertTrue(run.out().contains("Proven deviation: at most 0.000"), run.out());
    if (List.of("dxf", "step", "igs", "obj", "json").contains(ending)) {
      SplineCurve result =
          (SplineCurve)
              Affine.shift(-EAST, -NORTH, 0)
                  .apply(Run.CONVERTER.inspect(output).splines().get(0).spline());
      assertTrue(
          Deviation.between(Affine.IDENTITY.apply(SplineCurve.bezier(2, near)), result).witness()
              <= 0.001);
    }
    assertEquals(ending.equals("dxf"), Run.of("verify", input, output).status() == 0);
  }
}
