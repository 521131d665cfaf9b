package dev.stepdown.format.vda.internal;

import dev.stepdown.brep.Model;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A VDA-FS file. Parameters are kept, so what CONS and FACE say of them stays true. */
final class VdaDocument implements ModelDocument {
  private static final ConstructionTable ELEMENTS =
      ConstructionTable.beside(VdaDocument.class, "elements.txt");

  private final byte[] bytes;
  private final List<TextLine> lines;
  private final List<Command> commands;
  private final Map<String, Command> byName = new HashMap<>();
  private final Map<String, SplineEntity> splines = new LinkedHashMap<>();
  private final ModelViews views;

  VdaDocument(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    lines = Command.linesOf(bytes);
    commands = Command.allOf(lines);

    for (Command command : commands) {
      if (Set.of("CURVE", "SURF", "CONS").contains(command.keyword())) {
        if (byName.put(command.name(), command) != null) {
          throw command.error("an earlier element has the same name");
        }
        splines.put(command.name(), Polynomials.read(command));
      }
    }
    views = new ModelViews(Model.of(new VdaRepresentation(commands, byName, splines)));
  }

  @Override
  public List<SplineEntity> splines() {
    return List.copyOf(splines.values());
  }

  @Override
  public ModelViews views() {
    return views;
  }

  @Override
  public List<Double> units() {
    return List.of(1.0);
  }

  /** A face has only parameter curves, and each of those names its curve in space. */
  @Override
  public Set<String> edges() {
    return byName.values().stream()
        .filter(command -> command.keyword().equals("CONS"))
        .map(cons -> cons.values().get(1))
        .collect(Collectors.toSet());
  }

  @Override
  public Set<String> repeatedEdges() {
    return commands.stream()
        .filter(command -> command.keyword().equals("FACE"))
        .flatMap(face -> face.values().stream())
        .map(byName::get)
        .filter(named -> named != null && named.keyword().equals("CONS"))
        .map(cons -> cons.values().get(1))
        .collect(Collectors.toSet());
  }

  @Override
  public double gapGrowthMm(Map<String, Replacement> replacements) {
    return byName.values().stream()
        .filter(command -> command.keyword().equals("CONS"))
        .mapToDouble(
            cons ->
                bound(replacements, cons.values().get(1))
                    + Math.max(
                        bound(replacements, cons.values().get(0)),
                        bound(replacements, cons.name())))
        .max()
        .orElse(0);
  }

  private static double bound(Map<String, Replacement> replacements, String id) {
    return replacements.containsKey(id) ? replacements.get(id).boundMm() : 0;
  }

  @Override
  public List<String> warnings() {
    return commands.get(commands.size() - 1).keyword().equals("END")
        ? List.of()
        : List.of("The file has no END; it may have been cut short.");
  }

  /** An unknown element depends on all that it names, and on what that names in turn. */
  @Override
  public List<Dependant> dependants() {
    Tally tally = new Tally();
    List<Command> unknown =
        commands.stream()
            .filter(command -> ELEMENTS.of(command.keyword()) == Dependence.UNKNOWN)
            .toList();
    Map<String, List<Command>> named =
        unknown.isEmpty()
            ? Map.of()
            : commands.stream().collect(Collectors.groupingBy(Command::name));
    Map<String, Set<String>> passedByKind = new HashMap<>();
    for (Command command : unknown) {
      Set<String> passed = passedByKind.computeIfAbsent(command.keyword(), none -> new HashSet<>());
      List<String> found = new ArrayList<>();
      for (Deque<String> open = new ArrayDeque<>(command.values()); !open.isEmpty(); ) {
        String name = open.pop();
        if (named.containsKey(name) && passed.add(name)) {
          found.addAll(splines.containsKey(name) ? List.of(name) : List.of());
          named.get(name).forEach(part -> open.addAll(part.values()));
        }
      }
      tally.add(command.keyword(), command::place, Dependence.UNKNOWN, found);
    }
    return tally.dependants();
  }

  @Override
  public List<String> unread() {
    Tally tally = new Tally();
    commands.stream()
        .filter(command -> ELEMENTS.of(command.keyword()) == Dependence.UNKNOWN)
        .forEach(command -> tally.add(command.keyword(), command::place));
    return tally.phrases();
  }

  @Override
  public List<Entry> entries() {
    String remarks =
        lines.stream()
            .filter(Command::isRemark)
            .map(line -> Command.data(line).strip())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("\n"));
    long[] numbers =
        lines.stream().filter(Command::isNumbered).mapToLong(Command::numberOf).toArray();
    boolean rising = IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
    Entry frame =
        Entry.fixed("frame", "a comment, or the numbering of lines,", remarks)
            .with(
                StoredForm.claiming(
                    rising ? List.of() : List.of("has sequence numbers that do not rise")));
    return Stream.concat(Stream.of(frame), elementEntries().stream()).toList();
  }

  private List<Entry> elementEntries() {
    return commands.stream()
        .map(
            command -> {
              String key = command.keyword() + " " + command.name();
              String text =
                  command.cards().stream()
                      .map(card -> Command.data(card).strip())
                      .collect(Collectors.joining("\n"));
              return byName.get(command.name()) == command
                  ? new Entry(
                      key,
                      command.place(),
                      text,
                      Polynomials.prefixOf(command).toString(),
                      new Entry.OfSpline(splines.get(command.name())))
                  : Entry.fixed(key, command.place(), text);
            })
        .toList();
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    Map<Command, Spline> replaced = new IdentityHashMap<>();
    replacements.forEach(
        (name, replacement) -> replaced.put(byName.get(name), replacement.spline()));
    return new Rewrite(VdaRewriter.content(bytes, lines, replaced));
  }
}
