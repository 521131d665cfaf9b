package dev.stepdown.drawing.plate;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What some faces cover as seen from above. It takes each to cover just what its edges enclose. */
final class Shadow {
  /** An edge is looked at in so many places, or more if it is long. */
  private static final int LEAST_PROBES = 8;

  private static final double PROBES_ACROSS = 200;
  private static final int HALVINGS = 40;

  private final List<Track> tracks;
  private final Chords region;
  private final double near;
  private final double size;

  /** Edges within some distance of the border of the shadow lie on it. */
  Shadow(List<Face> faces, Function<Edge, Track> trackOf, double near) {
    this.near = near;
    // Level edges come first, since they are the lines and arcs that the designer drew.
    tracks =
        faces.stream()
            .flatMap(Face::coedges)
            .map(Coedge::edge)
            .distinct()
            .map(trackOf)
            .filter(track -> track.size() > 2 * near)
            .sorted(
                Comparator.<Track, Boolean>comparing(track -> track.rise() > near)
                    .thenComparingDouble(track -> Math.rint(track.box().min(2) / near)))
            .toList();
    region =
        new Chords(
            faces.stream()
                .map(face -> face.loops().stream().map(loop -> ringOf(loop, trackOf)).toList())
                .toList());
    size = Box.diagonalRound(tracks.stream().map(Track::box));
  }

  private static List<Vector3> ringOf(Loop loop, Function<Edge, Track> trackOf) {
    return Track.ring(
        loop.coedges().stream().map(use -> trackOf.apply(use.edge()).points(use.forwards())));
  }

  boolean covers(Vector3 point) {
    return region.enclose(point.under(Track.FROM_ABOVE));
  }

  /**
   * Returns the edges along its border, or their parts that are, each place once. It leaves out
   * what some others have drawn.
   */
  List<Track> border(List<Track> drawn) {
    List<Track> all = Stream.concat(drawn.stream(), tracks.stream()).toList();
    Chords lines = new Chords(all.stream().map(track -> List.of(track.points())).toList());
    BitSet taken = new BitSet();
    taken.set(0, drawn.size());
    List<Track> border = new ArrayList<>();
    List<Integer> partly = new ArrayList<>();
    for (int i = drawn.size(); i < all.size(); i++) {
      Track track = all.get(i);
      double[] probes = probesOf(track);
      long open =
          Arrays.stream(probes)
              .filter(t -> isOpen(track, t, point -> lines.pass(point, 2 * near, taken::get)))
              .count();
      if (open == probes.length) {
        taken.set(i);
        border.add(track);
      } else if (open > 0) {
        partly.add(i);
      }
    }
    int whole = border.size();
    for (int i : partly) {
      Chords parts =
          new Chords(
              border.subList(whole, border.size()).stream()
                  .map(track -> List.of(track.points()))
                  .toList());
      border.addAll(
          partsOf(
              all.get(i),
              point ->
                  lines.pass(point, 2 * near, taken::get)
                      || parts.pass(point, 2 * near, any -> true),
              border));
    }
    return border;
  }

  /** None is so near an end that a neighbour could hide it. */
  private double[] probesOf(Track track) {
    int count =
        (int)
            Math.max(
                1,
                Math.min(
                    track.size() / near / 16, LEAST_PROBES + PROBES_ACROSS * track.size() / size));
    double[] cuts = track.cuts();
    return IntStream.range(0, count)
        .mapToDouble(
            i -> {
              double place = (i + 0.5) / count * (cuts.length - 1);
              return cuts[(int) place] + place % 1 * (cuts[(int) place + 1] - cuts[(int) place]);
            })
        .toArray();
  }

  /** Tells whether the shadow is on only one side of a place, and nothing is drawn there yet. */
  private boolean isOpen(Track track, double t, Predicate<Vector3> isDrawn) {
    Vector3 point = Vector3.of(track.spline().pointAt(t));
    Vector3 aside = Vector3.of(track.spline().derivativeAt(t, 1)).cross(Vector3.Z).unit();
    return !isDrawn.test(point)
        && region.enclose(point.plus(near, aside)) != region.enclose(point.plus(-near, aside));
  }

  private List<Track> partsOf(Track track, Predicate<Vector3> isDrawn, List<Track> border) {
    double[] probes = probesOf(track);
    DoublePredicate open = t -> isOpen(track, t, isDrawn);
    List<Track> parts = new ArrayList<>();
    double from = track.cuts()[0];
    for (int i = 0; i < probes.length; i++) {
      boolean last = i + 1 == probes.length;
      if (!open.test(probes[i])) {
        from = !last && open.test(probes[i + 1]) ? change(open, probes[i + 1], probes[i]) : from;
      } else if (last || !open.test(probes[i + 1])) {
        double to =
            change(open, probes[i], last ? track.cuts()[track.cuts().length - 1] : probes[i + 1]);
        from = from == track.cuts()[0] ? change(open, probes[0], from) : from;
        parts.add(
            Track.of(
                track.id(),
                track.curve().within(snapped(track, from, border), snapped(track, to, border)),
                near / 2));
      }
    }
    return parts;
  }

  private static double change(DoublePredicate open, double inside, double outside) {
    double in = inside;
    double out = outside;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (in + out) / 2;
      if (open.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  /** A part ends a little short of the edge that takes over, so it is led on to the tip of that. */
  private double snapped(Track track, double t, List<Track> border) {
    Vector3 point = Vector3.of(track.spline().pointAt(t));
    Vector3 speed = Vector3.of(track.spline().derivativeAt(t, 1));
    return Stream.concat(border.stream(), Stream.of(track))
        .flatMap(
            each -> Stream.of(each.points().get(0), each.points().get(each.points().size() - 1)))
        .filter(tip -> tip.distanceTo(point) <= 4 * near && speed.length() > 0)
        .min(Comparator.comparingDouble(point::distanceTo))
        .map(
            tip ->
                Math.max(
                    track.spline().knots().start(),
                    Math.min(
                        track.spline().knots().end(),
                        t + tip.minus(point).dot(speed) / speed.dot(speed))))
        .orElse(t);
  }
}
