package dev.stepdown.render;

import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.render.model.Mark;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * All that a picture depends on but its camera.
 *
 * @param offenders the identifiers of the splines that break a rule
 * @param marks the findings to draw
 */
public record Showing(
    DisplayModel original,
    Set<String> offenders,
    Optional<Result> result,
    Selection selection,
    Style style,
    List<Mark> marks) {
  public static final Showing NOTHING = of(DisplayModel.EMPTY);

  /** Which state of the model is drawn. */
  public enum Mode {
    ORIGINAL,
    RESULT,
    /** The result, with the curves and poles of the original over it. */
    BOTH,
    SIDE_BY_SIDE
  }

  /** How faces are coloured. */
  public enum Shading {
    /** As the file has them. */
    COLOURS,
    /** The original by what breaks a rule, and the result by how far it has moved. */
    DEVIATION,
    /**
     * By stripes that they mirror, which break at a kink and bend sharply where the curvature
     * jumps.
     */
    ZEBRA,
    CURVATURE
  }

  /** What can be drawn in addition. */
  public enum Extra {
    NETS,
    COMB
  }

  /** How the user wants to see a model. */
  public record Style(
      Mode mode,
      Shading shading,
      Set<Extra> extras,
      Optional<Section> section,
      Set<Branch> hidden) {
    public static Style of(Mode mode, Set<Extra> extras) {
      return new Style(mode, Shading.DEVIATION, extras, Optional.empty(), Set.of());
    }
  }

  /** What the user has selected: splines wherever they appear, and whole branches. */
  public record Selection(Set<String> splineIds, Set<Branch> branches) {
    public static final Selection NONE = new Selection(Set.of(), Set.of());

    public boolean isEmpty() {
      return splineIds.isEmpty() && branches.isEmpty();
    }
  }

  /**
   * A converted model.
   *
   * @param edited true if it was reshaped before the conversion
   * @param colours gives the colour for a deviation as a share of the tolerance
   */
  public record Result(
      DisplayModel model,
      Drawing drawing,
      double toleranceMm,
      boolean edited,
      DoubleToIntFunction colours) {
    /** Colours a model by how far a conversion has moved it. */
    public static Result ofConversion(
        DisplayModel original, Drawing drawing, double toleranceMm, boolean edited) {
      return new Result(
          original.after(drawing, toleranceMm), drawing, toleranceMm, edited, Palette::of);
    }

    /**
     * Colours a model by a level from -1 to 1 at each point of the world, which is zero outside the
     * boxes that pass a test.
     */
    public static Result ofField(
        DisplayModel model,
        Document document,
        Predicate<Box> shows,
        ToDoubleFunction<Vector3> level) {
      ToDoubleFunction<Vector3> share = point -> (1 + level.applyAsDouble(point)) / 2;
      return new Result(
          model.coloured(shows, share),
          new Drawing(document, model.alongCurves(shows, share), Map.of(), List.of()),
          1,
          false,
          each -> Palette.ofLevel(2 * Math.min(1, each) - 1));
    }
  }

  /** Shows a model as it is. */
  public static Showing of(DisplayModel model) {
    return new Showing(
        model,
        Set.of(),
        Optional.empty(),
        Selection.NONE,
        Style.of(Mode.ORIGINAL, Set.of()),
        List.of());
  }

  /** Shows a result by its deviation. */
  public static Showing of(
      DisplayModel model, Set<String> offenders, Optional<Result> result, Set<Extra> extras) {
    return new Showing(
        model, offenders, result, Selection.NONE, Style.of(Mode.RESULT, extras), List.of());
  }

  /** Returns the result if the mode shows it. */
  public Optional<Result> shownResult() {
    return result.filter(any -> style.mode != Mode.ORIGINAL);
  }

  public boolean shows(Extra extra) {
    return style.extras.contains(extra) && (extra == Extra.NETS || shownResult().isPresent());
  }

  public boolean isVisible(Branch branch) {
    return style.hidden.isEmpty() || !branch.isWithin(style.hidden);
  }

  /** Returns how many pictures stand side by side. */
  public int panes() {
    return style.mode == Mode.SIDE_BY_SIDE ? 2 : 1;
  }

  /** Returns what one of them shows. */
  Showing pane(int index) {
    return panes() == 1
        ? this
        : new Showing(
            original,
            offenders,
            result,
            selection,
            new Style(
                index == 0 ? Mode.ORIGINAL : Mode.RESULT,
                style.shading,
                style.extras,
                style.section,
                style.hidden),
            marks);
  }

  DisplayModel model() {
    return shownResult().map(Result::model).orElse(original);
  }
}
