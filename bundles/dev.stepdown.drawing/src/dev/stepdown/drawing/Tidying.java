package dev.stepdown.drawing;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the curves of a drawing fit for a cutter. It drops doubles, overlaps and pieces of no
 * length, and closes the gaps between pieces whose ends are within the tolerance. The pieces of one
 * outline get one name.
 */
public final class Tidying {
  /** Points within this share of the tolerance are the same. */
  static final double SAME_SHARE = 1e-3;

  /** Writers join ends that are this close by themselves. */
  private static final double MEETING_MM = 1e-7;

  private static final int MOST_LISTED = 10;

  private final double tolerance;
  private final List<Piece> pieces;
  private final Pairing pairing;
  private final List<Figure> figures = new ArrayList<>();
  private final Map<Figure, Double> moved = new IdentityHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private double mostMoved;
  private long curveCount;

  /**
   * Takes placed curves. Each run of merged lines becomes one polyline, and each tangent run of
   * merged splines one spline.
   */
  public Tidying(List<Figure> given, double tolerance, boolean mergeLines, boolean mergeSplines) {
    this.tolerance = tolerance;
    double same = SAME_SHARE * tolerance;
    List<List<Piece>> byCurve =
        given.stream().map(figure -> single(figure).map(Piece::new).toList()).toList();
    List<Piece> all = byCurve.stream().flatMap(List::stream).toList();
    List<Piece> real = all.stream().filter(piece -> piece.box().diagonal() > same).toList();
    BitSet doubles = Doubles.in(real, same);
    List<Piece> once =
        IntStream.range(0, real.size()).filter(i -> !doubles.get(i)).mapToObj(real::get).toList();
    Overlaps overlaps = new Overlaps(once, Overlaps.NEAR_SHARE * tolerance);
    List<List<Piece>> rests = overlaps.rests(same);
    pieces = rests.stream().flatMap(List::stream).toList();
    Set<Piece> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    IntStream.range(0, once.size())
        .filter(i -> !rests.get(i).isEmpty())
        .mapToObj(once::get)
        .forEach(kept::add);
    long overlapping =
        IntStream.range(0, once.size())
            .filter(i -> !rests.get(i).equals(List.of(once.get(i))))
            .count();
    curveCount = byCurve.stream().filter(own -> own.stream().anyMatch(kept::contains)).count();
    pairing = new Pairing(pieces, Piece::kindOf, same, tolerance);
    List<List<Pairing.Link>> chains = pairing.chains();
    for (List<Pairing.Link> chain : chains) {
      int first = figures.size();
      add(chain, mergeLines, mergeSplines);
      if (mergeSplines) {
        joinFrom(first);
      }
    }
    mostMoved += (doubles.isEmpty() ? 0 : 2 * same) + (overlapping > 0 ? overlaps.apartMm() : 0);
    noteDropped(doubles.cardinality(), overlapping, all.size() - real.size());
    noteGaps(same);
    noteOutlines(chains);
  }

  private static Stream<Figure> single(Figure figure) {
    return figure.curve().segments().stream().map(figure::with);
  }

  public List<Figure> figures() {
    return figures;
  }

  /** Returns the number of the given curves of which anything is left. */
  public long curveCount() {
    return curveCount;
  }

  public double movedMm(Figure figure) {
    return moved.getOrDefault(figure, 0.0);
  }

  /** Returns how far any point has moved at most. */
  public double movedMm() {
    return mostMoved;
  }

  public List<String> notes() {
    return notes;
  }

  private double[] gapAt(int tip) {
    return pairing.partnerOf(tip) < 0
        ? new double[3]
        : Vectors.plus(pairing.point(pairing.partnerOf(tip)), -1, pairing.point(tip));
  }

  /**
   * An arc stays where it is if the other piece can come all the way, and no end goes more than
   * half the tolerance.
   */
  private double shareOf(int tip) {
    if (pairing.partnerOf(tip) < 0) {
      return 0;
    }
    PlainCurve own = pieces.get(tip / 2).curve();
    PlainCurve other = pieces.get(pairing.partnerOf(tip) / 2).curve();
    if (Vectors.norm(gapAt(tip)) <= tolerance / 2
        && own instanceof EllipticArc != other instanceof EllipticArc) {
      return own instanceof EllipticArc ? 0 : 1;
    }
    return Nudge.suits(own) && Nudge.suits(other) ? 0.5 : 0;
  }

  private void joinFrom(int first) {
    List<Figure> outline = figures.subList(first, figures.size());
    List<TangentRuns.Run> runs =
        TangentRuns.joined(
            outline.stream().map(figure -> new TangentRuns.Run(figure, movedMm(figure))).toList(),
            MEETING_MM);
    curveCount -= outline.size() - runs.size();
    outline.clear();
    runs.forEach(run -> keep(run.figure(), run.movedMm()));
  }

