package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.brep.layout.Guides;
import dev.stepdown.brep.layout.Limit;
import dev.stepdown.brep.layout.LoopOrder;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Settles which way the loops, faces and shells of a body run, and tells a listener where the
 * file's flags said otherwise.
 */
public final class Senses {
  /**
   * A rough volume is sure of its sign if it is more than this share of the cones that it is the
   * sum of.
   */
  private static final double CLEAR = 0.1;

  private final Consumer<Finding> listener;

  /** The listener may be called from several threads. */
  public Senses(Consumer<Finding> listener) {
    this.listener = listener;
  }

  private void note(Criterion kind, Source source) {
    listener.accept(Finding.of(kind, source));
  }

  /** Returns a face of a file with the coedges of each loop end to end, and on its surface. */
  public Face ordered(Face written) {
    return written.with(
        written.sameSense(),
        written.loops().stream()
            .filter(loop -> !isOnlyRing(loop))
            .map(
                loop -> {
                  Optional<Loop> flat = Guides.inPlaceOf(loop, written.surface());
                  if (flat.isPresent()) {
                    note(Criterion.CURVES_OFF_SURFACE, loop.source());
                    return flat.get();
                  }
                  Loop ordered = LoopOrder.of(loop);
                  if (ordered != loop && loop.kind() == Loop.Kind.EDGES) {
                    note(Criterion.EDGE_FLAGS, loop.source());
                  }
                  return ordered;
                })
            .toList());
  }

  /** Some systems run right round a ball and back, which bounds nothing. */
  private static boolean isOnlyRing(Loop loop) {
    List<Coedge> uses = loop.coedges();
    int half = uses.size() / 2;
    return half > 0
        && uses.size() == 2 * half
        && uses.get(0).start().equals(uses.get(half - 1).end())
        && IntStream.range(0, half)
            .allMatch(i -> uses.get(i).edge() == uses.get(2 * half - 1 - i).edge());
  }

  /**
   * Lays out a face.
   *
   * @param projected the face with one parameter curve for each coedge
   * @param map takes the face as it is written to the projected one
   */
  public Face laidOut(Face written, Shell.Orientation ofShell, Face projected, Affine map) {
    Shell.Orientation known =
        written.loops().stream().allMatch(loop -> loop.kind() == Loop.Kind.EDGES)
            ? ofShell
            : Shell.Orientation.LOOPS_UNKNOWN;
    FaceLayout.Result result =
        FaceLayout.of(
            projected,
            known,
            () -> Limit.of(written).stream().map(limit -> limit.under(map)).toList());
    if (known == Shell.Orientation.STATED && result.mend() != FaceLayout.Mend.NONE) {
      note(
          result.mend() == FaceLayout.Mend.SENSE ? Criterion.SENSE_FLAG : Criterion.LOOP_FLAG,
          written.source());
    }
    return result.face();
  }

  /**
   * Takes the faces of one shell of a body, laid out. Returns for each whether it has to be turned
   * to agree with its neighbours and, in a solid, to look away from the material.
   *
   * @param volume gives that within the faces once some are turned, or zero if they have none
   */
  public BitSet turned(Body body, int shell, List<Face> faces, ToDoubleFunction<BitSet> volume) {
    FaceSenses senses = new FaceSenses(faces);
    boolean stated = body.shells().get(shell).orientation() == Shell.Orientation.STATED;
    BitSet turned = new BitSet();
    if (senses.helps()) {
      IntStream.range(0, faces.size()).filter(senses::isTurned).forEach(turned::set);
    }
    turned.stream()
        .filter(any -> stated)
        .forEach(i -> note(Criterion.TURNED_FACE, faces.get(i).source()));
    if (body.kind() == Body.Kind.SOLID
        && volume.applyAsDouble(turned) * (shell == 0 ? 1 : -1) < 0) {
      turned.flip(0, faces.size());
      if (stated) {
        note(Criterion.TURNED_SHELL, body.shells().get(shell).source());
      }
    }
    return turned;
  }

  /** Returns the faces with some of them turned. */
  public static List<Face> applied(BitSet turned, List<Face> faces) {
    return IntStream.range(0, faces.size())
        .mapToObj(i -> turned.get(i) ? faces.get(i).reversed() : faces.get(i))
        .toList();
  }

  /**
   * Returns the volume within faces that are laid out, closely enough for its sign. It is negative
   * if they look inwards, and zero if one bounds nothing.
   */
  public static double roughVolumeOf(List<Face> faces) {
    if (!faces.stream().allMatch(face -> Region.of(face).isBounded())) {
      return 0;
    }
    double[] cones = cones(faces, Quadrature.Rule.ROUGH);
    double sum = Arrays.stream(cones).sum();
    return Math.abs(sum) > CLEAR * Arrays.stream(cones).map(Math::abs).sum()
        ? sum
        : Arrays.stream(cones(faces, Quadrature.Rule.FINE)).sum();
  }

  private static double[] cones(List<Face> faces, Quadrature.Rule rule) {
    Vector3 apex = BodySurvey.apexOf(faces.stream());
    return Workers.map(faces, face -> FaceIntegral.of(face, apex, rule)).stream()
        .mapToDouble(Measure::volume)
        .toArray();
  }

  /**
   * Tells whether the normal of a face's surface points the same way as that of another surface, on
   * which it nearly lies.
   */
  public static boolean agree(Face face, Surface other) {
    Parameters inside =
        Region.of(face).innerPlaces(5).stream()
            .findFirst()
            .orElseGet(
                () -> {
                  SplineCurve side = Pcurves.of(face.coedges().findFirst().orElseThrow());
                  double[] at = side.pointAt((side.knots().start() + side.knots().end()) / 2);
                  return new Parameters(at[0], at[1]);
                });
    Parameters there = other.parametersOf(face.surface().pointAt(inside.u(), inside.v()));
    return face.surface().normalAt(inside.u(), inside.v()).dot(other.normalAt(there.u(), there.v()))
        > 0;
  }
}
