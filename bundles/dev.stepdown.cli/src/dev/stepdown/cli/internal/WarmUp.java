package dev.stepdown.cli.internal;

import dev.stepdown.exchange.format.Format;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.reduce.DegreeReduction;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Arrays;
import java.util.ServiceLoader;

/**
 * Loads and links the formats and the engine on a spare processor while the options and the file
 * are being read.
 */
final class WarmUp extends Thread {
  private WarmUp() {
    super("warm-up");
    setDaemon(true);
  }

  static void startIfUseful(String[] arguments) {
    if (arguments.length > 1
        && arguments[0].equals("convert")
        && Runtime.getRuntime().availableProcessors() > 1) {
      new WarmUp().start();
    }
  }

  @Override
  public void run() {
    ServiceLoader.load(Format.class).forEach(Format::name);
    double[] poles = new double[3 * 5 * 5];
    for (int k = 0; k < 25; k++) {
      poles[3 * k] = k / 5;
      poles[3 * k + 1] = k % 5;
      poles[3 * k + 2] = k * k % 7 / 7.0;
    }
    try {
      DegreeReduction.reduce(
          SplineCurve.bezier(3, Arrays.copyOf(poles, 15)), ReductionGoal.of(3, 0.01));
      DegreeReduction.reduce(SplineSurface.bezier(4, 4, poles), ReductionGoal.of(3, 0.01));
    } catch (ReductionException | OutOfMemoryError e) {
      // The result is not needed, and the run itself reports its own failures.
      return;
    }
  }
}
