package dev.stepdown.quality.check;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Source;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.points.FaceElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where the edges of a body, or lines across its curved faces, pass through one of its faces.
 * Newton's method starts wherever the box of a piece of one touches that of a tile.
 */
final class Piercings {
  private static final int STEPS = 12;
  private static final int LINES = 3;

  /** A line that meets a surface at a smaller sine runs along it. */
  private static final double GRAZING = 0.02;

  /** A piercing is at least so many depths from any border, and from the ends of its edge. */
  private static final double CLEAR = 3;

  private final Subject subject;
  private final double depth;
  private final List<FaceElement.Tile> tiles;
  private final BoxTree tree;

  /** An edge with its faces, or a line across one face, which then has a curve in (u, v). */
  private record Probe(Curve curve, double[] cuts, List<FaceElement> faces, Optional<Curve> flat) {}

  private record Hit(Probe probe, FaceElement face, Vector3 point) {}

  private Piercings(Subject subject, List<FaceElement> faces) {
    this.subject = subject;
    depth = subject.depth();
    tiles = Workers.map(faces, FaceElement::tiles).stream().flatMap(List::stream).toList();
    tree = BoxTree.of(tiles.stream().map(FaceElement.Tile::box).toList());
  }

  static void check(Subject subject, List<FaceElement> faces) {
    Map<Edge, List<FaceElement>> users = new LinkedHashMap<>();
    faces.forEach(
        face ->
            face.face()
                .coedges()
                .forEach(
                    use -> users.computeIfAbsent(use.edge(), none -> new ArrayList<>()).add(face)));
    List<Probe> probes =
        Stream.concat(
                users.entrySet().stream()
                    .filter(any -> faces.size() > 1)
                    .map(
                        each ->
                            new Probe(
                                each.getKey().curve(),
                                each.getKey()
                                    .curve()
                                    .domain()
                                    .cuts(0, each.getKey().curve().span()),
                                each.getValue(),
                                Optional.empty())),
                faces.stream()
                    .filter(
                        face ->
                            !(face.face().surface() instanceof Plane)
                                && (faces.size() > 1 || mayCrossItself(face)))
                    .flatMap(Piercings::linesAcross))
            .toList();
    if (!probes.isEmpty()) {
      new Piercings(subject, faces).note(probes);
    }
  }

  private static boolean mayCrossItself(FaceElement face) {
    return !(face.face().surface() instanceof Plane || face.face().surface() instanceof Rotational);
  }

  private static Stream<Probe> linesAcross(FaceElement face) {
    return IntStream.range(0, 2 * LINES)
        .mapToObj(
            k -> {
              double[] along = face.stations(k % 2);
              double[] across = face.stations(1 - k % 2);
              double level =
                  across[0] + (across[across.length - 1] - across[0]) * (k / 2 + 0.47) / LINES;
              Curve flat =
                  k % 2 == 0
                      ? new Line(new Vector3(0, level, 0), Vector3.X)
                      : new Line(new Vector3(level, 0, 0), Vector3.Y);
              return new Probe(
                  new CurveOnSurface(flat, face.face().surface()),
                  PointGrid.bySpan(along, 1, Math.min(32, (along.length + 1) / 2)),
                  List.of(face),
                  Optional.of(flat));
            });
  }

  private void note(List<Probe> probes) {
    Set<Set<Source>> told = new HashSet<>();
    for (Hit hit : Workers.map(probes, this::hitsOf).stream().flatMap(List::stream).toList()) {
      Source pierced = hit.face.face().source();
      Source own = hit.probe.faces.get(0).face().source();
      if (told.add(Set.copyOf(List.of(own, pierced)))) {
        subject
            .notes()
            .flaw(
                own.equals(pierced) ? Criterion.CROSSING_SURFACE : Criterion.CROSSING_SHELL,
                subject.isSolid() || own.equals(pierced),
                pierced.as("face"),
                hit.point,
                Double.NaN,
                own.equals(pierced) ? "" : own.as("face") + " passes through it");
      }
    }
  }

