package dev.stepdown.quality.distance;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;

/**
 * The inside of a face. Its borders are the images of its parameter curves, and are elements of
 * their own.
 */
final class FaceElement implements Element {
  private static final int MOST_CELLS_ACROSS = 32;
  private static final int LEAST_STEPS = 6;
  private static final int MOST_STEPS = 96;

  private final String name;
  private final Surface surface;
  private final double outwards;
  private final Trimming trimming;
  private final List<CurveElement> borders = new ArrayList<>();
  private final List<Curve> pcurves = new ArrayList<>();

  /** A rectangle of parameters. */
  private record Tile(FaceElement face, Parameters middle, Box box) implements Cell {
    @Override
    public Place nearest(Vector3 point, double slack) {
      return face.near(point, middle, slack);
    }
  }

  /** The face is explicit, and its loops close in its parameters. */
  FaceElement(String name, Face face, boolean ofSolid) {
    this.name = name;
    surface = face.surface();
    outwards = ofSolid ? face.sameSense() ? 1 : -1 : 0;
    List<Trimming.Chord> chords = new ArrayList<>();
    for (Loop loop : face.loops()) {
      for (int i = 0; i < loop.coedges().size(); i++) {
        Coedge use = loop.coedges().get(i);
        SplineCurve spline = Pcurves.of(use);
        Curve flat = FreeFormCurve.of(spline);
        CurveElement border =
            new CurveElement(
                name,
                new CurveOnSurface(flat, surface),
                PointGrid.bySpan(spline.knots(), Math.min(2, spline.degree()), Integer.MAX_VALUE));
        double[] cuts = border.cuts();
        borders.add(border);
        pcurves.add(flat);
        for (int k = 1; k < cuts.length; k++) {
          chords.add(Trimming.Chord.of(flat, cuts[k - 1], cuts[k]));
        }
        chords.add(
            Trimming.Chord.straight(
                tipOf(use, use.forwards()),
                tipOf(
                    loop.coedges().get((i + 1) % loop.coedges().size()),
                    !loop.coedges().get((i + 1) % loop.coedges().size()).forwards())));
      }
    }
    trimming = new Trimming(chords);
  }

  /** Ends are evaluated as the chords' are, so that no ray slips between two. */
  private static Vector3 tipOf(Coedge use, boolean last) {
    SplineCurve spline = Pcurves.of(use);
    return FreeFormCurve.of(spline).pointAt(last ? spline.knots().end() : spline.knots().start());
  }

  List<CurveElement> borders() {
    return borders;
  }

  /** Looking to both sides of each border needs no sense of the loops. */
  @Override
  public List<Vector3> besideBorders(double distance) {
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < borders.size(); i++) {
      double[] cuts = borders.get(i).cuts();
      for (int k : new int[] {1, cuts.length / 2, cuts.length - 2}) {
        Vector3 at = pcurves.get(i).pointAt(cuts[k]);
        Tangents there = surface.tangentsAt(at.x(), at.y());
        Vector3 across =
            there
                .alongU()
                .cross(there.alongV())
                .cross(borders.get(i).at(cuts[k], 0).alongU())
                .unit();
        points.add(there.point().plus(distance, across));
        points.add(there.point().plus(-distance, across));
      }
    }
    return points;
  }

  /**
   * Returns 1 for a point that lies outside its solid at a place, -1 for one inside, and zero on a
   * sheet.
   */
  double sideOf(Vector3 point, Place place) {
    Tangents there = at(place.u(), place.v());
    return outwards * Math.signum(there.point().wayTo(point, there.alongU().cross(there.alongV())));
  }

  /** Returns null if the search ends outside the trimming. */
  Place near(Vector3 point, Parameters start, double slack) {
    Foot foot = surface.footNear(point, start, slack);
    double u = surface.domainU().nearestTo(foot.u(), trimming.box().middle(0));
    double v = surface.domainV().nearestTo(foot.v(), trimming.box().middle(1));
    return holds(u, v) ? new Place(this, u, v, foot.point(), 0) : null;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Tangents at(double u, double v) {
    return surface.tangentsAt(u, v);
  }

  @Override
  public boolean holds(double u, double v) {
    return trimming.holds(u, v);
  }

  private double[] cuts(int axis) {
    return Pcurves.domainOf(surface, axis).cuts(trimming.box().min(axis), trimming.box().max(axis));
  }

  /**
   * Each tile is seen at nine points, and bulges beyond them by less than they leave their
   * neighbours' means.
   */
  @Override
  public List<Cell> cells() {
    double[] us = PointGrid.bySpan(cuts(0), 2, 2 * MOST_CELLS_ACROSS);
    double[] vs = PointGrid.bySpan(cuts(1), 2, 2 * MOST_CELLS_ACROSS);
    double[] points = surface.pointsOn(us, vs);
    List<Cell> tiles = new ArrayList<>();
    for (int i = 1; i < us.length; i += 2) {
      for (int j = 1; j < vs.length; j += 2) {
        double[] nine = new double[27];
        double bulge = 0;
        for (int row = 0; row < 3; row++) {
          System.arraycopy(points, 3 * ((i - 1 + row) * vs.length + j - 1), nine, 9 * row, 9);
        }
        for (int k = 0; k < 3; k++) {
          bulge = Math.max(bulge, sag(nine, 9 * k, 3) + sag(nine, 3 * k, 9));
        }
        Box box = Box.around(3, nine);
        tiles.add(
            new Tile(
                this,
                new Parameters(us[i], vs[j]),
                box.grown(bulge + box.diagonal() / 100 * (surface instanceof Plane ? 0 : 1))));
      }
    }
    return tiles;
  }

  private static double sag(double[] points, int first, int step) {
    return Vector3.at(points, first + step)
        .distanceTo(
            Vector3.at(points, first).plus(Vector3.at(points, first + 2 * step)).times(0.5));
  }

  @Override
  public List<Place> places() {
    double[] us = steps(0);
    double[] vs = steps(1);
    double[] points = surface.pointsOn(us, vs);
    List<Place> places = new ArrayList<>();
    for (int i = 1; i < us.length - 1; i++) {
      for (int j = 1; j < vs.length - 1; j++) {
        if (holds(us[i], vs[j])) {
          int at = 3 * (i * vs.length + j);
          Vector3 point = Vector3.at(points, at);
          places.add(
              new Place(
                  this,
                  us[i],
                  vs[j],
                  point,
                  Math.max(
                      point.distanceTo(Vector3.at(points, at + 3)),
                      point.distanceTo(Vector3.at(points, at + 3 * vs.length)))));
        }
      }
    }
    return places;
  }

  private double[] steps(int axis) {
    double[] cuts = cuts(axis);
    return PointGrid.bySpan(
        cuts, Math.max(2, (LEAST_STEPS - 1) / (cuts.length - 1) + 1), MOST_STEPS);
  }
}
