package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.Flaws;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a file as one part, in which each subfigure and each placed solid is a part of its own. */
final class ModelReader {
  private final IgesFile file;
  private final Links links;
  private final Labels labels;
  private final IgesRepresentation.Shared shared;
  private final Affine toMillimetres;
  private final Map<Entity, Part> parts = new LinkedHashMap<>();
  private final Set<Entity> open = new HashSet<>();
  private final Set<Entity> covered = new HashSet<>();
  private final Flaws flaws = new Flaws();

  ModelReader(IgesFile file, Map<String, SplineRecord> splines, double looseMm) {
    this.file = file;
    links = new Links(file);
    labels = new Labels(file);
    shared = new IgesRepresentation.Shared(file, links, labels, splines, looseMm);
    toMillimetres = Affine.scaling(file.global().unitMm());
  }

  Model read() throws FormatException {
    List<Entity> members = new ArrayList<>();
    List<Occurrence> components = new ArrayList<>();
    for (Entity root : Roots.of(file, links)) {
      if (root.isInstance() || root.isMovedGroup()) {
        place(root, components);
      } else {
        members.add(root);
      }
    }
    // An instance that could not be placed, and whatever nothing uses, must be bounded all the
    // same.
    Set<Entity> inParameters = inParameters();
    boolean allPlaced = flaws.toList().isEmpty();
    List<Entity> unseen =
        file.entities().stream()
            .filter(
                entity ->
                    (!inParameters.contains(entity) || entity.type() >= Entity.BOUNDARY)
                        && !(allPlaced && covered.contains(entity)))
            .toList();
    Source source = Source.WHOLE_FILE;
    Part top =
        new Part(
            source,
            List.of(new IgesRepresentation(shared, source, members, false, unseen)),
            components);
    return new Model(
        Stream.concat(parts.values().stream(), Stream.of(top)).toList(),
        List.of(top),
        List.of(),
        List.of(),
        flaws.toList());
  }

  private Set<Entity> inParameters() throws FormatException {
    Deque<Entity> next = new ArrayDeque<>();
    for (Entity entity : file.entities()) {
      links.trims(entity).forEach(trim -> next.add(trim.curve()));
    }
    Set<Entity> found = new HashSet<>();
    while (!next.isEmpty()) {
      Entity entity = next.remove();
      if (found.add(entity)) {
        next.addAll(links.children(entity));
      }
    }
    return found;
  }

  private void place(Entity instance, List<Occurrence> components) {
    covered.add(instance);
    flaws.attempt(
        () -> file.place(instance),
        () -> {
          Affine own = Matrices.of(file, instance);
          double scale = own.stretch() * links.instanceScale(instance);
          List<Entity> placed =
              instance.type() == Links.GROUP ? List.of(instance) : links.children(instance);
          for (int i = 0; i < placed.size(); i++) {
            Entity definition = placed.get(i);
            Affine frame =
                definition.isSubfigure() ? Matrices.of(file, definition) : Affine.IDENTITY;
            Affine map = own.after(placementOf(instance, i)).after(frame);
            Appearance appearance = labels.of(instance, !open.isEmpty());
            components.add(
                new Occurrence(
                    labels.sourceOf(instance),
                    part(definition),
                    toMillimetres.after(map).after(toMillimetres.inverse()),
                    frame.stretch() * scale,
                    appearance,
                    List.of()));
          }
        });
  }

  private Affine placementOf(Entity instance, int item) throws FormatException {
    return switch (instance.type()) {
      case 408, 420 -> Roots.placementOf(instance, file.fields(instance));
      case Entity.SOLID_ASSEMBLY -> links.itemMatrix(instance, item);
      default -> Affine.IDENTITY;
    };
  }

  private Part part(Entity definition) throws FormatException {
    if (!parts.containsKey(definition)) {
      Scene.checkDepth(open.size(), () -> file.place(definition));
      if (!open.add(definition)) {
        throw new FormatException(file.place(definition), "it holds an instance of itself");
      }
      try {
        parts.put(definition, readPart(definition));
      } finally {
        open.remove(definition);
      }
    }
    return parts.get(definition);
  }

  private Part readPart(Entity definition) throws FormatException {
    boolean gathers = definition.isSubfigure() || definition.type() == Links.GROUP;
    List<Entity> members = new ArrayList<>();
    List<Occurrence> components = new ArrayList<>();
    for (Entity member : gathers ? links.children(definition) : List.of(definition)) {
      if (member.isInstance() || member.type() == Links.GROUP) {
        place(member, components);
      } else {
        members.add(member);
      }
    }
    Source source = labels.sourceOf(definition);
    source =
        definition.isSubfigure() && !file.fields(definition).string(2).isEmpty()
            ? source.named(file.fields(definition).string(2))
            : source;
    IgesRepresentation representation =
        new IgesRepresentation(shared, source, members, true, List.of());
    covered.add(definition);
    covered.addAll(representation.reached());
    return new Part(source, List.of(representation), components);
  }
}
