package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.plate.NotFlatException;
import dev.stepdown.drawing.plate.Plate;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A model goes into a drawing: a flat part as its outline, and anything else as its curves. */
record FlatCutting(DrawingExporter exporter) implements Route {
  /** The outlines of a plate, as the source of an export. */
  record Outlines(List<Figure> figures, double movedMm) implements Document {
    @Override
    public List<SplineEntity> splines() {
      return List.of();
    }

    @Override
    public Scene scene() {
      return new Scene(figures, Collections.emptySortedMap(), Collections.emptySortedSet());
    }

    @Override
    public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
      throw new UnsupportedOperationException("it has no file to rewrite");
    }
  }

  @Override
  public Draft prepare(Document input, Job job) throws FormatException, ReductionException {
    List<Finding> flaws = new ArrayList<>();
    List<PlacedBody> shown = ShownBodies.of(input, Integer.MAX_VALUE, flaws::addAll);
    List<PlacedBody> faced =
        shown.stream().filter(each -> each.body().kind() != Body.Kind.WIRE).toList();
    if (!faced.isEmpty() && flaws.isEmpty() && !namesOwnLayer(job)) {
      try {
        return outlined(
            new Plate(faced, job.tolerance().millimetres()),
            new Selection(input, exporter, job.options().withLayers(List.of())).losses(),
            shown.size() - faced.size(),
            job);
      } catch (NotFlatException | GeometryException e) {
        long solids = faced.stream().filter(each -> each.body().kind() == Body.Kind.SOLID).count();
        String cause =
            solids > 1
                ? "its " + solids + " solids are not one flat part"
                : (job.options().has(Option.PARTS)
                        ? "part '" + faced.get(0).partName() + "' is not flat: "
                        : "it is not a flat part: ")
                    + e.getMessage();
        if (!job.options().has(Option.GEOMETRY_ONLY)) {
          throw new Refusal(cause, solids > 1 ? Remedy.CHOOSE_PART : Remedy.DRAW_EDGES);
        }
        job.warnings()
            .add(
                "The drawing shows its edges and is no outline for a cutter, since " + cause + ".");
      }
    }
    return new Figures(exporter).prepare(input, job);
  }

  /**
   * Layers that are asked for are those of the model, unless they are all of the kinds that an
   * outline has.
   */
  private static boolean namesOwnLayer(Job job) {
    return !job.options().find(Option.LAYERS).orElse(List.of()).stream().allMatch(Plate::isLayer);
  }

  private Draft outlined(Plate plate, Losses losses, int wires, Job job)
      throws FormatException, ReductionException {
    boolean onlyCut = exporter.isToolPath() && !job.options().has(Option.LAYERS);
    String sunk =
        plate.figures().stream()
            .map(Figure::layer)
            .filter(layer -> !layer.equals(Plate.CUT))
            .distinct()
            .collect(Collectors.joining(", "));
    job.notes()
        .add(
            "A flat part, "
                + Words.rounded(plate.thicknessMm())
                + " thick. What goes through is on the layer "
                + Plate.CUT
                + ".");
    if (!sunk.isEmpty()) {
      job.notes()
          .add(
              (onlyCut
                      ? "Not cut, since it does not go through: "
                      : "What does not go through is on: ")
                  + sunk
                  + ".");
    }
    losses.lost().keySet().removeIf(kind -> kind.matches("solids|surfaces|.*faces|.*curves"));
    if (wires > 0) {
      losses.lost().put("loose curves", wires);
    }
    losses.styles().clear();
    losses.check(false, exporter.name(), job.options().has(Option.GEOMETRY_ONLY));
    job.notes().addAll(losses.notes());
    return new Figures(exporter)
        .prepare(
            new Outlines(
                plate.figures().stream()
                    .filter(figure -> !onlyCut || figure.layer().equals(Plate.CUT))
                    .toList(),
                plate.movedMm()),
            job);
  }
}
