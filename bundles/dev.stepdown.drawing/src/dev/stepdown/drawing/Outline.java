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
      Figure first = figures.get(chain.get(0).piece());
      List<PlainCurve> segments = new ArrayList<>();
      for (Pairing.Link link : chain) {
        PlainCurve curve = figures.get(link.piece()).curve();
        segments.addAll(segmentsOf(link.reversed() ? curve.reversed() : curve));
      }
      outlines.addAll(runsOf(first.name(), first.layer(), segments));
    }
    return outlines;
  }

  /** Starts a new outline after each gap, and after each that has closed. */
  static List<Outline> runsOf(String name, String layer, List<PlainCurve> segments) {
    List<Outline> runs = new ArrayList<>();
    for (PlainCurve segment : segments) {
      if (runs.isEmpty() || !runs.get(runs.size() - 1).leadsTo(segment)) {
        runs.add(new Outline(name, layer, new ArrayList<>()));
      }
      runs.get(runs.size() - 1).segments.add(segment);
    }
    return runs;
  }

  private boolean leadsTo(PlainCurve next) {
    return Vectors.distance(tip(1), next.tip(0)) <= MEETING_MM && !isClosed();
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
