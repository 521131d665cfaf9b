package dev.stepdown.report.internal.html;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.drawing.View;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.render.Camera;
import dev.stepdown.render.PackedModel;
import dev.stepdown.render.Raster;
import dev.stepdown.render.Showing;
import dev.stepdown.render.Still;
import dev.stepdown.render.Theme;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.report.internal.Terms;
import dev.stepdown.report.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The model on a page: still pictures, and the data for the script that turns it. */
final class ModelFigure {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 420;
  private static final int MARGIN = 14;

  /** With its tables, a page then stays below what mail servers take. */
  private static final int MOST_BYTES = 1_200_000;

  private static final double[] COARSENESS = {1.5, 8};
  private static final int MOST_SPLINE_MARKS = 5;

  private final FileResult result;
  private final Showing showing;
  private final Optional<PackedModel> packed;
  private final List<Mark> marks = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** A link that stands at a point of the world. */
  private record Mark(String text, String target, String title, double[] point) {}

  private ModelFigure(FileResult result, Showing showing, Optional<PackedModel> packed) {
    this.result = result;
    this.showing = showing;
    this.packed = packed;
  }

  /** Takes the entities with the worst first. Returns nothing if there is nothing to draw. */
  static Optional<ModelFigure> of(FileResult result, List<EntityResult> entities) {
    Optional<ModelFigure> figure = result.drawing().flatMap(drawing -> of(result, drawing, 0));
    figure.ifPresent(each -> each.mark(entities));
    return figure;
  }

  private static Optional<ModelFigure> of(FileResult result, Drawing drawing, int attempt) {
    DisplayModel model;
    try {
      model = DisplayModel.of(drawing.document(), COARSENESS[attempt], () -> false);
    } catch (FormatException namedAmongTheWarnings) {
      return Optional.empty();
    }
    if (model.isEmpty()) {
      return Optional.empty();
    }
    if (Wording.isInspection(result)) {
      return Optional.of(
          new ModelFigure(
              result,
              Showing.of(model, Set.copyOf(result.offenders()), Optional.empty(), Set.of()),
              Optional.empty()));
    }
    double tolerance = result.tolerance().map(Length::millimetres).orElse(1.0);
    Showing.Result shown =
        new Showing.Result(model.after(drawing, tolerance), drawing, tolerance, false);
    Optional<PackedModel> packed =
        Optional.of(shown).filter(any -> firstViewOf(model) == View.ISO).map(PackedModel::of);
    Optional<PackedModel> light =
        packed.filter(each -> each.bytes().length + 100 * each.instances().size() <= MOST_BYTES);
    if (light.isEmpty() && packed.isPresent() && attempt + 1 < COARSENESS.length) {
      return of(result, drawing, attempt + 1);
    }
    return Optional.of(
        new ModelFigure(result, Showing.of(model, Set.of(), Optional.of(shown), Set.of()), light));
  }

  private static View firstViewOf(DisplayModel model) {
    return Camera.firstViewOf(boxOf(model, Affine.IDENTITY));
  }

  private static Box boxOf(DisplayModel model, Affine turn) {
    return model.box(turn, any -> true, Optional.empty()).orElseThrow();
  }

  private void mark(List<EntityResult> entities) {
    for (EntityResult entity :
        entities.stream().filter(each -> !each.exact()).limit(Table.PRINTED_ROWS).toList()) {
      entity
          .survey()
          .map(Survey::point)
          .filter(point -> !point.isEmpty() && marks.size() < MOST_SPLINE_MARKS)
          .flatMap(
              point ->
                  showing
                      .original()
                      .locate(entity.id(), point.stream().mapToDouble(x -> x).toArray()))
          .ifPresent(
              point -> {
                numbers.put(entity.id(), marks.size() + 1);
                marks.add(
                    new Mark(
                        Integer.toString(marks.size() + 1),
                        "worst-" + (marks.size() + 1),
                        (entity.id() + " " + entity.name()).strip(),
                        point));
              });
    }
    List<Finding> joins = result.drawing().map(Drawing::joins).orElse(List.of());
    for (Criterion kind : List.of(Criterion.GAP, Criterion.KINK)) {
      joins.stream()
          .filter(each -> each.criterion() == kind)
          .findFirst()
          .ifPresent(
              worst ->
                  showing
                      .original()
                      .locate(worst)
                      .ifPresent(
                          point ->
                              marks.add(
                                  new Mark(
                                      kind.name().substring(0, 1),
                                      kind.name().toLowerCase(Locale.ROOT),
                                      worst.place(),
                                      point))));
    }
  }

