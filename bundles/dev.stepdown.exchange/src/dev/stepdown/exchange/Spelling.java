package dev.stepdown.exchange;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Guesses what a mistyped word was meant to be. */
final class Spelling {
  private Spelling() {}

  /** Returns a question such as "; did you mean 'x'?", or nothing if no word is close. */
  static String suggestion(String typed, List<String> known) {
    ToIntFunction<String> distance =
        word ->
            Math.min(typed.length(), word.length()) > 3
                    && (word.contains(typed) || typed.contains(word))
                ? 1
                : edits(typed, word);
    return known.stream()
        .min(Comparator.comparingInt(distance))
        .filter(word -> distance.applyAsInt(word) <= Math.min(2, typed.length() / 3))
        .map(word -> "; did you mean '" + word + "'?")
        .orElse("");
  }

  /** The Levenshtein distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
