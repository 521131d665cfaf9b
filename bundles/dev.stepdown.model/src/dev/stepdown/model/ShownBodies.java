package dev.stepdown.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Restyle;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.reading.InstanceCount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The bodies that a viewer shows of a document, where they stand. */
public final class ShownBodies {
  private final List<PlacedBody> placed = new ArrayList<>();
  private final Map<Part, List<Body>> known = new HashMap<>();
  private final Map<Part, Integer> visits = new HashMap<>();
  private final Set<String> repeated;
  private final int mostVisits;

  private final Listener listener;

  /** Hears of the records that cannot be read. */
  public interface Listener {
    void accept(List<Finding> flaws) throws FormatException;
  }

  private ShownBodies(Set<String> repeated, int mostVisits, Listener listener) {
    this.listener = listener;
    this.repeated = repeated;
    this.mostVisits = mostVisits;
  }

  /**
   * Fails if any record of a shown part cannot be read, since the rest would be taken for the
   * whole.
   */
  public static List<PlacedBody> of(Document document) throws FormatException {
    return of(document, Integer.MAX_VALUE);
  }

  /** Does the same, but places the content of each assembly only in its first so many instances. */
  public static List<PlacedBody> of(Document document, int mostVisits) throws FormatException {
    return of(document, mostVisits, ModelScene::checkNone);
  }

  /** Does the same, and leaves it to a listener whether to go on without some records. */
  public static List<PlacedBody> of(Document document, int mostVisits, Listener listener)
      throws FormatException {
    if (!(document instanceof ModelDocument modelled)) {
      return of(document.scene().figures());
    }
    Model model = modelled.views().model();
    listener.accept(model.flaws());
    Scene.checkDepth(model.depth(), Source.WHOLE_FILE::id);
    ShownBodies shown = new ShownBodies(modelled.repeatedEdges(), mostVisits, listener);
    InstanceCount<Part> count =
        new InstanceCount<>(new HashMap<>(), shown::countOf, part -> part.source().toString());
    for (Part root : model.roots()) {
      if (mostVisits == Integer.MAX_VALUE) {
        count.of(root);
      }
      shown.place(root, Affine.IDENTITY, Appearance.PLAIN, List.of());
    }
    return shown.placed;
  }

  public static List<PlacedBody> of(List<Figure> figures) {
    return figures.stream()
        .map(figure -> PlacedBody.of(FigureBodies.of(figure), Affine.IDENTITY))
        .toList();
  }

  private double countOf(Part part, InstanceCount<Part> inner) throws FormatException {
    double total =
        Math.max(
            1,
            bodiesOf(part).stream()
                .mapToDouble(body -> body.faces().count() + body.wire().size())
                .sum());
    for (Occurrence each : part.components()) {
      total += each.appearance().visible() ? inner.of(each.part()) : 0;
    }
    return total;
  }

  private List<Body> bodiesOf(Part part) throws FormatException {
    if (!known.containsKey(part)) {
      List<Body> bodies = new ArrayList<>();
      for (Representation each :
          part.representations().stream().filter(Representation::isVisible).toList()) {
        Contents contents = each.read();
        listener.accept(contents.flaws().toList());
        contents.bodies().stream()
            .filter(body -> !repeated.contains(body.source().id()))
            .flatMap(ShownBodies::shown)
            .forEach(bodies::add);
      }
      known.put(part, bodies);
    }
    return known.get(part);
  }

  /** A hidden face of a solid stays, since the solid would be open without it. */
  private static Stream<Body> shown(Body body) {
    return Stream.of(body)
        .filter(any -> body.appearance().visible())
        .map(
            any ->
                body.withFaces(
                    faces ->
                        faces.stream()
                            .filter(
                                face ->
                                    body.kind() == Body.Kind.SOLID
                                        || face.appearance().visible())));
  }

  private void place(Part part, Affine toWorld, Appearance holder, List<Restyle> restyles)
      throws FormatException {
    bodiesOf(part).stream()
        .flatMap(
            body -> restyles.isEmpty() ? Stream.of(body) : shown(Restyle.applied(restyles, body)))
        .forEach(body -> placed.add(new PlacedBody(Optional.of(part), body, toWorld, holder)));
    for (Occurrence each :
        visits.merge(part, 1, Integer::sum) <= mostVisits
            ? part.components()
            : List.<Occurrence>of()) {
      if (each.appearance().visible()) {
        place(
            each.part(),
            toWorld.after(each.placement()),
            each.appearance().within(holder),
            Restyle.into(each, restyles));
      }
    }
  }
}
