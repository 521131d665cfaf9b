package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.InstanceGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The members of a subfigure, or the entities that stand on their own in a file. */
final class IgesRepresentation implements Representation {
  private final Shared shared;
  private final Source source;
  private final List<Entity> members;
  private final boolean held;
  private final InstanceGraph<Entity> scales = new InstanceGraph<>();
  private final SortedSet<Entity> reached = new TreeSet<>(Comparator.comparingInt(Entity::number));
  private final List<Placement> constructions;

  /**
   * What all representations of a file read from.
   *
   * @param looseMm how far the ends of any spline may move
   */
  record Shared(
      IgesFile file,
      Links links,
      Labels labels,
      Map<String, SplineRecord> splines,
      double looseMm) {
    CurveReader curves() {
      return new CurveReader(file, links, labels, splines);
    }
  }

  /**
   * Follows pointers down through entities of any type, so no flaw in the topology can hide a
   * spline.
   *
   * @param held false for the entities that stand on their own
   * @param unseen more entities that it answers for, though it does not show them
   */
  IgesRepresentation(
      Shared shared, Source source, List<Entity> members, boolean held, List<Entity> unseen)
      throws FormatException {
    this.shared = shared;
    this.source = source;
    this.members = members;
    this.held = held;
    for (Deque<Entity> open =
            new ArrayDeque<>(Stream.concat(members.stream(), unseen.stream()).toList());
        !open.isEmpty(); ) {
      Entity entity = open.remove();
      List<Entity> children = reached.add(entity) ? shared.links.children(entity) : List.of();
      double scale =
          children.isEmpty()
              ? 1
              : Matrices.of(shared.file, entity).stretch() * shared.links.instanceScale(entity);
      children.forEach(child -> scales.add(child, entity, scale, shared.file.place(entity)));
      open.addAll(children);
    }
    scales.resolve();
    constructions = construct(shared.curves());
  }

  /** Returns all entities in space that it leads to. */
  Set<Entity> reached() {
    return reached;
  }

  private List<Placement> construct(CurveReader reader) throws FormatException {
    List<Placement> placements = new ArrayList<>();
    for (Entity entity : reached) {
      if (entity.type() == Entity.TABULATED) {
        // The sweep is measured from the start of its curve. An offset's start moves, and the far
        // edge with both changes.
        placements.add(
            new Placement(
                reader.surfaces().read(entity).surface(),
                millimetres(entity) * (startsWithOffset(entity) ? 2 : 1),
                0));
      } else if (entity.isFreeFormSurface()) {
        placements.add(
            new Placement(
                reader.surfaces().read(entity).surface(), millimetres(entity), shared.looseMm));
      } else if (entity.isSpline() || entity.type() == Entity.OFFSET_CURVE) {
        placements.add(new Placement(reader.read(entity), millimetres(entity), shared.looseMm));
      }
      for (Links.Trim trim : shared.links.trims(entity)) {
        placements.add(
            new Placement(
                reader.trim(trim.curve(), trim.surface()),
                millimetres(trim.surface()),
                shared.looseMm));
      }
    }
    return placements;
  }

  private boolean startsWithOffset(Entity entity) throws FormatException {
    List<Entity> parts =
        entity.type() == Entity.TABULATED || entity.type() == Entity.COMPOSITE
            ? shared.links.children(entity)
            : List.of();
    return parts.isEmpty()
        ? entity.type() == Entity.OFFSET_CURVE || entity.type() == Entity.CURVE_ON_SURFACE
        : startsWithOffset(parts.get(0));
  }

  private double millimetres(Entity entity) {
    return shared.file.global().unitMm() * shared.file.global().scale() * scales.scaleOf(entity);
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public List<Placement> placements() {
    return constructions;
  }

  @Override
  public Contents read() {
    return new BodyReader(shared.file, shared.labels, shared.splines)
        .read(
            members,
            held,
            reached.stream().filter(entity -> entity.type() == Entity.EDGE_LIST).toList());
  }

  @Override
  public OptionalInt colourOf(Edge edge) {
    return shared.labels.of(shared.file.named(edge.source()), true).colour();
  }
}
