package dev.stepdown.quality.proof;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Place;
import dev.stepdown.quality.points.PointSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Proves for as much of a face as it can that it is within a limit of another model, by halving its
 * rectangle of parameters. A cell is done if it is outside the face, if it lies wholly within a
 * face of the other model that is its {@link Mates mate}, or if the distance of its middle plus its
 * radius is within the limit.
 */
public final class Enclosure {
  /**
   * Cells are halved to this share of the face even where that will not finish the proof, which
   * then lacks only a rim.
   */
  private static final double COARSE = 1.0 / 48;

  private final PointSet other;
  private final double limit;
  private final int mostCells;
  private final Map<FaceElement, Outline> outlines = new ConcurrentHashMap<>();

  /** The share of the area of a face for which a bound is proven. */
  public record Proof(double share, double boundMm) {}

  /** It looks at no more than some number of cells of one face. */
  public Enclosure(PointSet other, double limitMm, int mostCells) {
    this.other = other;
    limit = limitMm;
    this.mostCells = mostCells;
  }

  public Proof of(FaceElement face) {
    return face.face().surface() instanceof OffsetSurface
        ? new Proof(0, 0)
        : new Search(face).run();
  }

  private Outline outlineOf(FaceElement face) {
    return outlines.computeIfAbsent(face, any -> new Outline(face.outline()));
  }

  /** The work on one face. */
  private final class Search {
    private final FaceElement face;
    private final Surface surface;
    private final Box window;
    private final Speeds speeds;
    private final Map<FaceElement, Optional<Mate>> mates = new HashMap<>();
    private Place last;
    private double bound;
    private double proven;

    private record Mate(Mates mates, double bound) {}

    Search(FaceElement face) {
      this.face = face;
      surface = face.face().surface();
      window = Outline.hullOf(face.outline()).under(Affine.IDENTITY);
      speeds = Speeds.of(surface, window);
    }

    Proof run() {
      // A rim takes about this many cells before they are small enough to be done by their radii.
      boolean canFinish = 16 * speeds.across(window) / limit <= mostCells;
      List<Box> open = List.of(window);
      for (int looked = 0; true; ) {
        looked += open.size();
        open = open.stream().filter(cell -> !isDone(cell)).toList();
        if (open.isEmpty()) {
          return new Proof(1, bound);
        }
        if (looked + 2 * open.size() > mostCells
            || !canFinish
                && (speeds.across(open.get(0)) < COARSE * speeds.across(window)
                    || looked > 1 / COARSE
                        && mates.values().stream().allMatch(Optional::isEmpty))) {
          break;
        }
        open = open.stream().flatMap(this::halves).toList();
      }
      double rest =
          open.stream()
              .mapToDouble(cell -> areaOf(cell) * (outlineOf(face).isClearOf(cell) ? 1 : 0.5))
              .sum();
      return new Proof(
          proven > 0 ? Math.min(Math.nextDown(1.0), proven / (proven + rest)) : 0, bound);
    }

    private Stream<Box> halves(Box cell) {
      boolean wide =
          speeds.alongU() * (cell.max(0) - cell.min(0))
              > speeds.alongV() * (cell.max(1) - cell.min(1));
      return Stream.of(
          Box.around(
              3,
              cell.min(0),
              cell.min(1),
              0,
              wide ? cell.middle(0) : cell.max(0),
              wide ? cell.max(1) : cell.middle(1),
              0),
          Box.around(
              3,
              wide ? cell.middle(0) : cell.min(0),
              wide ? cell.min(1) : cell.middle(1),
              0,
              cell.max(0),
              cell.max(1),
              0));
    }

    private Tangents middleOf(Box cell) {
      return surface.tangentsAt(
          surface.domainU().inside(cell.middle(0)), surface.domainV().inside(cell.middle(1)));
    }

    private double areaOf(Box cell) {
      Tangents middle = middleOf(cell);
      return middle.alongU().cross(middle.alongV()).length()
          * (cell.max(0) - cell.min(0))
          * (cell.max(1) - cell.min(1));
    }

    private boolean isDone(Box cell) {
      boolean inside = face.isWithinOutline(cell.middle(0), cell.middle(1));
      if (!inside && outlineOf(face).isClearOf(cell)) {
        return true;
      }
      double radius = speeds.across(cell) / 2;
      if (!inside && radius > limit) {
        return false;
      }
      Vector3 point = middleOf(cell).point();
      last = other.nearest(point, last, limit / 2 - Math.min(radius, limit / 4), limit / 1000);
      double found = radius + last.element().at(last.u(), last.v()).point().distanceTo(point);
      if (last.element() instanceof FaceElement under) {
        found =
            Math.min(
                found,
                mates
                    .computeIfAbsent(under, any -> mateAt(cell, under))
                    .filter(mate -> liesWithin(cell, mate.mates, under))
                    .map(Mate::bound)
                    .orElse(found));
      }
      if (found <= limit) {
        bound = Math.max(bound, found);
        proven += inside ? areaOf(cell) : 0;
      }
      return found <= limit;
    }

    private Optional<Mate> mateAt(Box cell, FaceElement under) {
      return Mates.of(
              surface,
              new Parameters(cell.middle(0), cell.middle(1)),
              under.face().surface(),
              new Parameters(last.u(), last.v()))
          .map(pair -> new Mate(pair, pair.boundOver(window)))
          .filter(mate -> mate.bound <= limit);
    }

    private boolean liesWithin(Box cell, Mates pair, FaceElement under) {
      Box image = cell.under(pair.map());
      return pair.cover(cell)
          && outlineOf(under).isClearOf(image)
          && under.isWithinOutline(image.middle(0), image.middle(1));
    }
  }
}
