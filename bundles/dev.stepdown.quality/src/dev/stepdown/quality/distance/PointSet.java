package dev.stepdown.quality.distance;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All points of a model's faces and curves, in the millimetres of the world. It finds the nearest
 * of them to any point, from any thread.
 */
public final class PointSet {
  private final List<Element> elements;
  private final List<Cell> cells;
  private final BoxTree tree;

  /**
   * A body where it stands.
   *
   * @param part the name of its part, which may be empty
   * @param toWorld takes the millimetres of that part to those of the world
   */
  public record Placed(String part, Body body, Affine toWorld) {}

  private PointSet(List<Element> elements) {
    this.elements = elements;
    cells = Workers.map(elements, Element::cells).stream().flatMap(List::stream).toList();
    tree = BoxTree.of(cells.stream().map(Cell::box).toList());
  }

  /**
   * What has no exact form is followed within some accuracy.
   *
   * @throws FaceException if a face cannot be evaluated
   */
  public static PointSet of(List<Placed> bodies, double accuracyMm) {
    Fidelity fidelity = new Fidelity(accuracyMm);
    return new PointSet(
        FaceException.inOrder(
                bodies, placed -> placed.body.source(), placed -> elementsOf(placed, fidelity))
            .stream()
            .flatMap(List::stream)
            .toList());
  }

  private static List<Element> elementsOf(Placed placed, Fidelity any) {
    Fidelity fidelity = any.forSize(placed.toWorld.stretch() * Body.sizeOf(List.of(placed.body)));
    Body body =
        new FaceSplits(fidelity)
            .withSeams(
                new ExplicitBodies(placed.toWorld.after(placed.body.toPart()), fidelity)
                    .of(placed.body));
    List<Element> elements = new ArrayList<>();
    for (FaceElement face :
        FaceException.inOrder(
            body.faces().filter(face -> face.coedges().findAny().isPresent()).toList(),
            Face::source,
            face ->
                new FaceElement(
                    Part.placeIn(placed.part, "face " + face.source().id()),
                    face,
                    body.kind() == Body.Kind.SOLID))) {
      elements.add(face);
      elements.addAll(face.borders());
    }
    body.wire()
        .forEach(
            edge ->
                elements.add(
                    new CurveElement(
                        Part.placeIn(placed.part, "curve " + edge.source().id()),
                        edge.curve(),
                        edge.curve().domain().cuts(0, edge.curve().span()))));
    return elements;
  }

  /** Takes triangles of nine numbers each. */
  public static PointSet ofTriangles(double[] corners) {
    if (!Arrays.stream(corners).allMatch(Double::isFinite)) {
      throw new GeometryException("a coordinate is not a finite number");
    }
    return new PointSet(
        IntStream.range(0, corners.length / 9)
            .<Element>mapToObj(index -> Facet.of(corners, index))
            .toList());
  }

  public boolean isEmpty() {
    return elements.isEmpty();
  }

  List<Element> elements() {
    return elements;
  }

  /**
   * Returns the nearest place, or any that is within a distance that is enough.
   *
   * @param hint a place that may be near, or null
   */
  Place nearest(Vector3 point, Place hint, double enough, double slack) {
    Element near = hint == null ? null : hint.element();
    Place[] best = {
      near instanceof FaceElement face
          ? face.near(point, new Parameters(hint.u(), hint.v()), slack)
          : near instanceof Facet facet ? facet.nearest(point, slack) : null
    };
    double start = best[0] == null ? Double.POSITIVE_INFINITY : best[0].point().distanceTo(point);
    tree.least(
        point.toArray(),
        start,
        enough,
        index -> {
          Place found = cells.get(index).nearest(point, slack);
          double distance =
              found == null ? Double.POSITIVE_INFINITY : found.point().distanceTo(point);
          best[0] =
              best[0] == null || distance < best[0].point().distanceTo(point) ? found : best[0];
          return distance;
        });
    if (best[0] == null) {
      throw new GeometryException("its numbers are too large");
    }
    return best[0];
  }
}
