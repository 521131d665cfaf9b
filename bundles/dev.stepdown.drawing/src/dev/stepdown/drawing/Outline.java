package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.util.ArrayList;
import java.util.List;

/**
 * Curves that follow on from each other, as a pen or a cutter takes them.
 *
 * @param segments each a single line, an arc or a Bézier curve
 */
public record Outline(String name, String layer, List<PlainCurve> segments) {
  /** Ends closer than this are one point to any machine. */
  private static final double MEETING_MM = 1e-6;

  /** Joins placed curves of the same name and layer wherever they meet, turning some round. */
  public static List<Outline> join(List<Figure> figures) {
    List<Outline> outlines = new ArrayList<>();
    for (List<Pairing.Link> chain :
        new Pairing(
                figures.stream().map(Piece::new).toList(),
                figure -> List.of(figure.name(), figure.layer()),
                MEETING_MM,
                MEETING_MM)
            .chains()) {
      int first = outlines.size();
      for (Pairing.Link link : chain) {
        Figure figure = figures.get(link.piece());
        boolean startsAnew =
            outlines.size() == first || outlines.get(outlines.size() - 1).isClosed();
        for (PlainCurve segment :
            segmentsOf(link.reversed() ? figure.curve().reversed() : figure.curve())) {
          // A spline may have gaps of its own.
          if (startsAnew
              || Vectors.distance(outlines.get(outlines.size() - 1).tip(1), segment.tip(0))
                  > MEETING_MM) {
            outlines.add(new Outline(figure.name(), figure.layer(), new ArrayList<>()));
          }
          outlines.get(outlines.size() - 1).segments.add(segment);
          startsAnew = false;
        }
      }
    }
    return outlines;
  }

  private static List<? extends PlainCurve> segmentsOf(PlainCurve curve) {
    return curve instanceof FreeFormCurve free
        ? free.toSpline().bezierPieces().stream().map(FreeFormCurve::of).toList()
        : curve.segments();
  }

  /** Returns its first point for 0, and its last for 1. */
  public double[] tip(int which) {
    return segments.get(which * (segments.size() - 1)).tip(which);
  }

  public boolean isClosed() {
    return Vectors.distance(tip(0), tip(1)) <= MEETING_MM;
  }
}
