package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads the items of one representation as solids, sheets and wires. A broken face costs only
 * itself.
 */
final class BodyReader {
  private static final int MAX_DEPTH = 32;
  private static final Pattern SOLID = Pattern.compile(".*BREP(_WITH_VOIDS)?");
  private static final Pattern SHELL = Pattern.compile(".*(OPEN|CLOSED)_SHELL|CONNECTED_FACE_SET");
  private static final Pattern HOLDER =
      Pattern.compile(
          "GEOMETRIC_(CURVE_)?SET|(SHELL|FACE|EDGE)_BASED_\\w+_MODEL|CONNECTED_EDGE_SET|WIRE_SHELL|EDGE_LOOP");
  private static final Pattern FACE =
      Pattern.compile(
          "(ADVANCED_|ORIENTED_)?FACE|FACE_SURFACE|PLANE|(\\w+_)?SURFACE(_WITH_KNOTS|_REPLICA|_OF_\\w+)?");
  private static final Pattern CURVE =
      Pattern.compile(
          "(\\w+_)?CURVE(_WITH_KNOTS|_[23]D|_REPLICA|_ON_SURFACE)?|POLYLINE|CIRCLE|ELLIPSE");
  private static final Pattern EDGE = Pattern.compile("EDGE_CURVE|ORIENTED_EDGE");

  private final Part21File file;
  private final GeometryReader geometry;
  private final FaceReader faces;
  private final Appearances appearances;
  private final Affine toMillimetres;
  private final BitSet taken;
  private final Consumer<String> broken;

  /**
   * @param taken the items that are in some body already; each item goes into only one
   * @param broken hears the place and the cause of whatever is left out
   */
  BodyReader(
      Part21File file,
      Map<Integer, SplineEntity> splines,
      Units units,
      Appearances appearances,
      BitSet taken,
      Consumer<String> broken) {
    this.file = file;
    this.appearances = appearances;
    this.taken = taken;
    this.broken = broken;
    geometry = new GeometryReader(file, splines, units);
    faces = new FaceReader(file, geometry, appearances);
    toMillimetres = Affine.scaling(units.millimetres());
  }

  List<Body> bodiesOf(int item) {
    List<Body> bodies = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(item));
    Set<Integer> passed = new HashSet<>();
    while (!open.isEmpty()) {
      int record = open.poll();
      if (!passed.add(record) || taken.get(record)) {
        continue;
      }
      if (is(record, HOLDER)) {
        Arrays.stream(file.references(record)).forEach(open::add);
      } else {
        attempt(record, () -> body(record, 0).ifPresent(bodies::add));
      }
      taken.set(record);
    }
    return bodies;
  }

  private interface Step {
    void run() throws FormatException;
  }

  private void attempt(int record, Step step) {
    try {
      step.run();
    } catch (FormatException e) {
      broken.accept(e.getMessage());
    } catch (IllegalArgumentException e) {
      broken.accept(file.place(record) + ": " + e.getMessage());
    }
  }

  private boolean is(int record, Pattern kind) {
    return file.types(record).stream().anyMatch(type -> kind.matcher(type).matches());
  }

  private Optional<Body> body(int record, int depth) throws FormatException {
    if (file.is(record, "SOLID_REPLICA")) {
      return replica(file.instance(record), depth);
    }
    List<Shell> shells = new ArrayList<>();
    List<Edge> wire = new ArrayList<>();
    if (is(record, SOLID) || is(record, SHELL)) {
      for (int shell : is(record, SOLID) ? file.references(record) : new int[] {record}) {
        shells.add(shell(file.instance(shell)));
      }
    } else if (is(record, EDGE)) {
      wire.add(faces.coedge(file.instance(record)).edge());
    } else if (is(record, CURVE)) {
      wire.add(Edge.along(faces.source(record), geometry.bounded(record)));
    } else if (is(record, FACE)) {
      shells.add(new Shell(faces.source(record), List.of(faces.face(record))));
    } else if (file.types(record).stream().anyMatch(type -> type.contains("SOLID"))) {
      throw file.error(record, "it is a solid with no faces of its own");
    } else {
      return Optional.empty();
    }
    Body.Kind kind =
        is(record, SOLID) ? Body.Kind.SOLID : shells.isEmpty() ? Body.Kind.WIRE : Body.Kind.SHEET;
    return Optional.of(
        new Body(faces.source(record), kind, shells, wire, toMillimetres, appearances.of(record)));
  }

  private Optional<Body> replica(Instance replica, int depth) throws FormatException {
    if (depth > MAX_DEPTH) {
      throw replica.error("the solid is a copy of itself");
    }
    Value values = replica.part("SOLID_REPLICA");
    Affine map = toMillimetres.after(Frames.map(values.get(-1))).after(toMillimetres.inverse());
    Appearance appearance = appearances.of(replica.record());
    return body(values.get(-2).record(), depth + 1)
        .map(
            original ->
                new Body(
                    faces.source(replica.record()),
                    original.kind(),
                    original.shells(),
                    original.wire(),
                    map.after(original.toPart()),
                    appearance));
  }

  private Shell shell(Instance shell) throws FormatException {
    Optional<String> oriented =
        shell.parts().keySet().stream().filter(type -> type.startsWith("ORIENTED_")).findFirst();
    if (oriented.isEmpty()) {
      return plainShell(shell.record());
    }
    Value values = shell.part(oriented.get());
    Shell basis = plainShell(values.get(-2).record());
    return FaceReader.isTrue(values.get(-1)) ? basis : basis.reversed();
  }

  private Shell plainShell(int record) {
    List<Face> read = new ArrayList<>();
    taken.set(record);
    for (int face : file.references(record)) {
      taken.set(face);
      attempt(face, () -> read.add(faces.face(face)));
    }
    return new Shell(faces.source(record), read);
  }
}
