package dev.stepdown.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Restyle;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.Placements;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The parts of a model that a user can ask for by name. Where one part has all shapes, its solids
 * count as parts.
 */
public final class PartChoice {
  private final ModelDocument document;
  private final Model model;

  /** By names that differ in more than case. */
  private final Map<String, Part> parts = new LinkedHashMap<>();

  /** How each part that is shown is first placed. */
  private final Map<Part, Occurrence> first = new LinkedHashMap<>();

  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private Optional<Part> takenApart = Optional.empty();

  public PartChoice(ModelDocument document) throws FormatException {
    this.document = document;
    model = document.views().model();
    Scene.checkDepth(model.depth(), Source.WHOLE_FILE::id);
    model
        .roots()
        .forEach(
            root ->
                visit(
                    new Occurrence(
                        root.source(), root, Affine.IDENTITY, 1, Appearance.PLAIN, List.of())));
    first
        .keySet()
        .removeIf(part -> part.name().isEmpty() && part.components().isEmpty() && !hasShape(part));
    first.forEach(
        (part, use) ->
            parts.put(label(part.name().isEmpty() ? use.source().name() : part.name()), part));
    List<Part> shaped = parts.values().stream().filter(PartChoice::hasShape).limit(2).toList();
    if (shaped.size() == 1) {
      addSolidsOf(shaped.get(0));
    }
  }

  private static boolean hasShape(Part part) {
    return !part.readBodies().isEmpty();
  }

  private void visit(Occurrence use) {
    if (use.appearance().visible() && first.putIfAbsent(use.part(), use) == null) {
      use.part()
          .components()
          .forEach(
              each ->
                  visit(
                      new Occurrence(
                          each.source(),
                          each.part(),
                          use.placement().after(each.placement()),
                          use.scale() * each.scale(),
                          each.appearance().within(use.appearance()),
                          Restyle.into(each, use.restyles()))));
    }
  }

  private String label(String name) {
    String plain = name.isBlank() ? "part" : name.strip();
    String label = plain;
    for (int count = 2; !taken.add(label); count++) {
      label = plain + " (" + count + ")";
    }
    return label;
  }

  private void addSolidsOf(Part part) {
    List<Body> bodies =
        part.readBodies().stream().filter(body -> body.kind() != Body.Kind.WIRE).toList();
    if (bodies.size() > 1 && bodies.stream().allMatch(body -> body.kind() == Body.Kind.SOLID)) {
      takenApart = Optional.of(part);
      for (Source solid :
          bodies.stream().filter(body -> body.appearance().visible()).map(Body::source).toList()) {
        String name = label(solid.name().isBlank() ? "solid" : solid.name());
        Part alone =
            new Part(
                part.source().named(name),
                part.representations().stream()
                    .<Representation>map(each -> new Some(each, solid))
                    .toList(),
                List.of());
        parts.put(name, alone);
        first.put(alone, first.get(part).of(alone));
      }
    }
  }

  /** Returns the names of the parts that have a shape of their own. */
  public List<String> names() {
    return parts.keySet().stream()
        .filter(
            name -> !takenApart.equals(Optional.of(parts.get(name))) && hasShape(parts.get(name)))
        .toList();
  }

  /**
   * Returns a document of some parts. One stands alone in its own coordinates. Several stand where
   * the assembly has them, each as often as it is placed.
   */
  public ModelDocument only(List<String> names) throws FormatException {
    List<Part> chosen = names.stream().map(name -> named(name).orElseThrow()).distinct().toList();
    Map<Part, Part> pruned = new HashMap<>();
    for (Part part : model.parts()) {
      List<Occurrence> kept =
          part.components().stream()
              .filter(each -> pruned.containsKey(each.part()))
              .map(each -> each.of(pruned.get(each.part())))
              .toList();
      if (chosen.contains(part) || !kept.isEmpty()) {
        pruned.put(
            part,
            chosen.contains(part)
                ? part
                : new Part(part.source(), part.identity(), List.of(), kept, ""));
      }
    }
    List<Part> placed = model.roots().stream().map(pruned::get).filter(Objects::nonNull).toList();
    List<Part> roots =
        chosen.size() == 1 || placed.isEmpty() ? chosen.stream().map(this::alone).toList() : placed;
    Set<Part> all = new LinkedHashSet<>();
    roots.forEach(root -> gather(root, all));
    Set<String> used =
        all.stream()
            .flatMap(part -> part.representations().stream())
            .flatMap(each -> each.placements().stream())
            .flatMap(each -> each.shape().splineIds())
            .collect(Collectors.toSet());
    return new Recomposed(
        document,
        new ModelViews(
            new Model(List.copyOf(all), roots, model.extras(), List.of(), model.flaws())),
        document.splines().stream().filter(entity -> used.contains(entity.id())).toList(),
        List.of());
  }

  private Optional<Part> named(String name) {
    return parts.keySet().stream()
        .filter(name.strip()::equalsIgnoreCase)
        .findFirst()
        .map(parts::get);
  }

  /** Lists its parts if it has none of some name. */
  public Optional<String> objectionTo(List<String> names) {
    return names.stream()
        .filter(name -> named(name).isEmpty())
        .findFirst()
        .map(
            name ->
                "it has no part '"
                    + name
                    + "'; its parts are "
                    + parts.keySet().stream()
                        .map(each -> "'" + each + "'")
                        .collect(Collectors.joining(", ")));
  }

  /** A part keeps the scale and the colours that its assembly gives it. */
  private Part alone(Part part) {
    Occurrence use = first.get(part);
    Affine rest = Placements.restOf(use.placement());
    return rest.equals(Affine.IDENTITY)
            && use.appearance().equals(Appearance.PLAIN)
            && use.restyles().isEmpty()
        ? part
        : new Part(
            part.source(),
            List.of(),
            List.of(
                new Occurrence(
                    use.source(), part, rest, use.scale(), use.appearance(), use.restyles())));
  }

  private static void gather(Part part, Set<Part> found) {
    if (!found.contains(part)) {
      part.components().forEach(each -> gather(each.part(), found));
      found.add(part);
    }
  }

  /** One body of a representation. */
  private record Some(Representation basis, Source body) implements RepresentationView {
    @Override
    public Contents read() {
      Contents all = basis.read();
      return new Contents(
          all.bodies().stream().filter(each -> each.source().equals(body)).toList(),
          List.of(),
          List.of(),
          List.of(),
          all.omissions(),
          all.lostFaces(),
          all.lostBodies());
    }
  }
}
