package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Other surfaces and curves for some faces and edges of a file, in its own coordinates. The
 * topology stays.
 *
 * @param faces those that get another surface, each with its one explicit piece
 * @param neighbours those that keep their surface, and of which an edge changes
 * @param edges the explicit form of each edge of those faces, and of each curve that changes. It
 *     runs the same way, and may have other vertices
 * @param newCurves those of the file's edges that get another curve
 * @param gap how much any gap has grown
 */
public record Recast(
    List<BodySplit.Cut> faces,
    List<BodySplit.Cut> neighbours,
    Map<Edge, Edge> edges,
    Set<Edge> newCurves,
    double gap) {
  /** Finds a recast for bodies of one representation. */
  public interface Finder {
    /**
     * Takes the millimetres in a unit of the bodies, at their largest scale.
     *
     * @param mayChange tells whether the file can give a record of a face, an edge or a curve other
     *     geometry
     * @param writesLoops whether the loops of a changed face are written anew, so that they must be
     *     whole
     */
    Recast of(List<Body> bodies, double unitMm, Predicate<Source> mayChange, boolean writesLoops);
  }

  /** Tells whether an edge of the file stays as it is, with its vertices. */
  public boolean keeps(Edge edge) {
    Edge now = edges.get(edge);
    return now == null
        || !newCurves.contains(edge)
            && now.start().point().equals(edge.start().point())
            && now.end().point().equals(edge.end().point());
  }
}
