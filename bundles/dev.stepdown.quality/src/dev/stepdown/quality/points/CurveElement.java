package dev.stepdown.quality.points;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** A curve that stands alone, or a border of a face. It is cut into arcs that each turn little. */
public final class CurveElement implements Element {
  /** An arc leaves its chord by at most this share of it. */
  private static final double FLAT = 0.04;

  private static final int LEAST_ARCS = 4;
  private static final int MAX_HALVINGS = 8;

  private final Supplier<String> name;
  private final Curve curve;
  private final Supplier<Inversion> search;
  private final Supplier<List<Arc>> arcs;

  /** A piece between two parameters. */
  final class Arc implements Fragment {
    private final double from;
    private final double to;
    private final double length;
    private final Box box;

    Arc(double from, double to, double length, Box box) {
      this.from = from;
      this.to = to;
      this.length = length;
      this.box = box;
    }

    @Override
    public Box box() {
      return box;
    }

    @Override
    public Place nearest(Vector3 point, double slack) {
      Foot foot = search.get().near(point, (from + to) / 2, slack, from, to);
      return new Place(CurveElement.this, foot.u(), 0, foot.point(), 0);
    }
  }

  /** The curve is smooth between the rising cuts, and ends at the outer ones. */
  CurveElement(Supplier<String> name, Curve curve, Supplier<double[]> cuts) {
    this.name = name;
    this.curve = curve;
    search = new Lazy<>(() -> Inversion.of(curve));
    arcs = new Lazy<>(() -> arcsBetween(cuts.get()));
  }

  private List<Arc> arcsBetween(double[] cuts) {
    List<Arc> all = new ArrayList<>();
    double[] ts =
        PointGrid.bySpan(cuts, (LEAST_ARCS - 1) / (cuts.length - 1) + 1, Integer.MAX_VALUE);
    for (int i = 1; i < ts.length; i++) {
      add(ts[i - 1], ts[i], curve.pointAt(ts[i - 1]), curve.pointAt(ts[i]), 0, all);
    }
    return all;
  }

  /** That of a curve that stands alone is a trimmed curve in exact form. */
  public Curve curve() {
    return curve;
  }

  private void add(double from, double to, Vector3 start, Vector3 end, int depth, List<Arc> all) {
    Vector3 middle = curve.pointAt((from + to) / 2);
    double length = start.distanceTo(middle) + middle.distanceTo(end);
    double sag = middle.minus(start).cross(end.minus(start).unit()).length();
    if ((sag > FLAT * length || start.distanceTo(end) < length / 2) && depth < MAX_HALVINGS) {
      add(from, (from + to) / 2, start, middle, depth + 1, all);
      add((from + to) / 2, to, middle, end, depth + 1, all);
    } else {
      all.add(
          new Arc(
              from,
              to,
              length,
              Box.around(
                      3,
                      start.x(),
                      start.y(),
                      start.z(),
                      middle.x(),
                      middle.y(),
                      middle.z(),
                      end.x(),
                      end.y(),
                      end.z())
                  .grown(sag + FLAT / 4 * length)));
    }
  }

  /** Returns the parameters at which its arcs end. */
  double[] cuts() {
    return DoubleStream.concat(
            DoubleStream.of(arcs.get().get(0).from), arcs.get().stream().mapToDouble(arc -> arc.to))
        .toArray();
  }

  @Override
  public String name() {
    return name.get();
  }

  @Override
  public Tangents at(double u, double v) {
    return curve.tangentAt(u);
  }

  @Override
  public boolean holds(double u, double v) {
    return u >= arcs.get().get(0).from && u <= arcs.get().get(arcs.get().size() - 1).to;
  }

  @Override
  public List<Fragment> cells() {
    return List.copyOf(arcs.get());
  }

  @Override
  public List<Place> places() {
    List<Place> places = new ArrayList<>();
    for (Arc arc : arcs.get()) {
      for (int k = places.isEmpty() ? 0 : 1; k <= 2; k++) {
        double t = k == 2 ? arc.to : arc.from + k * (arc.to - arc.from) / 2;
        places.add(new Place(this, t, 0, curve.pointAt(t), arc.length / 2));
      }
    }
    return places;
  }
}
