package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Form;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;

/** Works out the relations at one station of a join. */
final class Linearisation {
  /**
   * An edge that could not add this many radians by moving a whole margin is left out of a kink.
   */
  private static final double SLIGHT = 0.005;

  private static final Vector3 NONE = Vector3.ZERO;

  private final Station station;
  private final double margin;
  private final List<Relation> relations = new ArrayList<>(3);
  private final List<Relation.Term> terms = new ArrayList<>(4);

  /**
   * The two vectors whose products with a surface's slide along itself give the tilt of its normal
   * at the edge.
   */
  private record Tilt(Vector3 x, Vector3 y) {
    static final Tilt FLAT = new Tilt(NONE, NONE);
  }

  /** The margin is how far anything may move, in millimetres. */
  Linearisation(Station station, double margin) {
    this.station = station;
    this.margin = margin;
  }

  List<Relation> relations() {
    EdgePoint first = station.first();
    List<Influence> ofFirst = influencesOn(first);
    List<Influence> ofSecond =
        station.second() == null ? List.of() : influencesOn(station.second());
    if (station.second() != null) {
      addBetween(first, ofFirst, station.second(), ofSecond);
      addBetween(station.second(), ofSecond, first, ofFirst);
    }
    for (int i = 0; station.second() == null && i < first.feet().length; i++) {
      if (first.trims()[i] == null) {
        addSurface(first, ofFirst, first.feet()[i]);
      } else {
        addTrim(first, ofFirst, first.trims()[i]);
      }
    }
    if (station.kink() < Station.SHARP && !station.bendsWithin(margin)) {
      addKinks(station.one(), ofFirst, station.other(), ofSecond);
    }
    return relations;
  }

  /**
   * Returns the relation of the gap between the parameter curves of two loose faces, which both
   * have one.
   */
  Relation betweenTrims() {
    TrimPoint near = station.first().trims()[0];
    TrimPoint far = station.second().trims()[0];
    FacePoint nearFace = near.onFace();
    FacePoint farFace = far.onFace();
    Vector3 normal = normalAt(station.first(), nearFace);
    Vector3 across = normal.cross(station.first().direction()).unit();
    add(nearFace, 1, normal, across);
    add(near.influences(nearFace), 1, normal, across);
    add(farFace, -1, normal, across);
    add(far.influences(farFace), -1, normal, across);
    return close(
        Relation.Kind.TRIM_GAP,
        far.point().wayTo(near.point(), normal),
        far.point().wayTo(near.point(), across),
        false);
  }

  private static List<Influence> influencesOn(EdgePoint edge) {
    return Influence.of(edge.border().curve(), edge.t());
  }

  /** The normal, or where the surface has none, any direction across the edge. */
  private static Vector3 normalAt(EdgePoint edge, FacePoint foot) {
    return foot.normal().length() > 0 || edge.direction().length() == 0
        ? foot.normal()
        : Axes.of(NONE, edge.direction(), Vector3.X).x();
  }

  private void addSurface(EdgePoint edge, List<Influence> ofEdge, FacePoint foot) {
    Vector3 normal = normalAt(edge, foot);
    Vector3 outwards = outwards(foot, normal.cross(edge.direction()).unit());
    add(ofEdge, 1, normal, outwards);
    add(foot, -1, normal, outwards);
    closeGap(foot, edge, normal, outwards, true);
  }

  /** The image of a parameter curve is on the surface, so this bounds the gap to that as well. */
  private void addTrim(EdgePoint edge, List<Influence> ofEdge, TrimPoint trim) {
    FacePoint image = trim.onFace();
    Vector3 normal = normalAt(edge, image);
    Vector3 across = normal.cross(edge.direction()).unit();
    add(ofEdge, 1, normal, across);
    add(image, -1, normal, across);
    add(trim.influences(image), -1, NONE, across);
    closeGap(image, edge, normal, across, false);
  }

  /** The other face ends where its own edge is, or sooner if its surface does. */
  private void addBetween(
      EdgePoint edge, List<Influence> ofEdge, EdgePoint other, List<Influence> ofOther) {
    FacePoint foot = other.feet()[0];
    Vector3 normal = normalAt(edge, foot);
    Vector3 across = normal.cross(edge.direction()).unit();
    add(ofEdge, 1, normal, across);
    add(foot, -1, normal, NONE);
    add(ofOther, -1, NONE, across);
    closeGap(foot, edge, normal, across, false);
    if (outwards(foot, across) != NONE) {
      addSurface(edge, ofEdge, foot);
    }
  }

  private void closeGap(
      FacePoint foot, EdgePoint edge, Vector3 first, Vector3 second, boolean oneWay) {
    relations.add(
        close(
            Relation.Kind.GAP,
            foot.point().wayTo(edge.point(), first),
            foot.point().wayTo(edge.point(), second),
            oneWay));
  }

  private Relation close(Relation.Kind kind, double first, double second, boolean oneWay) {
    Relation relation = new Relation(kind, first, second, oneWay, new ArrayList<>(terms));
    terms.clear();
    return relation;
  }

