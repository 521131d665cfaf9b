package dev.stepdown.benchmarks;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.reduce.DegreeReduction;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The warm engine: a reduction with its proof, and the proof alone. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class EngineBenchmark {
  private static final ReductionGoal GOAL = ReductionGoal.of(3, Benchmarks.TOLERANCE_MM);

  @Param({"1", "10"})
  public int spans;

  private SplineCurve curve;
  private SplineCurve reducedCurve;
  private SplineSurface surface;
  private SplineSurface reducedSurface;

  @Setup
  public void prepare() throws ReductionException {
    curve = Specimens.curve(spans, 0);
    surface = Specimens.surface(spans, spans);
    reducedCurve = reduceCurve().spline();
    reducedSurface = reduceSurface().spline();
  }

  @Benchmark
  public Reduced<SplineCurve> reduceCurve() throws ReductionException {
    return DegreeReduction.reduce(curve, GOAL);
  }

  @Benchmark
  public Reduced<SplineSurface> reduceSurface() throws ReductionException {
    return DegreeReduction.reduce(surface, GOAL);
  }

  @Benchmark
  public Deviation proveCurve() {
    return Deviation.between(curve, reducedCurve);
  }

  @Benchmark
  public Deviation proveSurface() {
    return Deviation.between(surface, reducedSurface);
  }
}
