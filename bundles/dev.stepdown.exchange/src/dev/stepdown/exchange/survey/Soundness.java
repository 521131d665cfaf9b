package dev.stepdown.exchange.survey;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.quality.Limits;
import dev.stepdown.quality.check.Check;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The check of a document, for every command that shows one. */
public final class Soundness {
  /** Only below this diagonal do the usual limits depend on it. */
  private static final double SMALL_MM = 20;

  private Soundness() {}

  /** Returns the findings on what a viewer shows, the worst first. */
  public static List<Finding> of(Document document, Limits limits) throws FormatException {
    return of(document, limits, Long.MAX_VALUE)
        .orElseThrow(() -> new FormatException("the file", "it shows no face and no curve"));
  }

  /**
   * Does the same, but returns nothing if there is nothing to check, or if there are more distinct
   * faces and curves than some number.
   */
  public static Optional<List<Finding>> of(Document document, Limits limits, long most)
      throws FormatException {
    if (!(document instanceof ModelDocument) && document.splines().size() > most) {
      return Optional.empty();
    }
    List<Finding> unread = new ArrayList<>();
    List<PlacedBody> bodies = ShownBodies.of(document, 1, unread::addAll);
    Set<Body> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    if (bodies.isEmpty() && unread.isEmpty()
        || bodies.stream()
                .map(PlacedBody::body)
                .filter(distinct::add)
                .mapToLong(body -> body.faces().count() + body.wire().size())
                .sum()
            > most) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.concat(
                unread.stream(),
                Check.of(bodies, document instanceof DrawingDocument, sizeOf(document), limits)
                    .stream())
            .toList());
  }

  /** Returns the diagonal of a document, as far as the limits depend on it. */
  public static double sizeOf(Document document) throws FormatException {
    return document.sizeUpToMm(SMALL_MM);
  }
}
