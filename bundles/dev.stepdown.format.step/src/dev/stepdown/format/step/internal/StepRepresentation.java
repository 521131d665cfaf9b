package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.Affine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A representation, the original of a replica, or all geometry that is in neither. */
final class StepRepresentation implements Representation {
  private final Shared shared;
  private final Items items;
  private final List<Placement> constructions;

  /** What all representations of a file read from. */
  record Shared(
      Part21File file,
      Map<Integer, SplineEntity> splines,
      Contexts contexts,
      Appearances appearances,
      ProductData data,
      ShownItems shown) {}

  StepRepresentation(Shared shared, Items items, List<Placement> constructions) {
    this.shared = shared;
    this.items = items;
    this.constructions = constructions;
  }

  /** Returns the record whose uncertainty applies. */
  int record() {
    return items.representation;
  }

  /** Returns that record, or the replica whose original this is. */
  int holder() {
    return items.holder;
  }

  boolean hasTopology() {
    return items.hasTopology;
  }

  private boolean isCatchAll() {
    return items.holder == Contexts.NO_REPRESENTATION;
  }

  @Override
  public Source source() {
    return isCatchAll()
        ? Source.WHOLE_FILE
        : new Source(shared.file.id(items.holder), shared.file.line(items.holder));
  }

  @Override
  public boolean isVisible() {
    return isCatchAll() || !shared.appearances.isHidden(items.holder);
  }

  @Override
  public List<Placement> placements() {
    return constructions;
  }

  @Override
  public Contents read() {
    Units units = shared.contexts.unitsOf(items.representation);
    BodyReader reader =
        new BodyReader(
            shared.file,
            new GeometryReader(shared.file, shared.splines, units),
            shared.appearances,
            Affine.scaling(units.millimetres()));
    if (isCatchAll()) {
      omit(Kinds::isAnnotation, Omission.of("annotations (PMI)"), reader);
      omit(types -> types.contains("STYLED_ITEM"), Omission.COLOURS, reader);
      omit(types -> types.contains("NEXT_ASSEMBLY_USAGE_OCCURRENCE"), Omission.ASSEMBLY, reader);
      shared.data.unread().forEach(kind -> reader.omit(Omission.ofStyle(kind)));
    }
    return reader.read(shared.shown.of(items), items.cutters.toArray());
  }

  private void omit(Predicate<Set<String>> kind, Omission omission, BodyReader reader) {
    Arrays.stream(shared.file.recordsWhere(kind)).forEach(record -> reader.omit(omission));
  }

  @Override
  public OptionalInt colourOf(Edge edge) {
    int record = shared.file.recordOf(edge.source().id());
    return IntStream.concat(
            IntStream.of(record), Arrays.stream(shared.file.references(record)).skip(2))
        .flatMap(item -> shared.appearances.of(item).edgeColour().stream())
        .findFirst();
  }

  /** Returns the radians in its unit of angles. */
  double radians() {
    return shared.contexts.unitsOf(items.representation).radians();
  }
}
