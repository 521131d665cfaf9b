package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.PointGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds where a curve or surface comes nearest to a point. It samples the domain in cells, and runs
 * a {@link Descent} within each cell that may hold a nearer place than the best so far. Whether a
 * cell may is judged from its samples, so the result is not proven. An instance serves many points,
 * from any thread.
 */
public final class Inversion {
  private static final int CELLS_PER_PIECE = 2;

  /** Bounds the samples of a surface with very many spans. */
  private static final int MAX_CELLS_ACROSS = 300;

  private static final int MAX_CURVE_CELLS = 1 << 16;

  /** A cell bulges beyond its corners by far less than this. */
  private static final double BULGE = 1.5;

  /** Nearer than this share of the size and the coordinates, a point is on the surface. */
  private static final double ON = 1e-13;

  private final Surface surface;
  private final List<Sample> samples = new ArrayList<>();
  private final double[] us;
  private final double size;

  /** The middle of a cell, and a radius round it that holds the cell. */
  private record Sample(
      Parameters at, Vector3 point, double radius, Parameters low, Parameters high) {}

  private record Candidate(Sample sample, double distance) {}

  private Inversion(Surface surface, double[] us, double[] vs) {
    this.surface = surface;
    this.us = us;
    Vector3[] before = row(us[0], vs);
    for (int i = 1; i < us.length; i++) {
      Vector3[] after = row(us[i], vs);
      for (int j = 1; j < vs.length; j++) {
        Parameters at = new Parameters((us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2);
        Vector3 point = surface.pointAt(at.u(), at.v());
        Parameters low =
            new Parameters(
                border(surface.domainU(), us, i - 1, at.u()),
                border(surface.domainV(), vs, j - 1, at.v()));
        Parameters high =
            new Parameters(
                border(surface.domainU(), us, i, at.u()), border(surface.domainV(), vs, j, at.v()));
        boolean open = Double.isInfinite(high.u() - low.u() + high.v() - low.v());
        double radius =
            Stream.of(before[j - 1], before[j], after[j - 1], after[j])
                .mapToDouble(point::distanceTo)
                .max()
                .orElseThrow();
        samples.add(
            new Sample(at, point, open ? Double.POSITIVE_INFINITY : BULGE * radius, low, high));
      }
      before = after;
    }
    Vector3 middle = surface.pointAt(surface.domainU().middle(), surface.domainV().middle());
    size =
        samples.stream().mapToDouble(sample -> sample.point.distanceTo(middle)).min().orElseThrow();
  }

  public static Inversion of(Surface surface) {
    return new Inversion(
        surface,
        borders(surface.domainU(), MAX_CELLS_ACROSS),
        borders(surface.domainV(), MAX_CELLS_ACROSS));
  }

  /** The curve's parameter is the u of each result. */
  public static Inversion of(Curve curve) {
    return new Inversion(
        new Strand(curve), borders(curve.domain(), MAX_CURVE_CELLS), new double[2]);
  }

  private Vector3[] row(double u, double[] vs) {
    return Arrays.stream(vs).mapToObj(v -> surface.pointAt(u, v)).toArray(Vector3[]::new);
  }

  /**
   * Returns a side of a cell. It lies just inside, so that at a crease the derivatives are the
   * cell's own. The outer cells of an unbounded domain stand for all that lies beyond them.
   */
  private static double border(Domain domain, double[] borders, int index, double middle) {
    return index == 0
        ? domain.start()
        : index == borders.length - 1 ? domain.end() : Math.nextAfter(borders[index], middle);
  }

  private static double[] borders(Domain domain, int most) {
    return PointGrid.bySpan(domain.cuts(), CELLS_PER_PIECE, most);
  }

  /** Returns the nearest place, inside the domain. */
  public Parameters nearest(Vector3 point) {
    Sample closest = samples.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Sample sample : samples) {
      double distance = sample.point.distanceTo(point);
      closest = distance < least ? sample : closest;
      least = Math.min(least, distance);
    }
    Parameters best = new Descent(surface, point).from(closest.at);
    least = distance(best, point);
    double on = ON * (size + point.length());
    for (Candidate other : least <= on ? List.<Candidate>of() : rivals(point, least)) {
      if (least > on && other.distance - other.sample.radius < least) {
        Parameters found =
            new Descent(surface, point, other.sample.low, other.sample.high).from(other.sample.at);
        double distance = distance(found, point);
        best = distance < least ? found : best;
        least = Math.min(least, distance);
      }
    }
    return new Parameters(surface.domainU().inside(best.u()), surface.domainV().inside(best.v()));
  }

  /**
   * Returns the first place on a curve from some parameter on that is locally nearest and within a
   * distance, or else the nearest.
   */
  public double firstWithin(Vector3 point, double from, double distance) {
    int found = Arrays.binarySearch(us, from);
    double best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int i = Math.max(0, found >= 0 ? found : -found - 2);
        i < samples.size() && least > distance;
        i++) {
      Sample cell = samples.get(i);
      if (cell.point.distanceTo(point) - cell.radius < least) {
        Parameters low = new Parameters(Math.min(cell.high.u(), Math.max(from, cell.low.u())), 0);
        Parameters at = new Descent(surface, point, low, cell.high).from(cell.at);
        boolean stillFalling =
            at.u() == cell.high.u()
                && i + 1 < samples.size()
                && distance(
                        new Descent(surface, point, samples.get(i + 1).low, samples.get(i + 1).high)
                            .from(at),
                        point)
                    < distance(at, point);
        if (distance(at, point) < least && !stillFalling) {
          least = distance(at, point);
          best = at.u();
        }
      }
    }
    return Math.max(from, best);
  }

  private List<Candidate> rivals(Vector3 point, double toBeat) {
    return samples.stream()
        .map(sample -> new Candidate(sample, sample.point.distanceTo(point)))
        .filter(each -> each.distance - each.sample.radius < toBeat)
        .sorted(Comparator.comparingDouble(Candidate::distance))
        .toList();
  }

  private double distance(Parameters at, Vector3 point) {
    return surface.pointAt(at.u(), at.v()).distanceTo(point);
  }

  /**
   * Returns the parameter between two others, and near a start, at which a curve is locally nearest
   * to a point.
   */
  public static double near(Curve curve, Vector3 point, double start, double low, double high) {
    return new Descent(new Strand(curve), point, new Parameters(low, 0), new Parameters(high, 0))
        .from(new Parameters(start, 0))
        .u();
  }

  /** A curve as a surface of no width, so that one search serves both. */
  private record Strand(Curve curve) implements Surface {
    private static final Domain POINT = Domain.through(DoubleStream.of(0));

    @Override
    public String kind() {
      return "curve";
    }

    @Override
    public Domain domainU() {
      return curve.domain();
    }

    @Override
    public Domain domainV() {
      return POINT;
    }

    @Override
    public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
      return orderV == 0 ? curve.derivativeAt(u, orderU) : Vector3.ZERO;
    }
  }
}
