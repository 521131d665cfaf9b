package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Group;
import dev.stepdown.brep.LonePoint;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.Flaws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the members of one part as solids, sheets and wires. A broken entity costs only itself. */
final class BodyReader {
  private final IgesFile file;
  private final Links links;
  private final Labels labels;
  private final CurveReader curves;
  private final FaceReader faces;
  private final Affine toMillimetres;
  private final List<Body> bodies = new ArrayList<>();
  private final Map<Entity, Body> byEntity = new HashMap<>();
  private final List<LonePoint> points = new ArrayList<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final Flaws lostFaces = new Flaws();
  private final Flaws lostBodies = new Flaws();

  BodyReader(IgesFile file, Labels labels, Map<String, SplineRecord> splines) {
    this.file = file;
    this.labels = labels;
    links = new Links(file);
    curves = new CurveReader(file, links, labels, splines);
    faces = new FaceReader(file, curves, labels);
    toMillimetres = Affine.scaling(file.global().unitMm());
  }

  /**
   * @param held false for the entities that stand on their own in the file
   * @param edgeLists all that the members lead to
   */
  Contents read(List<Entity> members, boolean held, List<Entity> edgeLists) {
    for (Entity member : members) {
      boolean isFace = member.isTrimmedSurface() || member.type() == Entity.FACE;
      (isFace ? lostFaces : lostBodies)
          .attempt(() -> file.place(member), () -> add(member, labels.of(member, held)));
    }
    List<Group> groups = new ArrayList<>();
    members.stream()
        .filter(member -> member.type() == Links.GROUP)
        .forEach(
            group ->
                new Flaws()
                    .attempt(
                        group::id,
                        () ->
                            groups.add(
                                new Group(
                                    labels.sourceOf(group),
                                    links.children(group).stream()
                                        .map(byEntity::get)
                                        .filter(Objects::nonNull)
                                        .toList()))));
    groups.removeIf(group -> group.bodies().isEmpty());
    Set<Edge> used = bodies.stream().flatMap(Body::edges).collect(Collectors.toSet());
    List<Edge> strays = new ArrayList<>();
    edgeLists.forEach(
        list -> new Flaws().attempt(list::id, () -> strays.addAll(faces.edgesOf(list))));
    strays.removeIf(used::contains);
    return new Contents(
        bodies, points, groups, strays, omissions, lostFaces.toList(), lostBodies.toList());
  }

  FaceReader faces() {
    return faces;
  }

  private void add(Entity entity, Appearance appearance) throws FormatException {
    if (entity.type() == Entity.POINT) {
      Fields fields = file.fields(entity);
      Vector3 at = Vector3.of(fields.number(1, 0), fields.number(2, 0), fields.number(3, 0));
      points.add(
          new LonePoint(labels.sourceOf(entity), at, appearance)
              .under(toMillimetres.after(Matrices.of(file, entity))));
      return;
    }
    Optional<Body> body =
        CurveReader.isCurve(entity) ? wire(entity, appearance) : body(entity, appearance);
    body.ifPresentOrElse(
        found -> {
          bodies.add(found);
          byEntity.put(entity, found);
        },
        () -> omissions.add(omissionOf(entity).with(appearance)));
  }

  private Optional<Body> wire(Entity entity, Appearance appearance) throws FormatException {
    boolean endless = entity.type() == Entity.LINE && entity.form() != 0;
    return !endless && curves.read(entity) instanceof TrimmedCurve curve
        ? Optional.of(
            Body.ofCurves(labels.sourceOf(entity), curve.pieces(), toMillimetres, appearance))
        : Optional.empty();
  }

