package dev.stepdown.render;

import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.Drawable;
import dev.stepdown.render.model.Sheet;
import dev.stepdown.render.model.Strand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Draws frames in memory, in bands side by side on all processors. */
public final class Painter {
  /** In motion, a face is left out if its radius is less than this many pixels. */
  private static final double LEAST_MOVING_RADIUS = 1;

  /** In motion, edges are left out if there are more than this. */
  private static final int MOST_MOVING_EDGES = 15_000;

  private static final double GHOST = 0.3;

  private final Request request;
  private final Showing showing;
  private final Canvas canvas;
  private final Affine toPixels;
  private final double[] cut;
  private final List<Placed> placed = new ArrayList<>();
  private final BooleanSupplier outdated;
  private int edges;

  /** What to draw, on a screen whose size is in points. */
  public record Request(
      Showing showing,
      Camera camera,
      Theme theme,
      int width,
      int height,
      double density,
      boolean moving) {
    int pixels(double points) {
      return (int) Math.max(1, Math.round(points * density));
    }

    /** Returns how many times too large a comb shows the deviation. */
    public double combFactor() {
      return showing
          .result()
          .map(result -> Overlays.TOOTH_POINTS / (result.toleranceMm() * camera.scale()))
          .orElse(1.0);
    }
  }

  /** A branch that is drawn. Its sheets and then its strands have the tags from the first on. */
  record Placed(Branch branch, Drawable shapes, Projection view, int firstTag, boolean selected) {}

  private Painter(Request request, int pane, BooleanSupplier outdated) {
    this.request = request;
    this.outdated = outdated;
    showing = request.showing.pane(pane);
    int width = request.width / request.showing.panes();
    toPixels = request.camera.toPixels(width, request.height, request.density);
    canvas =
        new Canvas(
            Math.max(2, (int) (width * request.density)),
            Math.max(2, (int) (request.height * request.density)),
            request.theme.background());
    cut =
        showing.style().section().map(section -> section.inPixels(toPixels)).orElse(new double[0]);
    int tag = 1;
    for (Branch branch : showing.model().branches()) {
      Drawable shapes = showing.model().shapesOf(branch);
      if (!shapes.isEmpty() && showing.isVisible(branch)) {
        placed.add(
            new Placed(
                branch,
                shapes,
                new Projection(toPixels.after(branch.toWorld())),
                tag,
                branch.isWithin(showing.selection().branches())));
        tag += shapes.sheets().size() + shapes.strands().size();
        edges += shapes.edges().size();
      }
    }
  }

  /** Returns nothing if the frame is no longer wanted. */
  public static Optional<Frame> paint(Request request, BooleanSupplier outdated) {
    long start = System.nanoTime();
    List<Pane> panes =
        IntStream.range(0, request.showing.panes())
            .mapToObj(i -> new Painter(request, i, outdated).pane())
            .toList();
    return outdated.getAsBoolean()
        ? Optional.empty()
        : Optional.of(new Frame(request, panes, System.nanoTime() - start));
  }

  /** Lines look at the depths of neighbouring bands, so all faces come first. */
  private Pane pane() {
    int bands = Math.min(canvas.height, 2 * Workers.threads());
    IntUnaryOperator row = band -> canvas.height * band / bands;
    Workers.forEach(bands, band -> faces(row.applyAsInt(band), row.applyAsInt(band + 1)));
    Workers.forEach(
        bands,
        band -> lines(new LinePen(canvas, row.applyAsInt(band), row.applyAsInt(band + 1), cut)));
    return new Pane(canvas, toPixels, placed, cut);
  }

  private boolean isSelected(Placed each, Sheet sheet) {
    return each.selected
        || !showing.selection().splineIds().isEmpty()
            && !Collections.disjoint(showing.selection().splineIds(), sheet.splineIds());
  }

