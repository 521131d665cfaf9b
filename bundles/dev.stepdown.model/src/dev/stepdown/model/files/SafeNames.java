package dev.stepdown.model.files;

import java.text.Normalizer;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Makes names of files from any texts, such that each stays in its folder and differs from the
 * others on every system.
 */
public final class SafeNames {
  /** In UTF-8 that stays within the 255 bytes that file systems allow. */
  private static final int MOST_CHARACTERS = 56;

  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** Returns a name without an ending. */
  public String of(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFC)
            .codePoints()
            .limit(MOST_CHARACTERS)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .replaceAll("[\\\\/:*?\"<>|\\p{C}]|^[-. ]|[. ]$|^$", "_")
            // Windows keeps these for devices.
            .replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=\\.|$)", "$1_");
    String name = plain;
    for (int count = 2; !taken.add(name); count++) {
      name = plain + " (" + count + ")";
    }
    return name;
  }
}
