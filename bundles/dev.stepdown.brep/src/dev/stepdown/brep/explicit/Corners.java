package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Poles;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the parameter curves of a sewn face meet. Edges from different faces miss each other at a
 * corner, and receivers would find the loop open or crossing itself there.
 */
public final class Corners {
  /** A curve turns towards its corner over so many times the miss. */
  private static final double RUN_IN = 3;

  /** It does so over at most this share of its length. */
  private static final double MOST_SHARE = 0.25;

  private Corners() {}

  /** The face is laid out. A step along a pole has no length, and stays. */
  public static Face closed(Face face, Fidelity fidelity) {
    return face.surface() instanceof Plane
        ? face
        : face.with(
            face.sameSense(),
            face.loops().stream().map(loop -> closed(loop, face.surface(), fidelity)).toList());
  }

  private static Loop closed(Loop loop, Surface surface, Fidelity fidelity) {
    List<Coedge> uses = new ArrayList<>(loop.coedges());
    for (int i = 0; i < uses.size(); i++) {
      int j = (i + 1) % uses.size();
      double[] end = Pcurves.end(uses.get(i));
      double[] start = Pcurves.start(uses.get(j));
      double[] half = {
        (surface.domainU().nearestTo(start[0], end[0]) - end[0]) / 2,
        (surface.domainV().nearestTo(start[1], end[1]) - end[1]) / 2
      };
      Vector3 corner = surface.pointAt(end[0] + half[0], end[1] + half[1]);
      double miss =
          corner.distanceTo(surface.pointAt(end[0], end[1]))
              + corner.distanceTo(surface.pointAt(start[0], start[1]));
      if (miss > fidelity.accuracy() && !Poles.liesBetween(surface, uses.get(i), uses.get(j))) {
        uses.set(i, bent(uses.get(i), half, miss));
        uses.set(j, bent(uses.get(j).reversed(), Vectors.scaled(-1, half), miss).reversed());
        fidelity.gap(corner.distanceTo(uses.get(i).end().point()));
      }
    }
    return loop.with(uses);
  }

  /** Moves the end of a coedge in (u, v). */
  private static Coedge bent(Coedge use, double[] shift, double miss) {
    SplineCurve curve = Pcurves.alongLoop(use);
    KnotVector knots = curve.knots();
    double from =
        knots.end()
            - Math.min(MOST_SHARE, RUN_IN * miss / use.edge().length())
                * (knots.end() - knots.start());
    double[] bend = curve.pointAt(from);
    double[] end = Vectors.plus(Pcurves.end(use), 1, shift);
    SplineCurve whole =
        Splines.flat(
            Splines.joined(
                List.of(
                    (SplineCurve) Affine.IDENTITY.apply(curve.segment(knots.start(), from)),
                    Splines.over(
                        SplineCurve.bezier(3, bend[0], bend[1], 0, end[0], end[1], 0),
                        from,
                        knots.end()))),
            Affine.IDENTITY);
    return Pcurves.coedge(
        use.edge(),
        use.forwards(),
        use.forwards() ? whole : Splines.reversed(whole),
        use.trims().get(0).surface());
  }
}
