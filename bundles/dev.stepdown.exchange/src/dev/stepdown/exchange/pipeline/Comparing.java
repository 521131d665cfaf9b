package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.model.files.Checksums;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.distance.DistanceField;
import dev.stepdown.quality.distance.Hausdorff;
import dev.stepdown.quality.distance.Registration;
import dev.stepdown.quality.inventory.Stocktaking;
import dev.stepdown.quality.points.PointSet;
import dev.stepdown.quality.points.Specimen;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads two files and compares them. */
public final class Comparing {
  /** Where more than this share of a model has stayed, it has not moved as a whole. */
  private static final double MOSTLY = 0.9;

  private final Formats formats;
  private final ConversionOptions options;
  private final List<String> warnings = new ArrayList<>();
  private Optional<Length> tolerance;

  /** A file that has been read: a document and its bodies, or else triangles. */
  private record Subject(
      Path file,
      String sha256,
      Optional<Document> document,
      List<PlacedBody> bodies,
      double[] corners) {}

  /** The same, ready to be measured. */
  private record Sampled(PointSet points, Comparison.Side side) {}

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
            return compare(read(first, second), read(second, first));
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

  private Comparison compare(Subject first, Subject second) throws FileException {
    List<Sampled> both = Workers.map(List.of(first, second), this::sampled);
    PointSet one = both.get(0).points;
    PointSet other = both.get(1).points;
    double limit = tolerance.orElseThrow().millimetres();
    Hausdorff found = Hausdorff.between(one, other, limit);
    Optional<String> cause =
        (found.millimetres() <= limit || Hausdorff.shareMet(other, one, limit) > MOSTLY
                ? Optional.<Affine>empty()
                : Registration.of(
                    one,
                    other,
                    unitRatios(),
                    limit,
                    map ->
                        Hausdorff.judging(one, pointsOf(second, map), limit).millimetres()
                            <= limit))
            .map(map -> inWords(map.inverse(), limit));
    return new Comparison(
        first.file,
        second.file,
        tolerance,
        Optional.of(found.proven()),
        cause,
        both.stream().map(Sampled::side).toList(),
        cause.isPresent()
            ? List.of()
            : Discrepancies.between(
                both.get(0).side,
                both.get(1).side,
                limit,
                first.document.isEmpty() || second.document.isEmpty()),
        first
            .document
            .or(second::document)
            .filter(any -> options.detail().includes(Detail.DRAWING))
            .map(
                document -> {
                  DistanceField field = found.field(first.document.isPresent());
                  return new Comparison.Picture(document, field::showsIn, field::at);
                }),
        Optional.empty(),
        List.copyOf(warnings));
  }

  private Comparison failed(Path first, Path second, Problem problem) {
    return new Comparison(
        first,
        second,
        tolerance,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        List.of(),
        Optional.empty(),
        Optional.of(problem),
        List.copyOf(warnings));
  }

  private List<Specimen> specimensOf(Subject subject, Affine map) {
    return Specimen.of(
        subject.bodies.stream().map(each -> each.under(map)).toList(),
        Fidelity.accuracyFor(tolerance.orElseThrow().millimetres()));
  }

  private PointSet pointsOf(Subject subject, Affine map) {
    return subject.document.isPresent()
        ? PointSet.of(specimensOf(subject, map))
        : PointSet.ofTriangles(map.applyToAll(3, subject.corners));
  }

  private Sampled sampled(Subject subject) throws FileException {
    try {
      List<Specimen> bodies = specimensOf(subject, Affine.IDENTITY);
      PointSet points =
          subject.document.isPresent()
              ? PointSet.of(bodies)
              : PointSet.ofTriangles(subject.corners);
      if (points.isEmpty()) {
        throw new FileException(subject.file, "it shows no face and no curve");
      }
      return new Sampled(
          points,
          new Comparison.Side(
              subject.sha256,
              subject.document.isPresent()
                  ? Stocktaking.of(bodies)
                  : Stocktaking.ofTriangles(subject.corners),
              subject.document.map(Document::annotations).orElse(Annotations.NONE)));
    } catch (GeometryException e) {
      throw new FileException(
          subject.file,
          Problem.of(e.getMessage()).at(e instanceof FaceException named ? named.face() : ""));
    }
  }

  private Subject read(Path file, Path other) throws FileException {
    byte[] bytes = Formats.load(file);
    try {
      if (formats.exporter(FileName.of(file).ending()).orElse(null)
          instanceof MeshExporter format) {
        return ofMesh(
            file, format.read(format.isArchive() ? bytes : Formats.unwrap(file, bytes)), bytes);
      }
      Document document = ExternalParts.wholeOf(formats, file, other, bytes, options);
      Stream.concat(
              document.assumptions().stream(),
              document.unread().stream()
                  .map(kind -> "This is not read, and so not compared: " + kind + "."))
          .forEach(warning -> warnings.add(file + ": " + warning));
      tolerance =
          tolerance.isPresent() ? tolerance : Optional.of(Appraisal.defaultTolerance(document));
      return new Subject(
          file,
          Checksums.of(bytes),
          Optional.of(document),
          ShownBodies.of(document),
          new double[0]);
    } catch (FormatException e) {
      throw new FileException(file, e.problem());
    } catch (ReductionException e) {
      throw new FileException(file, Refusal.problemOf(e));
    }
  }

  /**
   * Triangles are far coarser than the usual tolerance, so with a mesh the default is twice the
   * usual chord.
   */
  private Subject ofMesh(Path file, double[] corners, byte[] bytes) {
    double size = corners.length == 0 ? 0 : Box.around(3, corners).diagonal();
    tolerance =
        options
            .tolerance()
            .or(
                () ->
                    Optional.of(
                        new Length(2 * FigureBodies.usualChord(Double.isFinite(size) ? size : 0))));
    return new Subject(file, Checksums.of(bytes), Optional.empty(), List.of(), corners);
  }

  private static double[] unitRatios() {
    return Arrays.stream(LengthUnit.values())
        .mapToDouble(unit -> unit.millimetres().doubleValue())
        .flatMap(mm -> DoubleStream.of(mm, 1 / mm))
        .distinct()
        .toArray();
  }

  /** Takes the map from the first model to the second. */
  private static String inWords(Affine map, double toleranceMm) {
    double scale = Vector3.X.turnedBy(map).length();
    double[] shift = map.apply();
    double trace =
        (Vector3.X.turnedBy(map).x() + Vector3.Y.turnedBy(map).y() + Vector3.Z.turnedBy(map).z())
            / scale;
    double degrees =
        Math.rint(100 * Math.toDegrees(StrictMath.acos(Math.max(-1, Math.min(1, (trace - 1) / 2)))))
            / 100;
    return "The second model is the first"
        + Stream.of(
                Math.abs(scale - 1) < 1e-6
                    ? ""
                    : " in another unit, " + Decimals.write(scale, 6) + " times as large",
                degrees == 0 ? "" : " turned by " + Decimals.write(degrees) + " degrees",
                Vectors.norm(shift) <= toleranceMm / 10
                    ? ""
                    : " moved by " + Words.point(shift) + " mm")
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining(", and"))
        + ".";
  }
}
