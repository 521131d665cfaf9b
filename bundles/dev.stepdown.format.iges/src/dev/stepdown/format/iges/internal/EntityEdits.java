package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.Flaws;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts several entities in the place of one, in all lists that hold it. Every entity keeps its
 * number, so no other pointer changes.
 */
final class EntityEdits {
  private final IgesFile file;
  private final Links links;
  private final IgesWriter writer;
  private final Map<Entity, Set<Entity>> users = new HashMap<>();
  private final Map<Integer, List<Integer>> pieces = new HashMap<>();
  private final Set<Entity> emptied = new HashSet<>();
  private final Set<Entity> kept = new HashSet<>();

  /** The file gets another resolution if one is given. */
  EntityEdits(IgesFile file, Optional<Double> resolution) throws FormatException {
    this.file = file;
    links = new Links(file);
    writer = new IgesWriter(file, resolution);
    for (Entity entity : file.entities()) {
      partsOf(entity)
          .forEach(part -> users.computeIfAbsent(part, none -> new HashSet<>()).add(entity));
    }
  }

  private List<Entity> partsOf(Entity entity) {
    List<Entity> parts = new ArrayList<>();
    new Flaws().attempt(entity::id, () -> parts.addAll(links.children(entity)));
    new Flaws()
        .attempt(entity::id, () -> links.trims(entity).forEach(trim -> parts.add(trim.curve())));
    return parts;
  }

  Sections added() {
    return writer.added();
  }

  Set<Entity> usersOf(Entity entity) {
    return users.getOrDefault(entity, Set.of());
  }

  /** Tells whether nothing but groups, subfigures and composite curves hold an entity. */
  boolean isOnlyListed(Entity entity) {
    return usersOf(entity).stream().allMatch(user -> countAt(user) > 0);
  }

  private static int countAt(Entity list) {
    return list.isSubfigure()
        ? 3
        : list.type() == Entity.COMPOSITE || list.type() == Links.GROUP && list.form() != 9 ? 1 : 0;
  }

  /**
   * Takes the values of each piece, and returns their pointers. The first takes the place of the
   * old entity.
   */
  List<Integer> replace(Entity old, int form, List<? extends List<?>> values) {
    writer.replace(old, form, values.get(0));
    emptied.add(old);
    pieces.put(
        old.number(),
        Stream.concat(
                Stream.of(old.number()),
                values.stream().skip(1).map(each -> added().addLike(file.cards(), old, form, each)))
            .toList());
    return pieces.get(old.number());
  }

  /** Gives an entity other values, which still use its parts. */
  void change(Entity old, List<?> values) {
    writer.replace(old, old.form(), values);
  }

  /** Notes that a new entity uses an old one. */
  void keep(Entity part) {
    kept.add(part);
  }

  /** Notes that one user no longer needs a part, which goes if it had no other. */
  void release(Entity part) {
    if (part.dependent() && usersOf(part).size() <= 1 && emptied.add(part)) {
      writer.replace(part, 0, List.of(0));
    }
  }

  /** Returns nothing if nothing was replaced. */
  Optional<byte[]> toBytes() throws FormatException {
    if (writer.isEmpty()) {
      return Optional.empty();
    }
    for (Entity list :
        emptied.stream()
            .flatMap(old -> usersOf(old).stream())
            .filter(user -> countAt(user) > 0)
            .distinct()
            .toList()) {
      extend(list);
    }
    for (Deque<Entity> open = new ArrayDeque<>(emptied); !open.isEmpty(); ) {
      for (Entity part : partsOf(open.pop())) {
        if (part.dependent()
            && !kept.contains(part)
            && emptied.containsAll(usersOf(part))
            && emptied.add(part)) {
          writer.replace(part, 0, List.of(0));
          open.push(part);
        }
      }
    }
    writer.layOut();
    Content content = writer::writeTo;
    return Optional.of(content.toBytes());
  }

  private void extend(Entity list) throws FormatException {
    Fields fields = file.fields(list);
    int at = countAt(list);
    List<Integer> members = new ArrayList<>();
    for (int i = 1; i <= fields.count(at); i++) {
      members.addAll(pieces.getOrDefault(fields.integer(at + i), List.of(fields.integer(at + i))));
    }
    if (members.size() > fields.count(at)) {
      writer.replace(
          list,
          list.form(),
          List.of(
              fields.rawFrom(0).subList(0, at),
              members.size(),
              members,
              fields.rawFrom(at + fields.count(at) + 1)));
    }
  }
}
