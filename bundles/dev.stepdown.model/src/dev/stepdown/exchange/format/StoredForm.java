package dev.stepdown.exchange.format;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * What a record says of a spline beside its geometry, by the way in which a conversion passes it
 * on. {@code verify} holds the records that stand for the spline to it.
 *
 * @param ofSplines goes to every piece that is a spline and no polyline
 * @param ofFirst goes to the first piece and to no other, as a dictionary does
 * @param ofWhole stays if the result is one spline and goes otherwise, as the values of a helix do
 * @param claims statements that may be dropped but never added or changed, such as "is a circular
 *     arc"; each completes a sentence that starts with "it"
 */
public record StoredForm(String ofSplines, String ofFirst, String ofWhole, Set<String> claims) {
  /** The form of a record that says nothing more. */
  public static final StoredForm NONE = claiming(List.of());

  /** Makes a form that has only claims. */
  public static StoredForm claiming(Collection<String> claims) {
    return new StoredForm("", "", "", Set.copyOf(claims));
  }
}
