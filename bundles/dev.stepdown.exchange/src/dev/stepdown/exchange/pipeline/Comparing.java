package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.files.Checksums;
import dev.stepdown.exchange.files.FileName;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.route.Drawings;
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
import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Distance;
import dev.stepdown.quality.distance.Hausdorff;
import dev.stepdown.quality.distance.Registration;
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

/** Reads two files and compares their shapes. */
public final class Comparing {
  /** What has no exact form is followed within this share of the tolerance. */
  private static final double ACCURACY_SHARE = 0.002;

  /** Where more than this share of a model has stayed, it has not moved as a whole. */
  private static final double MOSTLY = 0.9;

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
            Geometry ofFirst = read(first, second);
            Geometry ofSecond = read(second, first);
            PointSet one = pointsOf(ofFirst, first);
            PointSet other = pointsOf(ofSecond, second);
            double limit = tolerance.orElseThrow().millimetres();
            Distance distance = Hausdorff.between(one, other, limit).proven();
            Optional<Affine> fit =
                distance.changes().isEmpty() || Hausdorff.shareMet(other, one, limit) > MOSTLY
                    ? Optional.empty()
                    : Registration.of(
                        one,
                        other,
                        unitRatios(),
                        limit,
                        map ->
                            Hausdorff.between(one, ofSecond.under(map), limit).changes().isEmpty());
            return new Comparison(
                first,
                second,
                tolerance,
                Optional.of(distance),
                fit.map(map -> inWords(map.inverse(), limit)),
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
        Optional.empty(),
        List.of(),
        Optional.of(problem),
        List.copyOf(warnings));
  }

  /** The shape in a file, which can be put anywhere. */
  private interface Geometry {
    PointSet under(Affine map);
  }

  private static PointSet pointsOf(Geometry geometry, Path file) throws FileException {
    try {
      return Optional.of(geometry.under(Affine.IDENTITY))
          .filter(points -> !points.isEmpty())
          .orElseThrow(() -> new FileException(file, "it shows no face and no curve"));
    } catch (GeometryException e) {
      throw new FileException(
          file,
          Problem.of(e.getMessage()).at(e instanceof FaceException named ? named.face() : ""));
    }
  }

  private Geometry read(Path file, Path other) throws FileException {
    byte[] bytes = Formats.load(file);
    try {
      return formats.exporter(FileName.of(file).ending()).orElse(null)
              instanceof MeshExporter format
          ? ofMesh(format.read(Formats.unwrap(file, bytes)), bytes)
          : ofModel(file, other, bytes);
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
  private Geometry ofMesh(double[] corners, byte[] bytes) {
    sides.add(new Comparison.Side(Checksums.of(bytes), 0, corners.length / 9, 0));
    double size = corners.length == 0 ? 0 : Box.around(3, corners).diagonal();
    tolerance =
        options
            .tolerance()
            .or(
                () ->
                    Optional.of(
                        new Length(2 * FigureBodies.usualChord(Double.isFinite(size) ? size : 0))));
    return map -> PointSet.ofTriangles(map.applyToAll(3, corners));
  }

  private Geometry ofModel(Path file, Path other, byte[] bytes)
      throws FileException, FormatException, ReductionException {
    ConversionOptions reading = options.withDryRun(true);
    Document document =
        new ExternalParts(formats, new Transfer(file, other, reading), reading)
            .addedTo(
                Drawings.read(
                    Input.read(formats, file, bytes, List.of()).document(), options, false, false));
    Stream.concat(
            document.assumptions().stream(),
            document.unread().stream()
                .map(kind -> "This is not read, and so not compared: " + kind + "."))
        .forEach(warning -> warnings.add(file + ": " + warning));
    tolerance =
        tolerance.isPresent() ? tolerance : Optional.of(Appraisal.defaultTolerance(document));
    List<PlacedBody> bodies = ShownBodies.of(document);
    sides.add(
        new Comparison.Side(
            Checksums.of(bytes),
            bodies.stream().filter(each -> each.body().kind() == Body.Kind.SOLID).count(),
            bodies.stream().mapToLong(each -> each.body().faces().count()).sum(),
            bodies.stream().mapToLong(each -> each.body().wire().size()).sum()));
    return map ->
        PointSet.of(
            Specimen.of(
                bodies.stream().map(each -> each.under(map)).toList(),
                ACCURACY_SHARE * tolerance.orElseThrow().millimetres()));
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
