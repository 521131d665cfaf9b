package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the parts of a file, and how they are placed in each other. */
final class ModelReader {
  private final Part21File file;
  private final Assembly assembly;
  private final Map<Integer, SplineEntity> splines;
  private final Appearances appearances;

  private final Map<Integer, Part> parts = new HashMap<>();
  private final Set<Integer> open = new HashSet<>();
  private final Tally broken = new Tally();

  private ModelReader(Part21File file, Map<Integer, SplineEntity> splines, List<Scope> scopes)
      throws FormatException {
    this.splines = splines;
    appearances = new Appearances(file);
    this.file = file;
    assembly = new Assembly(file, scopes);
  }

  static Model read(Part21File file, Map<Integer, SplineEntity> splines, List<Scope> scopes) {
    try {
      return new ModelReader(file, splines, scopes).read();
    } catch (FormatException e) {
      return new Model(List.of(), List.of("The parts cannot be read (" + e.getMessage() + ")."));
    }
  }

  private Model read() throws FormatException {
    assembly.readPlacements();

    // Beside products, other shapes single out faces, show views or hold the tools of features.
    List<Part> products = roots(true);
    return new Model(products.isEmpty() ? roots(false) : products, broken.sentences());
  }

  /** Only once all parts are read is it known which are placed in others. */
  private List<Part> roots(boolean ofProducts) throws FormatException {
    List<Integer> shapes =
        assembly.units().keySet().stream()
            .filter(
                record ->
                    record != Scope.NO_REPRESENTATION
                        && assembly.isShape(record)
                        && assembly.productOf(record).isPresent() == ofProducts)
            .toList();
    for (int shape : shapes) {
      part(shape);
    }
    return shapes.stream()
        .filter(assembly::isRoot)
        .map(parts::get)
        .filter(root -> !root.bodies().isEmpty() || !root.components().isEmpty())
        .toList();
  }

  private void leaveOut(String why) {
    broken.add("A record is left out of the parts", () -> why);
  }

  private List<Assembly.Child> childrenOf(int shape) {
    List<Assembly.Child> children = new ArrayList<>(assembly.childrenOf(shape));
    for (int item : file.references(shape)) {
      try {
        if (file.is(item, "MAPPED_ITEM")) {
          children.add(assembly.mapped(item, shape));
        }
      } catch (FormatException e) {
        leaveOut(e.getMessage());
      }
    }
    return children;
  }

  private Part part(int shape) throws FormatException {
    int first = assembly.group(shape).first();
    if (parts.containsKey(first)) {
      return parts.get(first);
    }
    open.add(first);
    BitSet taken = new BitSet();
    List<Body> own = new ArrayList<>();
    List<Occurrence> components = new ArrayList<>();
    for (int member : assembly.group(shape)) {
      BodyReader reader =
          new BodyReader(
              file,
              splines,
              assembly.units().getOrDefault(member, new Units(1, 1)),
              appearances,
              taken,
              this::leaveOut);
      Arrays.stream(file.references(member)).forEach(item -> own.addAll(reader.bodiesOf(item)));
      for (Assembly.Child child : childrenOf(member)) {
        if (open.contains(assembly.group(child.representation()).first())
            || open.size() > Scene.MAX_DEPTH) {
          leaveOut(file.place(child.representation()) + ": it is placed in itself, or too deep");
        } else {
          components.add(new Occurrence(part(child.representation()), child.map()));
        }
      }
    }
    open.remove(first);
    parts.put(
        first,
        new Part(
            new Source(file.id(first), file.line(first)),
            assembly.productName(first),
            own,
            components));
    return parts.get(first);
  }
}
