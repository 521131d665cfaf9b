package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.reading.InstanceCount;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Sweeps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Places the curves and surfaces of a file in the world. */
final class IgesScene {

  /**
   * What is placed by placing its members: solids, shells, subfigures, groups and solid instances.
   */
  private static final Set<Integer> HOLDERS = Set.of(186, 308, 320, Links.GROUP, 430, 514);

  private final IgesFile file;
  private final Links links;
  private final Map<String, SplineRecord> splines;
  private final Scene.Builder scene = new Scene.Builder();
  private final CurveFigures curves;
  private final Map<String, String> levelNames = new HashMap<>();

  /** Where an entity is put, and the name and layer that it has unless it has its own. */
  private record Setting(Affine map, String name, String layer, int depth, Set<String> edges) {}

  private IgesScene(IgesFile file, Map<String, SplineRecord> splines) {
    this.file = file;
    this.splines = splines;
    links = new Links(file);
    curves = new CurveFigures(file, splines, scene);
  }

  static Scene of(IgesFile file, Map<String, SplineRecord> splines) throws FormatException {
    return new IgesScene(file, splines).build();
  }

  private String layerOf(Entity entity) {
    return levelNames.getOrDefault(entity.layer(), entity.layer());
  }

  private Scene build() throws FormatException {
    for (Entity entity : file.entities()) {
      if (Roots.namesLevel(entity)) {
        levelNames.put(file.fields(entity).raw(2), file.fields(entity).string(3));
      }
    }
    List<Entity> roots = Roots.of(file, links);
    InstanceCount<Entity> count = new InstanceCount<>(new HashMap<>(), this::count, file::place);
    long total = 0;
    for (Entity root : roots) {
      total += root.type() == Links.GROUP ? 0 : (long) count.of(root);
      Scene.checkCount(total, () -> file.place(root));
    }
    Affine toMillimetres = Affine.scaling(file.global().unitMm());
    for (Entity root : roots) {
      try {
        place(root, new Setting(toMillimetres, "", "", 0, new HashSet<>()));
      } catch (IllegalArgumentException e) {
        throw new FormatException(file.place(root), e.getMessage());
      }
    }
    return scene.build();
  }

  private double count(Entity entity, InstanceCount<Entity> count) throws FormatException {
    double total = 1;
    // A loop points at a whole list of edges, and places only one of them each time.
    for (Entity part :
        entity.type() == Entity.LOOP ? links.curvesInSpace(entity) : links.children(entity)) {
      total += count.of(part);
    }
    return total;
  }

  private void place(Entity entity, Setting outer) throws FormatException {
    scene.enter(outer.depth, () -> file.place(entity));
    if (Roots.isHidden(entity, outer.depth)) {
      scene.hide("blanked entities");
      return;
    }
    Setting own =
        new Setting(
            outer.map.after(Matrices.of(file, entity)),
            either(file.name(entity), outer.name),
            either(layerOf(entity), outer.layer),
            outer.depth + 1,
            outer.edges);
    int type = entity.type();
    if (CurveFigures.TYPES.contains(type)) {
      addCurves(entity, new Setting(outer.map, own.name, own.layer, own.depth, own.edges));
    } else if (entity.isFreeFormSurface()) {
      addFace(entity, List.of(), new Setting(outer.map, own.name, own.layer, own.depth, own.edges));
    } else if (type == Entity.TRIMMED_SURFACE
        || type == Entity.BOUNDED_SURFACE
        || type == Entity.FACE) {
      addTrimmed(entity, own);
    } else if (type == 408 || type == 420) {
      addInstance(entity, own);
    } else if (type == Entity.SOLID_ASSEMBLY) {
      List<Entity> items = links.children(entity);
      for (int i = 0; i < items.size(); i++) {
        place(items.get(i), moved(own, links.itemMatrix(entity, i), own.name));
      }
    } else {
      if (!HOLDERS.contains(type) || type == 186 || type == Links.GROUP) {
        omit(type);
      }
      if (HOLDERS.contains(type) && (type != Links.GROUP || outer.depth > 0)
          || type == Entity.PLANE) {
        for (Entity child : links.children(entity)) {
          place(child, type == 430 ? moved(own, Affine.IDENTITY, own.name) : own);
        }
      }
    }
  }

  private void omit(int type) {
    if (type == 412 || type == 414) {
      scene.omit("arrays of copies");
    } else if (type == 314 || type >= Links.GROUP && type < 500 && type != 416) {
      scene.omitStyle(type == 314 ? "colours" : "groups, views and properties");
    } else {
      scene.omit(
          type == Entity.POINT
              ? "points"
              : type / 100 == 2
                  ? "annotations"
                  : type == Entity.PLANE || type >= 190 && type < 200
                      ? "planar and analytic faces"
                      : type >= 150 && type < 190 ? "solids" : "entities of type " + type);
    }
  }

  private static String either(String own, String inherited) {
    return own.isEmpty() ? inherited : own;
  }

  private static Setting moved(Setting setting, Affine map, String name) {
    return new Setting(setting.map.after(map), name, setting.layer, setting.depth, new HashSet<>());
  }

