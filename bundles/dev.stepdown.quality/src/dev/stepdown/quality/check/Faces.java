package dev.stepdown.quality.check;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.analysis.FaceSize;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.parametric.Form;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Limits;
import dev.stepdown.quality.points.FaceElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks each face of a body: its size, its loops, and its surface within those. */
final class Faces {
  /**
   * A fold is where normals are still opposite after so many halvings of the way between two
   * samples.
   */
  private static final int HALVINGS = 24;

  /** A loop is followed within this share of its length, if its gaps allow no more. */
  private static final double FOLLOWED = 2e-5;

  private final FaceElement face;
  private final Surface surface;
  private final Notes notes;
  private final String element;
  private final double[][] stations;

  private Faces(FaceElement face, Notes notes) {
    this.face = face;
    this.notes = notes;
    surface = face.face().surface();
    element = face.face().source().as("face");
    stations = new double[][] {face.stations(0), face.stations(1)};
  }

  static void check(Subject subject, List<FaceElement> faces) {
    Measure sum = Measure.ZERO;
    for (FaceSize size : subject.sizes()) {
      sum = sum.plus(1, size.measure());
      boolean tiny = size.perimeter() < 4 * subject.notes().limit(Limits.Key.TINY);
      subject
          .notes()
          .atLeast(
              tiny ? Criterion.TINY_FACE : Criterion.NARROW_FACE,
              Limits.Key.TINY,
              size.face().source().as("face"),
              size.width(),
              () -> Region.of(size.face()).landmark());
    }
    if (subject.isSolid()
        && !faces.isEmpty()
        && subject.body().shells().stream().allMatch(Shell::isClosed)) {
      subject
          .notes()
          .atLeast(
              Criterion.TINY_SOLID,
              Limits.Key.TINY,
              subject.body().source().as("solid"),
              2 * Math.abs(sum.volume()) / sum.area(),
              () -> Region.of(faces.get(0).face()).landmark());
    }
    subject
        .notes()
        .forEach(
            faces,
            (face, notes) -> {
              Faces one = new Faces(face, notes);
              one.loops(subject.depth());
              if (!(one.surface instanceof Plane)) {
                one.inside();
                IntStream.range(0, 2).forEach(one::creases);
              }
            });
  }

  private void loops(double leastDepth) {
    double depth =
        Math.max(
            leastDepth,
            FOLLOWED * face.face().coedges().mapToDouble(use -> use.edge().length()).sum());
    List<Strand> strands = new ArrayList<>();
    for (Loop loop :
        face.face().loops().stream().filter(each -> !each.coedges().isEmpty()).toList()) {
      List<Strand.Node> nodes = new ArrayList<>();
      loop.coedges()
          .forEach(
              use ->
                  Strand.follow(
                      FreeFormCurve.of(Pcurves.alongLoop(use)),
                      at -> surface.pointAt(at.x(), at.y()),
                      depth / 2,
                      nodes));
      strands.add(new Strand(nodes, true));
    }
    for (Crossings.Crossing each : Crossings.among(strands, depth)) {
      notes.error(
          each.one() == each.other() ? Criterion.CROSSING_LOOP : Criterion.CROSSING_LOOPS,
          element,
          each.point(),
          "");
    }
  }

  private void inside() {
    Notes.Peak bend = new Notes.Peak();
    Optional<Vector3> fold = Optional.empty();
    double[] us = stations[0];
    double[] vs = stations[1];
    // Samples lie between the stations, since a normal may vanish on a knot.
    Vector3[][] normals = new Vector3[us.length][vs.length];
    for (int i = 1; i < us.length; i++) {
      for (int j = 1; j < vs.length; j++) {
        Parameters place = sample(i, j);
        if (face.holds(place.u(), place.v())) {
          Form form = surface.formAt(place.u(), place.v());
          Tangents there = surface.tangentsAt(place.u(), place.v());
          bend.offer(form.largestCurvature(there), there.point());
          normals[i][j] = there.alongU().cross(there.alongV());
          for (int k = 0; k < 2 && fold.isEmpty(); k++) {
            Vector3 before = normals[i - k][j + k - 1];
            fold =
                before != null && before.dot(normals[i][j]) < 0
                    ? foldBetween(sample(i - k, j + k - 1), place)
                    : fold;
          }
        }
      }
    }
    fold.ifPresent(point -> notes.error(Criterion.FOLD, element, point, ""));
    if (fold.isEmpty() && bend.value() > 0) {
      notes.atLeast(
          Criterion.SURFACE_RADIUS, Limits.Key.RADIUS, element, 1 / bend.value(), bend::point);
    }
  }

  private Parameters sample(int i, int j) {
    return new Parameters(
        (stations[0][i - 1] + stations[0][i]) / 2, (stations[1][j - 1] + stations[1][j]) / 2);
  }

  private Vector3 normalAt(Parameters place) {
    Tangents there = surface.tangentsAt(place.u(), place.v());
    return there.alongU().cross(there.alongV()).unit();
  }

  /** A tight bend spreads its turn over both halves sooner or later, and a fold never does. */
  private Optional<Vector3> foldBetween(Parameters start, Parameters end) {
    Parameters from = start;
    Parameters to = end;
    for (int k = 0; k < HALVINGS; k++) {
      Parameters middle =
          new Parameters(0.51 * from.u() + 0.49 * to.u(), 0.51 * from.v() + 0.49 * to.v());
      boolean inFirst = normalAt(from).dot(normalAt(middle)) < normalAt(middle).dot(normalAt(to));
      from = inFirst ? from : middle;
      to = inFirst ? middle : to;
    }
    return normalAt(from).dot(normalAt(to)) < -0.9 && face.holds(from.u(), from.v())
        ? Optional.of(surface.pointAt(from.u(), from.v()))
        : Optional.empty();
  }

  private void creases(int axis) {
    Optional<KnotVector> knots =
        Carrier.of(surface, axis)
            .map(carrier -> carrier.spline().knotVectors().get(carrier.axis()));
    if (knots.isEmpty()) {
      return;
    }
    Notes.Peak crease = new Notes.Peak();
    double[] along = stations[axis];
    double[] across = stations[1 - axis];
    double step = Edges.BESIDE * (knots.get().end() - knots.get().start());
    for (double t : Edges.suspects(knots.get(), along[0], along[along.length - 1])) {
      for (int j = 1; j < across.length; j++) {
        double s = (across[j - 1] + across[j]) / 2;
        Parameters before = axis == 0 ? new Parameters(t - step, s) : new Parameters(s, t - step);
        Parameters after = axis == 0 ? new Parameters(t + step, s) : new Parameters(s, t + step);
        double degrees = Notes.degreesBetween(normalAt(before), normalAt(after));
        if (degrees > crease.value() && face.holds(after.u(), after.v())) {
          crease.offer(degrees, surface.pointAt(after.u(), after.v()));
        }
      }
    }
    notes.atMost(Criterion.CREASE, Limits.Key.TANGENCY, element, crease);
  }
}
