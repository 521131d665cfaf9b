package dev.stepdown.conform.stations;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Works out the relations at one station of a join. */
final class Linearisation {
  /**
   * No change within a tolerance turns faces that meet at more than this from convex to concave.
   */
  private static final double SHARP = Math.toRadians(20);

  /**
   * An edge that could not add this many radians by moving a whole margin is left out of a kink.
   */
  private static final double SLIGHT = 0.005;

  private static final Vector3 NONE = Vector3.ZERO;

  private final Station station;
  private final double margin;
  private final List<Relation> relations = new ArrayList<>();

  /** The margin is how far anything may move, in millimetres. */
  Linearisation(Station station, double margin) {
    this.station = station;
    this.margin = margin;
  }

  List<Relation> relations() {
    Rim.Point first = station.first();
    if (station.second().isPresent()) {
      addBetween(first, station.second().get());
      addBetween(station.second().get(), first);
      station.betweenTrims().ifPresent(way -> addBetweenTrims(first, station.second().get(), way));
    } else {
      for (int i = 0; i < first.feet().size(); i++) {
        Side.Foot foot = first.feet().get(i);
        first
            .trimFeet()
            .get(i)
            .ifPresentOrElse(trim -> addTrim(first, trim), () -> addSurface(first, foot));
      }
    }
    if (station.kink().orElse(SHARP) < SHARP) {
      addKink(station.pair().get(0), station.pair().get(1));
    }
    return relations;
  }

  /** The normal, or where the surface has none, any direction across the edge. */
  private static Vector3 normalAt(Rim.Point edge, Side.Foot foot) {
    Vector3 normal = foot.normal();
    return normal.length() > 0 || edge.tangent().length() == 0
        ? normal
        : Axes.of(NONE, edge.tangent(), Vector3.X).x();
  }

  private void addSurface(Rim.Point edge, Side.Foot foot) {
    Vector3 normal = normalAt(edge, foot);
    Vector3 outwards = outwards(foot, normal.cross(edge.tangent()).unit());
    add(
        edge.point().minus(foot.point()),
        normal,
        outwards,
        true,
        Stream.concat(
            terms(edge, normal, outwards), terms(foot, normal.times(-1), outwards.times(-1))));
  }

  /** The image of a parameter curve is on the surface, so this bounds the gap to that as well. */
  private void addTrim(Rim.Point edge, Side.TrimFoot trim) {
    Side.Foot image = trim.image();
    Vector3 normal = normalAt(edge, image);
    Vector3 across = normal.cross(edge.tangent()).unit();
    add(
        edge.point().minus(image.point()),
        normal,
        across,
        false,
        Stream.concat(
            terms(edge, normal, across),
            Stream.concat(
                terms(image, normal.times(-1), across.times(-1)),
                terms(image.side().leversOf(trim), NONE, across.times(-1)))));
  }

  private void addBetweenTrims(Rim.Point edge, Rim.Point other, Vector3 way) {
    Side.TrimFoot near = edge.trimFeet().get(0).orElseThrow();
    Side.TrimFoot far = other.trimFeet().get(0).orElseThrow();
    Vector3 normal = normalAt(edge, near.image());
    Vector3 across = normal.cross(edge.tangent()).unit();
    relations.add(
        new Relation(
            Relation.Kind.TRIM_GAP,
            new double[] {way.dot(normal), way.dot(across)},
            false,
            Stream.concat(
                    terms(near, normal, across), terms(far, normal.times(-1), across.times(-1)))
                .toList()));
  }

  private static Stream<Relation.Term> terms(Side.TrimFoot trim, Vector3 first, Vector3 second) {
    return Stream.concat(
        terms(trim.image(), first, second),
        terms(trim.image().side().leversOf(trim), first, second));
  }

