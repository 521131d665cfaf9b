package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** The figures of one representation, in millimetres in its own frame. */
final class PartFigures {

  private final Part21File file;
  private final Scene.Builder scene;
  private final Map<Integer, String> layers;
  private final Visibility visibility;
  private final CurveFigures curves;
  private final FaceFigures faces;
  private final Affine toMillimetres;
  private final List<Figure> figures = new ArrayList<>();
  private final List<Integer> mappedItems = new ArrayList<>();
  private final Map<Integer, List<Figure>> edges = new HashMap<>();
  private final Set<Integer> visited = new HashSet<>();

  /** An item that waits for its turn, with the name and layer of what holds it. */
  private record Item(int record, String name, String layer) {}

  PartFigures(
      Part21File file,
      Map<Integer, SplineEntity> splines,
      Units units,
      Map<Integer, String> layers,
      Visibility visibility,
      Scene.Builder scene) {
    this.visibility = visibility;
    this.file = file;
    this.scene = scene;
    this.layers = layers;
    curves = new CurveFigures(file, splines, units, scene);
    faces = new FaceFigures(file, splines, curves);
    toMillimetres = Affine.scaling(units.millimetres());
  }

  List<Figure> figures() {
    return figures;
  }

  List<Integer> mappedItems() {
    return mappedItems;
  }

  /** Adds an item and all that it holds, which bear a name unless they have their own. */
  void add(int root, String name) throws FormatException {
    Deque<Item> open = new ArrayDeque<>(List.of(new Item(root, name, "")));
    while (!open.isEmpty()) {
      Item held = open.pop();
      if (visited.add(held.record) && visibility.shows(held.record, scene)) {
        Instance instance = file.instance(held.record);
        Item item =
            new Item(
                held.record,
                nameOr(ownName(instance), held.name),
                layers.getOrDefault(held.record, held.layer));
        int[] parts = visit(instance, item);
        for (int i = parts.length - 1; i >= 0; i--) {
          open.push(new Item(parts[i], item.name, item.layer));
        }
      }
    }
  }

  private static String ownName(Instance instance) throws FormatException {
    List<Value> values =
        instance.isSimple() || instance.has("REPRESENTATION_ITEM")
            ? instance.part("REPRESENTATION_ITEM").list()
            : List.of();
    return values.isEmpty() ? "" : values.get(0).text();
  }

  /** Several systems write NONE for no name. */
  private static String nameOr(String name, String otherwise) {
    return name.isBlank() || name.equalsIgnoreCase("NONE") ? otherwise : name;
  }

  /** Returns the records that are still to be looked at. */
  private int[] visit(Instance instance, Item item) throws FormatException {
    String types = " " + String.join(" ", instance.parts().keySet()) + " ";
    Optional<Attributes> face =
        Attributes.of(instance, "ADVANCED_FACE", "FACE_SURFACE", "CURVE_BOUNDED_SURFACE");
    if (face.isPresent()) {
      boolean bounded = face.get().type().equals("CURVE_BOUNDED_SURFACE");
      addFace(
          item,
          face.get().get(bounded ? 0 : 1).record(),
          loops(face.get().get(bounded ? 1 : 0), item));
    } else if (instance.has("MAPPED_ITEM")) {
      mappedItems.add(item.record);
    } else if (types.matches(".*(BREP|_SOLID|SOLID_MODEL|SOLID_REPLICA|BREP_WITH_VOIDS) .*")) {
      scene.omit("solids");
      return types.contains("BREP") ? file.references(item.record) : new int[0];
    } else if (types.matches(
            ".*(_SET|_SHELL|_MODEL|_LOOP|FACE_BOUND|FACE_OUTER_BOUND|"
                + " FACE|ORIENTED_FACE|ORIENTED_EDGE) .*")
        && !types.contains("TESSELLATED")
        && !types.contains("TRIANGULATED")) {
      return file.references(item.record);
    } else if (types.matches(
        ".*(CURVE|CURVE_WITH_KNOTS|CURVE_[23]D|CURVE_REPLICA|LINE|CIRCLE|ELLIPSE|BOLA) .*")) {
      edge(item.record, item);
    } else if (types.matches(".*(SURFACE|PLANE).*") && !types.contains("TRIANGULATED")) {
      addFace(item, item.record, List.of());
    } else if (!types.matches(
        ".*(PLACEMENT|DIRECTION|OPERATOR|VERTEX|(MEASURE|DESCRIPTIVE|VALUE)_REPRESENTATION_ITEM).*")) {
      scene.omit(
          types.contains("POINT")
              ? "points"
              : types.contains("TESSELLATED") || types.contains("TRIANGULATED")
                  ? "meshes"
                  : types.strip() + " items");
    }
    return new int[0];
  }

  private void addFace(Item item, int surface, List<Geometry.Loop> loops) throws FormatException {
    Optional<Figure> figure = faces.of(surface, loops);
    if (figure.isPresent()) {
      keep(figure.get(), item);
    } else {
      scene.omit(
          file.is(surface, "OFFSET_SURFACE") ? "offset surfaces" : "planar and analytic faces");
    }
  }

  /** Returns no loops unless all of their edges can be followed. */
  private List<Geometry.Loop> loops(Value bounds, Item face) throws FormatException {
    List<Geometry.Loop> loops = new ArrayList<>();
    boolean whole = true;
    for (Value bound : bounds.list()) {
      Instance holder = bound.instance();
      Instance loop =
          holder.has("FACE_BOUND") || holder.has("FACE_OUTER_BOUND")
              ? holder.attribute("FACE_BOUND", 0).instance()
              : holder;
      List<Geometry.Curve> inSpace = new ArrayList<>();
      if (loop.has("POLY_LOOP")) {
        double[] corners = ShapeReader.polyline(loop.attribute("POLY_LOOP", 0)).coordinates();
        inSpace.add(
            new Geometry.Lines(
                DoubleStream.concat(Arrays.stream(corners), Arrays.stream(corners, 0, 3))
                    .toArray()));
        keep(new Figure(file.id(loop.record()), "", "", inSpace.get(0)), face);
      } else if (!loop.has("VERTEX_LOOP")) {
        for (int use :
            loop.has("EDGE_LOOP") ? file.references(loop.record()) : new int[] {loop.record()}) {
          List<Figure> pieces =
              edge(
                  file.is(use, "ORIENTED_EDGE")
                      ? file.instance(use).part("ORIENTED_EDGE").get(-2).record()
                      : use,
                  face);
          whole &= !pieces.isEmpty();
          pieces.forEach(piece -> inSpace.add((Geometry.Curve) piece.placed()));
        }
      }
      if (!inSpace.isEmpty()) {
        loops.add(new Geometry.Loop(inSpace, List.of()));
      }
    }
    return whole ? loops : List.of();
  }

  /** Two faces share an edge, and it is one figure. */
  private List<Figure> edge(int record, Item holder) throws FormatException {
    if (!edges.containsKey(record)) {
      List<Figure> pieces = curves.of(record);
      edges.put(record, pieces);
      pieces.forEach(piece -> keep(piece, holder));
      if (pieces.isEmpty()) {
        scene.omit("offset, endless or parameter curves");
      }
    }
    return edges.get(record);
  }

  private void keep(Figure figure, Item item) {
    figures.add(figure.named(nameOr(figure.name(), item.name), item.layer).within(toMillimetres));
  }
}
