package dev.stepdown.exchange.format;

import dev.stepdown.brep.Placement;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.parametric.Primitive;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One file, as far as a conversion needs to understand it. */
public interface Document {
  /** Returns every spline, used or not, in the order of the file. */
  List<SplineEntity> splines();

  /**
   * Returns what the model builds from its splines. Every spline is part of at least one. By
   * default each stands alone, in the file's first unit.
   */
  default List<Placement> placements() {
    double millimetres = units().isEmpty() ? 1 : units().get(0);
    return splines().stream().map(entity -> Placement.loose(entity.stored(), millimetres)).toList();
  }

  /**
   * Returns the millimetres in each unit of length that the file uses; none stands for millimetres.
   */
  default List<Double> units() {
    return List.of();
  }

  /** Returns the diagonal of the model in millimetres, or zero if that is unknown. */
  default double sizeMm() throws FormatException {
    Affine toMillimetres = Affine.scaling(units().isEmpty() ? 1 : units().get(0));
    return Box.diagonalRound(
        splines().stream().map(entity -> entity.shape().box().under(toMillimetres)));
  }

  /** Returns the diagonal or some length, whichever is less, which may take less work. */
  default double sizeUpToMm(double enoughMm) throws FormatException {
    return Math.min(enoughMm, sizeMm());
  }

  /** Returns what is odd about the file without making it unreadable. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Returns a sentence for each thing that the file leaves open and the reader has settled. By
   * default that is the unit, if there is none.
   */
  default List<String> assumptions() {
    return units().isEmpty()
        ? List.of("The file states no unit of length; millimetres are assumed.")
        : List.of();
  }

  default Annotations annotations() {
    return Annotations.NONE;
  }

  /** Returns what depends on splines in a way that the placements do not bound. */
  default List<Dependant> dependants() throws FormatException {
    return List.of();
  }

  /** Names what may hold splines that the reader does not read, such as "3DSOLID (line 40)". */
  default List<String> unread() throws FormatException {
    return List.of();
  }

  /**
   * Returns the Bézier patches that must stay free of cracks, in millimetres, in order, by the
   * identifiers of their splines. The spline of a triangle is {@code BezierTriangle.toRectangle}.
   */
  default Map<String, Patch> mesh() {
    return Map.of();
  }

  /** Returns the identifiers of the spline curves in space that bound a face. */
  default Set<String> edges() throws FormatException {
    return Set.of();
  }

  /** Returns the places on some spline curves that vertices and trims refer to. */
  default List<Anchor> anchors(Set<String> ids) throws FormatException {
    return List.of();
  }

  /** Returns how much wider a gap between a face and its edges can get if splines are replaced. */
  default double gapGrowthMm(Map<String, Replacement> replacements) {
    return 0;
  }

  /**
   * Returns all of the file but its mesh, record by record, for comparing it with another. One that
   * no file holds has none.
   */
  default List<Entry> entries() throws FormatException {
    return List.of();
  }

  /** Returns the geometry as it stands in the world. By default that is the splines, unplaced. */
  default Scene scene() throws FormatException {
    Affine toMillimetres = Affine.scaling(units().isEmpty() ? 1 : units().get(0));
    Scene.Builder scene = new Scene.Builder();
    for (SplineEntity entity : splines()) {
      scene.add(
          new Figure(entity.id(), entity.name(), "", Primitive.of(entity.shape()), toMillimetres),
          entity::place);
    }
    return scene.build();
  }

  /**
   * Prepares the file with some splines replaced and all else as it was.
   *
   * @param replacements by the identifier of the spline that each replaces
   * @param keepUncertainty whether to leave a declared accuracy that gaps can now exceed
   */
  Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException;
}
