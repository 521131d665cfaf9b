package dev.stepdown.format.svg.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a drawing's style elements and style attributes, and gives each element the declarations
 * that win the cascade.
 */
final class StyleSheet {
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(?:\\*/|\\z)|<!--|-->");
  private static final Pattern IMPORTANT = Pattern.compile("(?i)!\\s*+important\\z");
  private static final Pattern ALWAYS = Pattern.compile("(?i)(?:@media)?\\s*+(?:all|screen)?\\s*+");
  private static final Pattern OF_NO_SHAPE =
      Pattern.compile("(?is)@(?:font-face|charset|namespace|page|keyframes).*|@import.*fonts.*");
  private static final int MAX_NESTING = 16;

  private final Tree tree;
  private final Doubts doubts;
  private final List<Rule> rules = new ArrayList<>();

  private record Declaration(String name, String value, boolean important) {}

  private record Rule(Selector selector, List<Declaration> declarations) {}

  /** A statement: its text up to a brace or a semicolon, and the text in its braces. */
  private record Statement(String prelude, String block) {}

  private StyleSheet(Tree tree, Doubts doubts) {
    this.tree = tree;
    this.doubts = doubts;
  }

  /** A rule that cannot be applied, and that could move or hide a shape, becomes a doubt. */
  static void apply(Tree tree, Doubts doubts) {
    StyleSheet sheet = new StyleSheet(tree, doubts);
    for (Element element : tree.elements()) {
      if (element.tag().equals("style")) {
        sheet.read(
            element.text().toString(), element, ALWAYS.matcher(element.get("media")).matches(), 0);
      }
    }
    sheet.cascade();
  }

  private void read(String text, Element style, boolean applies, int depth) {
    for (Statement statement : statements(text)) {
      if (!statement.prelude.startsWith("@")) {
        addRule(statement, style, applies && !statement.block.contains("{"));
      } else if (statement.prelude.startsWith("@media") && depth < MAX_NESTING) {
        read(
            statement.block,
            style,
            applies && ALWAYS.matcher(statement.prelude).matches(),
            depth + 1);
      } else if (!OF_NO_SHAPE.matcher(statement.prelude).matches()) {
        doubts.addToAll("the CSS rule " + statement.prelude.split("[\\s(]", 2)[0], style);
      }
    }
  }

  private void addRule(Statement statement, Element style, boolean applies) {
    List<Declaration> declarations =
        declarations(statement.block).stream()
            .filter(each -> Doubts.bearsOnShape(each.name))
            .toList();
    for (String text : declarations.isEmpty() ? new String[0] : statement.prelude.split(",")) {
      Optional<Selector> selector = Selector.parse(text.strip()).filter(any -> applies);
      if (selector.isPresent()) {
        rules.add(new Rule(selector.get(), declarations));
      } else if (declarations.stream()
          .anyMatch(each -> !Doubts.isPaint(each.name) || each.value.contains("url("))) {
        doubts.addToAll("a CSS rule with a condition", style);
      }
    }
  }

  /** Splits at braces and semicolons, except in strings and parentheses. */
  private static List<Statement> statements(String commented) {
    String text = COMMENT.matcher(commented).replaceAll(" ") + ";";
    List<Statement> statements = new ArrayList<>();
    char quote = 0;
    for (int at = 0, start = 0, brace = -1, depth = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean last = at == text.length() - 1;
      if (c == '\\' && at + 2 < text.length()) {
        at++;
      } else if (!last && (quote != 0 || c == '"' || c == '\'')) {
        quote = quote == 0 ? c : quote == c ? 0 : quote;
      } else if (c == '{' || c == '(') {
        brace = depth++ == 0 && c == '{' ? at : brace;
      } else if (last
          || c == ';' && depth == 0
          || (c == '}' || c == ')') && depth > 0 && --depth == 0 && c == '}') {
        statements.add(
            new Statement(
                text.substring(start, brace < 0 ? at : brace).strip(),
                brace < 0 ? "" : text.substring(brace + 1, at)));
        start = at + 1;
        brace = -1;
      }
    }
    return statements;
  }

  private static List<Declaration> declarations(String block) {
    List<Declaration> declarations = new ArrayList<>();
    for (Statement statement : block.isEmpty() ? List.<Statement>of() : statements(block)) {
      String[] pair = statement.prelude.split(":", 2);
      if (!statement.block.isEmpty()) {
        declarations.add(new Declaration("&", "", false));
      } else if (pair.length == 2) {
        String name = pair[0].strip().toLowerCase(Locale.ROOT);
        Matcher important = IMPORTANT.matcher(pair[1]);
        boolean marked = important.find();
        String value = important.replaceFirst("").strip();
        for (String each : name.equals("marker") ? Markers.PROPERTIES : List.of(name)) {
          declarations.add(new Declaration(each, value, marked));
        }
      }
    }
    return declarations;
  }

  /**
   * Later declarations win: by specificity, then the style attribute, then all again for the
   * important ones.
   */
  private void cascade() {
    rules.sort(Comparator.comparingInt(rule -> rule.selector.specificity()));
    Map<Element, List<Declaration>> applying = new IdentityHashMap<>();
    for (Rule rule : rules) {
      rule.selector
          .matches(tree)
          .forEach(
              element ->
                  applying
                      .computeIfAbsent(element, none -> new ArrayList<>())
                      .addAll(rule.declarations));
    }
    for (Element element : tree.elements()) {
      Stream.concat(
              applying.getOrDefault(element, List.of()).stream(),
              declarations(element.get("style")).stream())
          .filter(each -> Doubts.bearsOnShape(each.name))
          .sorted(Comparator.comparing(Declaration::important))
          .forEachOrdered(each -> element.css().put(each.name, each.value));
    }
  }
}
