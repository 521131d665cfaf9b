package dev.stepdown.quality.proof;

import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.points.CurveElement;
import dev.stepdown.quality.points.Element;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Facet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Pairs whole faces and curves of two models, and proves how far each is from its twin, both ways.
 *
 * <p>Two faces are twins if their surfaces are {@link Mates} and their parameter curves pair up. As
 * one outline slides straight onto the other, it sweeps every place that only one of the faces has.
 * No such place is further from the other outline than the curves are from each other, so the bound
 * is the sum of that for the surfaces and that for the curves.
 */
public final class Twins {
  /** A curve of an outline that is below this share of the limit is not worth pairing. */
  private static final double SPECK = 1e-4;

  /** So many elements at one place are tried. The rest are left to sampling. */
  private static final int MOST_RIVALS = 8;

  /** Two elements, neither of which has a point that is further than a bound from the other. */
  public record Pair(Element first, Element second, double boundMm) {}

  private Twins() {}

  /**
   * Returns the pairs that are within a limit. An element may be in several, and is not its own
   * twin.
   */
  public static List<Pair> among(List<Element> these, List<Element> those, double limitMm) {
    List<Element> others = those.stream().filter(each -> !(each instanceof Facet)).toList();
    List<double[]> centres = others.stream().map(Twins::centreOf).toList();
    BoxTree tree = BoxTree.ofPoints(centres);
    return Workers.map(
            others.isEmpty()
                ? List.<Element>of()
                : these.stream().filter(each -> !(each instanceof Facet)).toList(),
            one -> {
              List<Pair> pairs = new ArrayList<>();
              int[] tried = {0};
              tree.anyTouching(
                  Box.around(3, centreOf(one)).grown(limitMm),
                  k -> {
                    double bound =
                        one == others.get(k)
                            ? Double.POSITIVE_INFINITY
                            : boundOf(one, others.get(k), limitMm);
                    if (bound <= limitMm) {
                      pairs.add(new Pair(one, others.get(k), bound));
                    }
                    return ++tried[0] == MOST_RIVALS;
                  });
              return pairs;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** It is the same whichever way the edges run. */
  private static double[] centreOf(Element element) {
    List<TrimmedCurve> curves =
        element instanceof FaceElement face
            ? face.face().coedges().map(use -> use.edge().curve()).toList()
            : List.of((TrimmedCurve) ((CurveElement) element).curve());
    Vector3 sum = Vector3.ZERO;
    for (TrimmedCurve curve : curves) {
      sum = sum.plus(curve.start()).plus(curve.end()).plus(curve.pointAt(curve.span() / 2));
    }
    return sum.times(1.0 / 3 / curves.size()).toArray();
  }

  private static double boundOf(Element one, Element other, double limit) {
    if (one instanceof FaceElement face) {
      return other instanceof FaceElement twin
          ? boundOf(face, twin, limit)
          : Double.POSITIVE_INFINITY;
    }
    return other instanceof CurveElement twin
        ? SplineDistance.ofCurves(splineOf((CurveElement) one), splineOf(twin), 1, 1, limit)
        : Double.POSITIVE_INFINITY;
  }

  private static SplineCurve splineOf(CurveElement curve) {
    return ExactCurves.toSpline((TrimmedCurve) curve.curve());
  }

  private static double boundOf(FaceElement one, FaceElement other, double limit) {
    List<SplineCurve> own = one.outline();
    List<SplineCurve> theirs = other.outline();
    Box window = Outline.hullOf(own);
    Optional<Mates> mates =
        Mates.of(one.face().surface(), middleOf(own), other.face().surface(), middleOf(theirs));
    Affine back = mates.map(Mates::back).orElse(Affine.IDENTITY);
    if (mates.isEmpty() || !(back.stretch() < 2)) {
      return Double.POSITIVE_INFINITY;
    }
    List<SplineCurve> mapped = theirs.stream().map(curve -> Splines.flat(curve, back)).toList();
    window = window.and(Outline.hullOf(mapped));
    double surfaces =
        mates.get().cover(window) ? mates.get().boundOver(window) : Double.POSITIVE_INFINITY;
    return surfaces <= limit
        ? surfaces + slide(own, mapped, Speeds.of(one.face().surface(), window), limit - surfaces)
        : surfaces;
  }

  /** It is the middle of the ends of the curves, and so the same for twins whose poles differ. */
  private static Parameters middleOf(List<SplineCurve> outline) {
    Box box =
        Box.around(
            2,
            outline.stream()
                .flatMapToDouble(
                    curve ->
                        DoubleStream.concat(
                            Arrays.stream(curve.pole(0)),
                            Arrays.stream(curve.pole(curve.poleCount() - 1))))
                .toArray());
    return new Parameters(box.middle(0), box.middle(1));
  }

  /**
   * Bounds how far one outline has to slide onto another. A curve that has no partner counts by its
   * size.
   */
  private static double slide(
      List<SplineCurve> own, List<SplineCurve> theirs, Speeds speeds, double limit) {
    BoxTree tree = BoxTree.ofPoints(theirs.stream().map(curve -> placeOf(curve, speeds)).toList());
    BitSet taken = new BitSet();
    double most = 0;
    double strays = 0;
    for (SplineCurve curve : own) {
      double size = speeds.across(curve.box());
      double best = Double.POSITIVE_INFINITY;
      int partner = -1;
      for (int k : size > SPECK * limit ? tree.near(placeOf(curve, speeds), limit) : new int[0]) {
        double bound =
            taken.get(k)
                ? best
                : SplineDistance.ofCurves(
                    curve, theirs.get(k), speeds.alongU(), speeds.alongV(), limit);
        partner = bound < best ? k : partner;
        best = Math.min(best, bound);
      }
      if (partner >= 0) {
        taken.set(partner);
        most = Math.max(most, best);
      } else {
        strays += size;
      }
      if (strays > limit) {
        return Double.POSITIVE_INFINITY;
      }
    }
    for (int k = taken.nextClearBit(0); k < theirs.size(); k = taken.nextClearBit(k + 1)) {
      strays += speeds.across(theirs.get(k).box());
    }
    return taken.isEmpty() ? Double.POSITIVE_INFINITY : most + strays;
  }

  private static double[] placeOf(SplineCurve curve, Speeds speeds) {
    double[] at = curve.pointAt((curve.knots().start() + curve.knots().end()) / 2);
    return new double[] {speeds.alongU() * at[0], speeds.alongV() * at[1], 0};
  }
}
