package dev.stepdown.exchange.scene;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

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
    List<Outline> pieces = figures.stream().flatMap(figure -> unbroken(figure).stream()).toList();
    Map<List<Object>, Deque<Integer>> tips = new HashMap<>();
    for (int tip = 0; tip < 2 * pieces.size(); tip++) {
      Outline piece = pieces.get(tip / 2);
      tips.computeIfAbsent(piece.cell(piece.tip(tip % 2), 0), none -> new ArrayDeque<>()).add(tip);
    }
    BitSet used = new BitSet();
    List<Outline> outlines = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i = used.nextClearBit(i)) {
      used.set(i);
      Outline first = pieces.get(i);
      Outline forwards = new Outline(first.name, first.layer, new ArrayList<>(first.segments));
      forwards.extend(pieces, tips, used, first.tip(0));
      Outline backwards =
          new Outline(
              first.name, first.layer, new ArrayList<>(List.of(reversed(first.segments.get(0)))));
      if (!forwards.isClosed()) {
        backwards.extend(pieces, tips, used, forwards.tip(1));
      }
      forwards.segments.addAll(
          0, reversed(backwards.segments.subList(1, backwards.segments.size())));
      outlines.add(forwards);
    }
    return outlines;
  }

  private static List<Outline> unbroken(Figure figure) {
    PlainCurve curve = figure.curve();
    List<? extends PlainCurve> segments = List.of(curve);
    if (curve instanceof Polyline lines) {
      segments =
          IntStream.range(1, lines.count())
              .mapToObj(i -> Polyline.between(lines.point(i - 1), lines.point(i)))
              .toList();
    } else if (curve instanceof FreeFormCurve free) {
      segments = free.toSpline().bezierPieces().stream().map(FreeFormCurve::of).toList();
    }
    List<Outline> runs = new ArrayList<>();
    for (PlainCurve segment : segments) {
      if (runs.isEmpty() || !meet(runs.get(runs.size() - 1).tip(1), startOf(segment))) {
        runs.add(new Outline(figure.name(), figure.layer(), new ArrayList<>()));
      }
      runs.get(runs.size() - 1).segments.add(segment);
    }
    return runs;
  }

  /**
   * Adds pieces at the end until none fits or the far end is reached. The earliest in the file
   * wins.
   */
  private void extend(
      List<Outline> pieces, Map<List<Object>, Deque<Integer>> tips, BitSet used, double[] farEnd) {
    while (!meet(tip(1), farEnd)) {
      double[] end = tip(1);
      Optional<Integer> next =
          IntStream.range(0, 9)
              .mapToObj(k -> tips.get(cell(end, k)))
              .filter(Objects::nonNull)
              .flatMap(
                  near -> {
                    while (!near.isEmpty() && used.get(near.peek() / 2)) {
                      near.remove();
                    }
                    return near.stream()
                        .filter(
                            tip ->
                                !used.get(tip / 2) && meet(end, pieces.get(tip / 2).tip(tip % 2)))
                        .limit(1);
                  })
              .min(Integer::compare);
      if (next.isEmpty()) {
        return;
      }
      used.set(next.get() / 2);
      List<PlainCurve> more = pieces.get(next.get() / 2).segments;
      segments.addAll(next.get() % 2 == 0 ? more : reversed(more));
    }
  }

  /** Returns the key of a point's square, for neighbour 0, or of one of the eight round it. */
  private List<Object> cell(double[] point, int neighbour) {
    return List.of(
        name,
        layer,
        Math.round(point[0] / MEETING_MM) + (neighbour % 3 + 1) % 3,
        Math.round(point[1] / MEETING_MM) + (neighbour / 3 + 1) % 3);
  }

  /** Returns its first point for 0, and its last for 1. */
  public double[] tip(int which) {
    return which == 0 ? startOf(segments.get(0)) : endOf(segments.get(segments.size() - 1));
  }

  public boolean isClosed() {
    return meet(tip(0), tip(1));
  }

  private static boolean meet(double[] a, double[] b) {
    return Vectors.distance(a, b) <= MEETING_MM;
  }

  /** Returns the first point of a segment. */
  public static double[] startOf(PlainCurve segment) {
    return segment instanceof EllipticArc arc
        ? arc.coordinatesAt(arc.from())
        : segment.toSpline().pole(0);
  }

  private static double[] endOf(PlainCurve segment) {
    return startOf(reversed(segment));
  }

  private static List<PlainCurve> reversed(List<PlainCurve> segments) {
    return IntStream.range(0, segments.size())
        .mapToObj(i -> reversed(segments.get(segments.size() - 1 - i)))
        .toList();
  }

  private static PlainCurve reversed(PlainCurve segment) {
    if (segment instanceof EllipticArc arc) {
      return arc.part(1, 0);
    }
    SplineCurve bezier = segment.toSpline();
    int last = bezier.degree();
    return FreeFormCurve.of(
        SplineCurve.bezier(
                3,
                IntStream.rangeClosed(0, last)
                    .mapToObj(i -> bezier.pole(last - i))
                    .flatMapToDouble(Arrays::stream)
                    .toArray())
            .withWeights(
                IntStream.rangeClosed(0, last)
                    .mapToDouble(i -> bezier.weight(last - i))
                    .toArray()));
  }
}
