package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pointers by which entities hold others. */
final class Links {
  static final int GROUP = 402;
  private static final Set<Integer> GROUP_FORMS = Set.of(1, 7, 14, 15);

  private static final int SINGLE_PARENT = 9;

  private final IgesFile file;
  private final Map<Entity, Fields> edgeLists = new HashMap<>();

  /** A curve in the parameters of a surface, as the entity {@code owner} says. */
  record Trim(Entity curve, Entity surface, Entity owner) {}

  Links(IgesFile file) {
    this.file = file;
  }

  /** Returns what an entity holds in model space. */
  List<Entity> children(Entity entity) throws FormatException {
    return switch (entity.type()) {
      case Entity.COMPOSITE -> counted(entity, 1, 1);
      case Entity.RULED, Entity.REVOLVED -> at(entity, 1, 2);
      // Solids of revolution and of extrusion, instances, and arrays.
      case Entity.TABULATED, 162, 164, 408, 412, 414, 420, 430 -> at(entity, 1);
      case Entity.OFFSET_CURVE -> at(entity, 1, 3);
      case Entity.OFFSET_SURFACE -> at(entity, 5);
      case Entity.BOUNDARY ->
          join(
              at(entity, 3),
              at(entity, boundaryItems(entity).stream().mapToInt(Integer::intValue).toArray()));
      case Entity.CURVE_ON_SURFACE -> at(entity, 2, 4);
      case Entity.BOUNDED_SURFACE -> join(at(entity, 2), counted(entity, 3, 1));
      case Entity.TRIMMED_SURFACE -> join(at(entity, 1, 4), list(entity, 3, 5, 1));
      // The outlines of planes, flashes, symbols and sectioned areas, and the operands of trees.
      case Entity.PLANE, 125, 180, 182, 228, 230 -> outlines(entity);
      // A solid assembly, a solid, and the definitions of subfigures.
      case Entity.SOLID_ASSEMBLY -> counted(entity, 1, 1);
      case 186 -> join(at(entity, 1), counted(entity, 3, 2));
      case 308, 320 -> counted(entity, 3, 1);
      case GROUP ->
          GROUP_FORMS.contains(entity.form())
              ? counted(entity, 1, 1)
              : entity.form() == SINGLE_PARENT ? outlines(entity) : List.of();
      // An edge list, and a shell.
      case Entity.EDGE_LIST -> counted(entity, 1, 5);
      case 514 -> counted(entity, 1, 2);
      case Entity.LOOP ->
          at(entity, loopItems(entity).stream().mapToInt(start -> start + 1).toArray());
      case Entity.FACE -> join(at(entity, 1), list(entity, 2, 4, 1));
      default -> List.of();
    };
  }

  /** These hold no face of the model, so a wrong pointer in one need not stop a conversion. */
  private List<Entity> outlines(Entity entity) {
    try {
      Fields fields = file.fields(entity);
      return switch (entity.type()) {
        case Entity.PLANE -> at(entity, 5);
        case 125 -> at(entity, 6);
        // Operands are negative, and operations are not.
        case 180 ->
            at(
                entity,
                IntStream.range(2, 2 + fields.count(1))
                    .filter(i -> fields.raw(i).startsWith("-"))
                    .toArray());
        case 182 -> at(entity, 1);
        case 228 -> counted(entity, 2, 1);
        case 230 -> join(at(entity, 1), counted(entity, 8, 1));
        default -> join(at(entity, 3), list(entity, 2, 4, 1));
      };
    } catch (FormatException broken) {
      return List.of();
    }
  }

  /** Returns the curves in model space that make up a boundary or a composite curve, in order. */
  List<Entity> curvesInSpace(Entity entity) throws FormatException {
    if (entity.type() == Entity.LOOP) {
      List<Entity> curves = new ArrayList<>();
      Fields fields = file.fields(entity);
      for (int start : loopItems(entity)) {
        Entity list = file.follow(entity, fields.integer(start + 1));
        if (list.type() == Entity.EDGE_LIST) {
          curves.addAll(
              at(
                  list,
                  edgeLists.containsKey(list) ? edgeLists.get(list) : remember(list),
                  new int[] {Math.max(0, 5 * fields.integer(start + 2) - 3)}));
        }
      }
      return curves;
    }
    return switch (entity.type()) {
      case Entity.BOUNDARY ->
          at(entity, boundaryItems(entity).stream().mapToInt(Integer::intValue).toArray());
      case Entity.CURVE_ON_SURFACE -> at(entity, 4);
      case Entity.COMPOSITE, Entity.EDGE_LIST -> children(entity);
      default -> List.of();
    };
  }