  private void add(List<Pairing.Link> chain, boolean mergeLines, boolean mergeSplines) {
    String name = pieces.get(chain.get(0).piece()).figure().name();
    List<double[]> run = new ArrayList<>();
    double runMoved = 0;
    for (int k = 0; k < chain.size(); k++) {
      Pairing.Link link = chain.get(k);
      int start = 2 * link.piece();
      Figure own = pieces.get(link.piece()).figure();
      Figure named = own.named(name, own.layer());
      Nudge nudge =
          Nudge.of(
              own.curve(),
              Vectors.scaled(shareOf(start), gapAt(start)),
              Vectors.scaled(shareOf(start + 1), gapAt(start + 1)));
      int exit = link.reversed() ? start : start + 1;
      boolean bridged =
          pairing.partnerOf(exit) >= 0 && shareOf(exit) + shareOf(pairing.partnerOf(exit)) == 0;
      if (mergeLines && nudge.curve() instanceof Polyline lines) {
        run.addAll(run.isEmpty() ? List.of(lines.point(link.reversed() ? 1 : 0)) : List.of());
        run.add(lines.point(link.reversed() ? 0 : 1));
        runMoved = Math.max(runMoved, nudge.moved());
        if (bridged
            || k + 1 == chain.size()
            || !(pieces.get(chain.get(k + 1).piece()).curve() instanceof Polyline)) {
          keep(
              named.with(new Polyline(run.stream().flatMapToDouble(Arrays::stream).toArray())),
              runMoved);
          run.clear();
          runMoved = 0;
        }
      } else {
        boolean turns = mergeSplines && link.reversed() && TangentRuns.canJoin(nudge.curve());
        keep(
            named.with(turns ? Primitive.of(nudge.curve().toSpline().reversed()) : nudge.curve()),
            nudge.moved());
      }
      if (bridged && Vectors.norm(gapAt(exit)) > MEETING_MM) {
        keep(
            named.with(
                Polyline.between(pairing.point(exit), pairing.point(pairing.partnerOf(exit)))),
            Vectors.norm(gapAt(exit)) / 2);
      }
    }
  }

  private void keep(Figure figure, double distance) {
    figures.add(figure);
    moved.put(figure, distance);
    mostMoved = Math.max(mostMoved, distance);
  }

  private void noteDropped(int doubles, long overlaps, int points) {
    if (doubles + overlaps + points > 0) {
      notes.add(
          "Dropped: "
              + Words.some(
                  " and ",
                  Words.count(doubles, "double"),
                  Words.count(overlaps, "overlap"),
                  Words.count(points, "piece") + " of no length")
              + ".");
    }
  }

  private void noteGaps(double same) {
    DoubleSummaryStatistics gaps =
        IntStream.range(0, 2 * pieces.size())
            .filter(tip -> pairing.partnerOf(tip) > tip)
            .mapToDouble(tip -> Vectors.norm(gapAt(tip)))
            .filter(gap -> gap > same)
            .summaryStatistics();
    if (gaps.getCount() > 0) {
      notes.add(
          "Closed "
              + Words.count(gaps.getCount(), "gap")
              + " of up to "
              + Words.rounded(gaps.getMax())
              + ", which moved the drawing by at most "
              + Words.roundedUp(mostMoved)
              + ".");
    }
  }

  private void noteOutlines(List<List<Pairing.Link>> chains) {
    List<int[]> loose =
        chains.stream()
            .map(chain -> new int[] {tipOf(chain.get(0), 0), tipOf(chain.get(chain.size() - 1), 1)})
            .filter(tips -> pairing.partnerOf(tips[0]) < 0)
            .toList();
    List<int[]> open = loose.stream().filter(tips -> !pairing.isStub(tips[0], tips[1])).toList();
    notes.add(
        "Outlines: "
            + (chains.size() - loose.size())
            + " closed, "
            + (open.size() < loose.size()
                ? Words.count(loose.size() - open.size(), "stub") + ", "
                : "")
            + open.size()
            + " open"
            + (open.isEmpty() ? "." : ":"));
    for (int[] tips : open.subList(0, Math.min(MOST_LISTED, open.size()))) {
      double gap =
          open.stream()
              .flatMapToInt(Arrays::stream)
              .boxed()
              .flatMapToDouble(
                  other ->
                      Arrays.stream(tips)
                          .filter(own -> own != other)
                          .mapToDouble(
                              own -> Vectors.distance(pairing.point(own), pairing.point(other))))
              .min()
              .orElseThrow();
      notes.add(
          "  "
              + pieces.get(tips[0] / 2).figure().id()
              + " from "
              + placeOf(tips[0])
              + " to "
              + placeOf(tips[1])
              + "; the gap to the nearest free end is "
              + Words.rounded(gap));
    }
    notes.addAll(
        open.size() > MOST_LISTED
            ? List.of("  and " + (open.size() - MOST_LISTED) + " more")
            : List.of());
  }

  private static int tipOf(Pairing.Link link, int end) {
    return 2 * link.piece() + (link.reversed() ? 1 - end : end);
  }

  private String placeOf(int tip) {
    double[] point = pairing.point(tip);
    return Words.point(Arrays.copyOf(point, point[2] == 0 ? 2 : 3));
  }
}
