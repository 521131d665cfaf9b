package dev.stepdown.model;

import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.SplineEntity;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells which part splines belong to. */
public final class PartNames {
  private PartNames() {}

  /**
   * Returns the name of the first part that has each spline. A file that is one nameless part gives
   * none.
   */
  public static Map<String, String> of(Document document) {
    Set<String> ids = document.splines().stream().map(SplineEntity::id).collect(Collectors.toSet());
    Map<String, String> names = new HashMap<>();
    if (document instanceof ModelDocument modelled) {
      boolean several = modelled.views().model().parts().size() > 1;
      modelled
          .views()
          .partsWith(ids)
          .forEach(
              (part, own) ->
                  own.stream()
                      .filter(
                          any ->
                              !part.name().isEmpty()
                                  || several && part.source() != Source.WHOLE_FILE)
                      .forEach(
                          id ->
                              names.putIfAbsent(
                                  id, part.name().isEmpty() ? part.source().id() : part.name())));
    }
    return names;
  }
}
