package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The entities that a group gathers, or from which one boundary of a hatch is made.
 *
 * @param counter the tag that counts them; -1 for a group, which has none
 * @param members the tags that hold their handles
 */
record MemberList(Run owner, int counter, int[] members) {
  private static final int OF_GROUP = 340;
  private static final int OF_HATCH = 330;

  static List<MemberList> in(Drawing.Entity record) {
    Run run = record.run();
    Tags tags = run.tags();
    if (record.type().equals("GROUP")) {
      return List.of(new MemberList(run, -1, run.all(OF_GROUP)));
    }
    return Arrays.stream(HatchEdge.isHatch(record) ? run.all(Site.FIT_COUNT) : new int[0])
        .mapToObj(
            counter ->
                new MemberList(
                    run,
                    counter,
                    IntStream.range(counter + 1, run.to())
                        .takeWhile(tag -> tags.code(tag) == OF_HATCH)
                        .toArray()))
        .filter(list -> list.members.length > 0)
        .toList();
  }

  static List<MemberList> in(Drawing drawing) {
    return Stream.concat(drawing.entities().stream(), drawing.others().stream())
        .flatMap(record -> in(record).stream())
        .toList();
  }

  String handleAt(int tag) throws FormatException {
    return owner.tags().text(tag).toUpperCase(Locale.ROOT);
  }

  /**
   * Returns it in a form that splitting a member does not change: for each run of members that
   * follow each other in the drawing, the first of them and the entity after the last.
   *
   * @param successors the handle of the entity after each one
   */
  String inRuns(Map<String, String> successors) throws FormatException {
    StringBuilder text =
        new StringBuilder(
            counter < 0 ? "" : Double.toString(owner.numberAt(counter) - members.length));
    String expected = "";
    for (int tag : members) {
      text.append(handleAt(tag).equals(expected) ? "" : " " + expected + " " + handleAt(tag));
      expected = successors.getOrDefault(handleAt(tag), "");
    }
    return text + " " + expected;
  }
}
