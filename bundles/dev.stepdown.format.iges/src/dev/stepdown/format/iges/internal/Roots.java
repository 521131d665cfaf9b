package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the entities that stand on their own in a file. */
final class Roots {
  static final Set<Integer> DEFINITIONS =
      Set.of(0, 123, Entity.MATRIX, 302, 304, 306, 308, 310, 312, 316, 320, 322, 502);
  private static final Set<Integer> FACES_AND_SHELLS =
      Set.of(
          Entity.BOUNDED_SURFACE, Entity.TRIMMED_SURFACE, Entity.FACE, Entity.SOLID, Entity.SHELL);

  private Roots() {}

  static List<Entity> of(IgesFile file, Links links) throws FormatException {
    Set<Entity> held = new HashSet<>();
    for (Entity entity : file.entities()) {
      held.addAll(
          entity.type() == Links.GROUP && !entity.isMovedGroup()
              ? List.of()
              : links.children(entity));
      links.trims(entity).forEach(trim -> held.add(trim.curve()));
    }
    // The members of a group stand on their own, unless it moves them or is itself held.
    for (Deque<Entity> open = new ArrayDeque<>(held); !open.isEmpty(); ) {
      Entity entity = open.pop();
      if (entity.type() == Links.GROUP) {
        links.children(entity).stream().filter(held::add).forEach(open::push);
      }
    }
    // Points and directions that define analytic surfaces are marked as dependent. Some writers
    // mark a shell so though nothing holds it.
    return file.entities().stream()
        .filter(
            entity ->
                !held.contains(entity)
                    && !DEFINITIONS.contains(entity.type())
                    && !namesLevel(entity)
                    && (!entity.dependent()
                        || entity.isSpline()
                        || FACES_AND_SHELLS.contains(entity.type())))
        .toList();
  }

  static boolean namesLevel(Entity entity) {
    return entity.type() == 406 && entity.form() == 3;
  }

  /** A definition, and a physical part of another entity, show whenever what uses them does. */
  static boolean isHidden(Entity entity, boolean held) {
    return entity.blanked()
        && !DEFINITIONS.contains(entity.type())
        && (!held || !entity.dependent())
        && (entity.type() < 300 || entity.type() == 408 || entity.type() > 410);
  }

  /** Returns where an instance of a subfigure puts it, before the instance's own matrix. */
  static Affine placementOf(Entity instance, Fields fields) throws FormatException {
    double scale = fields.number(5, 1) == 0 ? 1 : fields.number(5, 1);
    return Affine.shift(fields.number(2), fields.number(3), fields.number(4))
        .after(
            instance.type() == 408
                ? Affine.scaling(scale)
                : Affine.scaling(scale, fields.number(6, scale), fields.number(7, scale)));
  }
}
