package dev.stepdown.conform.stations;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.Trim;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A face as one of its edges meets it. Points go in and come out in the millimetres of the part.
 */
final class Side {
  private static final int TRIM_STEPS = 12;

  /** A gap is taken across an edge, so a search may stop this far along it from its end. */
  static final double SETTLED_MM = 1e-5;

  /** Tangents whose sine is below this span no plane, as at a pole. */
  private static final double LEAST_SINE = 1e-3;

  private final Face face;
  private final Surface surface;
  private final List<Trim> trims;
  private final Affine toPart;
  private final Affine fromPart;
  private final Supplier<Function<Vector3, Parameters>> inverse;
  private final Map<Integer, Inversion> trimInversions = new ConcurrentHashMap<>();

  /** The place on a surface that is nearest to a point. */
  record Foot(Side side, Parameters at, Tangents tangents) {
    Vector3 point() {
      return tangents.point();
    }

    Vector3 normal() {
      return tangents.alongU().cross(tangents.alongV()).unit();
    }

    /**
     * Returns the second fundamental form for its own normal: along u twice, along both, and along
     * v twice.
     */
    double[] form() {
      Vector3 normal = normal();
      double[] form = new double[3];
      Arrays.setAll(
          form,
          k ->
              normal.dot(
                  Vector3.of(
                      side.toPart.applyToVector(
                          side.surface.derivativeAt(at.u(), at.v(), 2 - k, k).toArray()))));
      return form;
    }

    /**
     * Returns a curvature that is at least the larger principal one, and at most one and a half
     * times it.
     */
    double curvature(double[] form) {
      double e = tangents.alongU().dot(tangents.alongU());
      double f = tangents.alongU().dot(tangents.alongV());
      double g = tangents.alongV().dot(tangents.alongV());
      double area = e * g - f * f;
      double sum = (e * form[2] - 2 * f * form[1] + g * form[0]) / area;
      return Math.sqrt(Math.abs(sum * sum - 2 * (form[0] * form[2] - form[1] * form[1]) / area));
    }

    /** Tells whether it has a normal that means something. */
    boolean isRegular() {
      double u = tangents.alongU().length();
      double v = tangents.alongV().length();
      double ratio = u * side.surface.domainU().length() / (v * side.surface.domainV().length());
      return tangents.alongU().cross(tangents.alongV()).length() > LEAST_SINE * u * v
          && !(ratio > 0 && Double.isFinite(ratio) && Math.min(ratio, 1 / ratio) < 1e-6);
    }
  }

  /** The place on a parameter curve whose image is nearest to a point. */
  record TrimFoot(int index, double t, Foot image) {
    Curve curve() {
      return image.side.trims.get(index).curve();
    }
  }

  Side(Face face, Surface surface, List<Trim> trims, Affine toPart) {
    this.face = face;
    this.surface = surface;
    this.trims = trims;
    this.toPart = toPart.equals(Affine.IDENTITY) ? Affine.IDENTITY : toPart;
    fromPart = toPart.inverse();
    inverse = new Lazy<>(surface::inverse);
  }

  Face face() {
    return face;
  }

  Surface surface() {
    return surface;
  }

  Affine toPart() {
    return toPart;
  }

  Side with(Substitution other) {
    return new Side(face, other.apply(surface), trims.stream().map(other::apply).toList(), toPart);
  }

  Stream<String> splineIds() {
    return Stream.concat(surface.splineIds(), trims.stream().flatMap(Trim::splineIds));
  }

  Side withoutTrims() {
    return new Side(face, surface, List.of(), toPart);
  }

  Foot at(Parameters place) {
    Tangents own = surface.tangentsAt(place.u(), place.v());
    return new Foot(this, place, toPart == Affine.IDENTITY ? own : own.under(toPart));
  }

  /** Searches from a hint, and over the whole surface if that ends further off than expected. */
  Foot foot(Vector3 point, Optional<Parameters> hint, double expected) {
    Vector3 local = toPart == Affine.IDENTITY ? point : Vector3.of(fromPart.apply(point.toArray()));
    Optional<Foot> near = hint.map(start -> at(surface.parametersNear(local, start)));
    if (near.isPresent() && near.get().point().distanceTo(point) <= expected) {
      return near.get();
    }
    Foot found = at(inverse.get().apply(local));
    return near.filter(
            each -> each.point().distanceTo(point) <= 2 * found.point().distanceTo(point))
        .orElse(found);
  }

  /** Does the same for the parameter curves, of which none may be within reach. */
  Optional<TrimFoot> trimFoot(Vector3 point, Foot foot, Optional<TrimFoot> hint, double expected) {
    Optional<TrimFoot> near = hint.map(start -> descend(start.index, start.t, point));
    if (trims.isEmpty()
        || near.isPresent() && near.get().image.point().distanceTo(point) <= expected) {
      return near;
    }
    List<TrimFoot> found = new ArrayList<>(near.stream().toList());
    for (int index = 0; index < trims.size(); index++) {
      Trim trim = trims.get(index);
      Inversion search = trimInversions.computeIfAbsent(index, any -> Inversion.of(trim.curve()));
      Affine back = trim.parametrisation().toSurface().inverse();
      for (double u : copies(surface.domainU(), foot.at.u())) {
        for (double v : copies(surface.domainV(), foot.at.v())) {
          found.add(descend(index, search.nearest(Vector3.of(back.apply(u, v))).u(), point));
        }
      }
    }
    return found.stream()
        .min(Comparator.comparingDouble(each -> each.image.point().distanceTo(point)));
  }

  /** A parameter curve may lie a period to either side. */
  private static double[] copies(Domain domain, double t) {
    return domain.isPeriodic()
        ? new double[] {
          domain.inside(t), domain.inside(t) - domain.length(), domain.inside(t) + domain.length()
        }
        : new double[] {t};
  }

  private TrimFoot descend(int index, double start, Vector3 point) {
    Trim trim = trims.get(index);
    Affine map = trim.parametrisation().toSurface();
    TrimFoot best = null;
    double t = start;
    for (int step = 0; step < TRIM_STEPS; step++) {
      double[] place = map.apply(trim.curve().pointAt(t).toArray());
      Foot image = at(new Parameters(place[0], place[1]));
      if (best != null
          && !(image.point().distanceTo(point) < best.image.point().distanceTo(point))) {
        t = (t + best.t) / 2;
        continue;
      }
      best = new TrimFoot(index, t, image);
      double[] speed = map.applyToVector(trim.curve().derivativeAt(t, 1).toArray());
      Vector3 along =
          image.tangents.alongU().times(speed[0]).plus(speed[1], image.tangents.alongV());
      double slide = point.minus(image.point()).dot(along.unit());
      t = trim.curve().domain().inside(t + slide / along.length());
      if (!(Math.abs(slide) > SETTLED_MM) || t == best.t) {
        break;
      }
    }
    return best;
  }

  /** Returns how the image of a parameter curve follows the splines of that curve. */
  List<Lever> leversOf(TrimFoot foot) {
    Trim trim = trims.get(foot.index);
    Affine lift =
        Affine.frame(
            new double[3],
            foot.image.tangents.alongU().toArray(),
            foot.image.tangents.alongV().toArray(),
            new double[3]);
    return Lever.under(
        lift.after(trim.parametrisation().toSurface()), Lever.of(trim.curve(), foot.t));
  }
}
