package dev.stepdown.format.step.internal.part21;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import java.util.List;

/**
 * One parameter of an instance. Asking for the wrong kind gives an error that names the instance.
 *
 * @param kind {@code OPEN} for a list
 * @param target the record that a reference leads to
 */
public record Value(
    Part21File file, int owner, Token kind, int start, int end, List<Value> items, int target) {
  /** Returns the text as it is in the file. */
  public String raw() {
    return file.raw(start, end);
  }

  /** Returns the text in upper case and without line ends. */
  public String word() {
    return Lexer.word(file.bytes(), start, end);
  }

  public List<Value> list() throws FormatException {
    expect(Token.OPEN, "a list");
    return items;
  }

  /** Returns an item of a list; a negative index counts from the end. */
  public Value get(int index) throws FormatException {
    int at = index < 0 ? list().size() + index : index;
    if (at < 0 || at >= list().size()) {
      throw file.error(owner, "a list has only " + items.size() + " of the values that it needs");
    }
    return items.get(at);
  }

  public double number() throws FormatException {
    expect(Token.NUMBER, "a number");
    double number = Decimals.parse(file.bytes(), start, end);
    if (!Double.isFinite(number)) {
      throw mismatch("a finite number");
    }
    return number;
  }

  public int integer() throws FormatException {
    double number = number();
    if (number != (int) number) {
      throw mismatch("a whole number");
    }
    return (int) number;
  }

  public double[] numbers() throws FormatException {
    double[] numbers = new double[list().size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = items.get(i).number();
    }
    return numbers;
  }

  /** Returns the record that a reference leads to. */
  public int record() throws FormatException {
    expect(Token.REFERENCE, "a reference");
    return target;
  }

  public Instance instance() throws FormatException {
    return file.instance(record());
  }

  /** Returns the parameters of the instance that is referred to, which must have the given type. */
  public Value parameters(String type) throws FormatException {
    if (!file.is(record(), type)) {
      throw file.error(owner, "it needs " + word() + " to be a " + type);
    }
    return instance().part(type);
  }

  /** Returns the decoded text of a string, or an empty one for anything else. */
  public String text() {
    return kind == Token.STRING ? Strings.decode(raw()) : "";
  }

  private void expect(Token wanted, String description) throws FormatException {
    if (kind != wanted) {
      throw mismatch(description);
    }
  }

  private FormatException mismatch(String description) {
    String word = word();
    return file.error(
        owner,
        "expected " + description + " but found " + word.substring(0, Math.min(30, word.length())));
  }
}
