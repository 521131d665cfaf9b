package dev.stepdown.drawing.plate;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.drawing.Pairing;
import dev.stepdown.drawing.Piece;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.CurveFigures;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A flat part as seen from its top, at true size. The border of its shadow is what goes through.
 * The floors of pockets, and the rims of all else that is sunk into it, are on layers of their own.
 */
public final class Plate {
  public static final String CUT = "CUT";

  /** Edges within twice this share of the tolerance are one, unless the model has wider gaps. */
  private static final double NEAR_SHARE = 0.05;

  private static final double MOST_NEAR_SHARE = 0.2;

  /**
   * A side with less than this share of the outline's area is the edge of a flange or the top of a
   * boss.
   */
  private static final double LEAST_SIDE_SHARE = 0.2;

  private static final int POCKET_COLOUR = 0x0000ff;
  private static final int RIM_COLOUR = 0x00a000;

  private final Slab slab;
  private final double near;
  private final double approximatedMm;
  private final Map<Edge, Track> tracks = new HashMap<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<FaceMesh> meshes;

  /** The faces that are parallel to its sides, by their heights. */
  private final NavigableMap<Double, List<Face>> levels = new TreeMap<>();

  /** Takes bodies that have faces. */
  public Plate(List<PlacedBody> shown, double toleranceMm) throws NotFlatException {
    Fidelity fidelity = new Fidelity(Fidelity.accuracyFor(toleranceMm));
    List<Body> bodies =
        shown.stream()
            .map(
                each ->
                    new ExplicitBodies(each.toWorld().after(each.body().toPart()), fidelity)
                        .of(each.body()))
            .toList();
    List<Face> faces = bodies.stream().flatMap(Body::faces).toList();
    approximatedMm = fidelity.moved();
    near =
        Math.min(
            MOST_NEAR_SHARE * toleranceMm, Math.max(NEAR_SHARE * toleranceMm, 2 * fidelity.gap()));
    slab = Slab.of(faces, 2 * near);
    for (Face face : faces) {
      slab.heightOf(face, 2 * near)
          .ifPresent(
              height ->
                  levels
                      .computeIfAbsent(
                          levels.subMap(height - 4 * near, height + 4 * near).keySet().stream()
                              .findFirst()
                              .orElse(height),
                          none -> new ArrayList<>())
                      .add(face));
    }
    meshes = meshesOf(bodies, toleranceMm);
    List<Track> through = new Shadow(faces, this::trackOf, near).border(List.of());
    add(through, CUT, OptionalInt.empty());
    check(through, toleranceMm);
    addSunk(through);
  }

  private static List<FaceMesh> meshesOf(List<Body> bodies, double toleranceMm)
      throws NotFlatException {
    Fineness fineness =
        new Fineness(
            Math.max(toleranceMm, FigureBodies.usualChord(Body.sizeOf(bodies)) / 4),
            Fineness.USUAL_RADIANS);
    List<BodyMesh> all = bodies.stream().map(body -> BodyMesh.of(body, fineness)).toList();
    for (Finding flaw : all.stream().flatMap(mesh -> mesh.flaws().stream()).toList()) {
      throw new NotFlatException(flaw.toString());
    }
    return all.stream().flatMap(mesh -> mesh.faces().stream()).toList();
  }

  private Track trackOf(Edge edge) {
    return tracks.computeIfAbsent(
        edge,
        any ->
            Track.of(
                edge.source().id(),
                CurveFigures.plain(edge.curve()).under(slab.toPlane()),
                near / 2));
  }

  private void add(List<Track> some, String layer, OptionalInt colour) {
    some.forEach(
        track -> figures.add(new Figure(track.id(), "", layer, track.curve()).coloured(colour)));
  }

  /**
   * Holds the outline against a mesh of the part, which owes nothing to how the outline was found.
   */
  private void check(List<Track> through, double toleranceMm) throws NotFlatException {
    Pairing pairing =
        new Pairing(
            figures.stream().map(Piece::new).toList(), Piece::kindOf, near, toleranceMm / 2);
    for (int tip = 0; tip < 2 * through.size(); tip++) {
      if (pairing.partnerOf(tip) < 0) {
        throw new NotFlatException(
            "its outline does not run along its edges at "
                + placeOf(Vector3.of(pairing.point(tip))));
      }
    }
    List<List<Vector3>> rings =
        pairing.chains().stream().map(chain -> ringOf(chain, through)).toList();
    Chords outline = new Chords(List.of(rings));
    for (FaceMesh mesh : meshes) {
      for (int corner = 0; corner < mesh.points().length / 3; corner++) {
        Vector3 point = mesh.point(corner).under(slab.toPlane());
        Vector3 flat = point.under(Track.FROM_ABOVE);
        if (point.z() < -toleranceMm
            || point.z() > slab.thickness() + toleranceMm
            || !outline.pass(flat, toleranceMm, any -> true) && !outline.enclose(flat)) {
          throw new NotFlatException("a face bulges past its edges at " + placeOf(point));
        }
      }
    }
    // Above each point of the shadow there is one face that looks up and one that looks down.
    double shadow = meshes.stream().mapToDouble(this::shadowOf).sum() / (levels.size() > 1 ? 2 : 1);
    if (slab.thickness() > Vector3.boxOf(rings.stream().flatMap(List::stream)).diagonal()) {
      throw new NotFlatException(
          "it is " + Words.rounded(slab.thickness()) + " thick, which is more than it is wide");
    }
    for (List<Face> side : List.of(levels.firstEntry().getValue(), levels.lastEntry().getValue())) {
      if (meshesOf(side).mapToDouble(this::shadowOf).sum() < LEAST_SIDE_SHARE * shadow) {
        throw new NotFlatException(
            "it is bent or has a boss, since less than a fifth of it has the full thickness of "
                + Words.rounded(slab.thickness()));
      }
    }
  }