  private void faces(int top, int bottom) {
    FacePen pen = new FacePen(canvas, top, bottom, cut);
    Paints paints = new Paints(showing, request.theme);
    for (Placed each : placed) {
      for (int i = 0; i < each.shapes.sheets().size() && !outdated.getAsBoolean(); i++) {
        Sheet sheet = each.shapes.sheets().get(i);
        if (pen.reaches(sheet, each.view, request.moving ? LEAST_MOVING_RADIUS : 0)) {
          boolean selected = isSelected(each, sheet);
          Optional<FacePen.Paint> paint = paints.of(sheet, each.view);
          pen.draw(
              sheet,
              each.view,
              paints.colourOf(sheet, each.branch, selected),
              selected
                  ? paint.map(
                      own ->
                          (u, v, light) ->
                              Palette.mix(own.at(u, v, light), Theme.SELECTED, GHOST / 2))
                  : paint,
              each.firstTag + i);
        }
      }
    }
    pen.closeCuts();
    if (!showing.selection().isEmpty() && !request.moving) {
      // A selection that is made in a table could otherwise stay hidden.
      BitSet hidden = pen.findHidden();
      placed.forEach(
          each ->
              each.shapes.sheets().stream()
                  .filter(sheet -> isSelected(each, sheet) && pen.reaches(sheet, each.view, 0))
                  .forEach(sheet -> pen.draw(sheet, each.view, 0, Optional.empty(), 0)));
      hidden.stream()
          .map(at -> at + top * canvas.width)
          .forEach(at -> canvas.pixels[at] = Palette.mix(canvas.pixels[at], Theme.SELECTED, GHOST));
    }
  }

  private void lines(LinePen pen) {
    LinePen.Stroke thin = new LinePen.Stroke(request.pixels(0.9), request.density, 0);
    IntUnaryOperator dark = any -> request.theme.edge();
    for (Placed each : placed) {
      if (outdated.getAsBoolean()) {
        return;
      } else if (!request.moving || edges <= MOST_MOVING_EDGES) {
        each.shapes.edges().forEach(edge -> pen.draw(edge, each.view, dark, thin));
      }
    }
    for (Placed each : placed) {
      for (int i = 0; i < each.shapes.strands().size() && !outdated.getAsBoolean(); i++) {
        Strand strand = each.shapes.strands().get(i);
        if (!request.moving || !strand.boundsFace() || edges <= MOST_MOVING_EDGES) {
          strand(pen, each, strand, each.firstTag + each.shapes.sheets().size() + i);
        }
      }
    }
    Overlays overlays = new Overlays(request, showing, pen);
    if (!showing.style().extras().isEmpty() || showing.style().mode() == Showing.Mode.BOTH) {
      placed.forEach(each -> overlays.draw(showing.original().shapesOf(each.branch), each.view));
    }
    overlays.marks(new Projection(toPixels));
  }

  private void strand(LinePen pen, Placed each, Strand strand, int tag) {
    boolean judged = showing.style().shading() == Showing.Shading.DEVIATION;
    Optional<DeviationMap> moved =
        showing
            .shownResult()
            .filter(any -> judged)
            .map(result -> result.drawing().deviations().get(strand.id()));
    boolean offends =
        judged && showing.shownResult().isEmpty() && showing.offenders().contains(strand.id());
    boolean selected =
        showing.selection().splineIds().contains(strand.id())
            || each.selected && !strand.boundsFace();
    // A curve does not follow the chords of the faces beside it.
    double lift =
        selected
            ? LinePen.ON_TOP
            : request.density
                + showing.model().chordMm() * request.camera.scale() * request.density;
    double width = strand.boundsFace() ? 1.5 : 2;
    if (moved.isPresent() || selected) {
      int casing =
          selected
              ? Theme.SELECTED
              : strand.boundsFace() ? request.theme.edge() : request.theme.curve();
      pen.draw(
          strand.points(),
          each.view,
          any -> casing,
          new LinePen.Stroke(
              request.pixels(selected ? moved.isPresent() ? 6 : 3 : width + 1), lift, tag));
    }
    if (moved.isPresent()) {

      pen.draw(
          strand.points(),
          each.view,
          coloursOf(strand, moved.get()),
          new LinePen.Stroke(request.pixels(width), lift, tag));
    } else if (!selected) {
      int colour =
          offends
              ? Theme.OFFENDING_CURVE
              : strand.boundsFace()
                  ? LinePen.UNSEEN
                  : request.theme.legible(
                      judged && showing.shownResult().isPresent()
                          ? OptionalInt.empty()
                          : strand.figure().colour());
      pen.draw(
          strand.points(),
          each.view,
          any -> colour,
          new LinePen.Stroke(request.pixels(offends ? width : 1), lift, tag));
    }
  }

  private IntUnaryOperator coloursOf(Strand strand, DeviationMap moved) {
    Showing.Result result = showing.result().orElseThrow();
    double[] at = strand.parameters();
    return i ->
        result
            .colours()
            .applyAsInt(moved.at((at[Math.max(0, i - 1)] + at[i]) / 2, 0) / result.toleranceMm());
  }
}
