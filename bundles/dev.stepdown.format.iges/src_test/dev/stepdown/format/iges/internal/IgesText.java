package dev.stepdown.format.iges.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small IGES files, card by card. */
final class IgesText {
  private final List<String> directory = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();
  private String global =
      "1H,,1H;,4Hpart,8Hpart.igs,4Htest,3H1.0,32,38,6,308,15,4Hpart,1.,2,2HMM,1,0.1,15H20261221.120000,1.D-6,500.,0H,0H,11,0,15H20261221.120000;";

  IgesText global(String old, String replacement) {
    global = global.replace(old, replacement);
    return this;
  }

  int add(String values) {
    return add(values, 0, 0);
  }

  /** Adds an entity from its values, and returns its directory number. */
  int add(String values, int matrix, int form) {
    int number = directory.size() + 1;
    List<String> lines = cut(values, 64);
    String type = values.substring(0, 3);
    directory.add(
        String.format(
            "%8s%8d%8d%8d%8d%8d%8d%8d%8s",
            type, parameters.size() + 1, 0, 1, 7, 0, matrix, 0, "00000000"));
    directory.add(
        String.format("%8s%8d%8d%8d%8d%16s%8s%8d", type, 2, 3, lines.size(), form, "", "RIB", 0));
    lines.forEach(line -> parameters.add(String.format("%-64s %7d", line, number)));
    return number;
  }

  /** Breaks after a delimiter where there is one. */
  private static List<String> cut(String text, int width) {
    return Pattern.compile(".{1," + width + "}$|.{0," + (width - 1) + "}[,/]|.{" + width + "}")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static String section(char letter, List<String> lines) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> String.format("%-72s%c%7d\n", lines.get(i), letter, i + 1))
        .collect(Collectors.joining());
  }

  String file() {
    List<String> globals = cut(global, 72);
    return section('S', List.of("A test"))
        + section('G', globals)
        + section('D', directory)
        + section('P', parameters)
        + section(
            'T',
            List.of(
                String.format(
                    "S%7dG%7dD%7dP%7d", 1, globals.size(), directory.size(), parameters.size())));
  }
}
