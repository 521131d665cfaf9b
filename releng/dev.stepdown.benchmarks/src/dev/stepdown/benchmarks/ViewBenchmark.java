package dev.stepdown.benchmarks;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.render.Camera;
import dev.stepdown.render.Painter;
import dev.stepdown.render.Showing;
import dev.stepdown.render.Theme;
import dev.stepdown.render.model.DisplayModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How long a model takes to open for the workbench's view, and to draw. */
final class ViewBenchmark {
  private static final int WIDTH = 1200;
  private static final int HEIGHT = 800;
  private static final int FRAMES = 41;

  private ViewBenchmark() {}

  static void run(List<Path> files) throws FileException, FormatException {
    Converter converter = Converter.fromClassPath();
    Benchmarks.print("%-30s %7s %10s %10s", "file", "open s", "moving ms", "at rest ms");
    for (Path file : files) {
      long start = System.nanoTime();
      DisplayModel model = DisplayModel.of(converter.open(file).document(), 1, () -> false);
      Affine turn = View.ISO.toEye();
      Optional<Box> box = model.box(turn, any -> true, Optional.empty());
      if (box.isPresent()) {
        Camera camera = Camera.fitting(turn, box.get(), WIDTH, HEIGHT);
        millisecondsOf(model, camera, false);
        double open = (System.nanoTime() - start) / 1e9;
        Benchmarks.print(
            "%-30s %7.2f %10.0f %10.0f",
            file.getFileName(),
            open,
            medianOfOrbit(model, camera, true),
            medianOfOrbit(model, camera, false));
      }
    }
  }

  private static double medianOfOrbit(DisplayModel model, Camera camera, boolean moving) {
    return IntStream.range(0, FRAMES)
        .mapToDouble(
            i -> millisecondsOf(model, camera.orbited(20.0 * i, 0, camera.centre()), moving))
        .sorted()
        .toArray()[FRAMES / 2];
  }

  /** As in the workbench, a frame at rest has four samples for each pixel. */
  private static double millisecondsOf(DisplayModel model, Camera camera, boolean moving) {
    long start = System.nanoTime();
    Painter.paint(
        new Painter.Request(
            Showing.of(model), camera, Theme.LIGHT, WIDTH, HEIGHT, moving ? 1 : 2, moving),
        () -> false);
    return (System.nanoTime() - start) / 1e6;
  }
}
