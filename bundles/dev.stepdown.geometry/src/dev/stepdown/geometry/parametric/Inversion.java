package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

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
  private final Supplier<Cells> cells;

  /** The borders of the cells, and for each its middle and a radius round that which holds it. */
  private record Cells(double[] us, double[] vs, double[] middles, double[] radii, double size) {
    double distance(int cell, Vector3 point) {
      double x = middles[3 * cell] - point.x();
      double y = middles[3 * cell + 1] - point.y();
      double z = middles[3 * cell + 2] - point.z();
      return Math.sqrt(x * x + y * y + z * z);
    }

    Foot descend(Descent descent, int cell) {
      int i = cell / (vs.length - 1);
      int j = cell % (vs.length - 1);
      return descent.from((us[i] + us[i + 1]) / 2, (vs[j] + vs[j + 1]) / 2);
    }
  }

  private Inversion(Surface surface, int mostCells) {
    this.surface = surface;
    cells =
        new Lazy<>(
            () ->
                sample(
                    borders(surface.domainU(), mostCells),
                    surface instanceof Strand
                        ? new double[2]
                        : borders(surface.domainV(), mostCells)));
  }

  public static Inversion of(Surface surface) {
    return new Inversion(surface, MAX_CELLS_ACROSS);
  }

  /** The curve's parameter is the u of each result. */
  public static Inversion of(Curve curve) {
    return new Inversion(new Strand(curve, curve.domain()), MAX_CURVE_CELLS);
  }

  private Cells sample(double[] us, double[] vs) {
    int columns = vs.length - 1;
    double[] corners = surface.pointsOn(us, vs);
    double[] middles = surface.pointsOn(middlesOf(us), middlesOf(vs));
    double[] radii = new double[middles.length / 3];
    Vector3 centre = surface.pointAt(surface.domainU().middle(), surface.domainV().middle());
    double size = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < radii.length; cell++) {
      int i = cell / columns;
      int j = cell % columns;
      Vector3 middle = Vector3.at(middles, 3 * cell);
      boolean open =
          !surface.domainU().isBounded() && (i == 0 || i == us.length - 2)
              || !surface.domainV().isBounded() && (j == 0 || j == columns - 1);
      for (int k = 0; k < 4; k++) {
        double radius =
            open
                ? Double.POSITIVE_INFINITY
                : BULGE
                    * middle.distanceTo(
                        Vector3.at(corners, 3 * ((i + k / 2) * vs.length + j + k % 2)));
        radii[cell] = radius > radii[cell] ? radius : radii[cell];
      }
      size = Math.min(size, middle.distanceTo(centre));
    }
    return new Cells(us, vs, middles, radii, size);
  }

  private static double[] middlesOf(double[] borders) {
    double[] middles = new double[borders.length - 1];
    Arrays.setAll(middles, i -> (borders[i] + borders[i + 1]) / 2);
    return middles;
  }

  /**
   * Returns a side of a cell. It lies just inside, so that at a crease the derivatives are the
   * cell's own. The outer cells of an unbounded domain stand for all that lies beyond them.
   */
  private static double border(Domain domain, double[] borders, int cell, int side) {
    int index = cell + side;
    return index == 0
        ? domain.start()
        : index == borders.length - 1
            ? domain.end()
            : Math.nextAfter(borders[index], borders[cell + 1 - side]);
  }

  private static double[] borders(Domain domain, int most) {
    return PointGrid.bySpan(domain.cuts(), CELLS_PER_PIECE, most);
  }

  /** Makes a descent that stays in one cell, and no lower than some u. */
  private Descent within(int cell, Vector3 point, double leastU, double slack) {
    Cells all = cells.get();
    int i = cell / (all.vs.length - 1);
    int j = cell % (all.vs.length - 1);
    double high = border(surface.domainU(), all.us, i, 1);
    return new Descent(surface, point, slack)
        .within(
            Math.min(high, Math.max(leastU, border(surface.domainU(), all.us, i, 0))),
            high,
            border(surface.domainV(), all.vs, j, 0),
            border(surface.domainV(), all.vs, j, 1));
  }

  /** Returns the nearest place, inside the domain. */
  public Parameters nearest(Vector3 point) {
    return nearest(point, 0);
  }

  /**
   * Does the same, but stops at the first place that is locally nearest and within some distance.
   */
  public Parameters nearest(Vector3 point, double enough) {
    Cells all = cells.get();
    int closest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < all.radii.length; cell++) {
      double distance = all.distance(cell, point);
      if (distance < least) {
        least = distance;
        closest = cell;
      }
    }
    Foot best = all.descend(new Descent(surface, point, 0), closest);
    least = best.point().distanceTo(point);
    double on = enough + ON * (all.size + point.length());
    for (int cell : least <= on ? List.<Integer>of() : rivals(point, least)) {
      if (least > on && all.distance(cell, point) - all.radii[cell] < least) {
        Foot found = all.descend(within(cell, point, Double.NEGATIVE_INFINITY, 0), cell);
        double distance = found.point().distanceTo(point);
        best = distance < least ? found : best;
        least = Math.min(least, distance);
      }
    }
    return new Parameters(surface.domainU().inside(best.u()), surface.domainV().inside(best.v()));
  }

  private List<Integer> rivals(Vector3 point, double toBeat) {
    Cells all = cells.get();
    List<Integer> rivals = new ArrayList<>();
    for (int cell = 0; cell < all.radii.length; cell++) {
      if (all.distance(cell, point) - all.radii[cell] < toBeat) {
        rivals.add(cell);
      }
    }
    rivals.sort(Comparator.comparingDouble(cell -> all.distance(cell, point)));
    return rivals;
  }

  /**
   * Returns the first place on a curve from some parameter on that is locally nearest and within a
   * distance, or else the nearest.
   */
  public double firstWithin(Vector3 point, double from, double distance) {
    Cells all = cells.get();
    double best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int cell = (int) PointGrid.positionOf(from, all.us);
        cell < all.radii.length && least > distance;
        cell++) {
      if (all.distance(cell, point) - all.radii[cell] < least) {
        Foot at = all.descend(within(cell, point, from, 0), cell);
        double miss = at.point().distanceTo(point);
        boolean stillFalling =
            cell + 1 < all.radii.length
                && at.u() == border(surface.domainU(), all.us, cell, 1)
                && within(cell + 1, point, from, 0).from(at.u(), 0).point().distanceTo(point)
                    < miss;
        if (miss < least && !stillFalling) {
          least = miss;
          best = at.u();
        }
      }
    }
    return Math.max(from, best);
  }

  /**
   * Returns the place on a curve that is locally nearest to a point, as {@link Surface#footNear}
   * does.
   */
  public Foot near(Vector3 point, double start, double slack) {
    return new Descent(surface, point, slack).from(start, 0);
  }

  /** Does the same between two rising parameters. */
  public Foot near(Vector3 point, double start, double slack, double low, double high) {
    return new Descent(surface, point, slack).within(low, high, 0, 0).from(start, 0);
  }

  /** A curve as a surface of no width, so that one search serves both. */
  private record Strand(Curve curve, Domain domainU) implements Surface {
    private static final Domain POINT = Domain.through(DoubleStream.of(0));

    @Override
    public String kind() {
      return "curve";
    }

    @Override
    public Domain domainV() {
      return POINT;
    }

    @Override
    public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
      return orderV == 0 ? curve.derivativeAt(u, orderU) : Vector3.ZERO;
    }

    @Override
    public Tangents tangentsAt(double u, double v) {
      return curve.tangentAt(u);
    }
  }
}
