package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Surface;
import java.util.List;
import java.util.stream.Stream;

/**
 * The part of a surface within some loops. With no edges it is the whole surface.
 *
 * @param sameSense true if the surface's normal points outwards
 */
public record Face(
    Source source, Surface surface, boolean sameSense, List<Loop> loops, Appearance appearance) {
  public Face {
    loops = List.copyOf(loops);
  }

  /** Returns the face with its inside and outside swapped. */
  public Face reversed() {
    return new Face(
        source, surface, !sameSense, loops.stream().map(Loop::reversed).toList(), appearance);
  }

  public Stream<Coedge> coedges() {
    return loops.stream().flatMap(loop -> loop.coedges().stream());
  }
}
