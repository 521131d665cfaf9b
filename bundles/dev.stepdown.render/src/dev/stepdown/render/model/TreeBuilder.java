package dev.stepdown.render.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds the tree of a document, and the shapes that its branches share. */
final class TreeBuilder {
  /**
   * More faces than this would take minutes to triangulate, and more branches could not be drawn.
   */
  private static final int MOST_FACES = 50_000;

  private static final int MOST_BRANCHES = 200_000;

  /** A part with more bodies than this is one branch. */
  private static final int MOST_BODIES = 500;

  /** The samples of all curves of a drawing together. */
  private static final int CURVE_SAMPLES = 280_000;

  final List<Branch> branches = new ArrayList<>();
  final List<Drawable> shapes = new ArrayList<>(List.of(Drawable.NONE));
  final Map<Part, Branch> firstOf = new HashMap<>();
  final Map<Part, List<Body>> bodies = new LinkedHashMap<>();
  final Tally warnings = new Tally();
  private final Map<Part, Map<String, Integer>> groups = new HashMap<>();
  private final BooleanSupplier cancelled;
  private long faces;

  TreeBuilder(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  /** Reads the bodies of a model, and returns the size of its largest part. */
  double read(ModelViews views) {
    Model model = views.model();
    model.flaws().forEach(flaw -> warnings.add("A part cannot be placed", flaw::toString));
    model.roots().forEach(root -> read(root, false, 0));
    model.extras().forEach(extra -> read(extra, true, 0));
    return bodies.entrySet().stream()
        .mapToDouble(part -> Body.sizeOf(part.getValue()) * views.scaleOf(part.getKey()))
        .max()
        .orElse(0);
  }

  /**
   * The planes of construction geometry would hide the part, so only its curves and splines are
   * drawn.
   */
  private void read(Part part, boolean construction, int depth) {
    if (bodies.containsKey(part) || depth > Scene.MAX_DEPTH) {
      return;
    }
    List<Body> own = new ArrayList<>();
    bodies.put(part, own);
    for (Representation each :
        part.representations().stream().filter(Representation::isVisible).toList()) {
      if (faces > MOST_FACES) {
        warnings.add(
            "The model has more than "
                + MOST_FACES
                + " different faces, so some parts are not drawn",
            () -> part.source().label());
        break;
      }
      Contents contents = each.read();
      contents.flaws().forEach(flaw -> warnings.add("A record cannot be drawn", flaw::toString));
      contents.bodies().stream()
          .filter(body -> body.appearance().visible())
          .map(
              body ->
                  construction
                      ? BodyShapes.keeping(
                          body, face -> face.surface().splineIds().findAny().isPresent())
                      : body)
          .forEach(own::add);
      faces += contents.bodies().stream().flatMap(Body::faces).count();
    }
    part.components().stream()
        .filter(each -> each.appearance().visible())
        .forEach(each -> read(each.part(), construction, depth + 1));
  }

  private <T> List<Drawable> inParallel(List<T> all, Function<T, Drawable> work) {
    return Workers.map(
        all,
        each -> {
          if (cancelled.getAsBoolean()) {
            throw new CancellationException();
          }
          return work.apply(each);
        });
  }

  /** Builds the tree of a model that has been read. */
  void build(Model model, BodyShapes maker) {
    List<Body> all = bodies.values().stream().flatMap(List::stream).toList();
    Iterator<Drawable> made = inParallel(all, maker::of).iterator();
    bodies.forEach(
        (part, own) -> {
          Map<String, List<Drawable>> named = new LinkedHashMap<>();
          own.forEach(
              body ->
                  named.computeIfAbsent(groupOf(body), none -> new ArrayList<>()).add(made.next()));
          groups.put(part, store(named));
        });
    Branch top = add(Optional.empty(), "", Affine.IDENTITY, OptionalInt.empty(), 0);
    Stream.concat(model.roots().stream(), model.extras().stream())
        .filter(this::showsAnything)
        .forEach(
            root ->
                place(
                    root,
                    root.source() == Source.WHOLE_FILE ? "Model" : root.source().label(),
                    top,
                    Affine.IDENTITY,
                    OptionalInt.empty(),
                    0));
  }

  private boolean showsAnything(Part part) {
    return !groups.get(part).isEmpty() || !part.components().isEmpty();
  }

  /** Loose faces and curves are gathered, since a file may have thousands. */
  private static String groupOf(Body body) {
    if (body.kind() == Body.Kind.SOLID || body.faces().count() > 1) {
      return (body.kind() == Body.Kind.SOLID ? "Solid " : "Shell ")
          + body.source().id()
          + (body.source().name().isEmpty() ? "" : " " + body.source().name());
    }
    return (body.kind() == Body.Kind.WIRE ? "Curves" : "Faces")
        + (body.appearance().layer().isEmpty() ? "" : " on layer " + body.appearance().layer());
  }

  private Map<String, Integer> store(Map<String, List<Drawable>> named) {
    Map<String, Integer> stored = new LinkedHashMap<>();
    (named.size() > MOST_BODIES
            ? Map.of("All", named.values().stream().flatMap(List::stream).toList())
            : named)
        .forEach(
            (name, some) -> {
              Drawable joined = Drawable.joined(some);
              if (!joined.isEmpty()) {
                stored.put(name, shapes.size());
                shapes.add(joined);
              }
            });
    return stored;
  }

  private Branch add(
      Optional<Branch> parent, String name, Affine toWorld, OptionalInt colour, int index) {
    Branch branch = new Branch(parent, name, toWorld, colour, index);
    branches.add(branch);
    return branch;
  }

  private void place(
      Part part, String name, Branch parent, Affine toWorld, OptionalInt colour, int depth) {
    if (branches.size() > MOST_BRANCHES || depth > Scene.MAX_DEPTH || !groups.containsKey(part)) {
      warnings.add("The model has too many instances to draw them all", () -> name);
      return;
    }
    Map<String, Integer> own = groups.get(part);
    Branch branch =
        add(
            Optional.of(parent),
            name,
            toWorld,
            colour,
            own.size() == 1 ? own.values().iterator().next() : 0);
    firstOf.putIfAbsent(part, branch);
    if (own.size() > 1) {
      own.forEach((group, index) -> add(Optional.of(branch), group, toWorld, colour, index));
    }
    for (Occurrence each : part.components()) {
      if (each.appearance().visible()
          && (!groups.containsKey(each.part()) || showsAnything(each.part()))) {
        place(
            each.part(),
            each.part().name().isEmpty() && !each.source().name().isEmpty()
                ? each.source().name()
                : each.part().source().label(),
            branch,
            toWorld.after(each.placement()),
            each.appearance().colour().isPresent() ? each.appearance().colour() : colour,
            depth + 1);
      }
    }
  }

  /** Builds the tree of figures, which has a branch for each layer. */
  void build(List<Figure> figures, BodyShapes maker) {
    int steps = Math.max(12, Math.min(384, CURVE_SAMPLES / (1 + figures.size())));
    Iterator<Drawable> made =
        inParallel(
                figures,
                figure ->
                    figure.isCurve()
                        ? new Drawable(
                            List.of(), List.of(), List.of(Strand.of(figure, steps, false)))
                        : maker.of(FigureBodies.of(figure)))
            .iterator();
    Map<String, List<Drawable>> layers = new TreeMap<>();
    figures.forEach(
        figure ->
            layers
                .computeIfAbsent(
                    figure.layer().isEmpty() ? "Model" : "Layer " + figure.layer(),
                    none -> new ArrayList<>())
                .add(made.next()));
    Branch top = add(Optional.empty(), "", Affine.IDENTITY, OptionalInt.empty(), 0);
    store(layers)
        .forEach(
            (name, index) ->
                add(Optional.of(top), name, Affine.IDENTITY, OptionalInt.empty(), index));
  }
}
