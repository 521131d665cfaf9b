package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.layout.Guides;
import dev.stepdown.brep.layout.LoopProjection;
import dev.stepdown.brep.layout.ParameterCurve;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.PoleSplits;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The size of a body and its widest gap, in the millimetres of its part. All three are measured,
 * not proven.
 *
 * @param body without the faces that cannot be evaluated
 * @param measure has no volume unless the body is a solid that has all its faces
 * @param gap the largest distance found between an edge and its faces or its vertices
 * @param contradictions where the file's flags were not followed
 * @param flaws why some faces are left out
 */
public record BodySurvey(
    Body body, Measure measure, double gap, List<Finding> contradictions, List<Finding> flaws) {
  /**
   * An edge that is shorter than this share of the longest of its face lies in a pole, and has no
   * direction.
   */
  private static final double COLLAPSED = 1e-6;

  /** A face that is laid out, or else why it cannot be. */
  private record Measured(
      Face face,
      Measure measure,
      double gap,
      List<Finding> contradictions,
      Optional<Finding> flaw) {}

  /**
   * Surveys bodies more quickly and less closely, and measures a face that two of them share only
   * once.
   */
  public static final class Quick {
    private final Map<Face, Measured> known = Collections.synchronizedMap(new IdentityHashMap<>());
    private final double enoughMm;

    /**
     * Edges are followed within some distance. Bodies that share a face must start at the same
     * vertex.
     */
    public Quick(double enoughMm) {
      this.enoughMm = enoughMm;
    }

    public BodySurvey of(Body body) {
      return BodySurvey.of(body, enoughMm / body.toPart().stretch(), known);
    }
  }

  public static BodySurvey of(Body body) {
    return of(body, 0, Collections.synchronizedMap(new IdentityHashMap<>()));
  }

  private static BodySurvey of(Body written, double enough, Map<Face, Measured> known) {
    Body body = PoleSplits.of(written);
    Vector3 apex = apexOf(body.faces());
    List<Shell> shells = new ArrayList<>();
    List<Finding> flaws = new ArrayList<>();
    List<Finding> contradictions = new ArrayList<>();
    Measure sum = Measure.ZERO;
    double gap = 0;
    for (Shell shell : body.shells()) {
      List<Measured> all =
          Workers.map(
              shell.faces(),
              face ->
                  Optional.ofNullable(known.get(face))
                      .orElseGet(() -> measure(face, shell.orientation(), apex, enough)));
      IntStream.range(0, all.size()).forEach(i -> known.put(shell.faces().get(i), all.get(i)));
      all.forEach(
          each -> {
            each.flaw.ifPresent(flaws::add);
            contradictions.addAll(each.contradictions);
          });
      List<Measured> good = all.stream().filter(each -> each.flaw.isEmpty()).toList();
      List<Face> faces = good.stream().map(Measured::face).toList();
      BitSet turned =
          new Senses(contradictions::add)
              .turned(
                  body,
                  shells.size(),
                  faces,
                  some -> good.size() == all.size() ? volumeOf(good, some) : 0);
      for (int i = 0; i < good.size(); i++) {
        sum = sum.plus(1, good.get(i).measure.withVolumeTimes(turned.get(i) ? -1 : 1));
        gap = Math.max(gap, good.get(i).gap);
      }
      shells.add(new Shell(shell.source(), Senses.applied(turned, faces)));
    }
    return new BodySurvey(
        body.with(shells),
        sum.withVolumeTimes(body.kind() == Body.Kind.SOLID && flaws.isEmpty() ? 1 : 0)
            .under(body.toPart()),
        body.toPart().stretch() * gap,
        List.copyOf(contradictions),
        List.copyOf(flaws));
  }

  /** Cones from a point of the body cancel less than those from a far origin. */
  static Vector3 apexOf(Stream<Face> faces) {
    return faces
        .flatMap(Face::coedges)
        .map(coedge -> coedge.start().point())
        .findFirst()
        .orElse(Vector3.ZERO);
  }

  private static Measured measure(
      Face written, Shell.Orientation orientation, Vector3 apex, double enough) {
    List<Finding> contradictions = new ArrayList<>();
    Senses senses = new Senses(contradictions::add);
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    try {
      Face ordered = senses.ordered(written);
      Face face =
          senses.laidOut(ordered, orientation, projected(ordered, enough, gaps), Affine.IDENTITY);
      Measure measure =
          FaceIntegral.of(face, apex, enough > 0 ? Quadrature.Rule.QUICK : Quadrature.Rule.FINE);
      written
          .coedges()
          .map(Coedge::edge)
          .forEach(
              edge ->
                  gaps.accept(
                      Math.max(
                          edge.curve().start().distanceTo(edge.start().point()),
                          edge.curve().end().distanceTo(edge.end().point()))));
      double gap = Math.max(0, gaps.getMax());
      if (!Double.isFinite(measure.area() + measure.volume() + gap)) {
        throw new GeometryException("its numbers are too large");
      }
      return new Measured(face, measure, gap, contradictions, Optional.empty());
    } catch (GeometryException e) {
      return new Measured(
          written,
          Measure.ZERO,
          0,
          List.of(),
          Optional.of(Finding.unreadable(written.source().toString(), e.getMessage())));
    }
  }

  private static Face projected(Face face, double enough, DoubleConsumer gaps) {
    Function<Vector3, Parameters> inverse = face.surface().inverse();
    double least =
        COLLAPSED * face.coedges().mapToDouble(use -> use.edge().length()).max().orElse(0);
    List<Loop> loops = new ArrayList<>();
    for (Loop loop : face.loops()) {
      List<Coedge> uses =
          loop.coedges().stream().filter(use -> use.edge().length() > least).toList();
      List<ParameterCurve> curves =
          LoopProjection.of(uses, Guides.of(loop), face.surface(), inverse, enough);
      curves.forEach(curve -> gaps.accept(curve.gap()));
      loops.add(
          loop.apex().isPresent()
              ? loop
              : Loop.of(
                  loop.source(),
                  IntStream.range(0, uses.size())
                      .mapToObj(
                          i ->
                              Pcurves.coedge(
                                  uses.get(i).edge(),
                                  uses.get(i).forwards(),
                                  curves.get(i).spline(),
                                  face.surface()))
                      .toList()));
    }
    return face.with(face.sameSense(), loops);
  }

  private static double volumeOf(List<Measured> faces, BitSet turned) {
    return IntStream.range(0, faces.size())
        .mapToDouble(i -> faces.get(i).measure.volume() * (turned.get(i) ? -1 : 1))
        .sum();
  }
}