  /** The reader of a surface has applied its matrix already. */
  private Optional<Body> body(Entity entity, Appearance appearance) throws FormatException {
    if (entity.isFreeFormSurface() || entity.type() == Entity.PLANE && entity.form() == 1) {
      return Optional.of(Body.ofTrimmed(faces.face(entity, "", appearance), toMillimetres));
    }
    Source source = labels.sourceOf(entity);
    Affine placed = toMillimetres.after(Matrices.of(file, entity));
    return Optional.ofNullable(
        switch (entity.type()) {
          case Entity.SOLID ->
              new Body(
                  source,
                  Body.Kind.SOLID,
                  shellsOf(entity, source.name(), appearance),
                  List.of(),
                  placed,
                  appearance);
          case Entity.SHELL ->
              new Body(
                  source,
                  Body.Kind.SHEET,
                  List.of(shell(entity, source.name(), appearance)),
                  List.of(),
                  placed,
                  appearance);
          case Entity.FACE ->
              new Body(
                  source,
                  Body.Kind.SHEET,
                  List.of(new Shell(source, List.of(faces.face(entity, "", appearance)))),
                  List.of(),
                  placed,
                  appearance);
          case Entity.TRIMMED_SURFACE, Entity.BOUNDED_SURFACE ->
              trimmed(entity, appearance, placed);
          case Entity.EDGE_LIST ->
              new Body(
                  source, Body.Kind.WIRE, List.of(), faces.edgesOf(entity), placed, appearance);
          case Entity.BOUNDARY ->
              Body.ofCurves(source, faces.inSpace(entity), toMillimetres, appearance);
          default -> null;
        });
  }

  /** The sheet keeps the colour of the surface, which that of its face hides. */
  private Body trimmed(Entity entity, Appearance appearance, Affine placed) throws FormatException {
    Body sheet = Body.ofTrimmed(faces.face(entity, "", appearance), placed);
    return new Body(
        sheet.source(),
        sheet.kind(),
        sheet.shells(),
        List.of(),
        placed,
        sheet.appearance().under(labels.of(faces.surfaceOf(entity), true)));
  }

  private static Omission omissionOf(Entity entity) {
    int type = entity.type();
    if (type == 412 || type == 414) {
      return Omission.of("arrays of copies");
    } else if (type == 314 || type >= Links.GROUP && type < 500 && type != 416) {
      return switch (type) {
        case 314 -> Omission.COLOURS;
        case Links.GROUP -> Omission.ofStyle("groups");
        case 404, 410 -> Omission.ofStyle("views");
        default -> Omission.ofStyle("properties");
      };
    } else if (CurveReader.isCurve(entity)) {
      return Omission.INEXACT_CURVE;
    } else if (type == Entity.POINTS && entity.form() < 10) {
      return Omission.of("points");
    } else if (type / 100 == 2 || type == Entity.POINTS) {
      return Omission.of("annotations");
    } else if (type == Entity.PLANE || type >= 190 && type < 200) {
      return Omission.of("planar and analytic faces");
    }
    return Omission.of(type >= 150 && type < 190 ? "solids" : "entities of type " + type);
  }

  private List<Shell> shellsOf(Entity solid, String name, Appearance appearance)
      throws FormatException {
    Fields fields = file.fields(solid);
    List<Shell> shells = new ArrayList<>();
    for (int i = 0; i <= fields.count(3); i++) {
      int at = i == 0 ? 1 : 2 + 2 * i;
      Entity entity = file.follow(solid, fields.integer(at));
      String own = labels.sourceOf(entity).name();
      Shell shell =
          shell(entity, own.isEmpty() ? name : own, labels.of(entity, true).within(appearance));
      shells.add(fields.integer(at + 1) != 0 ? shell : shell.reversed());
    }
    return shells;
  }

  private Shell shell(Entity shell, String name, Appearance appearance) throws FormatException {
    Fields fields = file.fields(shell);
    List<Face> written = new ArrayList<>();
    List<Face> read = new ArrayList<>();
    for (int i = 1; i <= fields.count(1); i++) {
      Entity entity = file.follow(shell, fields.integer(2 * i));
      boolean agrees = fields.integer(2 * i + 1) != 0;
      lostFaces.attempt(
          () -> file.place(entity),
          () -> {
            Face face = faces.face(entity, name, labels.of(entity, true).within(appearance));
            written.add(face);
            read.add(agrees ? face : face.reversed());
          });
    }
    Shell flagged = new Shell(labels.sourceOf(shell), read);
    Shell asWritten = new Shell(flagged.source(), written, Shell.Orientation.SENSES_UNKNOWN);
    // Some systems run all loops alike, whatever the flags of their faces say.
    return TopologyChecker.isOriented(flagged) || !TopologyChecker.isOriented(asWritten)
        ? flagged
        : asWritten;
  }
}
