package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.Flaws;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The name, the level and the colour that a file gives to each entity. */
final class Labels {
  private static final int COLOUR = 314;

  /** Black, red, green, blue, yellow, magenta, cyan and white, which have the numbers 1 to 8. */
  private static final int[] NUMBERED = {
    0, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff, 0x00ffff, 0xffffff
  };

  private final IgesFile file;
  private final Map<String, String> levelNames = new HashMap<>();

  /** A label that cannot be read is one that the file does not give. */
  Labels(IgesFile file) {
    this.file = file;
    file.entities().stream()
        .filter(Roots::namesLevel)
        .forEach(
            entity ->
                new Flaws()
                    .attempt(
                        entity::id,
                        () ->
                            levelNames.put(
                                file.fields(entity).raw(2), file.fields(entity).string(3))));
  }

  Source sourceOf(Entity entity) {
    Source source = new Source(entity.id(), file.cards().line(entity.firstCard()));
    try {
      return source.named(file.name(entity));
    } catch (FormatException noName) {
      return source;
    }
  }

  String layerOf(Entity entity) {
    return levelNames.getOrDefault(entity.layer(), entity.layer());
  }

  /** A physical part of another entity shows whenever that does. */
  Appearance of(Entity entity, boolean held) {
    return new Appearance(colourOf(entity), layerOf(entity), !Roots.isHidden(entity, held));
  }

  private OptionalInt colourOf(Entity entity) {
    if (entity.colour() >= 1 && entity.colour() <= NUMBERED.length) {
      return OptionalInt.of(NUMBERED[entity.colour() - 1]);
    }
    Optional<Entity> definition =
        entity.colour() < 0
            ? file.at(-entity.colour()).filter(found -> found.type() == COLOUR)
            : Optional.empty();
    try {
      return definition.isEmpty()
          ? OptionalInt.empty()
          : OptionalInt.of(
              Appearance.colour(
                  Arrays.stream(file.fields(definition.get()).numbers(1, 3))
                      .map(percent -> percent / 100)
                      .toArray()));
    } catch (FormatException noColour) {
      return OptionalInt.empty();
    }
  }
}
