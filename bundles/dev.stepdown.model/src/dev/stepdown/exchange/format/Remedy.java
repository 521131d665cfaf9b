package dev.stepdown.exchange.format;

/**
 * What a user can do about a problem. A front end words it in terms of its own controls, and {@link
 * #toString} names none. Later versions may add remedies.
 */
public enum Remedy {
  KEEP_ENDS("keep the ends in place"),
  KEEP_ONLY_ENDS("keep only the positions of the ends, and set no limit on the angle"),
  LOOSEN_JOINS("allow a wider gap or a larger kink, or set no limit"),
  WRITE_GEOMETRY_ONLY("ask for the geometry only, to write the rest"),
  REPAIR("have the model repaired"),
  CENTRE_MESH("have the mesh centred, or write glTF"),
  CHOOSE_VIEW("choose a view in which to project them"),
  CHOOSE_PART("choose one part"),
  DRAW_EDGES("ask for the geometry only and choose a view, to draw its edges"),
  DROP_VIEW("choose no view"),
  ALLOW_MORE_MEMORY("allow Java more"),
  CHOOSE_COLUMNS("say which columns to use"),
  CHOOSE_FIRST_COLUMN("say whether the first column is x"),
  CHOOSE_DECIMAL_MARK("say whether a point or a comma starts the decimals"),
  RAISE_DEGREE_ANOTHER_WAY(
      "for more, ask for the single polynomial, or for a closed curve of a higher order"),
  CLOSE_CURVE("ask for a closed curve"),
  GIVE_GRID("give the size of the grid"),
  CHOOSE_ONE_KIND("choose one of a closed curve, a grid, the single polynomial and tangents"),
  DROP_DEGREE("give no degree"),
  DROP_SMOOTHING("do not smooth"),
  USE_UNIFORM_PARAMETERS("use uniform parameters");

  private final String words;

  Remedy(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
