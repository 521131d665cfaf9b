package dev.stepdown.exchange.internal.export;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;

/** A placed curve of a drawing, with its two tips: 0 is its start and 1 its end. */
final class Piece {
  private final Figure figure;
  private final double[][] tips;
  private final Box box;

  Piece(Figure figure) {
    this.figure = figure;
    tips = new double[][] {curve().tip(0), curve().tip(1)};
    box =
        curve() instanceof Polyline lines
            ? Box.around(3, lines.points())
            : curve().toSpline().box();
  }

  Figure figure() {
    return figure;
  }

  PlainCurve curve() {
    return figure.curve();
  }

  double[] tip(int which) {
    return tips[which];
  }

  Box box() {
    return box;
  }

  /** Pieces belong together only if a machine would treat them alike. */
  boolean isLike(Piece other) {
    return figure.layer().equals(other.figure.layer())
        && figure.colour().equals(other.figure.colour());
  }
}
