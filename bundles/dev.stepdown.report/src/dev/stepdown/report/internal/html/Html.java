package dev.stepdown.report.internal.html;

import dev.stepdown.model.files.Checksums;
import dev.stepdown.render.Palette;
import dev.stepdown.render.Png;
import dev.stepdown.render.Raster;
import dev.stepdown.report.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The frame and the small parts that all pages share. */
final class Html {

  private static final String STYLE = resource("report.css");
  private static final String SCRIPT = resource("report.js") + resource("model.js");

  private Html() {}

  private static String resource(String name) {
    try (InputStream in = Html.class.getResourceAsStream(name)) {
      // A browser takes the script's hash after it has made all line ends alike.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The page may load nothing, and run no script but its own. */
  static String start(String title, String head) {
    String hash =
        Base64.getEncoder()
            .encodeToString(
                HexFormat.of().parseHex(Checksums.of(SCRIPT.getBytes(StandardCharsets.UTF_8))));
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + head
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src"
        + " data:; style-src 'unsafe-inline'; script-src 'sha256-"
        + hash
        + "'\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + text("title", title)
        + "\n<style>"
        + STYLE
        + "</style>\n</head>\n<body>\n";
  }

  static String end() {
    return "<script>" + SCRIPT + "</script>\n</body>\n</html>\n";
  }

  static String text(String tag, String text) {
    return "<" + tag + ">" + Wording.escaped(text) + "</" + tag + ">";
  }

  /** A sign and words tell the verdict, so that it needs no colour. */
  static String verdict(boolean ok, String subject, String verdict, String sentence) {
    return "<header class=\""
        + (ok ? "ok" : "failed")
        + "\">"
        + text("h1", (ok ? "\u2713 " : "\u2717 ") + verdict)
        + text("p", sentence)
        + text("small", "Tolerance report: " + subject)
        + "</header>\n";
  }

  static String section(String title, String content) {
    return content.isEmpty() ? "" : "<section>" + text("h2", title) + content + "</section>\n";
  }

  static String list(List<String> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> text("li", item))
            .collect(Collectors.joining("", "<ul>", "</ul>"));
  }

  static String key(String text) {
    return "<p class=\"key\">" + Wording.escaped(text) + "</p>";
  }

  static String signature() {
    return "<footer><span>Checked by</span><span>Date</span><span>Signature</span></footer>\n";
  }

  static String facts(Map<String, String> facts) {
    return facts.isEmpty()
        ? ""
        : facts.entrySet().stream()
            .map(fact -> text("dt", fact.getKey()) + text("dd", fact.getValue()))
            .collect(Collectors.joining("", "<dl>", "</dl>"));
  }

  static String image(Raster raster, String description) {
    return "<img alt=\""
        + description
        + "\" src=\"data:image/png;base64,"
        + Base64.getEncoder().encodeToString(Png.encode(raster))
        + "\">";
  }

  static String colour(double share) {
    return hex(Palette.of(share));
  }

  static String hex(int colour) {
    return "#" + HexFormat.of().toHexDigits(colour).substring(2);
  }
}
