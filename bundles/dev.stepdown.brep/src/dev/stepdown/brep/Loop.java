package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One boundary of a face. Seen from outside, the face is to the left of its coedges.
 *
 * @param apex the only vertex of a loop that has no edges, such as the tip of a cone
 */
public record Loop(Source source, List<Coedge> coedges, Optional<Vertex> apex) {
  public Loop {
    coedges = List.copyOf(coedges);
  }

  public static Loop of(Source source, List<Coedge> coedges) {
    return new Loop(source, coedges, Optional.empty());
  }

  /** Makes a loop of curves that are shared with no other face. */
  public static Loop through(Source source, List<TrimmedCurve> curves) {
    return of(
        source, curves.stream().map(curve -> new Coedge(Edge.along(source, curve), true)).toList());
  }

  /** Makes the anticlockwise loop round a rectangle of a surface's parameters. */
  public static Loop around(Source source, Surface surface, Parameters low, Parameters high) {
    List<Vector3> corners =
        List.of(
            Vector3.of(low.u(), low.v()),
            Vector3.of(high.u(), low.v()),
            Vector3.of(high.u(), high.v()),
            Vector3.of(low.u(), high.v()));
    return through(
        source,
        IntStream.range(0, 4)
            .mapToObj(i -> TrimmedCurve.segment(corners.get(i), corners.get((i + 1) % 4)))
            .map(side -> new TrimmedCurve(new CurveOnSurface(side, surface), 0, 1))
            .toList());
  }

  public static Loop at(Source source, Vertex apex) {
    return new Loop(source, List.of(), Optional.of(apex));
  }

  public Loop reversed() {
    return new Loop(
        source,
        IntStream.range(0, coedges.size())
            .mapToObj(i -> coedges.get(coedges.size() - 1 - i).reversed())
            .toList(),
        apex);
  }
}
