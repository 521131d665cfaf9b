package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The size of a body and its widest gap, in the millimetres of its part. All three are measured,
 * not proven.
 *
 * @param measure has no volume unless the body is a solid
 * @param gap the largest distance found between an edge and its faces or its vertices
 * @param insideOut true for a solid whose faces all look inwards; its volume is positive all the
 *     same
 */
public record BodySurvey(Measure measure, double gap, boolean insideOut) {
  public static BodySurvey of(Body body) {
    // Cones from a point of the body cancel less than those from a far origin.
    Vector3 apex =
        body.faces()
            .flatMap(Face::coedges)
            .map(coedge -> coedge.start().point())
            .findFirst()
            .orElse(Vector3.ZERO);
    List<BodySurvey> faces =
        body.faces().toList().parallelStream().map(face -> of(face, apex)).toList();
    Measure sum =
        faces.stream()
            .map(BodySurvey::measure)
            .reduce(Measure.ZERO, (total, part) -> total.plus(1, part));
    double volume = body.kind() == Body.Kind.SOLID ? sum.volume() : 0;
    double scale = body.toPart().stretch();
    return new BodySurvey(
        new Measure(sum.area(), Math.abs(volume)).scaled(scale),
        scale * faces.stream().mapToDouble(BodySurvey::gap).max().orElse(0),
        volume < 0);
  }

  private static BodySurvey of(Face face, Vector3 apex) {
    List<ParameterLoop> loops = ParameterLoop.allOf(face);
    DoubleStream atVertices =
        face.coedges()
            .map(Coedge::edge)
            .mapToDouble(
                edge ->
                    Math.max(
                        edge.curve().start().distanceTo(edge.start().point()),
                        edge.curve().end().distanceTo(edge.end().point())));
    return new BodySurvey(
        FaceIntegral.of(face, loops, apex),
        DoubleStream.concat(atVertices, loops.stream().mapToDouble(ParameterLoop::gap))
            .max()
            .orElse(0),
        false);
  }
}
