package dev.stepdown.format.vda.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Window;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.model.Flaws;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The curves, surfaces and faces of a file, as a model has them. */
final class VdaRepresentation implements Representation {
  private static final Set<String> WITHOUT_FIGURE =
      Set.of("HEADER", "END", "BEGINSET", "ENDSET", "CONS", "SURF", "TMAT");

  private final List<Command> commands;
  private final Map<String, Command> byName;
  private final Map<String, SplineEntity> splines;
  private final List<Placement> placements = new ArrayList<>();

  /** The map has the commands of the splines. */
  VdaRepresentation(
      List<Command> commands, Map<String, Command> byName, Map<String, SplineEntity> splines)
      throws FormatException {
    this.commands = commands;
    this.byName = byName;
    this.splines = splines;
    double scale = largestScale();

    for (Command command : commands) {
      if (command.keyword().equals("CONS")) {
        placements.add(
            new Placement(
                new Trim(curve(command), surface(named(command, 0, "SURF")), Parametrisation.SAME),
                scale,
                0));
      } else if (command.keyword().equals("CURVE")) {
        placements.add(Placement.loose(curve(command), scale));
      } else if (command.keyword().equals("SURF")) {
        placements.add(Placement.loose(surface(command), scale));
      }
    }
  }

  /** A list may transform a group that holds another list, so the scales may multiply. */
  private double largestScale() throws FormatException {
    double scale = 1;
    for (Command command : commands) {
      if (command.keyword().equals("TMAT")) {
        double[] m = command.numbers(0, 9);
        scale *=
            Math.max(
                1,
                Affine.of(m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0).stretch());
      }
    }
    return scale;
  }

  private Command named(Command from, int index, String keyword) throws FormatException {
    Command found = byName.get(from.value(index));
    if (found == null || !found.keyword().equals(keyword)) {
      throw from.error("there is no " + keyword + " " + from.value(index));
    }
    return found;
  }

  private static Source sourceOf(Command command) {
    return new Source(command.name(), command.cards().get(0).number(), command.name());
  }

  private Curve curve(Command command) {
    return StoredCurve.ofSpline(
        sourceOf(command), "", (SplineCurve) splines.get(command.name()).shape());
  }

  /** A surface goes by the name of its face. */
  private StoredSurface surface(Command command) {
    return StoredSurface.of(
        sourceOf(command).named(""), (SplineSurface) splines.get(command.name()).shape());
  }

  /** Reads a curve's name and the two parameters after it. */
  private TrimmedCurve part(Command from, int at, String keyword) throws FormatException {
    return new TrimmedCurve(
        curve(named(from, at, keyword)), from.number(at + 1), from.number(at + 2));
  }

  @Override
  public Source source() {
    return Source.WHOLE_FILE;
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public Contents read() {
    List<Body> bodies = new ArrayList<>();
    List<Edge> strays = new ArrayList<>();
    List<Omission> omissions = new ArrayList<>();
    Flaws lost = new Flaws();
    Set<String> trimmed =
        commands.stream()
            .filter(command -> command.keyword().equals("FACE"))
            .flatMap(face -> face.values().stream().limit(1))
            .collect(Collectors.toSet());
    String set = "";
    for (Command command : commands) {
      String keyword = command.keyword();
      set = keyword.equals("BEGINSET") ? command.name() : keyword.equals("ENDSET") ? "" : set;
      Appearance appearance = Appearance.onLayer(set);
      if (keyword.equals("CONS")) {
        new Flaws().attempt(command::place, () -> strays.add(edgeOf(command)));
      } else if (Set.of("FACE", "CIRCLE", "CURVE").contains(keyword)
          || keyword.equals("SURF") && !trimmed.contains(command.name())) {
        lost.attempt(command::place, () -> bodies.add(body(command, appearance)));
      } else if (!WITHOUT_FIGURE.contains(keyword)) {
        omissions.add(omissionOf(keyword));
      }
    }
    return new Contents(bodies, List.of(), List.of(), strays, omissions, List.of(), lost.toList());
  }

  /** A curve on a surface names the part of a curve in space that it follows. */
  private Edge edgeOf(Command cons) throws FormatException {
    return Edge.along(sourceOf(cons), part(cons, 1, "CURVE"));
  }

  private static Omission omissionOf(String keyword) {
    return switch (keyword) {
      case "GROUP", "TOP" -> Omission.ofStyle("groups and topology");
      case "POINT", "PSET", "MDI" -> Omission.of("points");
      case "TLIST" -> Omission.of("transformations");
      default -> Omission.of(keyword + " elements");
    };
  }

  private Body body(Command command, Appearance appearance) throws FormatException {
    Source source = sourceOf(command);
    if (command.keyword().equals("CIRCLE") || command.keyword().equals("CURVE")) {
      return Body.ofCurves(
          source,
          List.of(
              command.keyword().equals("CURVE")
                  ? TrimmedCurve.whole(curve(command))
                  : arc(command)),
          Affine.IDENTITY,
          appearance);
    }
    boolean whole = command.keyword().equals("SURF");
    StoredSurface surface = surface(whole ? command : named(command, 0, "SURF"));
    Window window = Window.of(surface.basis().toSpline());
    return Body.ofTrimmed(
        new Face(
            source,
            surface,
            Optional.of(window),
            true,
            whole ? List.of(Loop.around(source, surface, window)) : loops(command, surface),
            appearance),
        Affine.IDENTITY);
  }

  private static TrimmedCurve arc(Command circle) throws FormatException {
    double[] n = circle.numbers(0, 12);
    Curve own = StoredCurve.of(sourceOf(circle), "", Ellipse.circle(Axes.WORLD, n[3]));
    return TrimmedCurve.between(own, Math.toRadians(n[10]), Math.toRadians(n[11]), true)
        .under(
            Affine.frame(
                circle.numbers(0, 3), circle.numbers(4, 3), circle.numbers(7, 3), new double[3]));
  }

  private List<Loop> loops(Command face, Surface surface) throws FormatException {
    List<Loop> loops = new ArrayList<>();
    for (int at = 2; loops.size() < face.count(1); ) {
      List<Trim> trims = new ArrayList<>();
      for (int left = face.count(at++); left > 0; left--, at += 3) {
        trims.add(new Trim(part(face, at, "CONS"), surface, Parametrisation.SAME));
      }
      loops.add(Loop.over(sourceOf(face), trims));
    }
    return loops;
  }
}
