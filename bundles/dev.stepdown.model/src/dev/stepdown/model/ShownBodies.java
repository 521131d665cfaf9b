package dev.stepdown.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.reading.InstanceCount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The bodies that a viewer shows of a document, where they stand. */
public final class ShownBodies {
  private final List<Instance> instances = new ArrayList<>();
  private final Map<Part, List<Body>> known = new HashMap<>();

  /** A body with the name of its part, and the map from that part's millimetres to the world's. */
  public record Instance(String part, Body body, Affine toWorld) {}

  private ShownBodies() {}

  /**
   * Fails if any record of a shown part cannot be read, since the rest would be taken for the
   * whole.
   */
  public static List<Instance> of(Document document) throws FormatException {
    if (!(document instanceof ModelDocument modelled)) {
      return document.scene().figures().stream()
          .map(figure -> new Instance("", FigureBodies.of(figure), Affine.IDENTITY))
          .toList();
    }
    Model model = modelled.views().model();
    ModelScene.checkNone(model.flaws());
    Scene.checkDepth(model.depth(), Source.WHOLE_FILE::id);
    ShownBodies shown = new ShownBodies();
    InstanceCount<Part> count =
        new InstanceCount<>(
            new HashMap<>(),
            (part, inner) -> {
              double total =
                  Math.max(
                      1,
                      shown.bodiesOf(part).stream()
                          .mapToDouble(body -> body.faces().count() + body.wire().size())
                          .sum());
              for (Occurrence each : part.components()) {
                total += each.appearance().visible() ? inner.of(each.part()) : 0;
              }
              return total;
            },
            part -> part.source().toString());
    for (Part root : model.roots()) {
      count.of(root);
      shown.place(root, Affine.IDENTITY);
    }
    Set<String> repeated = modelled.repeatedEdges();
    return shown.instances.stream()
        .filter(each -> !repeated.contains(each.body.source().id()))
        .toList();
  }

  private List<Body> bodiesOf(Part part) throws FormatException {
    if (!known.containsKey(part)) {
      List<Body> bodies = new ArrayList<>();
      for (Representation each :
          part.representations().stream().filter(Representation::isVisible).toList()) {
        Contents contents = each.read();
        ModelScene.checkNone(contents.flaws().toList());
        contents.bodies().stream()
            .filter(body -> body.appearance().visible())
            .map(
                body ->
                    body.withFaces(
                        faces ->
                            faces.stream()
                                .filter(
                                    face ->
                                        body.kind() == Body.Kind.SOLID
                                            || face.appearance().visible())))
            .forEach(bodies::add);
      }
      known.put(part, bodies);
    }
    return known.get(part);
  }

  private void place(Part part, Affine toWorld) throws FormatException {
    bodiesOf(part).forEach(body -> instances.add(new Instance(part.name(), body, toWorld)));
    for (Occurrence each : part.components()) {
      if (each.appearance().visible()) {
        place(each.part(), toWorld.after(each.placement()));
      }
    }
  }
}
