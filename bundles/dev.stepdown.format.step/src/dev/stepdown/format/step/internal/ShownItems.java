package dev.stepdown.format.step.internal;

import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Picks the items that each representation shows, so that nothing appears twice. */
final class ShownItems {
  private final Part21File file;
  private final Contexts contexts;
  private final ProductStructure products;
  private final Map<Integer, int[]> ofOthers = new HashMap<>();
  private BitSet reached;

  ShownItems(Part21File file, Contexts contexts, ProductStructure products) {
    this.file = file;
    this.contexts = contexts;
    this.products = products;
  }

  /** The catch-all shows the splines that are in no shape, no parameter space and no annotation. */
  synchronized int[] of(Items items) {
    if (items.holder == Contexts.NO_REPRESENTATION) {
      search();
      return Arrays.stream(file.recordsWhere(SplineRecord::isSpline))
          .filter(spline -> !reached.get(spline))
          .toArray();
    } else if (!products.isShape(items.representation)) {
      return new int[0];
    } else if (items.holder != items.representation) {
      return Arrays.stream(file.references(items.holder)).limit(1).toArray();
    } else if (products.productOf(items.holder).isPresent()) {
      // Triangles beside exact faces are only a preview of those.
      int[] own = itemsOf(items.holder);
      return Arrays.stream(own).anyMatch(this::isMesh) && hasExactFaces(items.holder)
          ? Arrays.stream(own).filter(item -> !isMesh(item)).toArray()
          : own;
    }
    search();
    return ofOthers.get(items.holder);
  }

  private boolean isMesh(int item) {
    return file.types(item).stream()
        .anyMatch(type -> type.contains("TESSELLATED_") || type.contains("TRIANGULATED_"));
  }

  private boolean hasExactFaces(int representation) {
    OptionalInt product = products.productOf(representation);
    return contexts.inSpace().stream()
        .filter(other -> products.isShape(other) && products.productOf(other).equals(product))
        .flatMapToInt(other -> Arrays.stream(itemsOf(other)))
        .anyMatch(
            item ->
                file.types(item).stream()
                    .anyMatch(type -> type.contains("BREP") || type.endsWith("SURFACE_MODEL")));
  }

  private int[] itemsOf(int representation) {
    return Arrays.stream(file.references(representation))
        .filter(item -> !contexts.isBorder(item))
        .toArray();
  }

  /** Shapes of no product mostly single out faces of one. */
  private void search() {
    if (reached != null) {
      return;
    }
    reached = new BitSet();
    List<Integer> shapes = contexts.inSpace().stream().filter(products::isShape).toList();
    shapes.stream()
        .filter(shape -> products.productOf(shape).isPresent())
        .forEach(shape -> reach(itemsOf(shape)));
    for (int shape : shapes.stream().filter(each -> products.productOf(each).isEmpty()).toList()) {
      ofOthers.put(
          shape, Arrays.stream(itemsOf(shape)).filter(item -> !reached.get(item)).toArray());
      reach(ofOthers.get(shape));
    }
    reach(file.recordsWhere(types -> Kinds.isParameterCurve(types) || Kinds.isAnnotation(types)));
  }

  private void reach(int[] roots) {
    Deque<Integer> open = new ArrayDeque<>();
    Arrays.stream(roots).forEach(open::push);
    while (!open.isEmpty()) {
      int record = open.pop();
      if (!reached.get(record) && !contexts.inSpace().contains(record)) {
        reached.set(record);
        Arrays.stream(file.references(record)).forEach(open::push);
      }
    }
  }
}
