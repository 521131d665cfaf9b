package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
  private static final Pattern TAG_END = Pattern.compile("\\s*+(/?)>");
  private static final Pattern DECLARATION =
      Pattern.compile("<!ENTITY\\s++(\\S++)\\s++(\"[^\"]*+\"|'[^']*+')");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,6})|#x(\\p{XDigit}{1,5})|([\\w.-]{1,99}));");

  private final String text;
  private final Map<String, String> entities =
      new HashMap<>(Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'"));
  private int at;
  private int counted;
  private int line = 1;

  XmlScanner(String text) {
    this.text = text;
  }

  /** Returns the name of the first element, or nothing if the text does not start as XML does. */
  String rootTag() {
    try {
      return text.stripLeading().startsWith("<") && toTag() ? name(at + 1) : "";
    } catch (FormatException e) {
      return "";
    }
  }

  Element root() throws FormatException {
    Deque<Element> open = new ArrayDeque<>();
    while (toTag()) {
      boolean closes = text.startsWith("</", at);
      Element element =
          new Element(name(at + (closes ? 2 : 1)), line(), new HashMap<>(), new ArrayList<>());
      boolean empty = readAttributes(element);
      if (closes && (open.isEmpty() || !open.peek().tag().equals(element.tag()))) {
        throw error("</" + element.tag() + "> closes no open element of that name");
      }
      if (!closes) {
        Optional.ofNullable(open.peek()).ifPresent(parent -> parent.children().add(element));
        open.push(element);
      }
      if (open.size() > MAX_DEPTH) {
        throw error("elements are nested more than " + MAX_DEPTH + " deep");
      }
      if (closes || empty) {
        Element done = open.pop();
        if (open.isEmpty()) {
          return done;
        }
      }
    }
    throw error("the file ends before </svg>; it may have been cut short");
  }

  /** Moves to the next tag of an element, past text, comments and declarations. */
  private boolean toTag() throws FormatException {
    while (text.indexOf('<', at) >= 0) {
      at = text.indexOf('<', at);
      if (text.startsWith("<!--", at)) {
        skipPast("-->");
      } else if (text.startsWith("<![CDATA[", at)) {
        skipPast("]]>");
      } else if (text.startsWith("<?", at)) {
        skipPast("?>");
      } else if (text.startsWith("<!", at)) {
        skipDeclaration();
      } else {
        return true;
      }
    }
    at = text.length();
    return false;
  }

  private void skipDeclaration() throws FormatException {
    Matcher entity = DECLARATION.matcher(text).region(at, text.length());
    if (entity.lookingAt()) {
      if (entity.group(2).contains("<")) {
        throw error(
            "the entity "
                + entity.group(1)
                + " holds elements, which cannot be rewritten in place");
      }
      if (entity.group(2).length() <= MAX_ENTITY_LENGTH) {
        entities.putIfAbsent(
            entity.group(1), entity.group(2).substring(1, entity.group(2).length() - 1));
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
    return name.group().replaceFirst("^svg:", "");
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
