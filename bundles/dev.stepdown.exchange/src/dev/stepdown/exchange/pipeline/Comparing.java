package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.files.Checksums;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.route.Drawings;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.quality.Distance;
import dev.stepdown.quality.distance.Hausdorff;
import dev.stepdown.quality.distance.PointSet;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads two files and compares their shapes. */
public final class Comparing {
  /** What has no exact form is followed within this share of the tolerance. */
  private static final double ACCURACY_SHARE = 0.002;

  private final Formats formats;
  private final ConversionOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<Comparison.Side> sides = new ArrayList<>();
  private Optional<Length> tolerance;

  public Comparing(Formats formats, ConversionOptions options) {
    this.formats = formats;
    this.options = options;
    tolerance = options.tolerance();
  }

  public Comparison run(Path first, Path second) {
    return Workers.with(
        options.jobs(),
        () -> {
          try {
            PointSet one = read(first, second);
            PointSet other = read(second, first);
            Distance distance =
                Hausdorff.between(one, other, tolerance.orElseThrow().millimetres());
            return new Comparison(
                first,
                second,
                tolerance,
                Optional.of(distance),
                List.copyOf(sides),
                Optional.empty(),
                List.copyOf(warnings));
          } catch (FileException e) {
            return failed(first, second, e.problem());
          } catch (GeometryException e) {
            return failed(
                first,
                second,
                Problem.of("it cannot be compared with " + second + ": " + e.getMessage())
                    .in(first));
          }
        });
  }

  private Comparison failed(Path first, Path second, Problem problem) {
    return new Comparison(
        first,
        second,
        tolerance,
        Optional.empty(),
        List.of(),
        Optional.of(problem),
        List.copyOf(warnings));
  }

  private PointSet read(Path file, Path other) throws FileException {
    byte[] bytes = Formats.load(file);
    try {
      ConversionOptions reading = options.withDryRun(true);
      Document document =
          new ExternalParts(formats, new Transfer(file, other, reading), reading)
              .addedTo(
                  Drawings.read(
                      Input.read(formats, file, bytes, List.of()).document(),
                      options,
                      false,
                      false));
      Stream.concat(
              document.assumptions().stream(),
              document.unread().stream()
                  .map(kind -> "This is not read, and so not compared: " + kind + "."))
          .forEach(warning -> warnings.add(file + ": " + warning));
      tolerance =
          tolerance.isPresent() ? tolerance : Optional.of(Appraisal.defaultTolerance(document));
      List<PointSet.Placed> bodies =
          ShownBodies.of(document).stream()
              .map(each -> new PointSet.Placed(each.part(), each.body(), each.toWorld()))
              .toList();
      sides.add(
          new Comparison.Side(
              Checksums.of(bytes),
              bodies.stream().filter(each -> each.body().kind() == Body.Kind.SOLID).count(),
              bodies.stream().mapToLong(each -> each.body().faces().count()).sum(),
              bodies.stream().mapToLong(each -> each.body().wire().size()).sum()));
      PointSet points = PointSet.of(bodies, ACCURACY_SHARE * tolerance.orElseThrow().millimetres());
      if (points.isEmpty()) {
        throw new FileException(file, "it shows no face and no curve");
      }
      return points;
    } catch (FormatException e) {
      throw new FileException(file, e.problem());
    } catch (ReductionException e) {
      throw new FileException(file, Refusal.problemOf(e));
    } catch (FaceException e) {
      throw new FileException(file, Problem.of(e.getMessage()).at(e.face()));
    }
  }
}