  /** One list holds the edges of a whole solid, and each of its loops looks there. */
  private Fields remember(Entity edgeList) throws FormatException {
    edgeLists.put(edgeList, file.fields(edgeList));
    return edgeLists.get(edgeList);
  }

  /** Returns the matrix with which a solid assembly places one of its items. */
  Affine itemMatrix(Entity assembly, int item) throws FormatException {
    Fields fields = file.fields(assembly);
    return Matrices.from(file, assembly, fields.integer(2 + fields.count(1) + item));
  }

  /** Returns the largest scale that an instance gives what it holds, apart from its own matrix. */
  double instanceScale(Entity entity) throws FormatException {
    int[] scales =
        switch (entity.type()) {
          case 408 -> new int[] {5};
          case 412 -> new int[] {2};
          case 420 -> new int[] {5, 6, 7};
          default -> new int[0];
        };
    double largest = 0;
    for (int index : scales) {
      largest = Math.max(largest, Math.abs(file.fields(entity).number(index, 1)));
    }
    int items = entity.type() == Entity.SOLID_ASSEMBLY ? file.fields(entity).count(1) : 0;
    for (int item = 0; item < items; item++) {
      largest = Math.max(largest, itemMatrix(entity, item).stretch());
    }
    return largest > 0 ? largest : 1;
  }

  /** Returns the parameter curves that an entity ties to a surface. */
  List<Trim> trims(Entity entity) throws FormatException {
    List<Entity> curves = new ArrayList<>();
    int surface = 0;
    if (entity.type() == Entity.CURVE_ON_SURFACE) {
      surface = 2;
      curves.addAll(at(entity, 3));
    } else if (entity.type() == Entity.BOUNDARY) {
      surface = 3;
      Fields fields = file.fields(entity);
      for (int start : boundaryItems(entity)) {
        curves.addAll(list(entity, fields, start + 2, start + 3, 1));
      }
    } else if (entity.type() == Entity.FACE) {
      surface = 1;
      for (Entity loop : list(entity, 2, 4, 1)) {
        Fields fields = file.fields(loop);
        for (int start : loopItems(loop)) {
          curves.addAll(list(loop, fields, start + 4, start + 6, 2));
        }
      }
    }
    if (curves.isEmpty()) {
      return List.of();
    }
    Entity carrier = file.follow(entity, file.fields(entity).integer(surface));
    return curves.stream().map(curve -> new Trim(curve, carrier, entity)).toList();
  }

  /** Each item is a model curve, its sense, a count, and that many parameter curves. */
  private List<Integer> boundaryItems(Entity boundary) throws FormatException {
    return items(file.fields(boundary), 4, 2, 1);
  }

  /** Each item is four values of an edge, a count, and that many flags and parameter curves. */
  private List<Integer> loopItems(Entity loop) throws FormatException {
    return items(file.fields(loop), 1, 4, 2);
  }

  private static List<Integer> items(Fields fields, int countAt, int head, int perCurve)
      throws FormatException {
    List<Integer> starts = new ArrayList<>();
    int at = countAt + 1;
    for (int left = fields.count(countAt); left > 0; left--) {
      starts.add(at);
      at += head + 1 + perCurve * fields.count(at + head);
    }
    return starts;
  }

  private List<Entity> counted(Entity entity, int countAt, int stride) throws FormatException {
    return list(entity, countAt, countAt + 1, stride);
  }

  private List<Entity> list(Entity entity, int countAt, int first, int stride)
      throws FormatException {
    return list(entity, file.fields(entity), countAt, first, stride);
  }

  private List<Entity> list(Entity entity, Fields fields, int countAt, int first, int stride)
      throws FormatException {
    return at(
        entity,
        fields,
        IntStream.range(0, fields.count(countAt)).map(k -> first + k * stride).toArray());
  }

  private List<Entity> at(Entity entity, int... indices) throws FormatException {
    return at(entity, file.fields(entity), indices);
  }

  /** A pointer of zero stands for nothing. */
  private List<Entity> at(Entity entity, Fields fields, int[] indices) throws FormatException {
    List<Entity> found = new ArrayList<>();
    for (int index : indices) {
      if (fields.integer(index) != 0) {
        found.add(file.follow(entity, Math.abs(fields.integer(index))));
      }
    }
    return found;
  }

  private static List<Entity> join(List<Entity> a, List<Entity> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }
}