  private static List<Vector3> ringOf(List<Pairing.Link> chain, List<Track> through) {
    return Track.ring(
        chain.stream().map(link -> through.get(link.piece()).points(!link.reversed())));
  }

  private String placeOf(Vector3 point) {
    return Words.point(point.under(slab.toPlane().inverse()).toArray());
  }

  private Stream<FaceMesh> meshesOf(List<Face> faces) {
    Set<Source> sources = faces.stream().map(Face::source).collect(Collectors.toSet());
    return meshes.stream().filter(mesh -> sources.contains(mesh.face().source()));
  }

  private double shadowOf(FaceMesh mesh) {
    return IntStream.range(0, mesh.triangles().length / 3)
        .mapToDouble(triangle -> shadowOf(mesh, triangle))
        .sum();
  }

  private double shadowOf(FaceMesh mesh, int triangle) {
    List<Vector3> corners = cornersOf(mesh, triangle);
    return Math.abs(
            corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0))).z())
        / 2;
  }

  private List<Vector3> cornersOf(FaceMesh mesh, int triangle) {
    return IntStream.range(0, 3)
        .mapToObj(k -> mesh.point(mesh.triangles()[3 * triangle + k]).under(slab.toPlane()))
        .toList();
  }

  private void addSunk(List<Track> through) {
    NavigableMap<Double, Shadow> shadows = new TreeMap<>();
    levels.forEach((height, faces) -> shadows.put(height, new Shadow(faces, this::trackOf, near)));
    Map<Boolean, List<Track>> drawn =
        Map.of(true, new ArrayList<>(through), false, new ArrayList<>(through));
    for (double height :
        levels.keySet().stream()
            .filter(each -> each > levels.firstKey() && each < levels.lastKey())
            .toList()) {
      Map<Boolean, List<Face>> bySide =
          levels.get(height).stream()
              .collect(
                  Collectors.partitioningBy(
                      face -> isOpenAbove(face, shadows.tailMap(height, false).values())));
      for (boolean top : List.of(true, false)) {
        List<Track> floor =
            withoutHoles(
                new Shadow(bySide.get(top), this::trackOf, near).border(List.of()), through);
        drawn.get(top).addAll(floor);
        add(
            floor,
            "POCKET_"
                + (top ? "TOP_" : "BOTTOM_")
                + Words.rounded(top ? slab.thickness() - height : height).replace(" mm", ""),
            OptionalInt.of(POCKET_COLOUR));
      }
    }
    add(
        shadows.lastEntry().getValue().border(drawn.get(true)),
        "RIM_TOP",
        OptionalInt.of(RIM_COLOUR));
    add(
        shadows.firstEntry().getValue().border(drawn.get(false)),
        "RIM_BOTTOM",
        OptionalInt.of(RIM_COLOUR));
  }

  private boolean isOpenAbove(Face floor, Collection<Shadow> above) {
    return meshesOf(List.of(floor))
        .limit(1)
        .flatMap(
            mesh ->
                IntStream.range(0, mesh.triangles().length / 3)
                    .boxed()
                    .max(Comparator.comparingDouble(triangle -> shadowOf(mesh, triangle)))
                    .stream()
                    .map(
                        triangle ->
                            cornersOf(mesh, triangle).stream()
                                .reduce(Vector3.ZERO, Vector3::plus)
                                .times(1.0 / 3)))
        .noneMatch(point -> above.stream().anyMatch(shadow -> shadow.covers(point)));
  }

  /** The floor of a counterbore has the hole as its inner outline, which is cut anyway. */
  private List<Track> withoutHoles(List<Track> floor, List<Track> through) {
    Chords cut = new Chords(through.stream().map(track -> List.of(track.points())).toList());
    return new Pairing(
            floor.stream().map(track -> new Piece(new Figure("", "", "", track.curve()))).toList(),
            Piece::kindOf,
            near,
            4 * near)
        .chains().stream()
            .filter(
                chain ->
                    !ringOf(chain, floor).stream()
                        .allMatch(point -> cut.pass(point, 2 * near, any -> true)))
            .flatMap(List::stream)
            .map(link -> floor.get(link.piece()))
            .toList();
  }

  /** Tells whether a name is one that a layer of a plate can have. */
  public static boolean isLayer(String name) {
    return name.matches("(?i)CUT|(POCKET|RIM)_(TOP|BOTTOM).*");
  }

  public List<Figure> figures() {
    return figures;
  }

  public double thicknessMm() {
    return levels.lastKey() - levels.firstKey();
  }

  /** Returns how far an edge that was dropped for another may be from that. */
  public double movedMm() {
    return 2 * near + approximatedMm;
  }
}
