package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.List;

/** A placed curve of a drawing, with its two tips: 0 is its start and 1 its end. */
public final class Piece {
  private final Figure figure;
  private final double[][] tips;
  private final Box box;

  public Piece(Figure figure) {
    this.figure = figure;
    tips = new double[][] {curve().tip(0), curve().tip(1)};
    box =
        curve() instanceof Polyline lines
            ? Box.around(3, lines.points())
            : curve().toSpline().box();
  }

  public Figure figure() {
    return figure;
  }

  public PlainCurve curve() {
    return figure.curve();
  }

  double[] tip(int which) {
    return tips[which];
  }

  public Box box() {
    return box;
  }

  /**
   * Pieces belong together only if a machine would treat them alike, and then have the same kind.
   */
  public static Object kindOf(Figure figure) {
    return List.of(figure.layer(), figure.colour());
  }
}
