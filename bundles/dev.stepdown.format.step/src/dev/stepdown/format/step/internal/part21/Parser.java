package dev.stepdown.format.step.internal.part21;

import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses the parameters of one instance. */
final class Parser {
  /** The deepest nesting in any application protocol is a handful of lists. */
  private static final int MAX_NESTING = 64;

  private final Part21File file;
  private final int record;
  private final Lexer lexer;

  Parser(Part21File file, int record) {
    this.file = file;
    this.record = record;
    lexer = new Lexer(file.bytes(), file.start(record), file.line(record));
    lexer.enter(file.number(record));
  }

  /** Returns the parameter list of each type, in the order of the file. */
  Map<String, Value> parts() throws FormatException {
    lexer.next();
    lexer.next();
    Map<String, Value> parts = new LinkedHashMap<>();
    Token token = lexer.next();
    boolean complex = token == Token.OPEN;
    for (token = complex ? lexer.next() : token; token == Token.KEYWORD; token = lexer.next()) {
      String type = EntityTypes.fullName(lexer.word());
      parts.put(type, parametersAfterKeyword(0));
    }
    if (parts.isEmpty() || token != (complex ? Token.CLOSE : Token.SEMICOLON)) {
      throw unexpected();
    }
    return parts;
  }

  private Value parametersAfterKeyword(int depth) throws FormatException {
    String keyword = lexer.word();
    if (lexer.next() != Token.OPEN) {
      throw lexer.error("'" + keyword + "' is neither a value nor followed by '('");
    }
    return list(depth);
  }

  private Value list(int depth) throws FormatException {
    if (depth > MAX_NESTING) {
      throw lexer.error("lists are nested more than " + MAX_NESTING + " deep");
    }
    int start = lexer.start();
    List<Value> items = new ArrayList<>();
    Token token = lexer.next();
    while (token != Token.CLOSE) {
      items.add(value(token, depth));
      token = lexer.next();
      if (token == Token.COMMA) {
        token = lexer.next();
      } else if (token != Token.CLOSE) {
        throw unexpected();
      }
    }
    return new Value(file, record, Token.OPEN, start, lexer.end(), items, -1);
  }

  private Value value(Token token, int depth) throws FormatException {
    return switch (token) {
      case OPEN -> list(depth + 1);
      // A typed value such as LENGTH_MEASURE(2.) stands for what it wraps.
      case KEYWORD -> parametersAfterKeyword(depth + 1).get(0);
      case REFERENCE, NUMBER, STRING, OTHER ->
          new Value(
              file,
              record,
              token,
              lexer.start(),
              lexer.end(),
              List.of(),
              token == Token.REFERENCE ? file.find(lexer.id()) : -1);
      default -> throw unexpected();
    };
  }

  private FormatException unexpected() {
    String word = lexer.word();
    return lexer.error(
        "'" + word.substring(0, Math.min(20, word.length())) + "' is not expected here");
  }
}
