package dev.stepdown.drawing;

import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.units.LengthUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An exporter of drawings or tool paths. It keeps the colours of figures if it can, and joins
 * figures into outlines.
 */
public interface DrawingExporter extends Exporter {
  /**
   * What a user or a target asks of a drawing.
   *
   * @param unitMm the unit of its numbers
   * @param version of the format; empty for the usual one
   * @param onlyArcs whether it is for a receiver that takes no splines
   * @param blends whether a machine that runs it takes a limit on the rounding of corners
   */
  record Style(
      double unitMm,
      String version,
      double toleranceMm,
      boolean onlyArcs,
      boolean blends,
      Machining machining) {
    public static final Style USUAL = new Style(1, "", 0.001, false, true, Machining.USUAL);

    /** Returns figures that are in millimetres in its unit. */
    public List<Figure> inUnit(List<Figure> figures) {
      return unitMm == 1
          ? figures
          : figures.stream()
              .map(figure -> figure.with(figure.geometry().under(Affine.scaling(1 / unitMm))))
              .toList();
    }
  }

  /** The millimetres in the units that a new drawing may have. */
  List<Double> UNITS =
      Stream.of(LengthUnit.MILLIMETRE, LengthUnit.CENTIMETRE, LengthUnit.METRE, LengthUnit.INCH)
          .map(unit -> unit.millimetres().doubleValue())
          .toList();

  /** Returns those of them that it can write. */
  default List<Double> units() {
    return UNITS;
  }

  /** Tells whether a machine cuts all that it holds, whatever the layer. */
  default boolean isToolPath() {
    return false;
  }

  default boolean hasColours() {
    return true;
  }

  /** Tells whether the format has splines and ellipses in a version. */
  default boolean hasSplines(String version) {
    return true;
  }

  /** Returns how far its rounding may move a figure, beyond what any exporter may. */
  default double roundingMm(Style style) {
    return 0;
  }

  /** Returns the part of the tolerance that it needs for the machine that follows the drawing. */
  default double reservedMm(Style style) {
    return 0;
  }

  /** Reads back a file that it has written, in millimetres, if no format does. */
  default Optional<List<Figure>> readBack(byte[] file) {
    return Optional.empty();
  }

  /** Takes placed figures in millimetres, and what their bounds leave of the tolerance. */
  Rewrite write(List<Figure> figures, Style style, double spareMm);

  @Override
  default Rewrite write(List<Figure> figures) {
    return write(figures, Style.USUAL, Style.USUAL.toleranceMm());
  }

  /** Returns the figures of each colour, in the order in which the colours first come. */
  static Map<OptionalInt, List<Figure>> byColour(List<Figure> figures) {
    return figures.stream()
        .collect(Collectors.groupingBy(Figure::colour, LinkedHashMap::new, Collectors.toList()));
  }
}
