package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Identity;
import dev.stepdown.brep.LonePoint;
import dev.stepdown.geometry.parametric.Axes;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A part or an assembly with explicit bodies in millimetres. It is one object however often it is
 * placed, and equals no other.
 */
public record ExplicitPart(
    String name,
    Identity identity,
    List<Body> bodies,
    List<LonePoint> points,
    List<Component> components) {
  /** A part in an assembly, under a rigid map. */
  public record Component(String name, ExplicitPart part, Axes placement) {
    Component of(ExplicitPart other) {
      return new Component(name, other, placement);
    }
  }

  public ExplicitPart {
    bodies = List.copyOf(bodies);
    points = List.copyOf(points);
    components = List.copyOf(components);
  }

  /** Makes a part that has only a name, and no lone points. */
  public ExplicitPart(String name, List<Body> bodies, List<Component> components) {
    this(name, Identity.NONE, bodies, List.of(), components);
  }

  private ExplicitPart with(List<Body> newBodies, List<Component> newComponents) {
    return new ExplicitPart(name, identity, newBodies, points, newComponents);
  }

  /** Returns all parts of some trees once each, every assembly after its parts. */
  public static List<ExplicitPart> allIn(List<ExplicitPart> roots) {
    Set<ExplicitPart> found = new LinkedHashSet<>();
    roots.forEach(root -> root.gather(found));
    return List.copyOf(found);
  }

  private void gather(Set<ExplicitPart> found) {
    if (!found.contains(this)) {
      components.forEach(each -> each.part.gather(found));
      found.add(this);
    }
  }

  /** Returns some trees with other bodies in their parts. Parts that are left with nothing go. */
  public static List<ExplicitPart> withBodies(
      List<ExplicitPart> roots, Map<ExplicitPart, List<Body>> bodies) {
    Map<ExplicitPart, ExplicitPart> made = new HashMap<>();
    for (ExplicitPart part : allIn(roots)) {
      ExplicitPart other =
          part.with(
              bodies.getOrDefault(part, part.bodies),
              part.components.stream()
                  .filter(each -> made.containsKey(each.part))
                  .map(each -> each.of(made.get(each.part)))
                  .toList());
      if (other.hasOwnShape() || !other.components.isEmpty()) {
        made.put(part, other);
      }
    }
    return roots.stream().map(made::get).filter(Objects::nonNull).toList();
  }

  /** Adds up a figure of the parts of some trees, each as often as it is placed. */
  public static double total(List<ExplicitPart> roots, ToDoubleFunction<ExplicitPart> own) {
    Map<ExplicitPart, Double> totals = new HashMap<>();
    for (ExplicitPart part : allIn(roots)) {
      totals.put(
          part,
          own.applyAsDouble(part)
              + part.components.stream().mapToDouble(each -> totals.get(each.part)).sum());
    }
    return roots.stream().mapToDouble(totals::get).sum();
  }

  /** Tells whether it has a shape apart from its components. */
  public boolean hasOwnShape() {
    return !bodies.isEmpty() || !points.isEmpty();
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  /** Returns the appearances of its own bodies, faces and points. */
  public Stream<Appearance> appearances() {
    return Stream.of(
            bodies.stream().map(Body::appearance),
            bodies.stream().flatMap(Body::faces).map(Face::appearance),
            points.stream().map(LonePoint::appearance))
        .flatMap(each -> each);
  }
}
