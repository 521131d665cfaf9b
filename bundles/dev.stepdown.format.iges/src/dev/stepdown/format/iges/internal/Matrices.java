package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;

/** Reads transformation entities (124). */
final class Matrices {

  /** Matrices are chained a few deep; more means that they run in a circle. */
  private static final int MAX_CHAIN = 64;

  private Matrices() {}

  /** Returns the map of an entity's matrix, with those that it points to applied after it. */
  static Affine of(IgesFile file, Entity entity) throws FormatException {
    return from(file, entity, entity.matrix());
  }

  /** Returns the map that a pointer of an entity leads to; zero leads to none. */
  static Affine from(IgesFile file, Entity entity, int pointer) throws FormatException {
    Affine whole = Affine.IDENTITY;
    Entity at = entity;
    for (int link = 0, next = pointer; next != 0; link++, next = at.matrix()) {
      at = file.follow(at, next);
      if (at.type() != Entity.MATRIX || link == MAX_CHAIN) {
        throw new FormatException(
            file.place(entity),
            "its transformation "
                + at.id()
                + (link == MAX_CHAIN ? " points back to itself" : " is not a matrix"));
      }
      Fields fields = file.fields(at);
      fields.require(13);
      whole = Affine.of(fields.numbers(1, 12)).after(whole);
    }
    return whole;
  }
}
