package dev.stepdown.format.step.internal.part21;

import dev.stepdown.exchange.format.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Splits Part 21 text into tokens. Line ends mean nothing there, even inside a token. */
final class Lexer {
  static final long NO_INSTANCE = -1;

  private static final boolean[] DIGITS = table(c -> isDigit(c));
  private static final boolean[] NUMBER = table(c -> inNumber(c));
  private static final boolean[] KEYWORD = table(c -> inKeyword(c));
  private static final boolean[] ENUMERATION = table(c -> inKeyword(c) || c == '.');

  private final byte[] bytes;
  private int at;
  private int line;
  private int start;
  private int end;
  private int startLine;
  private long instance = NO_INSTANCE;

  Lexer(byte[] bytes, int at, int line) {
    this.bytes = bytes;
    this.at = at;
    this.line = line;
    this.startLine = line;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  int line() {
    return startLine;
  }

  /** Names the instance that errors belong to from now on. */
  void enter(long id) {
    instance = id;
  }

  FormatException error(String cause) {
    return new FormatException(
        "line " + startLine + (instance == NO_INSTANCE ? "" : ", #" + instance), cause);
  }

  /** Returns the current token in upper case, without line ends. */
  String word() {
    return word(bytes, start, end);
  }

  /** Returns the token as it is written, one character for each byte. */
  String raw() {
    return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
  }

  static String word(byte[] bytes, int start, int end) {
    String raw = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    int plain = start;
    while (plain < end && bytes[plain] >= ' ' && bytes[plain] < 'a') {
      plain++;
    }
    if (plain == end) {
      return raw;
    }
    return raw.replace("\r", "").replace("\n", "").toUpperCase(Locale.ROOT);
  }

  /** Returns the number of the current reference. */
  long id() throws FormatException {
    long id = 0;
    int digits = 0;
    for (int i = start + 1; i < end; i++) {
      if (isDigit(bytes[i])) {
        id = 10 * id + bytes[i] - '0';
        digits++;
      }
    }
    if (digits == 0 || digits > 18) {
      throw error(
          end >= bytes.length
              ? "the file ends inside an instance; it may have been cut short"
              : "'" + word() + "' is not an instance number");
    }
    return id;
  }

  Token next() throws FormatException {
    if (at == bytes.length || bytes[at] <= ' ' || bytes[at] == '/') {
      skipSpaceAndComments();
    }
    if (at == bytes.length) {
      return Token.END;
    }
    start = at;
    startLine = line;
    int first = take();
    return switch (first) {
      case '(' -> Token.OPEN;
      case ')' -> Token.CLOSE;
      case ',' -> Token.COMMA;
      case '=' -> Token.EQUALS;
      case ';' -> Token.SEMICOLON;
      case '$', '*' -> Token.OTHER;
      case '\'' -> string();
      case '"' -> until('"');
      case '<' -> until('>');
      case '#' -> isLetter(peek()) ? run(KEYWORD, Token.OTHER) : run(DIGITS, Token.REFERENCE);
      case '.' -> isDigit(peek()) ? run(NUMBER, Token.NUMBER) : run(ENUMERATION, Token.OTHER);
      case '@' -> run(KEYWORD, Token.OTHER);
      default -> wordOrNumber(first);
    };
  }

  private Token wordOrNumber(int first) throws FormatException {
    if (isLetter(first) || first == '!' || first == '_') {
      return run(KEYWORD, Token.KEYWORD);
    }
    if (isDigit(first) || first == '-' || first == '+') {
      return run(NUMBER, Token.NUMBER);
    }
    throw error(
        first < 127
            ? "'" + (char) first + "' is not allowed here"
            : String.format("byte 0x%02X is not allowed here", first));
  }

  private Token run(boolean[] members, Token token) {
    while (true) {
      int next = at;
      while (next < bytes.length && members[bytes[next] & 0xff]) {
        next++;
      }
      end = next > at ? next : end;
      at = next;
      int after = peek();
      if (after < 0 || !members[after]) {
        return token;
      }
    }
  }

  private static boolean[] table(IntPredicate member) {
    boolean[] members = new boolean[256];
    for (int c = 0; c < members.length; c++) {
      members[c] = member.test(c);
    }
    return members;
  }

  private Token string() throws FormatException {
    until('\'');
    while (peek() == '\'') {
      take();
      until('\'');
    }
    return Token.STRING;
  }

  private Token until(char closing) throws FormatException {
    while (peek() >= 0) {
      if (take() == closing) {
        return Token.OTHER;
      }
    }
    throw error("the file ends inside a string; it may have been cut short");
  }

  private void skipSpaceAndComments() throws FormatException {
    for (int c = peek(); c >= 0 && (c <= ' ' || c == '/'); c = peek()) {
      int opened = line;
      if (take() == '/') {
        startLine = opened;
        if (peek() != '*') {
          throw error("'/' is not allowed here");
        }
        take();
        do {
          if (peek() < 0) {
            throw error("the file ends inside a comment; it may have been cut short");
          }
        } while (take() != '*' || peek() != '/');
        take();
      }
    }
  }

  /** Passes over line ends, and returns the next byte or -1. */
  private int peek() {
    while (at < bytes.length && (bytes[at] == '\n' || bytes[at] == '\r')) {
      boolean pair = bytes[at] == '\r' && at + 1 < bytes.length && bytes[at + 1] == '\n';
      at += pair ? 2 : 1;
      line++;
    }
    return at < bytes.length ? bytes[at] & 0xff : -1;
  }

  private int take() {
    end = ++at;
    return bytes[at - 1] & 0xff;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(int c) {
    return c >= 'A' && c <= 'Z' || c >= 'a' && c <= 'z';
  }

  private static boolean inKeyword(int c) {
    return isLetter(c) || isDigit(c) || c == '_' || c == '-';
  }

  private static boolean inNumber(int c) {
    return isDigit(c) || c == '.' || c == '-' || c == '+' || c == 'E' || c == 'e';
  }
}
