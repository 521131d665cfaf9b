package dev.stepdown.exchange.format;

import java.util.List;
import java.util.Map;

/** One file, as far as a conversion needs to understand it. */
public interface Document {
  /** Returns every spline, used or not, in the order of the file. */
  List<SplineEntity> splines();

  /** Returns what the model builds from its splines. Every spline is part of at least one. */
  List<Placement> placements();

  /** Returns the millimetres in each unit of length that the file uses. */
  List<Double> units();

  /** Returns the diagonal of the model in millimetres, or zero if that is unknown. */
  double sizeMm() throws FormatException;

  /** Returns what is odd about the file without making it unreadable. */
  List<String> warnings();

  /**
   * Prepares the file with some splines replaced and all else as it was.
   *
   * @param replacements by the identifier of the spline that each replaces
   * @param keepUncertainty whether to leave a declared accuracy that gaps can now exceed
   */
  Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException;
}
