package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.exchange.reading.ConstructionTable;
import dev.stepdown.exchange.reading.Dependence;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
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
final class VdaDocument implements Document {
  private static final ConstructionTable ELEMENTS =
      ConstructionTable.beside(VdaDocument.class, "elements.txt");

  private final byte[] bytes;
  private final List<TextLine> lines;
  private final List<Command> commands;
  private final Map<String, Command> byName = new HashMap<>();
  private final Map<String, SplineEntity> splines = new LinkedHashMap<>();
  private final List<Placement> placements = new ArrayList<>();
  private final Set<String> edges = new HashSet<>();

  VdaDocument(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    lines = Command.linesOf(bytes);
    commands = Command.allOf(lines);
    double scale = 1;
    for (Command command : commands) {
      if (Set.of("CURVE", "SURF", "CONS").contains(command.keyword())) {
        if (byName.put(command.name(), command) != null) {
          throw command.error("an earlier element has the same name");
        }
        splines.put(command.name(), Polynomials.read(command));
      } else if (command.keyword().equals("TMAT")) {
        double[] m = command.numbers(0, 9);
        // A list may transform a group that holds another list, so the scales may multiply.
        scale *=
            Math.max(
                1,
                Affine.of(m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0).stretch());
      }
    }
    for (Command command : commands) {
      Shape shape = new Shape.Stored(command.name());
      if (command.keyword().equals("CONS")) {
        edges.add(command.value(1));
        placements.add(
            new Placement(
                new Shape.OnSurface(shape, new Shape.Stored(named(command, 0, "SURF").id())),
                scale,
                0));
      } else if (byName.get(command.name()) == command) {
        placements.add(new Placement(shape, scale, Double.POSITIVE_INFINITY));
      }
    }
  }

  private SplineEntity named(Command from, int index, String keyword) throws FormatException {
    Command found = byName.get(from.value(index));
    if (found == null || !found.keyword().equals(keyword)) {
      throw from.error("there is no " + keyword + " " + from.value(index));
    }
    return splines.get(found.name());
  }

  @Override
  public List<SplineEntity> splines() {
    return List.copyOf(splines.values());
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public List<Double> units() {
    return List.of(1.0);
  }

  @Override
  public Set<String> edges() {
    return edges;
  }

  @Override
  public List<Anchor> anchors(Set<String> ids) throws FormatException {
    List<Anchor> anchors = new ArrayList<>();
    for (Command command : commands) {
      if (command.keyword().equals("CONS")) {
        addRange(command, 1, anchors);
      } else if (command.keyword().equals("FACE")) {
        for (int loop = 0, at = 2; loop < command.count(1); loop++) {
          for (int left = command.count(at++); left > 0; left--, at += 3) {
            addRange(command, at, anchors);
          }
        }
      }
    }
    return anchors;
  }

  /** Reads a curve's name and the two parameters after it. */
  private static void addRange(Command command, int at, List<Anchor> anchors)
      throws FormatException {
    anchors.add(Anchor.at(command.value(at), command.number(at + 1)));
    anchors.add(Anchor.at(command.value(at), command.number(at + 2)));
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
  public Scene scene() throws FormatException {
    Scene.Builder scene = new Scene.Builder();
    Set<String> trimmed =
        commands.stream()
            .filter(command -> command.keyword().equals("FACE"))
            .flatMap(face -> face.values().stream().limit(1))
            .collect(Collectors.toSet());
    String set = "";
    for (Command command : commands) {
      String keyword = command.keyword();
      set = keyword.equals("BEGINSET") ? command.name() : keyword.equals("ENDSET") ? "" : set;
      if (keyword.equals("FACE")) {
        scene.add(new Figure(command.value(0), command.name(), set, face(command)), command::place);
      } else if (keyword.equals("CIRCLE")) {
        double[] n = command.numbers(0, 12);
        EllipticArc arc =
            EllipticArc.of(
                n[3],
                n[3],
                Math.toRadians(n[10]),
                EllipticArc.sweepBetween(Math.toRadians(n[10]), Math.toRadians(n[11])));
        scene.add(
            new Figure(
                command.name(),
                command.name(),
                set,
                new Geometry.Arc(arc),
                Affine.frame(
                    command.numbers(0, 3),
                    command.numbers(4, 3),
                    command.numbers(7, 3),
                    new double[3])),
            command::place);
      } else if (keyword.equals("CURVE")
          || keyword.equals("SURF") && !trimmed.contains(command.name())) {
        SplineEntity entity = splines.get(command.name());
        scene.add(
            new Figure(entity.id(), command.name(), set, Geometry.of(entity.shape())),
            command::place);
      } else if (Set.of("GROUP", "TOP").contains(keyword)) {
        scene.omitStyle("groups and topology");
      } else if (!Set.of("HEADER", "END", "BEGINSET", "ENDSET", "CONS", "SURF", "TMAT")
          .contains(keyword)) {
        scene.omit(
            Set.of("POINT", "PSET", "MDI").contains(keyword)
                ? "points"
                : keyword.equals("TLIST") ? "transformations" : keyword + " elements");
      }
    }
    return scene.build();
  }

  private Geometry face(Command face) throws FormatException {
    List<Geometry.Loop> loops = new ArrayList<>();
    int at = 2;
    while (loops.size() < face.count(1)) {
      List<Geometry.Curve> curves = new ArrayList<>();
      for (int left = face.count(at++); left > 0; left--, at += 3) {
        curves.add(
            Geometry.FreeForm.within(
                (SplineCurve) named(face, at, "CONS").shape(),
                face.number(at + 1),
                face.number(at + 2)));
      }
      loops.add(new Geometry.Loop(List.of(), curves));
    }
    return new Geometry.Face((SplineSurface) named(face, 0, "SURF").shape(), loops);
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
