package dev.stepdown.model;

import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A document that is read once, into a model, and whose answers are views of that. */
public interface ModelDocument extends Document {
  ModelViews views();

  /** Returns the distance within which the file says that two points are one, or zero. */
  default double resolutionMm() throws FormatException {
    return 0;
  }

  /**
   * Splits what a rule asks for, as far as the format can. Returns nothing if that changes nothing.
   */
  default Optional<SplitFile> split(CutRule rule) throws FormatException, SplitException {
    return Optional.empty();
  }

  /**
   * Gives faces and edges the other geometry that is found for them, as far as the format can.
   * Returns nothing if that changes nothing.
   */
  default Optional<SplitFile> recast(Recast.Finder finder, boolean keepUncertainty)
      throws FormatException {
    return Optional.empty();
  }

  /**
   * Returns it with the geometry that a recast has given its faces, edges and vertices in a later
   * file, copied word for word. Returns nothing if there is none, or the format cannot tell.
   */
  default Optional<Graft> graftedFrom(Document later) throws FormatException {
    return Optional.empty();
  }

  /**
   * A document with geometry from another, and the identifiers of the records that have taken that.
   */
  record Graft(ModelDocument document, Set<String> changed) {}

  /** Names the curves that stand on their own in the file, though they only repeat a boundary. */
  default Set<String> repeatedEdges() {
    return Set.of();
  }

  /** Returns what the format calls things that a viewer does not show, in the plural. */
  default String hiddenKind() {
    return "invisible items";
  }

  @Override
  default List<Placement> placements() {
    return views().placements();
  }

  @Override
  default double sizeMm() {
    return views().sizeMm();
  }

  @Override
  default double sizeUpToMm(double enoughMm) {
    return ModelSize.of(views().model(), enoughMm);
  }

  @Override
  default Set<String> edges() {
    return views().edges();
  }

  @Override
  default List<Anchor> anchors(Set<String> ids) {
    return views().anchors(ids);
  }

  @Override
  default Scene scene() throws FormatException {
    return ModelScene.of(views().model(), hiddenKind());
  }

  /**
   * Prepares the file as {@link #rewrite(Map, boolean)} does, with what has been measured of its
   * gaps.
   *
   * @param growthMm how much the gaps of a part have grown; infinite if only the bounds can tell
   */
  default Rewrite rewrite(
      Map<String, Replacement> replacements,
      boolean keepUncertainty,
      ToDoubleFunction<Part> growthMm)
      throws FormatException {
    return rewrite(replacements, keepUncertainty);
  }
}