  private void addInstance(Entity instance, Setting setting) throws FormatException {
    Fields fields = file.fields(instance);
    Entity definition = file.follow(instance, fields.integer(1));

    place(
        definition,
        moved(
            setting,
            Roots.placementOf(instance, fields),
            either(file.fields(definition).string(2), setting.name)));
  }

  private void add(Figure figure, Entity entity, Setting setting) throws FormatException {
    scene.add(
        figure
            .named(either(figure.name(), setting.name), either(figure.layer(), setting.layer))
            .within(setting.map),
        () -> file.place(entity));
  }

  /** Two faces of a shell share an edge, and it is one figure. */
  private List<Geometry.Curve> addCurves(Entity entity, Setting setting) throws FormatException {
    List<Figure> figures = curves.of(entity, setting.depth);
    if (figures.isEmpty()) {
      scene.omit(
          entity.type() != Entity.POINTS
              ? "offset, endless or parameter curves"
              : entity.form() < 10 ? "points" : "annotations");
    }
    for (Figure figure : figures) {
      if (entity.type() != Entity.LOOP || setting.edges.add(figure.id())) {
        add(figure, entity, setting);
      }
    }
    return figures.stream().map(figure -> (Geometry.Curve) figure.placed()).toList();
  }

  private void addTrimmed(Entity face, Setting setting) throws FormatException {
    List<Entity> parts = links.children(face);
    if (parts.isEmpty()) {
      throw new FormatException(file.place(face), "it has no surface");
    }
    Entity surface = parts.get(0);
    List<Geometry.Loop> loops = new ArrayList<>();
    for (Entity boundary : parts.subList(1, parts.size())) {
      List<Geometry.Curve> inParameters = new ArrayList<>();
      for (Links.Trim trim :
          surface.type() == Entity.SURFACE ? links.trims(boundary) : List.<Links.Trim>of()) {
        curves
            .of(trim.curve(), setting.depth)
            .forEach(piece -> inParameters.add((Geometry.Curve) piece.placed()));
      }
      boolean onlyInParameters = !inParameters.isEmpty() && links.curvesInSpace(boundary).isEmpty();
      loops.add(
          new Geometry.Loop(
              onlyInParameters ? List.of() : addCurves(boundary, setting), inParameters));
    }
    boolean ownEdge =
        face.type() == Entity.TRIMMED_SURFACE && file.fields(face).integer(4) == 0
            || face.type() == Entity.FACE && file.fields(face).integer(3) == 0;
    if (ownEdge
        && !loops.isEmpty()
        && surface.isSpline()
        && splines.get(surface.id()).spline().shape() instanceof SplineSurface whole) {
      loops.add(0, Geometry.Loop.around(whole));
    }
    addFace(surface, loops, setting);
  }

  private void addFace(Entity surface, List<Geometry.Loop> loops, Setting setting)
      throws FormatException {
    List<Figure> sheets =
        surface.isSpline()
            ? List.of(new Figure(surface.id(), "", "", splines.get(surface.id()).geometry()))
            : swept(surface, setting.depth);
    Affine map = Matrices.of(file, surface);
    for (Figure sheet : sheets) {
      if (sheet.geometry().under(map) instanceof Geometry.Face face) {
        add(
            new Figure(
                sheet.id(),
                file.name(surface),
                layerOf(surface),
                new Geometry.Face(face.surface(), loops)),
            surface,
            setting);
      }
    }
    if (sheets.isEmpty()) {
      scene.omit(
          surface.type() == Entity.RULED
              ? "ruled surfaces"
              : surface.type() == Entity.OFFSET_SURFACE
                  ? "offset surfaces"
                  : "planar and analytic faces");
      for (Entity rail :
          surface.type() == Entity.RULED && loops.isEmpty()
              ? links.children(surface)
              : List.<Entity>of()) {
        addCurves(rail, moved(setting, map, setting.name));
      }
    }
  }

  /** Returns one sheet for each piece of the curve that is swept. */
  private List<Figure> swept(Entity surface, int depth) throws FormatException {
    boolean revolved = surface.type() == Entity.REVOLVED;
    if (!revolved && surface.type() != Entity.TABULATED) {
      return List.of();
    }
    Fields fields = file.fields(surface);
    List<Figure> sheets = new ArrayList<>();
    List<Figure> first = curves.of(file.follow(surface, fields.integer(1)), depth);
    for (Figure piece :
        revolved && !first.isEmpty()
            ? curves.of(file.follow(surface, fields.integer(2)), depth)
            : first) {
      SplineCurve guide = ((Geometry.Curve) first.get(0).placed()).toSpline();
      double[] start = guide.pointAt(guide.knots().start());
      double[] towards =
          Affine.shift(-start[0], -start[1], -start[2])
              .apply(revolved ? guide.pointAt(guide.knots().end()) : fields.numbers(2, 3));
      SplineCurve curve = ((Geometry.Curve) piece.placed()).toSpline();
      sheets.add(
          new Figure(
              piece.id(),
              "",
              "",
              Geometry.of(
                  revolved
                      ? Sweeps.revolve(
                          curve,
                          start,
                          towards,
                          fields.number(3),
                          EllipticArc.sweepBetween(
                              0, Math.min(2 * Math.PI, fields.number(4) - fields.number(3))))
                      : Sweeps.extrude(curve, towards, 0, 1))));
    }
    return sheets;
  }
}
