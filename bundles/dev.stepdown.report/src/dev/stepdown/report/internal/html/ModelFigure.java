package dev.stepdown.report.internal.html;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.Camera;
import dev.stepdown.render.PackedModel;
import dev.stepdown.render.Raster;
import dev.stepdown.render.Showing;
import dev.stepdown.render.Still;
import dev.stepdown.render.Theme;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.report.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The model on a page: still pictures, and the data for the script that turns it. */
final class ModelFigure {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 420;
  private static final int MARGIN = 14;

  /** With its tables, a page then stays below what mail servers take. */
  private static final int MOST_BYTES = 1_200_000;

  private static final double[] COARSENESS = {1.5, 8};
  private final Showing showing;
  private final Optional<PackedModel> packed;
  private final List<Mark> marks = new ArrayList<>();

  /** A link to the row with some id, which stands at a point of the world. */
  record Mark(String text, String target, String title, double[] point) {}

  private ModelFigure(Showing showing, Optional<PackedModel> packed) {
    this.showing = showing;
    this.packed = packed;
  }

  /**
   * Returns nothing if there is nothing to draw. Only a showing that has a result can be turned.
   */
  static Optional<ModelFigure> of(Document document, Function<DisplayModel, Showing> colouring) {
    return of(document, colouring, 0);
  }

  private static Optional<ModelFigure> of(
      Document document, Function<DisplayModel, Showing> colouring, int attempt) {
    DisplayModel model;
    try {
      model = DisplayModel.of(document, COARSENESS[attempt], () -> false);
    } catch (FormatException namedAmongTheWarnings) {
      return Optional.empty();
    }
    if (model.isEmpty()) {
      return Optional.empty();
    }
    Showing showing = colouring.apply(model);
    Optional<PackedModel> packed =
        showing.result().filter(any -> firstViewOf(model) == View.ISO).map(PackedModel::of);
    Optional<PackedModel> light =
        packed.filter(each -> each.bytes().length + 100 * each.instances().size() <= MOST_BYTES);
    return light.isEmpty() && packed.isPresent() && attempt + 1 < COARSENESS.length
        ? of(document, colouring, attempt + 1)
        : Optional.of(new ModelFigure(showing, light));
  }

  /**
   * Returns the figure of a model that is coloured by a level from -1 to 1 wherever a box passes a
   * test.
   */
  static Optional<ModelFigure> ofField(
      Document document, Predicate<Box> shows, ToDoubleFunction<Vector3> level) {
    return of(
        document,
        model ->
            Showing.of(
                model,
                Set.of(),
                Optional.of(Showing.Result.ofField(model, document, shows, level)),
                Set.of()));
  }

  DisplayModel model() {
    return showing.original();
  }

  /** Returns its marks, to which more can be added. */
  List<Mark> marks() {
    return marks;
  }

  private static View firstViewOf(DisplayModel model) {
    return Camera.firstViewOf(boxOf(model, Affine.IDENTITY));
  }

  private static Box boxOf(DisplayModel model, Affine turn) {
    return model.box(turn, any -> true, Optional.empty()).orElseThrow();
  }

  /** Takes the markup of a legend, and a sentence on the marks. */
  String html(String legend, String key) {
    View first = firstViewOf(showing.original());
    Affine opposite =
        Affine.frame(new double[3], new double[] {-1, 1, -1}, new double[] {-1, -1, 0}).inverse();
    String views =
        "<div class=\"views\">"
            + (first == View.ISO
                ? still(first.toEye(), WIDTH) + still(opposite, WIDTH)
                : still(first.toEye(), 2 * WIDTH))
            + "</div>";
    return packed.map(this::turnable).orElse("")
        + views
        + legend
        + Html.key(
            key
                + (first == View.ISO && showing.result().isPresent() && packed.isEmpty()
                    ? " The model is too large to be turned in this page, and is shown from two"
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
        + Html.image(picture, "The model")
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
        + array(Arrays.stream(model.palette()).asDoubleStream().toArray())
        + "\" data-zoom=\""
        + Wording.number(zoom, 3)
        + "\" data-atlas-width=\""
        + PackedModel.ATLAS_WIDTH
        + "\"><canvas tabindex=\"0\" aria-label=\"The model\"></canvas>"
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
