package dev.stepdown.model.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Paths as text that loses nothing. On Unix a name is any bytes, and Java shows those that its
 * locale cannot read all alike. Here each such byte stands as one of the lone surrogates U+DC80 to
 * U+DCFF, as it does in Python.
 */
public final class PathText {
  private static final char UNREADABLE = '\ufffd';
  private static final int ESCAPE = 0xDC00;

  /** The longest name that the usual file systems take. */
  private static final int MAX_NAME_BYTES = 255;

  private PathText() {}

  /** Returns a path with slashes between its names. */
  public static String of(Path path) {
    String plain = path.toString().replace(File.separatorChar, '/');
    if (plain.indexOf(UNREADABLE) < 0 || File.separatorChar != '/') {
      return plain;
    }
    StringJoiner names = new StringJoiner("/", path.isAbsolute() ? "/" : "", "");
    for (Path name : path) {
      // Only a path's URI shows its bytes.
      String encoded = Path.of("/").resolve(name).toUri().getRawPath().replace("/", "");
      names.add(
          name.toString().indexOf(UNREADABLE) < 0
              ? name.toString()
              : of(
                  URLDecoder.decode(encoded.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1)));
    }
    return names.toString();
  }

  /** Returns the text for bytes that are in no known encoding. */
  public static String of(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte each : bytes) {
      text.append((char) (each < 0 ? ESCAPE + (each & 0xff) : each));
    }
    return text.toString();
  }

  /** Returns the path that a text stands for. */
  public static Path toPath(String text) {
    if (File.separatorChar != '/' || text.codePoints().noneMatch(PathText::isEscape)) {
      return Path.of(text);
    }
    Path path = Path.of(text.startsWith("/") ? "/" : "");
    for (String name : text.split("/")) {
      path =
          path.resolve(
              name.codePoints().noneMatch(PathText::isEscape)
                  ? Path.of(name)
                  : Path.of(URI.create("file:///" + toUrl(name))).getFileName());
    }
    return path;
  }

  /** Returns a text as the path of a URL. */
  public static String toUrl(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                isEscape(c)
                    ? "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c)
                    : c == '/'
                        ? "/"
                        : URLEncoder.encode(Character.toString(c), UTF_8).replace("+", "%20"))
        .collect(Collectors.joining());
  }

  /**
   * Returns the path of a text with an ending added. A name that would be too long is cut, and kept
   * apart from others by a checksum.
   */
  public static Path withEnding(String text, String ending) {
    int folder = text.lastIndexOf('/') + 1;
    String name = text.substring(folder);
    if (name.getBytes(UTF_8).length + ending.length() <= MAX_NAME_BYTES) {
      return toPath(text + ending);
    }
    String start = name.substring(0, name.offsetByCodePoints(0, 40));
    return toPath(
        text.substring(0, folder)
            + start
            + "-"
            + UUID.nameUUIDFromBytes(toUrl(name).getBytes(UTF_8))
            + ending);
  }

  private static boolean isEscape(int c) {
    return c >= ESCAPE + 0x80 && c <= ESCAPE + 0xff;
  }
}
