package dev.stepdown.exchange.points;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A line of a table that is neither empty nor a comment. */
record TableRow(int line, String text) {
  /** Returns the rows of a text in UTF-8 or in a code page. */
  static List<TableRow> allOf(byte[] content) {
    String text = new String(content, StandardCharsets.UTF_8);
    text = text.indexOf('\ufffd') < 0 ? text : new String(content, StandardCharsets.ISO_8859_1);
    List<TableRow> rows = new ArrayList<>();
    int number = 0;
    for (Iterator<String> lines =
            text.replace('\u2212', '-')
                .replace('\u00a0', ' ')
                .replace('\u001a', ' ')
                .lines()
                .iterator();
        lines.hasNext(); ) {
      String line = lines.next();
      number++;
      int comment = line.indexOf(" #");
      line =
          comment > 0 && Dialect.startsLikeNumber(line.strip()) ? line.substring(0, comment) : line;
      if (!isEmpty(line) && !isComment(line.stripLeading())) {
        rows.add(new TableRow(number, line));
      }
    }
    return rows;
  }

  private static boolean isEmpty(String line) {
    int at = 0;
    while (at < line.length() && " \t,;\"".indexOf(line.charAt(at)) >= 0) {
      at++;
    }
    return at == line.length();
  }

  /** A header may start with "#" for the column of numbers, and so do a spreadsheet's errors. */
  private static boolean isComment(String line) {
    return line.startsWith("#") && !line.matches("#(N/A|[A-Z/0]+[!?])?[,;\t].*")
        || line.startsWith("//")
        || line.startsWith("%");
  }

  String place() {
    return "line " + line;
  }
}
