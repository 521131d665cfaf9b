package dev.stepdown.exchange;

import dev.stepdown.analytic.Allowance;
import dev.stepdown.analytic.Recognition;
import dev.stepdown.brep.Finding;
import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.pipeline.Appraisal;
import dev.stepdown.exchange.pipeline.Input;
import dev.stepdown.exchange.pipeline.Treatments;
import dev.stepdown.exchange.route.Drawings;
import dev.stepdown.exchange.survey.ProductSurvey;
import dev.stepdown.exchange.survey.Soundness;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.PartNames;
import dev.stepdown.quality.Limits;
import dev.stepdown.reduce.engine.Reducer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A file that has been read once, for callers that ask several things about it. */
public final class OpenFile {
  private final Input input;
  private final byte[] bytes;
  private final Document document;
  private final Inspection inspection;

  OpenFile(Input input, byte[] bytes) throws FormatException {
    this.input = input;
    this.bytes = bytes;
    document = input.document();
    inspection = Appraisal.of(input.format(), document);
  }

  public Path path() {
    return input.path();
  }

  public Document document() {
    return document;
  }

  Input input() {
    return input;
  }

  byte[] bytes() {
    return bytes;
  }

  public Inspection inspection() {
    return inspection;
  }

  /**
   * Returns the file as a conversion with some options sees it: in the unit that they give, and
   * with the ellipses and polylines that they would replace among its splines.
   */
  public synchronized OpenFile readFor(ConversionOptions options) throws FileException {
    return named(() -> as(Drawings.read(document, options)));
  }

  /**
   * Returns what a conversion has made of the file before reducing it, such as its faces split or
   * sewn.
   */
  public OpenFile preparedAs(Drawing drawing) throws FileException {
    return named(() -> as(drawing.document()));
  }

  private OpenFile as(Document other) throws FormatException {
    return other == document ? this : new OpenFile(input.with(other), bytes);
  }

  private <T> T named(Workers.Work<T, FormatException> work) throws FileException {
    try {
      return work.run();
    } catch (FormatException e) {
      throw new FileException(path(), e.problem());
    }
  }

  /** Names what a drawing has that a target cannot take, and that only a new file can be rid of. */
  public synchronized List<String> obstaclesTo(TargetProfile target) throws FileException {
    return named(
        () ->
            Drawings.breaches(document, ConversionOptions.defaults().withTarget(target)).stream()
                .map(Object::toString)
                .toList());
  }

  /** Returns the identifiers of the splines that lie in the parameters of a surface. */
  public synchronized Set<String> parameterCurves() {
    return document.placements().stream()
        .flatMap(placement -> placement.trim().stream())
        .flatMap(trim -> trim.curve().splineIds())
        .collect(Collectors.toUnmodifiableSet());
  }

  /**
   * Returns its parts, solids and faces, or nothing for a format that has none.
   *
   * @param mostFacesToMeasure a product with more distinct faces than this is only counted, since
   *     measuring takes some milliseconds for each
   */
  public synchronized Optional<Product> product(long mostFacesToMeasure) {
    return document instanceof ModelDocument modelled
        ? Optional.of(ProductSurvey.of(modelled.views().model(), mostFacesToMeasure))
        : Optional.empty();
  }

  /**
   * Returns what a conversion in place would do with each spline that breaks a rule, by its
   * identifier. It approximates nothing to find out.
   */
  public synchronized Map<String, Treatment> treatments(TargetProfile target) throws FileException {
    return named(() -> Treatments.of(document, target::rulesFor));
  }

  /**
   * Returns the true degrees, one for each direction, of the splines whose degree was only
   * elevated, by their identifiers.
   */
  public synchronized Map<String, List<Integer>> elevated() {
    Map<String, List<Integer>> found = new LinkedHashMap<>();
    for (SplineEntity entity : document.splines()) {
      List<Integer> degrees = Reducer.trueDegrees(entity.spline());
      if (!degrees.equals(EntityResult.Size.of(List.of(entity.spline())).degrees())) {
        found.put(entity.id(), degrees);
      }
    }
    return found;
  }

  /**
   * Returns the name of the part that each spline is in, by its identifier. A drawing has no parts.
   */
  public synchronized Map<String, String> partNames() {
    return PartNames.of(document);
  }

  /** Returns the geometry as it stands in the world. */
  public synchronized Scene scene() throws FileException {
    return named(document::scene);
  }

  /**
   * Returns the formulas of its spline curves, polylines and paths.
   *
   * @param wanted the identifier or name of the only curve to take, which may also be a line or an
   *     arc
   */
  public synchronized List<CurveFormula> formulas(Optional<String> wanted) throws FileException {
    return named(() -> CurveFormula.of(document, wanted));
  }

  /**
   * Returns what the check finds, the worst first. Returns nothing if it shows nothing, or has more
   * distinct faces and curves than some number.
   */
  public synchronized Optional<List<Finding>> findings(Limits limits, long most)
      throws FileException {
    return named(() -> Soundness.of(document, limits, most));
  }

  /**
   * Says how many faces of each kind recognition would give at the default tolerance, such as "3
   * planes, 2 tori". It is empty if none.
   */
  public synchronized String recognisable() throws FileException {
    JoinLimits joins =
        JoinLimits.of(
            inspection.defaultTolerance().millimetres(), Optional.empty(), Optional.empty());
    Recognition recognition =
        new Recognition(
            Allowance.of(
                inspection.defaultTolerance().millimetres(),
                joins.gapMm(),
                joins.kinkRadians(),
                false));
    try {
      return document instanceof ModelDocument model
              && named(() -> model.recast(recognition, true)).isPresent()
          ? recognition.faceCounts()
          : "";
    } catch (GeometryException namedByTheCheck) {
      return "";
    }
  }
}
