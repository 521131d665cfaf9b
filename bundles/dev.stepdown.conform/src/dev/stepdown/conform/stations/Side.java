package dev.stepdown.conform.stations;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.Trim;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A face as one of its edges meets it. Points go in and come out in the millimetres of the part.
 */
final class Side {
  /**
   * A gap is taken across a curve and needs no normal, so a search along one can end this much
   * sooner.
   */
  private static final double ALONG = 30;

  private final Face face;
  private final Surface surface;
  private final List<Guide> guides;
  private final Affine toPart;
  private final Affine fromPart;
  private final double slack;
  private final Supplier<Function<Vector3, Parameters>> inverse;

  /** A parameter curve, with the searches on it and on its image. */
  record Guide(Trim trim, Supplier<Inversion> flat, Supplier<Inversion> image) {
    static Guide of(Trim trim) {
      return new Guide(
          trim,
          new Lazy<>(() -> Inversion.of(trim.curve())),
          new Lazy<>(() -> Inversion.of(trim.inSpace())));
    }

    Guide with(Substitution other) {
      Curve curve = other.bearsOn(trim.curve()) ? other.apply(trim.curve()) : trim.curve();
      return curve == trim.curve() && !other.bearsOn(trim.surface())
          ? this
          : of(new Trim(curve, other.apply(trim.surface()), trim.parametrisation()));
    }
  }

  /** Makes a side that has no parameter curves. */
  Side(Face face, Affine toPart, Reach reach) {
    this(
        face,
        face.surface(),
        List.of(),
        toPart.equals(Affine.IDENTITY) ? Affine.IDENTITY : toPart,
        new Lazy<>(face.surface()::inverse),
        reach.settled() / Vector3.X.turnedBy(toPart).length());
  }

  private Side(
      Face face,
      Surface surface,
      List<Guide> guides,
      Affine toPart,
      Supplier<Function<Vector3, Parameters>> inverse,
      double slack) {
    this.face = face;
    this.surface = surface;
    this.guides = guides;
    this.toPart = toPart;
    this.inverse = inverse;
    fromPart = toPart == Affine.IDENTITY ? toPart : toPart.inverse();
    this.slack = slack;
  }

  Side withTrims(List<Trim> trims) {
    return new Side(face, surface, trims.stream().map(Guide::of).toList(), toPart, inverse, slack);
  }

  /** What has not changed keeps its identity. */
  Side with(Substitution other) {
    Surface changed = other.bearsOn(surface) ? other.apply(surface) : surface;
    List<Guide> moved = guides.stream().map(each -> each.with(other)).toList();
    return new Side(
        face,
        changed,
        moved,
        toPart,
        changed == surface ? inverse : new Lazy<>(changed::inverse),
        slack);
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

  Stream<String> splineIds() {
    return Stream.concat(
        surface.splineIds(), guides.stream().flatMap(each -> each.trim.curve().splineIds()));
  }

  FacePoint at(double u, double v) {
    return new FacePoint(this, u, v, surface.tangentsAt(u, v).under(toPart));
  }

  private FacePoint near(Vector3 point, Parameters start) {
    Foot foot = surface.footNear(point.under(fromPart), start, slack);
    return new FacePoint(this, foot.u(), foot.v(), foot.tangents().under(toPart));
  }

  /** Searches the whole surface. */
  FacePoint foot(Vector3 point) {
    Parameters at = inverse.get().apply(point.under(fromPart));
    return at(at.u(), at.v());
  }

  /**
   * Searches from between two feet, which may be the same, then from the first, and over the whole
   * surface if that ends further off than expected.
   */
  FacePoint foot(Vector3 point, FacePoint one, FacePoint other, double expected) {
    FacePoint near =
        near(point, one.side().surface == surface ? one.predict(point, other) : one.at());
    if (near.point().distanceTo(point) <= expected) {
      return near;
    }
    near = near(point, one.at());
    if (near.point().distanceTo(point) <= expected) {
      return near;
    }
    FacePoint found = foot(point);
    return near.point().distanceTo(point) <= 2 * found.point().distanceTo(point) ? near : found;
  }

  /**
   * Does the same for the parameter curves. Either hint may be null, and so is the result if there
   * are no curves.
   */
  TrimPoint trimFoot(
      Vector3 point, FacePoint foot, TrimPoint one, TrimPoint other, double expected) {
    TrimPoint best =
        one == null
            ? null
            : near(
                one.index(),
                guides.get(one.index()) == one.guide() ? one.predict(point, other) : one.t(),
                point);
    if (guides.isEmpty() || best != null && best.point().distanceTo(point) <= expected) {
      return best;
    }
    for (int index = 0; index < guides.size(); index++) {
      Guide guide = guides.get(index);
      Affine back = guide.trim.parametrisation().toSurface().inverse();
      for (double u : copies(surface.domainU(), foot.u())) {
        for (double v : copies(surface.domainV(), foot.v())) {
          TrimPoint found =
              near(index, guide.flat.get().nearest(Vector3.of(back.apply(u, v))).u(), point);
          best =
              best == null || found.point().distanceTo(point) < best.point().distanceTo(point)
                  ? found
                  : best;
        }
      }
    }
    return best;
  }

  /** A parameter curve may lie a period to either side. */
  private static double[] copies(Domain domain, double t) {
    return domain.isPeriodic()
        ? new double[] {
          domain.inside(t), domain.inside(t) - domain.length(), domain.inside(t) + domain.length()
        }
        : new double[] {t};
  }

  private TrimPoint near(int index, double start, Vector3 point) {
    Guide guide = guides.get(index);
    Foot foot = guide.image.get().near(point.under(fromPart), start, ALONG * slack);
    return new TrimPoint(this, index, guide, foot.u(), foot.tangents().under(toPart));
  }
}