  /** The other face ends where its own edge is, or sooner if its surface does. */
  private void addBetween(Rim.Point edge, Rim.Point other) {
    Side.Foot foot = other.feet().get(0);
    Vector3 normal = normalAt(edge, foot);
    Vector3 across = normal.cross(edge.tangent()).unit();
    add(
        edge.point().minus(foot.point()),
        normal,
        across,
        false,
        Stream.of(
                terms(edge, normal, across),
                terms(foot, normal.times(-1), NONE),
                terms(other, NONE, across.times(-1)))
            .flatMap(each -> each));
    if (outwards(foot, across).length() > 0) {
      addSurface(edge, foot);
    }
  }

  private void add(
      Vector3 gap, Vector3 first, Vector3 second, boolean oneWay, Stream<Relation.Term> terms) {
    relations.add(
        new Relation(
            Relation.Kind.GAP,
            new double[] {gap.dot(first), gap.dot(second)},
            oneWay,
            terms.toList()));
  }

  /** Returns the direction across the edge in which the surface ends within the margin, or zero. */
  private Vector3 outwards(Side.Foot foot, Vector3 across) {
    Parameters step = inParameters(foot.tangents(), across);
    for (int sign : new int[] {1, -1}) {
      if (leaves(
              foot.side().surface().domainU(),
              foot.at().u(),
              sign * step.u(),
              foot.tangents().alongU())
          || leaves(
              foot.side().surface().domainV(),
              foot.at().v(),
              sign * step.v(),
              foot.tangents().alongV())) {
        return across.times(sign);
      }
    }
    return NONE;
  }

  private boolean leaves(Domain domain, double t, double step, Vector3 tangent) {
    return !domain.isPeriodic()
        && Math.abs(step) * tangent.length() > 0.1
        && domain.inside(t + margin * step) != t + margin * step;
  }

  /** Returns the step in u and v that goes one unit along a direction in the tangent plane. */
  private static Parameters inParameters(Tangents frame, Vector3 direction) {
    Vector3 normal = frame.alongU().cross(frame.alongV());
    double square = normal.dot(normal);
    return square > 0
        ? new Parameters(
            direction.cross(frame.alongV()).dot(normal) / square,
            frame.alongU().cross(direction).dot(normal) / square)
        : new Parameters(0, 0);
  }

  private static Stream<Relation.Term> terms(Rim.Point edge, Vector3 first, Vector3 second) {
    return terms(Lever.of(edge.rim().curve(), edge.t()), first, second);
  }

  private static Stream<Relation.Term> terms(List<Lever> levers, Vector3 first, Vector3 second) {
    return levers.stream()
        .map(
            lever ->
                new Relation.Term(
                    lever.id(),
                    lever.u(),
                    lever.v(),
                    new double[][] {lever.row(first, NONE, NONE), lever.row(second, NONE, NONE)}));
  }

  private static List<Lever> leversOf(Side.Foot foot) {
    return Lever.under(
        foot.side().toPart(), Lever.of(foot.side().surface(), foot.at().u(), foot.at().v()));
  }

  /** An offset also swings sideways, by its distance times the tilt of its basis. */
  private static Stream<Relation.Term> terms(Side.Foot foot, Vector3 first, Vector3 second) {
    if (!(foot.side().surface() instanceof OffsetSurface offset)) {
      return terms(leversOf(foot), first, second);
    }
    Tangents basis = basisOf(foot);
    Vector3 swing =
        basis
            .alongU()
            .cross(basis.alongV())
            .unit()
            .times(-offset.distance() * foot.side().toPart().stretch());
    return leversOf(foot).stream()
        .map(
            lever ->
                new Relation.Term(
                    lever.id(),
                    lever.u(),
                    lever.v(),
                    Stream.of(first, second)
                        .map(
                            direction -> {
                              Parameters step = inParameters(basis, direction);
                              return lever.row(
                                  direction, swing.times(step.u()), swing.times(step.v()));
                            })
                        .toArray(double[][]::new)));
  }

  private static Tangents basisOf(Side.Foot foot) {
    return foot.side().surface() instanceof OffsetSurface offset
        ? offset.basis().tangentsAt(foot.at().u(), foot.at().v()).under(foot.side().toPart())
        : foot.tangents();
  }

