package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.geometry.Spline;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replaces elements. Sequence numbers have to rise, so those after a longer element move as far as
 * they must.
 */
final class VdaRewriter {
  private VdaRewriter() {}

  /** The new values of each element follow those that it keeps. */
  static Content content(byte[] bytes, List<TextLine> lines, Map<Command, Spline> replacements)
      throws FormatException {
    Splices splices = new Splices(bytes);
    Map<Integer, Command> replaced =
        replacements.keySet().stream().collect(Collectors.toMap(Command::line, command -> command));
    boolean unbroken = lines.get(0).end() == lines.get(0).next();
    String lineEnd = unbroken ? "" : splices.lineEnd();
    long last = -1;
    boolean moving = false;
    for (int i = 0; i < lines.size(); i++) {
      TextLine line = lines.get(i);
      boolean numbered = Command.isNumbered(line);
      long own = numbered ? Command.numberOf(line) : 0;
      long first = moving ? Math.max(own, last + 1) : own;
      Command command = replaced.get(line.number());
      if (command != null) {
        List<String> text = linesOf(command, replacements.get(command));
        i += command.cards().size() - 1;
        splices.replace(
            line.start(),
            lines.get(i).end(),
            () ->
                IntStream.range(0, text.size())
                    .mapToObj(
                        k ->
                            numbered
                                ? Command.numbered(text.get(k), first + k)
                                : unbroken ? Command.padded(text.get(k)) : text.get(k))
                    .collect(Collectors.joining(lineEnd)));
        last = numbered ? first + text.size() - 1 : last;
        moving |= numbered;
      } else if (numbered && first != own) {
        splices.replace(
            line.start(), line.end(), () -> Command.numbered(Command.data(line), first));
        last = first;
      } else {
        moving &= !numbered;
      }
    }
    return splices::writeTo;
  }

  private static List<String> linesOf(Command command, Spline spline) throws FormatException {
    List<String> values =
        Stream.concat(
                Polynomials.prefixOf(command).stream(),
                Polynomials.values(spline, true, command.place()).stream())
            .toList();
    return Stream.concat(
            command.cards().stream()
                .filter(card -> Command.isRemark(card) && !Command.data(card).isBlank())
                .map(Command::data),
            Command.lines(command.name(), command.keyword(), values).stream())
        .toList();
  }
}
