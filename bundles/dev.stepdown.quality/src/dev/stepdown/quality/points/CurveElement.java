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
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A curve that stands alone, or a border of a face. It is cut into arcs that each turn little. */
public final class CurveElement implements Element {
  /** An arc leaves its chord by at most this share of it. */
  private static final double FLAT = 0.04;

  private static final int PIECES = 12;
  private static final int LEAST_ARCS = 4;
  private static final int MAX_HALVINGS = 8;

  private final Supplier<String> name;
  private final Optional<FaceElement> face;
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
    public Optional<FaceElement> bounded() {
      return face;
    }

    @Override
    public List<Fragment> pieces() {
      return IntStream.range(0, PIECES)
          .<Fragment>mapToObj(
              k ->
                  new Arc(
                      from + (to - from) * k / PIECES,
                      from + (to - from) * (k + 1) / PIECES,
                      length / PIECES,
                      box))
          .toList();
    }

    @Override
    public Place nearest(Vector3 point, double slack) {
      Foot foot = search.get().near(point, (from + to) / 2, slack, from, to);
      return new Place(CurveElement.this, foot.u(), 0, foot.point(), 0);
    }
  }

  /** The curve is smooth between the rising cuts, and ends at the outer ones. */
  CurveElement(
      Supplier<String> name, Optional<FaceElement> face, Curve curve, Supplier<double[]> cuts) {
    this.face = face;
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
      add(
          ts[i - 1],
          ts[i],
          curve.tangentAt(ts[i - 1]),
          curve.tangentAt(Math.nextDown(ts[i])),
          0,
          all);
    }
    return all;
  }

  /** That of a curve that stands alone is a trimmed curve in exact form. */
  public Curve curve() {
    return curve;
  }

  private void add(
      double from, double to, Tangents first, Tangents last, int depth, List<Arc> all) {
    Tangents between = curve.tangentAt((from + to) / 2);
    Vector3 start = first.point();
    Vector3 middle = between.point();
    Vector3 end = last.point();
    Vector3 chord = end.minus(start);
    double length = start.distanceTo(middle) + middle.distanceTo(end);
    double sag = middle.minus(start).cross(chord.unit()).length();
    // Only the tangents show a hairpin between the three points.
    boolean turnsBack =
        first.alongU().dot(chord) < 0
            || between.alongU().dot(chord) < 0
            || last.alongU().dot(chord) < 0
            || first.alongU().length() * (to - from) > 3 * length
            || last.alongU().length() * (to - from) > 3 * length;
    if ((sag > FLAT * length || chord.length() < length / 2 || turnsBack) && depth < MAX_HALVINGS) {
      add(from, (from + to) / 2, first, between, depth + 1, all);
      add((from + to) / 2, to, between, last, depth + 1, all);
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

  @Override
  public Place near(Vector3 point, Place start, double slack) {
    List<Arc> all = arcs.get();
    Foot foot =
        search.get().near(point, start.u(), slack, all.get(0).from, all.get(all.size() - 1).to);
    return new Place(this, foot.u(), 0, foot.point(), 0);
  }
}
