package dev.stepdown.ui.internal;

import dev.stepdown.exchange.FileResult;
import org.eclipse.osgi.util.NLS;

/** Puts the result of a conversion into a sentence or two. */
public final class Outcomes {
  private Outcomes() {}

  public static String of(FileResult result) {
    if (result.isPartial()) {
      return NLS.bind(Messages.outcomePartial, result.offenders().size(), result.errors().get(0));
    } else if (!result.isOk()) {
      return String.join(" ", result.errors());
    }
    String conversion =
        ofConversion(result)
            + result
                .sewnBy()
                .map(moved -> " " + NLS.bind(Messages.outcomeSewn, moved.roundedUp()))
                .orElse("")
            + (result.unread().isEmpty() ? "" : " " + Messages.outcomeUnread);
    return result
        .reshapedBy()
        .map(moved -> NLS.bind(Messages.outcomeEdited, moved.roundedUp(), conversion))
        .orElse(conversion);
  }

  private static String ofConversion(FileResult result) {
    if (result.entities().isEmpty()) {
      return (result.unread().isEmpty() ? Messages.outcomeNothing : Messages.outcomeNothingRead);
    }
    return NLS.bind(
        !result.coversModel()
            ? Messages.outcomeSplineOnly
            : result.proven() ? Messages.outcomeProven : Messages.outcomeMeasured,
        result.entities().size(),
        result.entities().stream().mapToLong(entity -> entity.before().poles()).sum(),
        result.entities().stream().mapToLong(entity -> entity.after().poles()).sum(),
        result.bound().roundedUp(),
        result.tolerance().orElseThrow());
  }
}