  /** Returns the direction across the edge in which the surface ends within the margin, or none. */
  private Vector3 outwards(FacePoint foot, Vector3 across) {
    Parameters step = foot.tangents().inParameters(across);
    Surface surface = foot.side().surface();
    for (int sign = 1; sign >= -1; sign -= 2) {
      if (leaves(surface.domainU(), foot.u(), sign * step.u(), foot.tangents().alongU())
          || leaves(surface.domainV(), foot.v(), sign * step.v(), foot.tangents().alongV())) {
        return across.times(sign);
      }
    }
    return NONE;
  }

  private boolean leaves(Domain domain, double t, double step, Vector3 tangent) {
    return !domain.isPeriodic()
        && domain.inside(t + margin * step) != t + margin * step
        && Math.abs(step) * tangent.length() > 0.1;
  }

  private void add(List<Influence> influences, double sign, Vector3 first, Vector3 second) {
    for (int i = 0; i < influences.size(); i++) {
      terms.add(influences.get(i).term(sign, first, second));
    }
  }

  /** An offset also swings sideways, by its distance times the tilt of its basis. */
  private void add(FacePoint foot, double sign, Vector3 first, Vector3 second) {
    if (!(foot.side().surface() instanceof OffsetSurface offset)) {
      add(foot.influences(), sign, first, second);
      return;
    }
    Tangents basis = basisOf(foot);
    Vector3 swing =
        basis
            .alongU()
            .cross(basis.alongV())
            .unit()
            .times(-sign * offset.distance() * Vector3.X.turnedBy(foot.side().toPart()).length());
    for (Influence each : foot.influences()) {
      terms.add(
          each.term(
              first.times(sign),
              second.times(sign),
              swing,
              basis.inParameters(first),
              basis.inParameters(second)));
    }
  }

  private static Tangents basisOf(FacePoint foot) {
    return foot.side().surface() instanceof OffsetSurface offset
        ? offset.basis().tangentsAt(foot.u(), foot.v()).under(foot.side().toPart())
        : foot.tangents();
  }

  private void addKinks(
      FacePoint one, List<Influence> ofFirst, FacePoint other, List<Influence> ofSecond) {
    Axes axes = Axes.of(NONE, one.normal(), station.first().direction());
    Vector3 down = axes.z().times(-1);
    Vector3 up = other.normal().times(Math.signum(other.normal().dot(axes.z())));
    Tilt ofOne = tiltOf(one, down, axes);
    Tilt ofOther = tiltOf(other, up, axes);
    // Where a surface ends at the edge its foot cannot follow, and the other's bend is not
    // cancelled.
    for (int stopped = 0; stopped < 3; stopped++) {
      if (stopped == 0
          || (stopped == 1 ? isStopped(other, ofOne, axes) : isStopped(one, ofOther, axes))) {
        Tilt first = stopped == 2 ? Tilt.FLAT : ofOne;
        Tilt last = stopped == 1 ? Tilt.FLAT : ofOther;
        addTilts(one, first, down, axes);
        addTilts(other, last, up, axes);
        if (station.second() == null) {
          addShifts(ofFirst, new Tilt(first.x.plus(last.x), first.y.plus(last.y)));
        } else {
          addShifts(ofFirst, first);
          addShifts(ofSecond, last);
        }
        relations.add(close(Relation.Kind.KINK, up.dot(axes.x()), up.dot(axes.y()), false));
      }
    }
  }

  private boolean isStopped(FacePoint foot, Tilt ofOther, Axes axes) {
    return station.second() == null && !isSlight(ofOther) && outwards(foot, axes.y()) != NONE;
  }

  private boolean isSlight(Tilt tilt) {
    return tilt.x.length() * margin < SLIGHT && tilt.y.length() * margin < SLIGHT;
  }

  /**
   * An edge that moves across faces of different curvature comes to where they meet at another
   * angle.
   */
  private void addShifts(List<Influence> ofEdge, Tilt tilt) {
    if (!isSlight(tilt)) {
      add(ofEdge, -1, tilt.x, tilt.y);
    }
  }

  /** A surface that slides along itself brings another normal to the edge. */
  private static Tilt tiltOf(FacePoint foot, Vector3 normal, Axes axes) {
    Form form = foot.form();
    double sign = Math.signum(normal.dot(foot.normal()));
    Parameters x = foot.tangents().inParameters(axes.x());
    Parameters y = foot.tangents().inParameters(axes.y());
    double mixed = sign * form.of(x, y);
    return new Tilt(
        axes.x().times(sign * form.of(x, x)).plus(mixed, axes.y()),
        axes.x().times(mixed).plus(sign * form.of(y, y), axes.y()));
  }

  /** Along a direction e a normal n tilts by -n . dP(e), and by what its slide brings. */
  private void addTilts(FacePoint foot, Tilt tilt, Vector3 normal, Axes axes) {
    List<Influence> influences = foot.influences();
    for (int i = 0; i < influences.size(); i++) {
      Tangents basis = basisOf(foot);
      terms.add(
          influences
              .get(i)
              .term(
                  tilt.x,
                  tilt.y,
                  normal.times(-1),
                  basis.inParameters(axes.x()),
                  basis.inParameters(axes.y())));
    }
  }
}
