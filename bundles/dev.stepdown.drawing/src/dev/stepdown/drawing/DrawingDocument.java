package dev.stepdown.drawing;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A drawing, which a user may want read otherwise than by default. */
public interface DrawingDocument extends Document {
  /**
   * How to read a drawing.
   *
   * @param unitMm what one unit of its numbers is, whatever the file says
   * @param dotsPerInch for a drawing in pixels
   * @param ellipses whether its ellipses count as splines
   * @param polylines whether its dense polylines do
   */
  record Reading(
      Optional<Double> unitMm, Optional<Double> dotsPerInch, boolean ellipses, boolean polylines) {
    public static final Reading USUAL =
        new Reading(Optional.empty(), Optional.empty(), false, false);

    /** Returns the sentence that states a unit which the user has given. */
    public Optional<String> note() {
      return unitMm.map(
          mm -> "One unit of the drawing is taken as " + Decimals.write(mm) + " mm, as asked.");
    }
  }

  /** What some receivers cannot take, and no conversion in place can change. */
  enum Feature {
    SCALED_BLOCKS("blocks that are inserted at another scale"),
    HATCHES("hatches that have no outline of their own"),
    OLD_POLYLINES("polylines of the old form or with arcs"),
    ELLIPSES("ellipse elements, or curves that are stretched where they are placed"),

    DENSE_POLYLINES("dense polylines"),
    OTHER_UNIT("a unit other than the millimetre");

    private final String words;

    Feature(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  DrawingDocument read(Reading reading) throws FormatException;

  /** Tells whether what is on a layer is printed, and is not only a help for drawing. */
  default boolean plots(String layer) throws FormatException {
    return true;
  }

  /** Returns the features that it has beside its splines, as it is read. */
  Set<Feature> features() throws FormatException;

  /**
   * Returns those features of a drawing that its scene shows. One that cannot be placed shows none.
   */
  static Set<Feature> featuresInScene(Document drawing) {
    Set<Feature> found = EnumSet.noneOf(Feature.class);
    Set<String> splines =
        drawing.splines().stream().map(SplineEntity::id).collect(Collectors.toSet());
    try {
      for (Figure figure : drawing.scene().figures()) {
        boolean stretched = !EllipticArc.of(1, 1, 0, 1).under(figure.placement()).isCircular();
        if (!(figure.geometry() instanceof Polyline) && stretched
            || figure.geometry() instanceof EllipticArc arc
                && !arc.isCircular()
                && !splines.contains(figure.id())) {
          found.add(Feature.ELLIPSES);
        }
      }
    } catch (FormatException tooMany) {
      found.clear();
    }
    return found;
  }

  /**
   * Tells whether points, three numbers each, look like the chords of a curve: some neighbours turn
   * only gently.
   */
  static boolean isDense(double[] points) {
    int gentle = 0;
    for (int at = 3; at + 3 < points.length && gentle < 3; at += 3) {
      double[] here = Arrays.copyOfRange(points, at, at + 3);
      gentle +=
          Vectors.angle(
                      Vectors.plus(here, -1, Arrays.copyOfRange(points, at - 3, at)),
                      Vectors.plus(Arrays.copyOfRange(points, at + 3, at + 6), -1, here))
                  < Math.PI / 6 + 1e-3
              ? 1
              : 0;
    }
    return gentle == 3;
  }
}
