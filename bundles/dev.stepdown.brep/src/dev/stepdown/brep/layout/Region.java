package dev.stepdown.brep.layout;

import dev.stepdown.brep.Face;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The piece of its surface that lies to the left of all loops of a face. The face has been through
 * {@link FaceLayout}.
 */
public final class Region {
  private final Face face;
  private final List<Chain> chains;
  private final int round;
  private final Supplier<List<Pole>> poles = new Lazy<>(this::findPoles);

  /**
   * A pole that lies within a face, and that no loop reaches.
   *
   * @param level its parameter across the axis round the surface
   * @param side 1 if it is at the higher end of the face, and otherwise -1
   */
  public record Pole(double level, int side) {}

  Region(Face face, List<Chain> chains) {
    this.face = face;
    this.chains = chains;
    round =
        chains.stream()
            .filter(Chain::wraps)
            .mapToInt(Chain::round)
            .findFirst()
            .orElse(domain(0).isPeriodic() || !domain(1).isPeriodic() ? 0 : 1);
  }

  public static Region of(Face face) {
    return new Region(
        face,
        face.loops().stream()
            .filter(loop -> !loop.coedges().isEmpty())
            .map(loop -> Chain.of(loop, face))
            .toList());
  }

  /** Returns the face with its outer loop first, and any loops that are only a vertex last. */
  Face face() {
    return face.with(
        face.sameSense(),
        Stream.concat(
                chains.stream().map(Chain::loop),
                face.loops().stream().filter(loop -> loop.coedges().isEmpty()))
            .toList());
  }

  public List<Chain> chains() {
    return chains;
  }

  /** Returns the axis along which its loops wrap, or would. */
  public int round() {
    return round;
  }

  private Domain domain(int axis) {
    return Pcurves.domainOf(face.surface(), axis);
  }

  public boolean wraps() {
    return chains.stream().anyMatch(Chain::wraps);
  }

  /** Tells whether it is all of a surface but for any holes. */
  public boolean isWhole() {
    return chains.isEmpty() || !wraps() && chains.get(0).area() < 0 && !chains.get(0).isSliver();
  }

  /** Tells whether its outer loop closes in (u, v) with the face inside. */
  public boolean isFlat() {
    return !wraps() && !isWhole();
  }

  /** Returns one pole for a cap, two for a ball with holes, and otherwise none. */
  public List<Pole> poles() {
    return poles.get();
  }

  private int openSide() {
    return chains.stream().filter(Chain::wraps).mapToInt(Chain::side).sum();
  }

  private List<Pole> findPoles() {
    if (!domain(round).isPeriodic() || chains.isEmpty()) {
      return List.of();
    }
    return (isWhole()
            ? IntStream.of(-1, 1)
            : IntStream.of(Integer.signum(openSide())).filter(side -> side != 0))
        .boxed()
        .flatMap(
            side ->
                Poles.beyond(face.surface(), round, chains.get(0).middle(1 - round), side).stream()
                    .mapToObj(level -> new Pole(level, side)))
        .toList();
  }

  /**
   * Tells whether its loops bound anything, and do not leave it open towards a border or an endless
   * side.
   */
  public boolean isBounded() {
    List<Chain> wrapping = chains.stream().filter(Chain::wraps).toList();
    if (wrapping.isEmpty()) {
      return isFlat()
          || chains.isEmpty()
          || !chains.get(0).hasSeam()
              && (domain(0).isPeriodic() && domain(1).isPeriodic() || poles().size() == 2);
    }
    return wrapping.stream()
            .allMatch(chain -> chain.round() == round && Math.abs(chain.turns(round)) == 1)
        && (openSide() == 0
            ? wrapping.stream().mapToDouble(chain -> chain.side() * chain.level()).sum() < 0
            : Math.abs(openSide()) == 1 && !poles().isEmpty());
  }

  /** Tells whether a place lies in it, as far as polygons through its loops show. */
  public boolean contains(Parameters at) {
    double[] place = {at.u(), at.v()};
    int depth =
        chains.stream()
            .filter(chain -> !chain.wraps() && chain.encloses(place))
            .mapToInt(chain -> chain.area() < 0 ? -1 : 1)
            .sum();
    return depth + (isWhole() || wraps() && isBetweenWraps(place) ? 1 : 0) > 0;
  }

  private boolean isBetweenWraps(double[] place) {
    return IntStream.of(0, -1, 1)
        .limit(domain(1 - round).isPeriodic() ? 3 : 1)
        .anyMatch(
            k -> {
              double[] copy =
                  Vectors.plus(place, 1, Chain.shiftOf(face.surface(), k * round, k * (1 - round)));
              copy[1 - round] +=
                  domain(1 - round).nearestTo(place[1 - round], chains.get(0).middle(1 - round))
                      - place[1 - round];
              return Math.max(0, openSide())
                      - chains.stream()
                          .filter(chain -> chain.wraps() && chain.passesAbove(copy))
                          .mapToInt(Chain::side)
                          .sum()
                  > 0;
            });
  }

  /**
   * Returns the lowest and the highest parameter that it has along an axis. It must have a loop.
   */
  double[] range(int axis) {
    DoubleSummaryStatistics all =
        DoubleStream.concat(
                chains.stream()
                    .map(Chain::box)
                    .flatMapToDouble(box -> DoubleStream.of(box.min(axis), box.max(axis))),
                isWhole() && domain(axis).isPeriodic()
                    ? DoubleStream.of(domain(axis).start(), domain(axis).end())
                    : poles().stream().filter(any -> axis != round).mapToDouble(Pole::level))
            .summaryStatistics();
    return new double[] {all.getMin(), all.getMax()};
  }

  /** Returns those places of an even grid that lie in it. A thin face may have none. */
  public List<Parameters> innerPlaces(int across) {
    if (chains.isEmpty()) {
      return List.of();
    }
    double[] us = range(0);
    double[] vs = range(1);
    return IntStream.range(0, across * across)
        .mapToObj(
            k ->
                new Parameters(
                    us[0] + (us[1] - us[0]) * (k / across + 0.5) / across,
                    vs[0] + (vs[1] - vs[0]) * (k % across + 0.5) / across))
        .filter(this::contains)
        .toList();
  }

  /** Returns a point well inside it, or else one of its border. */
  public Vector3 landmark() {
    List<Parameters> inner = innerPlaces(5);
    return inner.isEmpty()
        ? face.coedges()
            .map(use -> use.edge().middle())
            .findFirst()
            .orElseGet(() -> face.loops().get(0).apex().orElseThrow().point())
        : face.surface().pointAt(inner.get(inner.size() / 2).u(), inner.get(inner.size() / 2).v());
  }
}