  private List<Hit> hitsOf(Probe probe) {
    Map<FaceElement, Hit> hits = new LinkedHashMap<>();
    for (int i = 1; i < probe.cuts.length; i++) {
      double from = probe.cuts[i - 1];
      double to = probe.cuts[i];
      Vector3 start = probe.curve.pointAt(from);
      Vector3 middle = probe.curve.pointAt((from + to) / 2);
      Vector3 end = probe.curve.pointAt(to);
      for (int k :
          tree.touching(
              Vector3.boxOf(Stream.of(start, middle, end))
                  .grown(middle.distanceTo(start.plus(end).times(0.5))))) {
        FaceElement.Tile tile = tiles.get(k);
        if (!hits.containsKey(tile.face())
            && (!probe.faces.contains(tile.face())
                || isElsewhere(probe, (from + to) / 2, to - from, tile))) {
          pierce(probe, from, to, tile)
              .ifPresent(point -> hits.put(tile.face(), new Hit(probe, tile.face(), point)));
        }
      }
    }
    return List.copyOf(hits.values());
  }

  /** Tells whether a tile of a line's own face is away from a piece of that line in (u, v). */
  private static boolean isElsewhere(Probe probe, double t, double length, FaceElement.Tile tile) {
    return mayCrossItself(tile.face())
        && probe
            .flat
            .filter(
                flat -> {
                  Vector3 at = flat.pointAt(t);
                  Vector3 along = flat.derivativeAt(t, 1).times(length);
                  return Math.abs(at.x() - tile.middle().u()) > (tile.size().u() + along.x()) / 2
                      || Math.abs(at.y() - tile.middle().v()) > (tile.size().v() + along.y()) / 2;
                })
            .isPresent();
  }

  private Optional<Vector3> pierce(Probe probe, double from, double to, FaceElement.Tile tile) {
    Surface surface = tile.face().face().surface();
    double t = (from + to) / 2;
    double u = tile.middle().u();
    double v = tile.middle().v();
    for (int step = 0; step < STEPS; step++) {
      Tangents line = probe.curve.tangentAt(t);
      Tangents sheet = surface.tangentsAt(u, v);
      Vector3 normal = sheet.alongU().cross(sheet.alongV()).unit();
      double rate = normal.dot(line.alongU());
      if (!(Math.abs(rate) > GRAZING * line.alongU().length())) {
        return Optional.empty();
      }
      if (line.point().distanceTo(sheet.point()) < depth / 100) {
        Parameters at = new Parameters(u, v);
        return Optional.of(line.point())
            .filter(any -> isWellIn(tile.face(), at))
            .filter(passes(probe, t, CLEAR * depth / Math.abs(rate), surface, at));
      }
      double advance = line.point().wayTo(sheet.point(), normal) / rate;
      Parameters move =
          sheet.inParameters(line.point().plus(advance, line.alongU()).minus(sheet.point()));
      t += advance;
      u += move.u();
      v += move.v();
      if (!(Math.abs(t - (from + to) / 2) <= to - from
          && Math.abs(u - tile.middle().u()) <= tile.size().u()
          && Math.abs(v - tile.middle().v()) <= tile.size().v())) {
        return Optional.empty();
      }
      t = Math.max(probe.cuts[0], Math.min(probe.cuts[probe.cuts.length - 1], t));
    }
    return Optional.empty();
  }

  /**
   * The probe must get deep to both sides of the surface within a step, and be in its own face
   * there.
   */
  private Predicate<Vector3> passes(
      Probe probe, double t, double step, Surface surface, Parameters at) {
    DoubleUnaryOperator height =
        s -> {
          Vector3 point = probe.curve.pointAt(s);
          Foot foot = surface.footNear(point, at, depth / 100);
          return foot.point()
              .wayTo(point, foot.tangents().alongU().cross(foot.tangents().alongV()).unit());
        };
    return any ->
        t - step >= probe.cuts[0]
            && t + step <= probe.cuts[probe.cuts.length - 1]
            && probe.flat.stream()
                .flatMap(
                    flat ->
                        Stream.of(flat.pointAt(t - step), flat.pointAt(t), flat.pointAt(t + step)))
                .allMatch(
                    place -> isWellIn(probe.faces.get(0), new Parameters(place.x(), place.y())))
            && height.applyAsDouble(t - step) * height.applyAsDouble(t + step) < -2 * depth * depth;
  }

  private boolean isWellIn(FaceElement face, Parameters at) {
    Tangents there = face.at(at.u(), at.v());
    Vector3 first = there.alongU().unit().times(CLEAR * depth);
    Vector3 second = there.alongU().cross(there.alongV()).unit().cross(first);
    return face.holds(at.u(), at.v())
        && Stream.of(first, second, first.times(-1), second.times(-1))
            .map(there::inParameters)
            .allMatch(step -> face.holds(at.u() + step.u(), at.v() + step.v()));
  }
}
