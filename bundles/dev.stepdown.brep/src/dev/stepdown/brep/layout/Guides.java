package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Opaque;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Window;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file's own parameter curves for one loop. They are not taken on trust, since writers disagree
 * on the parameters of surfaces. One that keeps pace with an edge tells where on the surface to
 * look for it, which no search can where the surface folds or touches itself.
 */
public final class Guides {
  public static final Guides NONE = new Guides(List.of());

  /** A guide stays within this share of its edge's length of the edge. */
  private static final double NEAR = 0.02;

  /**
   * Curves that are further than this share of their loop from each other, or from the surface, are
   * not the same boundary.
   */
  private static final double ASTRAY = 0.05;

  private static final int SAMPLES = 8;

  /** The curves, in the parameters of the surface. */
  private final List<TrimmedCurve> curves;

  private Guides(List<TrimmedCurve> curves) {
    this.curves = curves;
  }

  public static Guides of(Loop loop) {
    Stream<TrimmedCurve> whole =
        loop.allTrims()
            .filter(trim -> isKnown(trim) && trim.curve().domain().isBounded())
            .flatMap(Trim::pieces)
            .map(trim -> placed(TrimmedCurve.whole(trim.curve()), trim));
    // In STEP a parameter curve has the parameter of its edge's curve, and may be as endless.
    Stream<TrimmedCurve> cut =
        loop.coedges().stream()
            .filter(use -> use.edge().isCutByVertices())
            .flatMap(
                use ->
                    use.trims().stream()
                        .filter(Guides::isKnown)
                        .map(
                            trim ->
                                placed(
                                    new TrimmedCurve(
                                        trim.curve(),
                                        use.edge().curve().from(),
                                        use.edge().curve().to()),
                                    trim)));
    return new Guides(Stream.concat(cut, whole).toList());
  }

  private static boolean isKnown(Trim trim) {
    return !(trim.curve() instanceof Opaque);
  }

  private static TrimmedCurve placed(TrimmedCurve curve, Trim trim) {
    return curve.under(trim.parametrisation().toSurface());
  }

  /**
   * Returns for each edge a curve that runs with it, if there is one. The two sides of a seam get
   * different ones.
   */
  List<Optional<TrimmedCurve>> along(List<Coedge> coedges, Surface surface) {
    List<Vector3> middles = curves.stream().map(curve -> imageOf(curve, 0.5, surface)).toList();
    BitSet taken = new BitSet();
    List<Optional<TrimmedCurve>> found = new ArrayList<>();
    for (Coedge use : coedges) {
      TrimmedCurve edge = use.edge().curve();
      double near = NEAR * use.edge().length();
      Vector3 middle = edge.pointAt(edge.span() / 2);
      Optional<TrimmedCurve> guide = Optional.empty();
      for (int i = taken.nextClearBit(0);
          i < curves.size() && guide.isEmpty();
          i = taken.nextClearBit(i + 1)) {
        if (middles.get(i).distanceTo(middle) <= near) {
          guide =
              Stream.of(curves.get(i), curves.get(i).reversed())
                  .filter(
                      curve ->
                          shares()
                              .allMatch(
                                  share ->
                                      imageOf(curve, share, surface)
                                              .distanceTo(edge.pointAt(share * edge.span()))
                                          <= near))
                  .findFirst();
          taken.set(i, guide.isPresent());
        }
      }
      found.add(guide);
    }
    return found;
  }

  private static DoubleStream shares() {
    return IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> (double) i / SAMPLES);
  }

  private static Stream<Vector3> samples(TrimmedCurve curve) {
    return shares().mapToObj(share -> curve.pointAt(share * curve.span()));
  }

  private static Vector3 imageOf(TrimmedCurve curve, double share, Surface surface) {
    Vector3 at = curve.pointAt(share * curve.span());
    return surface.pointAt(surface.domainU().inside(at.x()), surface.domainV().inside(at.y()));
  }

  /**
   * Returns the window round the parameter curves of a loop, if their images fill the same box as
   * its edges.
   */
  static Optional<Window> windowOf(Loop loop, Surface surface) {
    List<Vector3> places = of(loop).curves.stream().flatMap(Guides::samples).toList();
    if (places.isEmpty() || loop.coedges().isEmpty()) {
      return Optional.empty();
    }
    Box edges = Vector3.boxOf(loop.coedges().stream().flatMap(use -> samples(use.curve())));
    Box images = Vector3.boxOf(places.stream().map(at -> surface.pointAt(at.x(), at.y())));
    Box flat = Vector3.boxOf(places.stream());
    return Optional.of(Window.between(flat.min(0), flat.max(0), flat.min(1), flat.max(1)))
        .filter(
            any ->
                IntStream.range(0, 3)
                    .allMatch(
                        axis ->
                            Math.max(
                                    Math.abs(edges.min(axis) - images.min(axis)),
                                    Math.abs(edges.max(axis) - images.max(axis)))
                                <= ASTRAY * edges.diagonal()));
  }

  /**
   * Returns the loop of its parameter curves, if its curves in space lie neither on those nor on
   * the surface.
   */
  public static Optional<Loop> inPlaceOf(Loop loop, Surface surface) {
    if (loop.kind() != Loop.Kind.CURVES
        || loop.trims().isEmpty()
        || !loop.trims().stream()
            .allMatch(trim -> isKnown(trim) && trim.curve().domain().isBounded())
        || windowOf(loop, surface).isPresent()) {
      return Optional.empty();
    }
    Function<Vector3, Parameters> inverse = surface.inverse();
    double far = ASTRAY * loop.coedges().stream().mapToDouble(use -> use.edge().length()).sum();
    return Optional.of(
            Loop.over(loop.source(), loop.trims().stream().flatMap(Trim::pieces).toList()))
        .filter(
            any ->
                loop.coedges().stream()
                    .map(use -> use.start().point())
                    .anyMatch(
                        point -> {
                          Parameters at = inverse.apply(point);
                          return surface.pointAt(at.u(), at.v()).distanceTo(point) > far;
                        }));
  }
}
