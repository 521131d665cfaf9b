package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the entities whose type is not bounded or not known, and the splines that each leads to.
 */
final class IgesDependants {
  private static final ConstructionTable TYPES =
      ConstructionTable.beside(IgesDependants.class, "entity-types.txt");
  private static final int FIRST_VENDOR_FORM = 5001;

  private final IgesFile file;
  private final Links links;
  private final Tally tally = new Tally();
  private final Map<String, Set<Entity>> passedByKind = new HashMap<>();

  private IgesDependants(IgesFile file) {
    this.file = file;
    links = new Links(file);
  }

  static List<Dependant> of(IgesFile file) throws FormatException {
    IgesDependants search = new IgesDependants(file);
    for (Entity entity : file.entities()) {
      if (!dependenceOf(entity).isCovered()) {
        search.add(kindOf(entity), entity, dependenceOf(entity), search.partsOf(entity));
      } else if (entity.type() == Entity.OFFSET_SURFACE) {
        for (Entity basis : search.links.children(entity)) {
          search.addOutline(entity, basis);
        }
      }
    }
    return search.tally.dependants();
  }

  /** Any type that is not known may be a spline. */
  static List<String> unread(IgesFile file) {
    Tally unread = new Tally();
    file.entities().stream()
        .filter(entity -> TYPES.of(Integer.toString(entity.type())) == Dependence.UNKNOWN)
        .forEach(entity -> unread.add(kindOf(entity), () -> file.place(entity)));
    return unread.phrases();
  }

  /** A vendor's property holds values; a vendor's associativity may mean anything. */
  private static Dependence dependenceOf(Entity entity) {
    return entity.type() == Links.GROUP && entity.form() >= FIRST_VENDOR_FORM
        ? Dependence.UNKNOWN
        : TYPES.of(Integer.toString(entity.type()));
  }

  private static String kindOf(Entity entity) {
    return "entity type "
        + entity.type()
        + (entity.form() >= FIRST_VENDOR_FORM ? " form " + entity.form() : "");
  }

  /** The shape of an offset holds the surface of a trimmed one, and not its trimming. */
  private void addOutline(Entity offset, Entity basis) throws FormatException {
    if (basis.type() == Entity.TRIMMED_SURFACE || basis.type() == Entity.BOUNDED_SURFACE) {
      List<Entity> curves = new ArrayList<>();
      for (Entity boundary : links.children(basis)) {
        curves.addAll(links.curvesInSpace(boundary));
        links.trims(boundary).forEach(trim -> curves.add(trim.curve()));
      }
      add("the outline of an offset", offset, Dependence.NOT_BOUNDED, curves);
    }
  }

  /** Pointers look like any whole number, so of an unknown entity all that could be one count. */
  private List<Entity> partsOf(Entity entity) throws FormatException {
    List<Entity> parts = new ArrayList<>(links.children(entity));
    links.trims(entity).forEach(trim -> parts.add(trim.curve()));
    if (dependenceOf(entity) == Dependence.UNKNOWN) {
      for (String value : file.valuesOfUnknown(entity)) {
        if (value.matches("[-+]?\\d{1,7}")) {
          file.at(Math.abs(Integer.parseInt(value))).ifPresent(parts::add);
        }
      }
    }
    return parts;
  }

  private void add(String kind, Entity entity, Dependence dependence, List<Entity> roots)
      throws FormatException {
    Set<Entity> passed = passedByKind.computeIfAbsent(kind, none -> new HashSet<>());
    List<String> found = new ArrayList<>();
    for (Deque<Entity> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
      Entity next = open.pop();
      if (passed.add(next)) {
        found.addAll(next.isSpline() ? List.of(next.id()) : List.of());
        open.addAll(partsOf(next));
      }
    }
    tally.add(kind, () -> file.place(entity), dependence, found);
  }
}
