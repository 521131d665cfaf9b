package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One boundary of a face. Seen from outside, the face is to the left of its coedges.
 *
 * @param apex the only vertex of a loop that has no edges, such as the tip of a cone
 * @param trims the parameter curves that the file gives for the loop as a whole and not edge by
 *     edge
 */
public record Loop(
    Source source, Kind kind, List<Coedge> coedges, Optional<Vertex> apex, List<Trim> trims) {
  /** What the file gives of a loop. */
  public enum Kind {
    /** Edges between vertices. */
    EDGES,
    /** Curves in space, which are to meet at their ends. */
    CURVES,
    /** Only parameter curves; the edges are their images. */
    TRIMS,
    /** Nothing; it is the border of the face's window. */
    NATURAL
  }

  public Loop {
    coedges = List.copyOf(coedges);
    trims = List.copyOf(trims);
  }

  public static Loop of(Source source, List<Coedge> coedges) {
    return new Loop(source, Kind.EDGES, coedges, Optional.empty(), List.of());
  }

  public static Loop at(Source source, Vertex apex) {
    return new Loop(source, Kind.EDGES, List.of(), Optional.of(apex), List.of());
  }

  /**
   * Makes a loop of curves that are shared with no other face, with any parameter curves for them.
   */
  public static Loop through(Source source, List<TrimmedCurve> curves, List<Trim> trims) {
    return new Loop(
        source,
        Kind.CURVES,
        curves.stream().map(curve -> new Coedge(Edge.along(source, curve), true)).toList(),
        Optional.empty(),
        trims);
  }

  /** Makes a loop of parameter curves that have ends. */
  public static Loop over(Source source, List<Trim> trims) {
    return new Loop(
        source,
        Kind.TRIMS,
        trims.stream()
            .map(trim -> new Coedge(Edge.along(source, trim.wholeInSpace()), true, List.of(trim)))
            .toList(),
        Optional.empty(),
        List.of());
  }

  /** Makes the anticlockwise loop round a window. */
  public static Loop around(Source source, Surface surface, Window window) {
    List<Trim> sides =
        new Polyline(window.outline())
            .segments().stream()
                .map(side -> TrimmedCurve.segment(Vector3.of(side.tip(0)), Vector3.of(side.tip(1))))
                .map(side -> new Trim(side, surface, Parametrisation.SAME))
                .toList();
    return new Loop(source, Kind.NATURAL, over(source, sides).coedges, Optional.empty(), List.of());
  }

  /** Returns all parameter curves that the file gives for it. */
  public Stream<Trim> allTrims() {
    return Stream.concat(
        trims.stream(), coedges.stream().flatMap(coedge -> coedge.trims().stream()));
  }

  /** Returns the loop with some coedges in the place of each. One that is only an apex stays. */
  public Loop replacing(Function<Coedge, Stream<Coedge>> pieces) {
    return coedges.isEmpty() ? this : of(source, coedges.stream().flatMap(pieces).toList());
  }

  public Loop with(List<Coedge> newCoedges) {
    return new Loop(source, kind, newCoedges, apex, trims);
  }

  public Loop reversed() {
    return new Loop(
        source,
        kind,
        IntStream.range(0, coedges.size())
            .mapToObj(i -> coedges.get(coedges.size() - 1 - i).reversed())
            .toList(),
        apex,
        trims);
  }
}
