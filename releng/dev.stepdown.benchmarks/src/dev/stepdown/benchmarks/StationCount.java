package dev.stepdown.benchmarks;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Substitution;
import dev.stepdown.conform.stations.Join;
import dev.stepdown.conform.stations.Joins;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.parametric.Bends;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.engine.Reducer;
import dev.stepdown.reduce.task.ReductionTask;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Counts how often surfaces are evaluated for each station, which is a place at which a join is
 * measured.
 */
final class StationCount {
  private final LongAdder evaluations = new LongAdder();
  private long joins;
  private long stations;

  /**
   * A surface that counts its evaluations. Its global search is that of its basis, and is left out.
   */
  private record Counted(Surface basis, LongAdder count) implements Surface {
    @Override
    public String kind() {
      return basis.kind();
    }

    @Override
    public Domain domainU() {
      return basis.domainU();
    }

    @Override
    public Domain domainV() {
      return basis.domainV();
    }

    @Override
    public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
      count.increment();
      return basis.derivativeAt(u, v, orderU, orderV);
    }

    @Override
    public Tangents tangentsAt(double u, double v) {
      count.increment();
      return basis.tangentsAt(u, v);
    }

    @Override
    public Bends bendsAt(double u, double v) {
      count.increment();
      return basis.bendsAt(u, v);
    }

    @Override
    public Function<Vector3, Parameters> inverse() {
      return basis.inverse();
    }

    @Override
    public Surface mapParts(PartMap map) {
      return new Counted(map.apply(basis), count);
    }
  }

  private StationCount() {}

  static void run(List<Path> files) throws FileException {
    StationCount count = new StationCount();
    for (Path file : files) {
      if (Converter.fromClassPath().open(file).document() instanceof ModelDocument model) {
        count.add(model);
      }
    }
    Benchmarks.print(
        "%d joins with %.0f stations each; %.1f evaluations of surfaces for a station, before and"
            + " after the change together",
        count.joins,
        (double) count.stations / count.joins,
        count.evaluations.doubleValue() / count.stations);
  }

  private void add(ModelDocument model) {
    Map<String, Spline> results = new HashMap<>();
    model.splines().stream()
        .filter(entity -> entity.shape().maxDegree() > 3 && entity.shape().dimension() == 3)
        .forEach(
            entity ->
                reduced(entity.shape()).ifPresent(result -> results.put(entity.id(), result)));
    Substitution changed = new Substitution(id -> Optional.ofNullable(results.get(id)));
    for (Part part : model.views().partsWith(results.keySet()).keySet()) {
      List<Body> bodies =
          part.readBodies().stream()
              .map(
                  body ->
                      body.withFaces(
                          faces ->
                              faces.stream()
                                  .map(
                                      face ->
                                          face.on(
                                              new Counted(face.surface(), evaluations),
                                              UnaryOperator.identity()))))
              .toList();
      for (Join join : Joins.of(bodies, results.keySet(), Benchmarks.TOLERANCE_MM).all()) {
        joins++;
        stations += join.canBeMeasured() ? join.compare(changed).shares().length : 0;
      }
    }
  }

  private static Optional<Spline> reduced(Spline spline) {
    try {
      return Optional.of(
          Reducer.reduce(
                  new ReductionTask(
                      spline,
                      ReductionGoal.of(3, Benchmarks.TOLERANCE_MM),
                      ErrorMetric.DISTANCE,
                      () -> false))
              .spline());
    } catch (ReductionException leftAsItIs) {
      return Optional.empty();
    }
  }
}
