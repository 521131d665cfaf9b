package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.TextLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the elements of an XML text. Unlike Java's parser it tells where values stand, and it can
 * load nothing.
 */
final class XmlScanner {
  private static final int MAX_DEPTH = 150;

  /** Real files keep name spaces and styles in entities. Longer ones are left as they are. */
  private static final int MAX_ENTITY_LENGTH = 1000;

  private static final Pattern NAME = Pattern.compile("[^\\s<>/=\"']++");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s++([^\\s<>/=\"']++)\\s*+=\\s*+(\"[^\"<]*+\"|'[^'<]*+')");
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";
  private static final Pattern DEFAULTS = Pattern.compile("<!ATTLIST(?![^>]*xmlns)[^>\"']*+[\"']");
  private static final Pattern TAG_END = Pattern.compile("\\s*+(/?)>");
  private static final Pattern DECLARATION =
      Pattern.compile("<!ENTITY\\s++(\\S++)\\s++(\"[^\"]*+\"|'[^']*+')");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,6})|#x(\\p{XDigit}{1,5})|([\\w.-]{1,99}));");

  private final String text;
  private final Map<String, String> entities =
      new HashMap<>(Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'"));
  private final Map<String, Markup> markup = new HashMap<>();
  private final Set<String> svgPrefixes = new HashSet<>(Set.of("svg"));
  private final List<String> outside = new ArrayList<>();
  private final List<Integer> externalStyles = new ArrayList<>();
  private int limit;
  private int at;
  private int counted;
  private int line = 1;

  /** An entity that holds elements. They are read once, from where it is declared. */
  private static final class Markup {
    private final int start;
    private final int end;
    private final int line;
    private List<Element> elements;

    Markup(int start, int end, int line) {
      this.start = start;
      this.end = end;
      this.line = line;
    }
  }

  XmlScanner(String text) {
    this.text = text;
    limit = text.length();
  }

  /** Returns the places of references to entities whose content is not in the file as it stands. */
  List<String> outside() {
    return outside;
  }

  /** Returns the lines that link a style sheet, or give attributes defaults. */
  List<Integer> externalStyles() {
    return externalStyles;
  }

  /** Returns the name of the first element, or nothing if the text does not start as XML does. */
  String rootTag() {
    try {
      return text.stripLeading().startsWith("<") && toTag(new Element("", 1), 0)
          ? name(at + 1).replaceFirst(".*:", "")
          : "";
    } catch (FormatException e) {
      return "";
    }
  }

  Element root() throws FormatException {
    Element document = new Element("", 1);
    if (!toTag(document, 0) || text.startsWith("</", at)) {
      throw cutShort();
    }
    return element(1);
  }

  private FormatException cutShort() {
    return error("the file ends before </svg>; it may have been cut short");
  }

  /** Reads the element whose tag is next. */
  private Element element(int depth) throws FormatException {
    if (depth > MAX_DEPTH) {
      throw error("elements are nested more than " + MAX_DEPTH + " deep");
    }
    String name = name(at + 1);
    Element written = new Element(name, line());
    boolean empty = readAttributes(written);
    written
        .attributes()
        .forEach(
            (attribute, value) -> {
              if (attribute.startsWith("xmlns:") && value.value().equals(NAMESPACE)) {
                svgPrefixes.add(attribute.substring("xmlns:".length()));
              }
            });
    int colon = name.indexOf(':');
    Element element =
        colon > 0 && svgPrefixes.contains(name.substring(0, colon))
            ? new Element(
                name.substring(colon + 1),
                written.line(),
                written.attributes(),
                written.children(),
                written.text(),
                written.css())
            : written;
    if (!empty) {
      if (!readContent(element, depth)) {
        throw cutShort();
      }
      Element closing = new Element(name(at + 2), line());
      readAttributes(closing);
      if (!closing.tag().equals(name)) {
        throw error("</" + closing.tag() + "> closes no open element of that name");
      }
    }
    return element;
  }

  /** Reads children, and tells whether a closing tag comes next. */
  private boolean readContent(Element parent, int depth) throws FormatException {
    while (toTag(parent, depth)) {
      if (text.startsWith("</", at)) {
        return true;
      }
      parent.children().add(element(depth + 1));
    }
    return false;
  }

  /** Moves to the next tag of an element, past text, comments and declarations. */
  private boolean toTag(Element parent, int depth) throws FormatException {
    for (int next = text.indexOf('<', at);
        next >= 0 && next < limit;
        next = text.indexOf('<', at)) {
      readText(parent, next, depth);
      if (text.startsWith("<!--", at)) {
        skipPast("-->");
      } else if (text.startsWith("<![CDATA[", at)) {
        skipPast("]]>");
        if (parent.tag().equals("style")) {
          parent
              .text()
              .append(
                  TextLine.decode(
                      text.substring(next + "<![CDATA[".length(), at - "]]>".length())));
        }
      } else if (text.startsWith("<?", at) || text.startsWith("<!", at)) {
        skipDeclaration();
      } else {
        return true;
      }
    }
    readText(parent, limit, depth);
    return false;
  }

  private void readText(Element parent, int end, int depth) throws FormatException {
    if (parent.tag().equals("style")) {
      parent.text().append(expand(TextLine.decode(text.substring(at, end))));
    }
    for (Matcher reference = REFERENCE.matcher(text).region(at, Math.max(at, end));
        depth > 0 && reference.find(); ) {
      String name = reference.group(3);
      at = reference.start();
      if (markup.containsKey(name)) {
        parent.children().addAll(elementsOf(markup.get(name), depth));
        Scene.checkCount(parent.children().size(), parent::place);
      } else if (name != null && !entities.containsKey(name)) {
        outside.add("line " + line() + ", &" + name + ";");
      }
    }
    at = end;
  }

  private List<Element> elementsOf(Markup entity, int depth) throws FormatException {
    if (entity.elements == null) {
      int[] before = {at, limit, line(), counted};
      // An entity that refers to itself finds nothing there.
      entity.elements = List.of();
      at = entity.start;
      counted = at;
      limit = entity.end;
      line = entity.line;
      Element holder = new Element("", line);
      if (depth > MAX_DEPTH || readContent(holder, depth + 1)) {
        throw error("the entity's elements are not well formed, or are nested too deep");
      }
      entity.elements = holder.children();
      at = before[0];
      limit = before[1];
      line = before[2];
      counted = before[3];
    }
    return entity.elements;
  }

  private void skipDeclaration() throws FormatException {
    Matcher entity = DECLARATION.matcher(text).region(at, text.length());
    if (text.startsWith("<?xml-stylesheet", at)
        || text.startsWith("<!ATTLIST", at)
            && DEFAULTS.matcher(text).region(at, text.length()).lookingAt()) {
      externalStyles.add(line());
    }
    if (text.startsWith("<?", at)) {
      skipPast("?>");
    } else if (entity.lookingAt()) {
      String value = entity.group(2).substring(1, entity.group(2).length() - 1);
      if (value.contains("<") || value.contains("&")) {
        markup.putIfAbsent(
            entity.group(1),
            new Markup(
                entity.start(2) + 1,
                entity.end(2) - 1,
                line() + lineEnds(text, at, entity.start(2))));
      }
      if (value.matches("(?is).*&#(?:0*60|x0*3c);.*")) {
        outside.add("line " + line() + ", &" + entity.group(1) + ";");
      } else if (!value.contains("<") && value.length() <= MAX_ENTITY_LENGTH) {
        entities.putIfAbsent(entity.group(1), value);
      }
      at = entity.end();
    } else {
      at += 2;
    }
  }

  private void skipPast(String end) throws FormatException {
    int found = text.indexOf(end, at);
    if (found < 0) {
      throw error("the file ends before " + end + "; it may have been cut short");
    }
    at = found + end.length();
  }

  private String name(int from) throws FormatException {
    Matcher name = NAME.matcher(text).region(from, text.length());
    if (!name.lookingAt()) {
      throw error("a tag has no name");
    }
    at = name.end();
    return name.group();
  }

  /** Reads to the end of a tag, and tells whether the element ends with it. */
  private boolean readAttributes(Element element) throws FormatException {
    for (Matcher attribute = ATTRIBUTE.matcher(text);
        attribute.region(at, text.length()).lookingAt();
        at = attribute.end()) {
      int start = attribute.start(2) + 1;
      int end = attribute.end(2) - 1;
      String name = attribute.group(1);
      element
          .attributes()
          .put(
              name,
              new Element.Attribute(
                  name.equals("d") ? "" : expand(TextLine.decode(text.substring(start, end))),
                  start,
                  end));
    }
    Matcher end = TAG_END.matcher(text).region(at, text.length());
    if (!end.lookingAt()) {
      throw error("the tag <" + element.tag() + "> is malformed or cut short");
    }
    at = end.end();
    return !end.group(1).isEmpty();
  }

  /** Expands one level, so that no entity can multiply. */
  private String expand(String value) {
    return REFERENCE
        .matcher(value)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(3) != null
                        ? entities.getOrDefault(match.group(3), match.group())
                        : Character.toString(
                            match.group(1) != null
                                ? Integer.parseInt(match.group(1))
                                : Integer.parseInt(match.group(2), 16))));
  }

  private int line() {
    line += lineEnds(text, counted, at);
    counted = at;
    return line;
  }

  static int lineEnds(String text, int from, int to) {
    return (int)
        IntStream.range(from, to)
            .filter(
                i ->
                    text.charAt(i) == '\n'
                        || text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))
            .count();
  }

  private FormatException error(String cause) {
    return new FormatException("line " + line(), cause);
  }
}
