package dev.stepdown.quality.points;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The inside of a face. Its borders are the images of its parameter curves, and are elements of
 * their own.
 */
public final class FaceElement implements Element {
  private static final int MOST_CELLS_ACROSS = 32;
  private static final int LEAST_STEPS = 6;
  private static final int MOST_STEPS = 96;

  private final Specimen owner;
  private final Face face;
  private final Surface surface;
  private final Supplier<Trimming> trimming = new Lazy<>(this::trim);
  private final Supplier<List<CurveElement>> borders = new Lazy<>(this::makeBorders);

  /** A rectangle of parameters. */
  private record Tile(FaceElement face, Parameters middle, Box box) implements Fragment {
    @Override
    public Place nearest(Vector3 point, double slack) {
      return face.near(point, middle, slack);
    }
  }

  /** The face is explicit, and its loops close in its parameters. */
  FaceElement(Specimen owner, Face face) {
    this.owner = owner;
    this.face = face;
    surface = face.surface();
  }

  public Specimen owner() {
    return owner;
  }

  public Face face() {
    return face;
  }

  private List<CurveElement> makeBorders() {
    return face.coedges()
        .map(
            use ->
                new CurveElement(
                    this::name,
                    new CurveOnSurface(use.trims().get(0).curve(), surface),
                    () ->
                        PointGrid.bySpan(
                            Pcurves.of(use).knots(),
                            Math.min(2, Pcurves.of(use).degree()),
                            Integer.MAX_VALUE)))
        .toList();
  }

  private Curve pcurveOf(CurveElement border) {
    return ((CurveOnSurface) border.curve()).parameterCurve();
  }

  private Trimming trim() {
    List<Trimming.Chord> chords = new ArrayList<>();
    for (CurveElement border : borders()) {
      double[] cuts = border.cuts();
      for (int k = 1; k < cuts.length; k++) {
        chords.add(Trimming.Chord.of(pcurveOf(border), cuts[k - 1], cuts[k]));
      }
    }
    steps().forEach(step -> chords.add(Trimming.Chord.straight(step[0], step[1])));
    return new Trimming(chords);
  }

  /**
   * Returns the two ends of the line from each parameter curve to the next, which is long along a
   * pole.
   */
  private List<Vector3[]> steps() {
    List<Vector3[]> steps = new ArrayList<>();
    for (Loop loop : face.loops()) {
      for (int i = 0; i < loop.coedges().size(); i++) {
        Coedge use = loop.coedges().get(i);
        Coedge next = loop.coedges().get((i + 1) % loop.coedges().size());
        steps.add(new Vector3[] {tipOf(use, use.forwards()), tipOf(next, !next.forwards())});
      }
    }
    return steps;
  }

  /** Returns the curves in (u, v) that together close round it, in no order. */
  public List<SplineCurve> outline() {
    return Stream.concat(
            face.coedges().map(Pcurves::of),
            steps().stream()
                .filter(step -> !step[0].equals(step[1]))
                .map(
                    step ->
                        SplineCurve.bezier(2, step[0].x(), step[0].y(), step[1].x(), step[1].y())))
        .toList();
  }

  /** Ends are evaluated as the chords' are, so that no ray slips between two. */
  private static Vector3 tipOf(Coedge use, boolean last) {
    SplineCurve spline = Pcurves.of(use);
    return use.trims().get(0).curve().pointAt(last ? spline.knots().end() : spline.knots().start());
  }

  @Override
  public List<CurveElement> borders() {
    return borders.get();
  }

  /** Looking to both sides of each border needs no sense of the loops. */
  @Override
  public List<Vector3> besideBorders(double distance) {
    List<Vector3> points = new ArrayList<>();
    for (CurveElement border : borders()) {
      double[] cuts = border.cuts();
      for (int k : new int[] {1, cuts.length / 2, cuts.length - 2}) {
        Vector3 at = pcurveOf(border).pointAt(cuts[k]);
        Tangents there = surface.tangentsAt(at.x(), at.y());
        Vector3 across =
            there.alongU().cross(there.alongV()).cross(border.at(cuts[k], 0).alongU()).unit();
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
  public double sideOf(Vector3 point, Place place) {
    Tangents there = at(place.u(), place.v());
    double outwards = owner.body().kind() != Body.Kind.SOLID ? 0 : face.sameSense() ? 1 : -1;
    return outwards * Math.signum(there.point().wayTo(point, there.alongU().cross(there.alongV())));
  }

  /** Returns null if the search ends outside the trimming. */
  public Place near(Vector3 point, Parameters start, double slack) {
    Foot foot = surface.footNear(point, start, slack);
    double u = surface.domainU().nearestTo(foot.u(), trimming.get().box().middle(0));
    double v = surface.domainV().nearestTo(foot.v(), trimming.get().box().middle(1));
    return holds(u, v) ? new Place(this, u, v, foot.point(), 0) : null;
  }

  @Override
  public String name() {
    return Part.placeIn(owner.placed().partName(), "face " + face.source().id());
  }

  @Override
  public Tangents at(double u, double v) {
    return surface.tangentsAt(u, v);
  }

  @Override
  public boolean holds(double u, double v) {
    return trimming.get().holds(u, v);
  }

  private double[] cuts(int axis) {
    return Pcurves.domainOf(surface, axis)
        .cuts(trimming.get().box().min(axis), trimming.get().box().max(axis));
  }

  /**
   * Each tile is seen at nine points, and bulges beyond them by less than they leave their
   * neighbours' means.
   */
  @Override
  public List<Fragment> cells() {
    double[] us = PointGrid.bySpan(cuts(0), 2, 2 * MOST_CELLS_ACROSS);
    double[] vs = PointGrid.bySpan(cuts(1), 2, 2 * MOST_CELLS_ACROSS);
    double[] points = surface.pointsOn(us, vs);
    List<Fragment> tiles = new ArrayList<>();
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
    double[] us = stations(0);
    double[] vs = stations(1);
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

  private double[] stations(int axis) {
    double[] cuts = cuts(axis);
    return PointGrid.bySpan(
        cuts, Math.max(2, (LEAST_STEPS - 1) / (cuts.length - 1) + 1), MOST_STEPS);
  }
}
