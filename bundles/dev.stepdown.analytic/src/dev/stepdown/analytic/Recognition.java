package dev.stepdown.analytic;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds analytic surfaces and curves for the splines of a file, and keeps an account for the user.
 */
public final class Recognition implements Recast.Finder {
  private static final int MOST_RADII = 6;

  private final Allowance allowance;
  private final Map<Elementary.Kind, List<String>> faces = new EnumMap<>(Elementary.Kind.class);
  private final Map<String, Integer> curves = new TreeMap<>();
  private double boundMm;
  private double pulledMm;
  private boolean measured;

  public Recognition(Allowance allowance) {
    this.allowance = allowance;
  }

  /** Tells whether a face is on a surface that is none of the five analytic kinds. */
  public static boolean isFreeForm(Face face) {
    return Elementary.of(SurfaceReplica.flattened(face.surface()).basis()).isEmpty();
  }

  /** Throws a {@link GeometryException} if a face cannot be evaluated. */
  @Override
  public Recast of(
      List<Body> bodies, double unitMm, Predicate<Source> mayChange, boolean writesLoops) {
    boolean any =
        bodies.stream()
            .anyMatch(
                body ->
                    body.faces().anyMatch(Recognition::isFreeForm)
                        || body.edges()
                            .anyMatch(edge -> Carrier.splineOf(edge.basis()).isPresent()));
    PartRecognition.Result result =
        new PartRecognition(any ? bodies : List.of(), allowance.in(unitMm), mayChange, writesLoops)
            .run();
    boundMm = Math.max(boundMm, unitMm * result.bound());
    pulledMm = Math.max(pulledMm, unitMm * result.pulled());
    measured |= result.measured();
    for (BodySplit.Cut cut : result.recast().faces()) {
      Elementary surface = Elementary.of(cut.pieces().get(0).surface()).orElseThrow();
      faces.computeIfAbsent(surface.kind(), none -> new ArrayList<>()).add(sizeOf(surface, unitMm));
    }
    result
        .recast()
        .edges()
        .forEach(
            (old, now) -> {
              if (result.recast().newCurves().contains(old)
                  && Carrier.splineOf(old.basis()).isPresent()) {
                count(now.curve().basis());
              }
            });
    return result.recast();
  }

  private void count(Curve curve) {
    if (!(curve instanceof FreeFormCurve)) {
      curves.merge(
          curve instanceof Ellipse ellipse
              ? ellipse.radiusA() == ellipse.radiusB() ? "circle" : "ellipse"
              : "line",
          1,
          Integer::sum);
    }
  }

  private static String sizeOf(Elementary surface, double unitMm) {
    return switch (surface.kind()) {
      case PLANE -> "";
      case CONE -> Decimals.write(Math.toDegrees(surface.second()), 5);
      case TORUS ->
          Decimals.write(unitMm * surface.radius(), 5)
              + " on "
              + Decimals.write(unitMm * surface.second(), 5);
      default -> Decimals.write(unitMm * surface.radius(), 5);
    };
  }

  /**
   * Returns a line or an arc with the ends of a curve in millimetres, if there is one within half
   * the tolerance. The other half is left for tidying.
   */
  public Optional<PlainCurve> of(SplineCurve spline, boolean takesEllipses) {
    TrimmedCurve curve = ExactCurves.whole((SplineCurve) Affine.IDENTITY.apply(spline));
    double[] cuts = curve.domain().cuts(0, curve.span());
    List<Vector3> points =
        Arrays.stream(PointGrid.bySpan(cuts, Math.max(2, 16 / (cuts.length - 1)), 200))
            .mapToObj(curve::pointAt)
            .toList();
    boolean closed = curve.start().distanceTo(curve.end()) <= allowance.exact();
    Optional<TrimmedCurve> conic =
        ConicFit.of(points, closed, allowance.tolerance() / 2, false, allowance)
            .map(fit -> closed ? fit : ConicFit.through(fit, curve.start(), curve.end()));
    double bound =
        conic
            .map(fit -> Proof.ofCurve(ExactCurves.toSpline(curve), fit, allowance.tolerance() / 2))
            .orElse(Double.POSITIVE_INFINITY);
    return conic
        .filter(
            fit ->
                Double.isFinite(bound)
                    && (takesEllipses
                        || !(fit.basis() instanceof Ellipse ellipse)
                        || ellipse.radiusA() == ellipse.radiusB()))
        .map(
            fit -> {
              boundMm = Math.max(boundMm, bound);
              count(fit.basis());
              return fit.basis() instanceof Ellipse ellipse
                  ? EllipticArc.of(ellipse.radiusA(), ellipse.radiusB(), fit.from(), fit.span())
                      .under(ellipse.axes().toAffine())
                  : Polyline.between(fit.start().toArray(), fit.end().toArray());
            });
  }

  /** Names the faces whose surfaces are built on splines. */
  public static List<String> freeFormFacesOf(Model model) {
    return model.parts().stream()
        .flatMap(
            part ->
                part.readBodies().stream()
                    .flatMap(Body::faces)
                    .filter(face -> face.surface().splineIds().findAny().isPresent())
                    .map(face -> Part.placeIn(part.name(), "face " + face.source().id())))
        .distinct()
        .toList();
  }

  /** Returns the proven bound on how far anything has moved. */
  public double boundMm() {
    return boundMm;
  }

  /** Returns that for the edges that are still splines. */
  public double pulledMm() {
    return pulledMm;
  }

  /** Tells whether the bound rests on a measurement, which it does for an offset surface. */
  public boolean isMeasured() {
    return measured;
  }

  /** Returns such as "3 planes, 2 cylinders". */
  public String faceCounts() {
    return faces.entrySet().stream()
        .map(each -> countOf(each.getKey(), each.getValue().size()))
        .collect(Collectors.joining(", "));
  }

  private static String countOf(Elementary.Kind kind, int count) {
    return kind == Elementary.Kind.TORUS && count > 1
        ? count + " tori"
        : Words.count(count, kind.name().toLowerCase(Locale.ROOT));
  }

  public List<String> notes() {
    if (faces.isEmpty() && curves.isEmpty()) {
      return List.of(
          "No spline is recognised as a plane, a cylinder, a cone, a sphere, a torus, a line or a"
              + " conic.");
    }
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Recognised within "
                    + Words.roundedUp(Math.max(boundMm, 1e-6))
                    + ": "
                    + Stream.concat(
                            Stream.of(faceCounts()).filter(text -> !text.isEmpty()),
                            curves.entrySet().stream()
                                .map(each -> Words.count(each.getValue(), each.getKey())))
                        .collect(Collectors.joining(", "))
                    + "."));
    faces.forEach(
        (kind, sizes) -> {
          List<Map.Entry<String, Long>> counted =
              sizes.stream()
                  .collect(
                      Collectors.groupingBy(
                          size -> size, LinkedHashMap::new, Collectors.counting()))
                  .entrySet()
                  .stream()
                  .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                  .toList();
          if (kind != Elementary.Kind.PLANE) {
            notes.add(
                "  "
                    + countOf(kind, sizes.size())
                    + (kind == Elementary.Kind.CONE
                        ? ", half angles in degrees: "
                        : ", radii in mm: ")
                    + counted.stream()
                        .limit(MOST_RADII)
                        .map(
                            each ->
                                each.getKey()
                                    + (each.getValue() > 1 ? " (" + each.getValue() + ")" : ""))
                        .collect(Collectors.joining(", "))
                    + (counted.size() > MOST_RADII
                        ? " and " + (counted.size() - MOST_RADII) + " more"
                        : ""));
          }
        });
    return notes;
  }
}