  /** Returns the number with which an entity is marked, if it is. */
  Optional<Integer> numberOf(EntityResult entity) {
    return Optional.ofNullable(numbers.get(entity.id()));
  }

  List<String> warnings() {
    return showing.original().warnings();
  }

  String html(Terms terms) {
    View first = firstViewOf(showing.original());
    Affine opposite =
        Affine.frame(new double[3], new double[] {-1, 1, -1}, new double[] {-1, -1, 0}).inverse();
    String views =
        "<div class=\"views\">"
            + (first == View.ISO
                ? still(first.toEye(), WIDTH) + still(opposite, WIDTH)
                : still(first.toEye(), 2 * WIDTH))
            + "</div>";
    if (showing.result().isEmpty()) {
      return views + Html.key("What breaks a rule is orange.");
    }
    return packed.map(this::turnable).orElse("")
        + views
        + Charts.legend(
            terms.exact(showing.result().orElseThrow().toleranceMm()),
            result.entities().stream().anyMatch(result::exceeds))
        + Html.key(
            (marks.isEmpty()
                    ? ""
                    : "Numbers mark the worst places and lead to their rows; G marks the worst gap"
                        + " and K the worst kink. ")
                + (first == View.ISO && packed.isEmpty()
                    ? "The model is too large to be turned in this page, and is shown from two"
                        + " opposite sides."
                    : ""));
  }

  private String still(Affine turn, int width) {
    Box box = boxOf(showing.original(), turn);
    Camera camera = Camera.fitting(turn, box, width - 2 * MARGIN, HEIGHT - 2 * MARGIN);
    int height =
        (int)
            Math.max(
                4 * MARGIN,
                Math.min(HEIGHT, camera.scale() * (box.max(1) - box.min(1)) + 2 * MARGIN));
    Raster picture = Still.of(showing, camera, Theme.PAPER, width, height);
    Affine toShares =
        Affine.scaling(100.0 / width, 100.0 / height, 1).after(camera.toPixels(width, height, 1));
    return "<figure>"
        + Html.image(
            picture,
            showing.result().isPresent() ? "The model, coloured by deviation" : "The model")
        + links(
            mark ->
                "style=\"left:"
                    + Wording.number(toShares.apply(mark.point)[0], 4)
                    + "%;top:"
                    + Wording.number(toShares.apply(mark.point)[1], 4)
                    + "%\"")
        + "</figure>";
  }

  private String links(Function<Mark, String> place) {
    return marks.stream()
        .map(
            mark ->
                "<a class=\"mark\" href=\"#"
                    + mark.target
                    + "\" title=\""
                    + Wording.escaped(mark.title)
                    + "\" "
                    + place.apply(mark)
                    + ">"
                    + mark.text
                    + "</a>")
        .collect(Collectors.joining());
  }

  private String turnable(PackedModel model) {
    Box seen = boxOf(showing.original(), View.ISO.toEye().after(model.toBall()));
    // The canvas is at least as wide as it is high, and usually twice as wide.
    double zoom = 0.92 / Math.max(seen.reach(1), seen.reach(0) / 1.5);
    return "<figure id=\"model\" hidden data-shapes=\""
        + Base64.getEncoder().encodeToString(model.bytes())
        + "\" data-instances=\""
        + model.instances().stream()
            .map(ModelFigure::array)
            .collect(Collectors.joining(",", "[", "]"))
        + "\" data-palette=\""
        + array(Arrays.stream(PackedModel.palette()).asDoubleStream().toArray())
        + "\" data-zoom=\""
        + Wording.number(zoom, 3)
        + "\" data-atlas-width=\""
        + PackedModel.ATLAS_WIDTH
        + "\"><canvas tabindex=\"0\" aria-label=\"The model, coloured by deviation\"></canvas>"
        + links(mark -> "data-at=\"" + array(model.toBall().apply(mark.point)) + "\"")
        + "<figcaption>Drag or use the arrow keys to turn, drag with Shift to move, and use the"
        + " wheel to zoom. Double-click to start again.</figcaption></figure>";
  }

  private static String array(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(x -> Math.abs(x) < 1e-13 ? "0" : Wording.number(x, x == Math.rint(x) ? 9 : 6))
        .collect(Collectors.joining(",", "[", "]"));
  }
}
