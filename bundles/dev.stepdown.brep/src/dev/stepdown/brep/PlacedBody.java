package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;
import java.util.Optional;

/**
 * A body where it stands.
 *
 * @param toWorld takes the millimetres of its part to those of the world
 * @param holder how the assemblies round it make it look
 */
public record PlacedBody(Optional<Part> part, Body body, Affine toWorld, Appearance holder) {
  /** Places a body that belongs to no part. */
  public static PlacedBody of(Body body, Affine toWorld) {
    return new PlacedBody(Optional.empty(), body, toWorld, Appearance.PLAIN);
  }

  /** Returns an empty name if it has none. */
  public String partName() {
    return part.map(Part::name).orElse("");
  }

  /** Returns it after one more map of the world. */
  public PlacedBody under(Affine map) {
    return new PlacedBody(part, body, map.after(toWorld), holder);
  }
}
