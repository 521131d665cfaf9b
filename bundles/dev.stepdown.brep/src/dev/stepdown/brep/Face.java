package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The part of a surface within some loops. With no edges it is the whole surface.
 *
 * @param window the part of the surface that the file means, if it says
 * @param sameSense true if the surface's normal points outwards
 */
public record Face(
    Source source,
    Surface surface,
    Optional<Window> window,
    boolean sameSense,
    List<Loop> loops,
    Appearance appearance) {
  public Face {
    loops = List.copyOf(loops);
  }

  /** Returns the face with its inside and outside swapped. */
  public Face reversed() {
    return with(!sameSense, loops.stream().map(Loop::reversed).toList());
  }

  public Face with(boolean newSense, List<Loop> newLoops) {
    return new Face(source, surface, window, newSense, newLoops, appearance);
  }

  /** Returns the face as it shows inside something else. */
  public Face with(Appearance newAppearance) {
    return new Face(source, surface, window, sameSense, loops, newAppearance);
  }

  /** Returns the face as it shows inside something else. */
  public Face within(Appearance holder) {
    return with(appearance.within(holder));
  }

  public Stream<Coedge> coedges() {
    return loops.stream().flatMap(loop -> loop.coedges().stream());
  }

  /** Returns a face on a spindle torus with the other sheet as its surface, and the same sense. */
  public Face onOtherSheet() {
    Torus other = ((Torus) surface).otherSheet();
    Affine across = Affine.of(1, 0, 0, Math.PI, 0, -1, 0, Math.PI, 0, 0, 1, 0);
    return on(other, old -> old.followedBy(across));
  }

  /** Returns it on another surface, whose parameters follow from those of its own. */
  public Face on(Surface other, UnaryOperator<Parametrisation> change) {
    UnaryOperator<List<Trim>> moved =
        trims ->
            trims.stream()
                .map(trim -> new Trim(trim.curve(), other, change.apply(trim.parametrisation())))
                .toList();
    return new Face(
        source,
        other,
        Optional.empty(),
        sameSense,
        loops.stream()
            .map(
                loop ->
                    new Loop(
                        loop.source(),
                        loop.kind(),
                        loop.coedges().stream()
                            .map(
                                use ->
                                    new Coedge(
                                        use.edge(), use.forwards(), moved.apply(use.trims())))
                            .toList(),
                        loop.apex(),
                        moved.apply(loop.trims())))
            .toList(),
        appearance);
  }

  /**
   * Where a file does not say which sheet of a spindle torus it means, the edges do. The face keeps
   * the normal that the torus has there.
   */
  public Face onSheetOfEdges() {
    if (!(surface instanceof Torus torus)
        || !torus.isSpindle()
        || distanceOfEdges(torus) <= distanceOfEdges(torus.otherSheet())) {
      return this;
    }
    Face moved = onOtherSheet();
    return moved.with(!sameSense, moved.loops);
  }

  private double distanceOfEdges(Torus sheet) {
    return coedges()
        .map(Coedge::curve)
        .map(curve -> curve.pointAt(curve.span() / 2))
        .mapToDouble(
            point -> {
              Parameters at = sheet.parametersOf(point);
              return sheet.pointAt(at.u(), at.v()).distanceTo(point);
            })
        .sum();
  }

  /** Returns its edges without any seam, along which it meets only itself. */
  public Stream<Edge> border() {
    return Coedge.byEdge(coedges()).values().stream()
        .filter(uses -> uses.size() == 1)
        .map(uses -> uses.get(0).edge());
  }
}
