package dev.stepdown.model.files;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's name as its stem and its ending.
 *
 * @param tail the ending as it is written, with its dot and with that of a compression
 */
public record FileName(String stem, String tail) {
  private static final Pattern PARTS =
      Pattern.compile("(?is)(.+?)((?:\\.[^.]*)?(?:\\.gz|\\.zip)?)");

  public static FileName of(Path file) {
    Matcher parts =
        PARTS.matcher(file.getFileName() == null ? "" : PathText.of(file.getFileName()));
    return parts.matches() ? new FileName(parts.group(1), parts.group(2)) : new FileName("", "");
  }

  String wholeEnding() {
    return tail.toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
  }

  /** Returns the ending that names the format, in lower case. */
  public String ending() {
    return wholeEnding().replaceFirst("(^|\\.)(gz|zip)$|(?<=^stp|^svg)z$", "");
  }

  Envelope.Packing packing() {
    return wholeEnding().matches("(.*\\.)?gz|svgz")
        ? Envelope.Packing.GZIP
        : wholeEnding().matches("(.*\\.)?zip|stpz") ? Envelope.Packing.ZIP : Envelope.Packing.NONE;
  }

  /** Returns the name of the file inside its compression. */
  public String unpacked() {
    return ending().isEmpty() ? stem : stem + "." + ending();
  }
}
