package dev.stepdown.model.reading;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells names with the few characters that a format has, so that different names stay different.
 */
public final class Respelling {
  private static final int MOST_NAMED = 3;

  private final String format;
  private final Pattern forbidden;
  private final int maxLength;
  private final UnaryOperator<String> key;
  private final Map<String, String> spelt = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Names with the same key are the same to the format. */
  public Respelling(String format, Pattern forbidden, int maxLength, UnaryOperator<String> key) {
    this.format = format;
    this.forbidden = forbidden;
    this.maxLength = maxLength;
    this.key = key;
  }

  public String of(String name) {
    return spelt.computeIfAbsent(name, this::unique);
  }

  private String unique(String name) {
    String stem = forbidden.matcher(name).replaceAll(found -> withoutAccent(found.group()));
    for (int count = 1; ; count++) {
      String suffix = count == 1 ? "" : "_" + count;
      String candidate =
          stem.substring(0, Math.min(stem.length(), maxLength - suffix.length())) + suffix;
      if (taken.add(key.apply(candidate))) {
        return candidate;
      }
    }
  }

  private String withoutAccent(String letter) {
    String bare = Normalizer.normalize(letter, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return forbidden.matcher(bare).find() ? "_" : Matcher.quoteReplacement(bare);
  }

  /** Says which names have changed, if any. */
  public List<String> notes() {
    List<String> changed =
        spelt.entrySet().stream()
            .filter(each -> !each.getKey().equals(each.getValue()))
            .map(each -> "'" + each.getKey() + "' is '" + each.getValue() + "'")
            .toList();
    return changed.isEmpty()
        ? List.of()
        : List.of(
            "Names that "
                + format
                + " cannot spell are changed: "
                + String.join(", ", changed.subList(0, Math.min(MOST_NAMED, changed.size())))
                + (changed.size() > MOST_NAMED
                    ? ", and " + (changed.size() - MOST_NAMED) + " more."
                    : "."));
  }
}
