package dev.stepdown.cli.internal;

import java.util.List;

/**
 * An option or a file that a command takes.
 *
 * @param names none for a file; of an option, the longest comes last
 * @param label what stands for the value in the help; empty for a flag
 * @param values the words that the command line has given for it
 */
record Argument(
    List<String> names, String label, Count count, String description, List<String> values) {

  /** How often an argument may be given. */
  enum Count {
    OPTIONAL,
    ANY,
    ONE,
    SOME;

    boolean isRequired() {
      return this == ONE || this == SOME;
    }

    boolean repeats() {
      return this == ANY || this == SOME;
    }
  }

  boolean isFile() {
    return names.isEmpty();
  }

  boolean isFlag() {
    return label.isEmpty();
  }

  boolean takesMore() {
    return values.isEmpty() || count.repeats();
  }
}
