package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.LoopOrientation;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Reads a file as one part, in which each subfigure is a part of its own. A broken entity costs
 * only itself.
 */
final class ModelReader {
  private static final int SOLID = 186;
  private static final int SHELL = 514;

  private final IgesFile file;
  private final Links links;
  private final CurveReader curves;
  private final FaceReader faces;
  private final Affine toMillimetres;
  private final Map<Entity, Part> parts = new HashMap<>();
  private final Set<Entity> open = new HashSet<>();
  private final Tally broken = new Tally();

  /** What a part has gathered so far. */
  private record Contents(List<Body> bodies, List<Occurrence> components) {
    Contents() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  private interface Step {
    void run() throws FormatException;
  }

  ModelReader(IgesFile file, Map<String, SplineRecord> splines) {
    this.file = file;
    links = new Links(file);
    curves = new CurveReader(file, links, splines);
    faces = new FaceReader(file, curves, splines);
    toMillimetres = Affine.scaling(file.global().unitMm());
  }

  Model read() {
    Contents top = new Contents();
    try {
      for (Entity root : Roots.of(file, links)) {
        if (root.type() != Links.GROUP) {
          attempt(root, () -> add(root, top));
        }
      }
    } catch (FormatException e) {
      return new Model(List.of(), List.of("The parts cannot be read (" + e.getMessage() + ")."));
    }
    return new Model(
        List.of(new Part(new Source("the file", 1), "", top.bodies, top.components)),
        broken.sentences());
  }

  private void attempt(Entity entity, Step step) {
    try {
      step.run();
    } catch (FormatException e) {
      broken.add("An entity is left out of the parts", e::getMessage);
    } catch (IllegalArgumentException e) {
      broken.add(
          "An entity is left out of the parts", () -> file.place(entity) + ": " + e.getMessage());
    }
  }

  private void add(Entity entity, Contents part) throws FormatException {
    int type = entity.type();
    Affine map = Matrices.of(file, entity);
    if (type == 408 || type == 420 || type == 430) {
      Fields fields = file.fields(entity);
      place(
          file.follow(entity, fields.integer(1)),
          type == 430 ? map : map.after(Roots.placementOf(entity, fields)),
          part);
    } else if (type == Entity.SOLID_ASSEMBLY) {
      List<Entity> items = links.children(entity);
      for (int i = 0; i < items.size(); i++) {
        place(items.get(i), map.after(links.itemMatrix(entity, i)), part);
      }
    } else if (type == Links.GROUP) {
      place(entity, Affine.IDENTITY, part);
    } else if (type == SOLID || type == SHELL) {
      part.bodies.add(
          body(
              entity,
              type == SOLID ? Body.Kind.SOLID : Body.Kind.SHEET,
              type == SOLID ? shellsOf(entity) : List.of(shell(entity)),
              List.of(),
              map));
    } else if (type == Entity.TRIMMED_SURFACE
        || type == Entity.BOUNDED_SURFACE
        || type == Entity.FACE) {
      part.bodies.add(sheet(entity, map));
    } else if (entity.isFreeFormSurface() || type == Entity.PLANE && entity.form() == 1) {
      part.bodies.add(sheet(entity, Affine.IDENTITY));
    } else if (CurveReader.TYPES.contains(type)) {
      part.bodies.add(
          body(
              entity,
              Body.Kind.WIRE,
              List.of(),
              curves.pieces(entity).stream()
                  .map(piece -> Edge.along(faces.source(entity), piece))
                  .toList(),
              Affine.IDENTITY));
    }
  }

  private void place(Entity definition, Affine map, Contents holder) throws FormatException {
    if (!parts.containsKey(definition)) {
      if (open.size() > Scene.MAX_DEPTH || open.contains(definition)) {
        throw new FormatException(file.place(definition), "it is placed in itself, or too deep");
      }
      boolean subfigure = definition.type() == 308 || definition.type() == 320;
      List<Entity> members =
          subfigure || definition.type() == Links.GROUP
              ? links.children(definition)
              : List.of(definition);
      Contents own = new Contents();
      open.add(definition);
      members.forEach(member -> attempt(member, () -> add(member, own)));
      open.remove(definition);
      parts.put(
          definition,
          new Part(
              faces.source(definition),
              subfigure ? file.fields(definition).string(2) : file.name(definition),
              own.bodies,
              own.components));
    }
    Affine own =
        definition.type() == 308 || definition.type() == 320
            ? Matrices.of(file, definition)
            : Affine.IDENTITY;
    holder.components.add(
        new Occurrence(
            parts.get(definition),
            toMillimetres.after(map).after(own).after(toMillimetres.inverse())));
  }

  private Body sheet(Entity entity, Affine map) throws FormatException {
    return body(
        entity,
        Body.Kind.SHEET,
        List.of(new Shell(faces.source(entity), List.of(faces.face(entity, Appearance.PLAIN)))),
        List.of(),
        map);
  }

  private Body body(
      Entity entity, Body.Kind kind, List<Shell> shells, List<Edge> wire, Affine map) {
    return new Body(
        faces.source(entity),
        kind,
        shells,
        wire,
        toMillimetres.after(map),
        new Appearance(OptionalInt.empty(), entity.layer(), !Roots.isHidden(entity, open.size())));
  }

  private List<Shell> shellsOf(Entity solid) throws FormatException {
    Fields fields = file.fields(solid);
    List<Shell> shells = new ArrayList<>();
    for (int i = 0; i <= fields.count(3); i++) {
      int at = i == 0 ? 1 : 2 + 2 * i;
      Shell shell = shell(file.follow(solid, fields.integer(at)));
      shells.add(fields.integer(at + 1) != 0 ? shell : shell.reversed());
    }
    return shells;
  }

  private Shell shell(Entity shell) throws FormatException {
    Fields fields = file.fields(shell);
    List<Face> written = new ArrayList<>();
    List<Face> read = new ArrayList<>();
    for (int i = 1; i <= fields.count(1); i++) {
      Entity entity = file.follow(shell, fields.integer(2 * i));
      boolean agrees = fields.integer(2 * i + 1) != 0;
      attempt(
          entity,
          () -> {
            Face face =
                faces.face(entity, new Appearance(OptionalInt.empty(), entity.layer(), true));
            written.add(face);
            read.add(agrees ? face : face.reversed());
          });
    }
    Shell flagged = new Shell(faces.source(shell), read);
    // Some systems run all loops alike, whatever the flags of their faces say.
    return TopologyChecker.isOriented(flagged)
            || !TopologyChecker.isOriented(new Shell(flagged.source(), written))
        ? flagged
        : LoopOrientation.outwards(new Shell(flagged.source(), written));
  }
}
