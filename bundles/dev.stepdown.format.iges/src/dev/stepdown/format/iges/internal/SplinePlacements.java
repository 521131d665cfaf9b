package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Extent;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file builds from its splines, and at which scale. */
final class SplinePlacements {
  private final IgesFile file;
  private final Links links;
  private final ShapeReader parts;
  private final InstanceGraph<Entity> scales = new InstanceGraph<>();
  private final Map<Entity, List<Entity>> children = new HashMap<>();
  private final List<Links.Trim> trims = new ArrayList<>();
  private final List<Placement> placements = new ArrayList<>();
  private final List<Shape> faces = new ArrayList<>();
  private final List<Shape> edges = new ArrayList<>();
  private final Extent extent = new Extent();
  private final boolean trimmed;
  private final boolean manySurfaces;
  private final double looseMm;

  SplinePlacements(IgesFile file, Map<String, SplineRecord> splines) throws FormatException {
    this.file = file;
    links = new Links(file);
    parts = new ShapeReader(file, splines);
    trimmed =
        file.entities().stream()
            .anyMatch(
                entity ->
                    Set.of(Entity.BOUNDARY, Entity.CURVE_ON_SURFACE, Entity.LOOP)
                        .contains(entity.type()));
    manySurfaces = file.entities().stream().filter(Entity::isFreeFormSurface).count() > 1;
    boolean joined =
        trimmed
            || manySurfaces
            || file.entities().stream().anyMatch(entity -> entity.type() == Entity.COMPOSITE);
    looseMm =
        joined ? file.global().resolution() * file.global().unitMm() : Double.POSITIVE_INFINITY;
    link();
    Set<Entity> inParameters = reachedFrom(trims.stream().map(Links.Trim::curve));
    Set<Entity> inSpace =
        reachedFrom(file.entities().stream().filter(entity -> !inParameters.contains(entity)));
    for (Entity entity : file.entities()) {
      if (inSpace.contains(entity)) {
        place(entity);
      }
    }
    for (Links.Trim trim : trims) {
      Shape shape =
          new Shape.OnSurface(parts.read(trim.curve()).shape(), parts.read(trim.surface()).shape());
      faces.add(shape);
      placements.add(new Placement(shape, millimetres(trim.surface()), looseMm));
    }
  }

  private void link() throws FormatException {
    for (Entity entity : file.entities()) {
      List<Entity> held = links.children(entity);
      children.put(entity, held);
      double scale =
          held.isEmpty() ? 1 : Matrices.of(file, entity).stretch() * links.instanceScale(entity);
      held.forEach(child -> scales.add(child, entity, scale, file.place(entity)));
      trims.addAll(links.trims(entity));
    }
    scales.resolve();
  }

  private Set<Entity> reachedFrom(Stream<Entity> roots) {
    Deque<Entity> open = roots.collect(Collectors.toCollection(ArrayDeque::new));
    Set<Entity> reached = new HashSet<>();
    while (!open.isEmpty()) {
      Entity entity = open.remove();
      if (reached.add(entity)) {
        open.addAll(children.get(entity));
      }
    }
    return reached;
  }

  private void place(Entity entity) throws FormatException {
    if (entity.isSpline() || entity.isFreeFormSurface() || entity.type() == Entity.OFFSET_CURVE) {
      BuiltShape part = parts.read(entity);
      (entity.isFreeFormSurface() ? faces : edges).add(part.shape());
      // The sweep of a tabulated cylinder is measured from the start of its curve.
      placements.add(
          new Placement(
              part.shape(), millimetres(entity), entity.type() == Entity.TABULATED ? 0 : looseMm));
      part.hull().forEach(point -> extent.add(point, millimetres(entity)));
    } else if (entity.type() == Entity.LINE || entity.type() == Entity.ARC) {
      parts.read(entity).hull().forEach(point -> extent.add(point, millimetres(entity)));
    }
  }

  private double millimetres(Entity entity) {
    return file.global().unitMm() * file.global().scale() * scales.scaleOf(entity);
  }

  /** Returns the curves in space that bound a face. */
  Set<String> edgeIds() throws FormatException {
    List<Entity> curves = new ArrayList<>();
    for (Entity entity : file.entities()) {
      curves.addAll(entity.type() == Entity.COMPOSITE ? List.of() : links.curvesInSpace(entity));
    }
    return reachedFrom(curves.stream()).stream().map(Entity::id).collect(Collectors.toSet());
  }

  List<Placement> placements() {
    return List.copyOf(placements);
  }

  double sizeMm() {
    return extent.diagonal();
  }

  /** A surface can move away from its edges, and from a neighbour that it has no edge with. */
  double gapGrowthMm(Map<String, Replacement> replacements) {
    double ofFaces = Replacement.largestBoundMm(faces, replacements);
    double toEdges = trimmed ? ofFaces + Replacement.largestBoundMm(edges, replacements) : 0;
    return Math.max(toEdges, manySurfaces ? 2 * ofFaces : 0);
  }
}
