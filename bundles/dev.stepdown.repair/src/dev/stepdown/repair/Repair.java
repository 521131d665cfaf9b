package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.Fidelity;
import java.util.List;

/**
 * Mends the explicit bodies of one part. These are all its rules, in their order:
 *
 * <ol>
 *   <li>In becoming explicit, a body has had its loops closed, its parameter curves made anew, and
 *       its loops, faces and shells turned to agree. Its writer adds the seams.
 *   <li>A face that repeats another is dropped, unless it is the wall of a second solid.
 *   <li>Free edges are sewn, the closest first, and a shell that closes becomes a solid.
 *   <li>A sliver is removed if its neighbours can be sewn over it.
 *   <li>The vertices of a tiny edge are merged.
 *   <li>Vertices and edges that have left their faces are pulled back.
 *   <li>Only if that is asked for, flat holes are capped.
 * </ol>
 *
 * <p>No surface moves, and nothing else moves further than the distance. Only what is beyond a
 * limit is touched, so a sound body stays the same object.
 *
 * @param mends false to sew and do nothing else
 * @param tinyMm the limit for edges and faces, which is at most the distance
 * @param gapMm that for gaps; likewise for doubles
 */
public record Repair(
    double distanceMm,
    boolean mends,
    boolean capsHoles,
    double tinyMm,
    double gapMm,
    double doubleMm) {
  public static Repair sewing(double distanceMm) {
    return new Repair(distanceMm, false, false, 0, 0, 0);
  }

  /** Applies all rules but the last. */
  Workpiece mended(List<Body> bodies, Fidelity fidelity) {
    Workpiece given = new Workpiece(bodies, distanceMm, fidelity);
    if (!mends) {
      return given.sewn();
    }
    Workpiece single = withoutDoubles(bodies, fidelity);
    Workpiece work = single.sewn();
    if (!single.mends().isEmpty() && work.freeEdgeCount() > 0) {
      Workpiece withWalls = Doubles.droppedIfLeftOver(given.sewn(), Math.min(doubleMm, distanceMm));
      work =
          withWalls.solidCount() > work.solidCount()
                  && withWalls.freeEdgeCount() < work.freeEdgeCount()
              ? withWalls
              : work;
    }
    return Pull.applied(TinyEdges.merged(Slivers.removed(work, tinyMm), tinyMm), gapMm);
  }

  Workpiece withoutDoubles(List<Body> bodies, Fidelity fidelity) {
    Workpiece given = new Workpiece(bodies, distanceMm, fidelity);
    return mends ? Doubles.dropped(given, Math.min(doubleMm, distanceMm)) : given;
  }

  Workpiece capped(Workpiece work) {
    return capsHoles ? Caps.added(work) : work;
  }
}
