package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.geometry.Spline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Replaces splines. Vertices are known by their position, so later references move when some come
 * or go.
 */
final class ObjRewriter {
  private final ObjModel model;
  private final Map<String, Replacement> replacements;
  private final Splices splices;
  private final String lineEnd;
  private final Set<Statement> dropped = Collections.newSetFromMap(new IdentityHashMap<>());

  /** For a vertex, its new number; for any other statement, that of the next vertex of its kind. */
  private final Map<Statement, Long> numbers = new IdentityHashMap<>();

  ObjRewriter(byte[] bytes, ObjModel model, Map<String, Replacement> replacements) {
    this.model = model;
    this.replacements = replacements;
    splices = new Splices(bytes);
    lineEnd = splices.lineEnd();
  }

  Content content() throws FormatException {
    if (!replacements.isEmpty()) {
      findDropped();
      number();
      splice();
    }
    return splices::writeTo;
  }

  private Optional<FreeForm> replacedAt(Statement statement) {
    return model
        .elementAt(statement)
        .filter(element -> replacements.containsKey(element.entity().id()));
  }

  private Spline replacement(FreeForm element) {
    return replacements.get(element.entity().id()).spline();
  }

  /** A vertex, type or degree goes if only rewritten splines have used it. */
  private void findDropped() throws FormatException {
    for (boolean replaced : List.of(true, false)) {
      for (Statement statement : model.statements()) {
        if (replacedAt(statement).isPresent() == replaced) {
          Consumer<Statement> mark = replaced ? dropped::add : dropped::remove;
          model
              .vertices()
              .referencesOf(statement)
              .forEach(reference -> mark.accept(reference.vertex()));
          model
              .elementAt(statement)
              .ifPresent(
                  element ->
                      Stream.concat(
                              Stream.of(element.type(), element.degree()),
                              element.body().stream().filter(each -> each.keyword().equals("parm")))
                          .forEach(mark));
        }
      }
    }
  }

  private void number() {
    long[] next = {1, 1};
    for (Statement statement : model.statements()) {
      int kind = Set.of("vp", "curv2", "sp").contains(statement.keyword()) ? 1 : 0;
      numbers.put(statement, next[kind]);
      next[kind] +=
          model.vertices().isVertex(statement) && !dropped.contains(statement)
              ? 1
              : replacedAt(statement).map(element -> replacement(element).poleCount()).orElse(0);
    }
  }

  private void splice() throws FormatException {
    Set<String> overridden = new HashSet<>();
    for (Statement statement : model.statements()) {
      Optional<FreeForm> replaced = replacedAt(statement);
      if (dropped.contains(statement)) {
        splices.remove(statement.start(), statement.end());
      } else if (replaced.isPresent()) {
        splices.replace(
            statement.start(),
            statement.end(),
            () ->
                String.join(
                    lineEnd,
                    SplineText.lines(
                        replacement(replaced.get()),
                        replaced.get().opening(),
                        numbers.get(statement))));
        overridden.addAll(List.of("cstype", "deg"));
      } else {
        overridden.remove(statement.keyword());
        // A spline that stays may have relied on the type and degree of one before it.
        for (Statement state :
            model
                .elementAt(statement)
                .map(kept -> List.of(kept.type(), kept.degree()))
                .orElse(List.of())) {
          if (overridden.remove(state.keyword())) {
            splices.replace(
                statement.start(),
                statement.start(),
                () -> String.join(" ", state.words()) + lineEnd);
          }
        }
        renumber(statement);
      }
    }
  }

  private void renumber(Statement statement) throws FormatException {
    List<String> words = new ArrayList<>(statement.words());
    for (Vertices.Reference reference : model.vertices().referencesOf(statement)) {
      long number =
          numbers.get(reference.vertex())
              - (words.get(reference.word()).startsWith("-") ? numbers.get(statement) : 0);
      words.set(reference.word(), number + reference.suffix());
    }
    if (!words.equals(statement.words())) {
      splices.replace(statement.start(), statement.end(), () -> String.join(" ", words));
    }
  }
}
