package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.LonePoint;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Opaque;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.Flaws;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads the items of one representation as solids, sheets and wires. A broken face costs only
 * itself.
 */
final class BodyReader {
  private final Part21File file;
  private final GeometryReader geometry;
  private final FaceReader faces;
  private final Appearances appearances;
  private final Affine toMillimetres;
  private final Set<Integer> taken = new HashSet<>();
  private final Map<Set<String>, ItemKind> kinds = new IdentityHashMap<>();
  private final List<Body> bodies = new ArrayList<>();
  private final List<LonePoint> points = new ArrayList<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final Flaws lostFaces = new Flaws();
  private final Flaws lostBodies = new Flaws();

  /** An item with its name and appearance, which it has from its holder unless it has its own. */
  private record Item(int record, String name, Appearance appearance) {}

  BodyReader(
      Part21File file, GeometryReader geometry, Appearances appearances, Affine toMillimetres) {
    this.file = file;
    this.geometry = geometry;
    this.appearances = appearances;
    this.toMillimetres = toMillimetres;
    faces = new FaceReader(file, geometry);
  }

  void omit(Omission omission) {
    omissions.add(omission);
  }

  /** The cutters are all records that pick out places on splines, whether in these items or not. */
  Contents read(int[] items, int[] cutters) {
    Deque<Item> open = new ArrayDeque<>();
    Arrays.stream(items).forEach(record -> open.add(new Item(record, "", Appearance.PLAIN)));
    while (!open.isEmpty()) {
      Item held = open.pop();
      if (taken.add(held.record)) {
        attempt(
            held.record, lostBodies, () -> add(within(held.record, held), held.appearance, open));
      }
    }
    Set<Edge> used = bodies.stream().flatMap(Body::edges).collect(Collectors.toSet());
    List<Edge> strays = new ArrayList<>();
    for (int cutter : cutters) {
      attempt(cutter, new Flaws(), () -> strays.add(faces.cutBy(cutter)));
    }
    strays.removeIf(used::contains);
    return new Contents(
        bodies, points, List.of(), strays, omissions, lostFaces.toList(), lostBodies.toList());
  }

  private void attempt(int record, Flaws lost, Flaws.Reading reading) {
    lost.attempt(() -> file.place(record), reading);
  }

  private Item within(int record, Item holder) throws FormatException {
    String own = geometry.nameOf(record);
    return new Item(
        record,
        own.isEmpty() ? holder.name : own,
        appearances.of(record).within(holder.appearance));
  }

  private Source sourceOf(Item item) {
    return faces.source(item.record).named(item.name);
  }

  private void add(Item item, Appearance ofHolder, Deque<Item> open) throws FormatException {
    int[] parts = file.references(item.record);
    switch (kinds.computeIfAbsent(file.types(item.record), ItemKind::of)) {
      case HOLDER -> {
        for (int i = parts.length - 1; i >= 0; i--) {
          open.push(new Item(parts[i], item.name, item.appearance));
        }
      }
      case SOLID -> {
        List<Shell> shells = new ArrayList<>();
        for (int shell : parts) {
          shells.add(shell(within(shell, item)));
        }
        add(item, Body.Kind.SOLID, shells, List.of());
      }
      // The faces have the colour of their shell, so the sheet can keep that of its model.
      case SHELL ->
          add(
              new Item(item.record, item.name, item.appearance.under(ofHolder)),
              Body.Kind.SHEET,
              List.of(shell(item)),
              List.of());
      case FACE ->
          attempt(
              item.record,
              lostFaces,
              () ->
                  add(
                      item,
                      Body.Kind.SHEET,
                      List.of(new Shell(sourceOf(item), List.of(face(item)))),
                      List.of()));
      case EDGE ->
          add(
              item,
              Body.Kind.WIRE,
              List.of(),
              List.of(faces.coedge(file.instance(item.record)).edge()));
      case CURVE -> addCurve(item, geometry.curve(item.record));
      case MESH -> addMesh(item);
      case POINT -> addPoint(item);
      case NO_SHAPE -> {}
      default -> omit(item);
    }
  }

  private void addMesh(Item item) throws FormatException {
    boolean solid = file.is(item.record, "TESSELLATED_SOLID");
    int[] members =
        solid || file.is(item.record, "TESSELLATED_SHELL")
            ? file.references(item.record)
            : new int[] {item.record};
    Tessellation triangles = new Tessellation(file);
    List<Face> read = new ArrayList<>();
    for (int member : members) {
      if (Tessellation.isFace(file.types(member))) {
        Item face = within(member, item);
        read.addAll(triangles.facesOf(member, sourceOf(face), face.appearance));
      } else if (member == item.record
          || file.types(member).stream().anyMatch(type -> type.endsWith("TRIANGULATED_FACE"))) {
        omit(item);
      }
    }
    if (!read.isEmpty()) {
      add(
          item,
          solid ? Body.Kind.SOLID : Body.Kind.SHEET,
          List.of(new Shell(sourceOf(item), read)),
          List.of());
    }
  }

  private void omit(Item item) {
    omit(Omission.of(ItemKind.inWords(file.types(item.record))).with(item.appearance));
  }

  /** A point that is given by a parameter would move with its spline, and is left out. */
  private void addPoint(Item item) throws FormatException {
    if (file.is(item.record, "CARTESIAN_POINT")) {
      double[] at = SplineReader.point(file.instance(item.record));
      points.add(
          new LonePoint(
                  sourceOf(item), Vector3.of(Arrays.copyOf(at, 3)), item.appearance.ofCurves())
              .under(toMillimetres));
    } else {
      omit(item);
    }
  }

  private void addCurve(Item item, Curve curve) {
    if (curve instanceof Opaque || !curve.domain().isBounded()) {
      omit(Omission.INEXACT_CURVE.with(item.appearance));
    } else {
      add(
          item,
          Body.Kind.WIRE,
          List.of(),
          List.of(Edge.along(sourceOf(item), TrimmedCurve.whole(curve))));
    }
  }

  private void add(Item item, Body.Kind kind, List<Shell> shells, List<Edge> wire) {
    bodies.add(
        new Body(
            sourceOf(item),
            kind,
            shells,
            wire,
            toMillimetres,
            kind == Body.Kind.WIRE ? item.appearance.ofCurves() : item.appearance));
  }

  private Face face(Item item) throws FormatException {
    return faces.face(item.record, item.name, item.appearance);
  }

  private Shell shell(Item item) throws FormatException {
    Optional<String> oriented =
        file.types(item.record).stream().filter(type -> type.startsWith("ORIENTED_")).findFirst();
    if (oriented.isEmpty()) {
      return plainShell(item);
    }
    Value values = file.instance(item.record).part(oriented.get());
    Shell basis = plainShell(within(values.get(-2).record(), item));
    return FaceReader.isTrue(values.get(-1)) ? basis : basis.reversed();
  }

  private Shell plainShell(Item shell) {
    List<Face> read = new ArrayList<>();
    taken.add(shell.record);
    for (int face : file.references(shell.record)) {
      taken.add(face);
      attempt(face, lostFaces, () -> read.add(face(within(face, shell))));
    }
    return new Shell(sourceOf(shell), read);
  }
}
