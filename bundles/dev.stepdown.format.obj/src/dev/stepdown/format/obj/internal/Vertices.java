package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The vertices of a file, in space and in parameters, and the statements that refer to them by
 * number.
 */
final class Vertices {
  private final Map<String, List<Statement>> byKeyword =
      Map.of("v", new ArrayList<>(), "vp", new ArrayList<>());

  /**
   * A word of a statement that names a vertex, perhaps followed by a texture vertex and a normal.
   */
  record Reference(int word, Statement vertex, String suffix) {}

  Vertices(List<Statement> statements) {
    statements.stream()
        .filter(this::isVertex)
        .forEach(vertex -> byKeyword.get(vertex.keyword()).add(vertex));
  }

  boolean isVertex(Statement statement) {
    return byKeyword.containsKey(statement.keyword());
  }

  List<Reference> referencesOf(Statement statement) throws FormatException {
    int first =
        switch (statement.keyword()) {
          case "f", "fo", "l", "p", "curv2", "sp", "bzp", "bsp", "cdp", "cdc" -> 1;
          case "curv" -> 3;
          case "surf" -> 5;
          default -> statement.words().size();
        };
    List<Statement> all =
        byKeyword.get(
            statement.keyword().equals("curv2") || statement.keyword().equals("sp") ? "vp" : "v");
    List<Reference> references = new ArrayList<>();
    for (int word = first; word < statement.words().size(); word++) {
      String number = statement.word(word).split("/", 2)[0];
      references.add(
          new Reference(
              word,
              resolve(all, Statement::start, statement, number, "vertex"),
              statement.word(word).substring(number.length())));
    }
    return references;
  }

  /** Finds a thing by its number from 1, or by a negative one that counts back from a statement. */
  static <T> T resolve(
      List<T> all, ToIntFunction<T> start, Statement from, String word, String what)
      throws FormatException {
    int number =
        Decimals.parse(word, -Integer.MAX_VALUE, Integer.MAX_VALUE, "the " + what, from::place);
    int index = number < 0 ? countBefore(all, start, from.start()) + number : number - 1;
    if (index < 0 || index >= all.size()) {
      throw from.error("there is no " + what + " " + number);
    }
    return all.get(index);
  }

  private static <T> int countBefore(List<T> all, ToIntFunction<T> start, int position) {
    int low = 0;
    for (int high = all.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      boolean before = start.applyAsInt(all.get(middle)) < position;
      low = before ? middle + 1 : low;
      high = before ? high : middle;
    }
    return low;
  }
}
