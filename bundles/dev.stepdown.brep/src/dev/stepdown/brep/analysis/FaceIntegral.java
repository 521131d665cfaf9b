package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.layout.Chain;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The area of a face, and the volume of the cone from a point to it. By Gauss's theorem those
 * volumes add up to that of a solid.
 *
 * <p>By Green's theorem, the integral of f over the face is that of -F du round its loops, where F
 * is the integral of f along v. F has the surface's period in u, so a loop may run round the
 * surface with no seam edge. The result is that of a quadrature, and has no proven bound.
 */
public final class FaceIntegral {

  /** One quintic cannot follow much detail, however many cuts of the surface it crosses. */
  private static final int MAX_CROSSED = 4;

  /** A piece of a loop that leaves its chord by less than this share of it is a line. */
  private static final double STRAIGHT = 1e-9;

  private final Surface surface;
  private final Region region;
  private final Quadrature.Rule rule;
  private final Vector3 apex;

  /** The index of the parameter round which loops run, and which is called u here. */
  private final int round;

  private final Domain domainU;
  private final Domain domainV;
  private final double baseV;

  private FaceIntegral(Face face, Vector3 apex, Quadrature.Rule rule) {
    this.apex = apex;
    this.rule = rule;
    surface = face.surface();
    region = Region.of(face);
    round = region.round();
    domainU = Pcurves.domainOf(surface, round);
    domainV = Pcurves.domainOf(surface, 1 - round);
    baseV = face.coedges().findFirst().map(use -> Pcurves.start(use)[1 - round]).orElse(0.0);
  }

  /** The face has been laid out. Throws an {@link GeometryException} if its loops bound nothing. */
  static Measure of(Face face, Vector3 apex, Quadrature.Rule rule) {
    int sense = face.sameSense() ? 1 : -1;
    FaceIntegral integral = new FaceIntegral(face, apex, rule);
    // With the parameters swapped, the loops are mirrored.
    int mirror = 1 - 2 * integral.round;
    return integral.ofSurface(sense * mirror).withVolumeTimes(sense);
  }

  /** Measures some faces that are laid out, to about a millionth. Their volumes add up. */
  public static List<Measure> ofEach(List<Face> faces) {
    Vector3 apex = BodySurvey.apexOf(faces.stream());
    return Workers.map(faces, face -> of(face, apex, Quadrature.Rule.QUICK));
  }

  private Measure ofSurface(int sense) {
    if (!region.isBounded()) {
      throw new GeometryException(
          "a loop runs round its " + surface.kind() + ", and no other loop closes the face");
    }
    Measure sum = region.isWhole() && region.poles().isEmpty() ? whole() : Measure.ZERO;
    for (Chain chain : region.chains()) {
      sum = sum.plus(sense, within(chain));
    }
    for (Region.Pole pole : region.poles()) {
      sum = sum.plus(pole.side(), band(baseV, pole.level()));
    }
    // A sliver may run either way.
    return Measure.ZERO.plus(Math.signum(sum.area()), sum);
  }

  private Tangents at(double u, double v) {
    return round == 0 ? surface.tangentsAt(u, v) : surface.tangentsAt(v, u);
  }

  private Measure whole() {
    return domainU.isBounded() && domainV.isBounded()
        ? band(domainV.start(), domainV.end())
        : Measure.ZERO;
  }

  private Measure band(double fromV, double toV) {
    Quadrature nodes = rule.over(domainU, domainU.start(), domainU.end());
    Measure sum = Measure.ZERO;
    for (int i = 0; i < nodes.places().length; i++) {
      sum = sum.plus(nodes.weight(i), strip(nodes.places()[i], fromV, toV));
    }
    return sum;
  }

  private Measure within(Chain loop) {
    Measure sum = Measure.ZERO;
    for (SplineCurve curve : loop.curves()) {
      double[] breaks = curve.knots().breakpoints();
      for (int piece = 1; piece < breaks.length; piece++) {
        sum = sum.plus(1, under(curve, breaks[piece - 1], breaks[piece]));
      }
    }
    return sum;
  }

  private Measure under(SplineCurve curve, double from, double to) {
    double[] start = curve.pointAt(from);
    double[] end = curve.pointAt(to);
    if (isStraight(curve, from, to) && crossed(domainU, start[round], end[round]) > 1) {
      return under(start, end);
    }
    int pieces =
        Math.max(
            crossed(domainU, start[round], end[round]),
            crossed(domainV, start[1 - round], end[1 - round]));
    Quadrature nodes =
        rule.over(
            Domain.even(from, to, Math.max(Math.min(pieces, MAX_CROSSED), curve.degree() / 3)),
            from,
            to);
    Measure sum = Measure.ZERO;
    for (int i = 0; i < nodes.places().length; i++) {
      double[] at = curve.pointAt(nodes.places()[i]);
      double advance = nodes.weight(i) * curve.derivativeAt(nodes.places()[i], 1)[round];
      // Many edges run along v, and add nothing but rounding.
      if (Math.abs(advance) > 8 * Math.ulp(at[round])) {
        sum = sum.plus(-advance, strip(at[round], baseV, at[1 - round]));
      }
    }
    return sum;
  }

  private static boolean isStraight(SplineCurve curve, double from, double to) {
    double[] start = curve.pointAt(from);
    double[] chord = Vectors.plus(curve.pointAt(to), -1, start);
    return DoubleStream.of(0.2, 0.7)
        .mapToObj(share -> Vectors.plus(curve.pointAt(from + share * (to - from)), -1, start))
        .allMatch(
            arm ->
                Math.abs(arm[0] * chord[1] - arm[1] * chord[0])
                    <= STRAIGHT * Vectors.dot(chord, chord));
  }

  /** A line may cross any number of creases, so it is divided where the surface is. */
  private Measure under(double[] start, double[] end) {
    Quadrature nodes = rule.over(domainU, start[round], end[round]);
    double slope = (end[1 - round] - start[1 - round]) / (end[round] - start[round]);
    Measure sum = Measure.ZERO;
    for (int i = 0; i < nodes.places().length; i++) {
      double u = nodes.places()[i];
      sum =
          sum.plus(
              -nodes.weight(i), strip(u, baseV, start[1 - round] + slope * (u - start[round])));
    }
    return sum;
  }

  private static int crossed(Domain domain, double a, double b) {
    return domain.cuts(Math.min(a, b), Math.max(a, b)).length - 1;
  }

  private Measure strip(double u, double fromV, double toV) {
    Quadrature nodes = rule.over(domainV, fromV, toV);

    double area = 0;
    double volume = 0;
    Vector3 areaMoment = Vector3.ZERO;
    Vector3 volumeMoment = Vector3.ZERO;
    for (int i = 0; i < nodes.places().length; i++) {
      Tangents sample = at(u, nodes.places()[i]);
      Vector3 normal = sample.alongU().cross(sample.alongV());
      double patch = nodes.weight(i) * normal.length();
      double cone = nodes.weight(i) * sample.point().minus(apex).dot(normal) / 3;
      area += patch;
      volume += cone;
      areaMoment = areaMoment.plus(patch, sample.point());
      // The centroid of a cone lies three quarters of the way to its base.
      volumeMoment = volumeMoment.plus(0.75 * cone, sample.point());
    }
    return new Measure(area, volume, areaMoment, volumeMoment.plus(0.25 * volume, apex));
  }
}