  private void addKink(Side.Foot one, Side.Foot other) {
    double[] form = one.form();
    double[] otherForm = other.form();
    if (!(Math.max(one.curvature(form), other.curvature(otherForm)) * margin <= Station.TIGHTEST)) {
      return;
    }
    Axes axes = Axes.of(NONE, one.normal(), station.first().tangent());
    Vector3 second = other.normal().times(Math.signum(other.normal().dot(axes.z())));
    Vector3[] first = bends(one, form, axes.z().times(-1), axes);
    Vector3[] last = bends(other, otherForm, second, axes);
    Vector3[] none = {NONE, NONE};
    addKink(one, first, other, last, second, axes);
    // Where a surface ends at the edge its foot cannot follow, and the other's bend is not
    // cancelled.
    if (isStopped(other, first, axes)) {
      addKink(one, first, other, none, second, axes);
    }
    if (isStopped(one, last, axes)) {
      addKink(one, none, other, last, second, axes);
    }
  }

  private boolean isStopped(Side.Foot foot, Vector3[] bendsOfOther, Axes axes) {
    return station.second().isEmpty()
        && !isSlight(bendsOfOther[0], bendsOfOther[1])
        && outwards(foot, axes.y()).length() > 0;
  }

  private boolean isSlight(Vector3 first, Vector3 second) {
    return Math.max(first.length(), second.length()) * margin < SLIGHT;
  }

  private void addKink(
      Side.Foot one, Vector3[] first, Side.Foot other, Vector3[] last, Vector3 second, Axes axes) {
    Stream<Relation.Term> ofEdges =
        station.second().isPresent()
            ? Stream.concat(
                shifts(station.first(), first[0], first[1]),
                shifts(station.second().get(), last[0], last[1]))
            : shifts(station.first(), first[0].plus(last[0]), first[1].plus(last[1]));
    relations.add(
        new Relation(
            Relation.Kind.KINK,
            new double[] {second.dot(axes.x()), second.dot(axes.y())},
            false,
            Stream.of(
                    tilts(one, first, axes.z().times(-1), axes),
                    tilts(other, last, second, axes),
                    ofEdges)
                .flatMap(each -> each)
                .toList()));
  }

  /**
   * An edge that moves across faces of different curvature comes to where they meet at another
   * angle.
   */
  private Stream<Relation.Term> shifts(Rim.Point edge, Vector3 first, Vector3 second) {
    return isSlight(first, second)
        ? Stream.empty()
        : terms(edge, first.times(-1), second.times(-1));
  }

  /**
   * A surface that slides by d along itself brings another normal to the edge. Returns the two
   * vectors whose products with d give that tilt along the x and y of some axes.
   */
  private static Vector3[] bends(Side.Foot foot, double[] ownForm, Vector3 normal, Axes axes) {
    double[] form = Vectors.scaled(Math.signum(normal.dot(foot.normal())), ownForm);
    Parameters x = inParameters(foot.tangents(), axes.x());
    Parameters y = inParameters(foot.tangents(), axes.y());
    return Stream.of(x, y)
        .map(step -> axes.x().times(bend(form, x, step)).plus(bend(form, y, step), axes.y()))
        .toArray(Vector3[]::new);
  }

  /** Along a direction e a normal n tilts by -n . dP(e), and by what its slide brings. */
  private static Stream<Relation.Term> tilts(
      Side.Foot foot, Vector3[] bends, Vector3 normal, Axes axes) {
    Tangents basis = basisOf(foot);
    Parameters x = inParameters(basis, axes.x());
    Parameters y = inParameters(basis, axes.y());
    return leversOf(foot).stream()
        .map(
            lever ->
                new Relation.Term(
                    lever.id(),
                    lever.u(),
                    lever.v(),
                    new double[][] {
                      lever.row(bends[0], normal.times(-x.u()), normal.times(-x.v())),
                      lever.row(bends[1], normal.times(-y.u()), normal.times(-y.v()))
                    }));
  }

  private static double bend(double[] form, Parameters a, Parameters b) {
    return form[0] * a.u() * b.u()
        + form[1] * (a.u() * b.v() + a.v() * b.u())
        + form[2] * a.v() * b.v();
  }
}
