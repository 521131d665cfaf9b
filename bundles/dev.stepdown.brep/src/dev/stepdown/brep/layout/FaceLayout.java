package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides which piece of its surface a face is.
 *
 * <p><b>Input.</b> A face whose coedges follow each other in space, each with one parameter curve
 * in any period of the surface. Seams may be given or missing, loops may wrap or pass through
 * poles, and any of them may run the wrong way.
 *
 * <p><b>Result.</b> The same edges, as {@link Chain chains} that have the face on their left and
 * lie together in one period, the outer one first. With no edges a face is its whole surface.
 *
 * <p><b>Method.</b> One loop leads, and is read in both directions. The other loops follow it: as
 * the far side of a band, as holes, or as further outlines. A reading is dropped if it is not
 * {@link Region#isBounded bounded}, or if it leaves out the vertex of a vertex loop. So where only
 * one piece is possible, as on any open surface, a cylinder or a face with a seam, the geometry
 * decides and flags do not count. On a ball or a ring both readings may be left. Then the file's
 * flags decide if it has any. Otherwise the reading wins that closes in (u, v), then the one that
 * crosses no {@link Limit}, and then the direction of the loop or, with no senses, the smaller.
 */
public final class FaceLayout {
  /** Loops round a ring whose levels are closer than this share of its period bound all of it. */
  private static final double SAME_LEVEL = 1e-4;

  private final Face face;
  private final Surface surface;
  private final List<Readings> loops;

  /** What had to be changed in a face. */
  public enum Mend {
    NONE,
    /** Some of its loops or closed edges ran the wrong way. */
    LOOPS,
    /**
     * Its sense was flipped to agree with its outer loop, which has to agree with the neighbours
     * too.
     */
    SENSE
  }

  /** A face that is laid out. */
  public record Result(Face face, Mend mend) {}

  /** A loop as it is given, and backwards. */
  private record Readings(Chain given, Supplier<Chain> backwards) {
    Optional<Chain> first(Predicate<Chain> wanted) {
      return Optional.of(given)
          .filter(wanted)
          .or(() -> Optional.of(backwards.get()).filter(wanted));
    }

    boolean mustWrap() {
      return given.wraps() && backwards.get().wraps();
    }

    double size() {
      return first(chain -> !chain.wraps())
          .map(chain -> Math.abs(chain.area()))
          .orElse(Double.MAX_VALUE);
    }
  }

  private record Reading(Region region, boolean backwards, boolean othersTurned) {}

  private FaceLayout(Face face) {
    this.face = face;
    surface = face.surface();
    loops =
        face.loops().stream()
            .filter(loop -> !loop.coedges().isEmpty())
            .map(
                loop ->
                    new Readings(
                        Chain.of(loop, face), new Lazy<>(() -> Chain.of(loop.reversed(), face))))
            .toList();
  }

  /** Lays out a face whose loops and sense are meant to agree. */
  public static Face of(Face face) {
    return of(face, Shell.Orientation.STATED, List::of).face;
  }

  /**
   * Loops that bound nothing in either reading are only chained, and whatever needs their inside
   * fails on them.
   */
  public static Result of(Face face, Shell.Orientation known, Supplier<List<Limit>> limits) {
    FaceLayout layout = new FaceLayout(face);
    if (layout.loops.isEmpty()) {
      return new Result(face, Mend.NONE);
    }
    return layout
        .read(known, limits)
        .or(
            () ->
                closedEdgesTurned(face)
                    .flatMap(other -> new FaceLayout(other).read(known, limits).stream())
                    .findFirst()
                    .map(found -> new Result(found.face, Mend.LOOPS)))
        .orElseGet(() -> new Result(Region.of(face).face(), Mend.NONE));
  }

  /**
   * No vertex tells the direction of a closed edge, so a wrong flag shows only in a loop that wraps
   * twice.
   */
  private static Stream<Face> closedEdgesTurned(Face face) {
    return face.coedges()
        .filter(use -> use.start().point().equals(use.end().point()))
        .map(
            wrong ->
                face.with(
                    face.sameSense(),
                    face.loops().stream()
                        .map(
                            loop ->
                                loop.replacing(
                                    use -> Stream.of(use == wrong ? use.reversed() : use)))
                        .toList()));
  }

  private Optional<Result> read(Shell.Orientation known, Supplier<List<Limit>> limits) {
    Readings lead = lead(known);
    Optional<Reading> given = reading(lead, false);
    Optional<Reading> chosen =
        given.isPresent() && known == Shell.Orientation.STATED
            ? given
            : Stream.concat(given.stream(), reading(lead, true).stream())
                .min(preference(known, new Lazy<>(limits)));
    return chosen.map(each -> resultOf(each, known));
  }

  private Result resultOf(Reading reading, Shell.Orientation known) {
    Face laid = reading.region.face();
    if (reading.backwards && known != Shell.Orientation.LOOPS_UNKNOWN) {
      return new Result(laid.reversed(), Mend.SENSE);
    }
    return new Result(laid, reading.backwards || reading.othersTurned ? Mend.LOOPS : Mend.NONE);
  }

  private Comparator<Reading> preference(Shell.Orientation known, Supplier<List<Limit>> limits) {
    return Comparator.<Reading, Boolean>comparing(each -> !each.region.isFlat())
        .thenComparing(each -> each.region.isFlat() && each.region.chains().get(0).area() < 0)
        .thenComparingLong(
            each ->
                limits.get().stream()
                    .filter(limit -> limit.isCrossedBy(each.region, surface))
                    .count())
        .thenComparingDouble(
            each ->
                known == Shell.Orientation.SENSES_UNKNOWN
                    ? extent(each.region, 0) * extent(each.region, 1)
                    : 0);
  }

  private static double extent(Region region, int axis) {
    double[] range = region.range(axis);
    return range[1] - range[0];
  }

  /**
   * On a closed surface a hole may be larger than the loop round it, so flags count for more than
   * size.
   */
  private Readings lead(Shell.Orientation known) {
    boolean byFlags = known == Shell.Orientation.STATED;
    return loops.size() == 1
        ? loops.get(0)
        : Collections.max(
            loops,
            Comparator.comparing(Readings::mustWrap)
                .thenComparing(each -> byFlags && each.given.wraps())
                .thenComparingDouble(Readings::size));
  }

  private Optional<Reading> reading(Readings lead, boolean reversed) {
    Chain outer = reversed ? lead.backwards.get() : lead.given;
    // A loop that is all seams has no neighbour to agree with, and so no direction.
    List<Coedge> uses = outer.loop().coedges();
    boolean backwards =
        reversed && 2 * uses.stream().map(Coedge::edge).distinct().count() != uses.size();

    outer =
        outer.shifted(
            periodsTo(
                outer,
                axis ->
                    (Pcurves.domainOf(surface, axis).start()
                            + Pcurves.domainOf(surface, axis).end())
                        / 2));
    List<Chain> chains = new ArrayList<>(List.of(outer));
    boolean turned = false;
    for (Readings other :
        loops.stream()
            .filter(each -> each != lead)
            .sorted(Comparator.comparing(each -> !each.mustWrap()))
            .toList()) {
      Chain follower = following(chains, other);
      turned |= follower == other.given == backwards;
      chains.add(placed(follower, chains));
    }
    return Optional.of(new Reading(new Region(face, chains), backwards, turned))
        .filter(each -> each.region.isBounded() && reachesApexes(each.region));
  }

  private static Chain following(List<Chain> earlier, Readings loop) {
    Chain outer = earlier.get(0);
    int open = earlier.stream().filter(Chain::wraps).mapToInt(Chain::side).sum();
    Optional<Chain> farSide =
        outer.wraps()
            ? loop.first(
                chain -> chain.wraps() && (open == 0 ? loop.mustWrap() : chain.side() == -open))
            : Optional.empty();
    if (farSide.isPresent()) {
      return farSide.get();
    }
    Chain given = loop.given;
    if (!given.wraps() && (given.area() < 0 || given.isSliver())) {
      return given;
    }
    boolean apart =
        !outer.wraps()
            && outer.area() > 0
            && !given.wraps()
            && given.probes().stream().noneMatch(outer::encloses);
    return apart ? given : loop.first(chain -> !chain.wraps() && chain.area() < 0).orElse(given);
  }

  /** The far side of a band goes to the side that the face is on, and a hole into its outline. */
  private Chain placed(Chain chain, List<Chain> earlier) {
    Chain outer = earlier.get(0);
    int[] periods =
        periodsTo(
            chain,
            axis ->
                outer.wraps() && earlier.size() > 1
                    ? (outer.middle(axis) + earlier.get(1).middle(axis)) / 2
                    : outer.middle(axis));
    if (chain.wraps() && outer.wraps()) {
      Domain across = Pcurves.domainOf(surface, 1 - outer.round());
      if (across.isPeriodic()) {
        periods[1 - outer.round()] =
            -outer.side()
                * (int)
                    Math.floor(
                        outer.side() * (chain.level() - outer.level()) / across.length()
                            - SAME_LEVEL);
      }
    } else if (!outer.wraps()
        && (surface.domainU().isPeriodic() || surface.domainV().isPeriodic())) {
      periods = outer.periodsTo(chain.probes().get(1)).orElse(periods);
    }
    return chain.shifted(periods);
  }

  private int[] periodsTo(Chain chain, IntToDoubleFunction centre) {
    return IntStream.range(0, 2)
        .map(
            axis -> {
              Domain domain = Pcurves.domainOf(surface, axis);
              return domain.isPeriodic()
                  ? (int)
                      Math.rint((centre.applyAsDouble(axis) - chain.middle(axis)) / domain.length())
                  : 0;
            })
        .toArray();
  }

  /** Only a cap can be told from its other side by a vertex. */
  private boolean reachesApexes(Region region) {
    if (!region.wraps() || region.poles().isEmpty()) {
      return true;
    }
    int across = 1 - region.round();
    double rim = region.chains().get(0).level();
    return face.loops().stream()
        .flatMap(loop -> loop.apex().stream())
        .map(vertex -> surface.parametersOf(vertex.point()))
        .allMatch(
            at ->
                Pcurves.domainOf(surface, across).isPeriodic()
                    || ((across == 0 ? at.u() : at.v()) - rim) * region.poles().get(0).side() > 0);
  }
}
