package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a sewn solid that lies within another a void of that one, if its faces came looking the
 * other way than those round it. Where the senses of either were mixed, it is taken for a void if
 * it has the same name.
 */
final class Voids {
  private static final int PROBES = 8;

  private final Fidelity fidelity;

  /** A solid of one shell, with what tells whether a point is in it. */
  private record Volume(Body body, int givenSense, Box box, List<Vector3> probes) {}

  private Voids(Fidelity fidelity) {
    this.fidelity = fidelity;
  }

  /** The listener hears of each void that the senses have not decided. */
  static List<Body> gathered(
      List<ShellBuilder.Lump> lumps, Fidelity fidelity, Consumer<Source> assumed) {
    List<Body> bodies = lumps.stream().map(ShellBuilder.Lump::body).toList();
    List<ShellBuilder.Lump> solids =
        lumps.stream().filter(lump -> lump.body().kind() == Body.Kind.SOLID).toList();
    return solids.size() < 2 ? bodies : new Voids(fidelity).gather(bodies, solids, assumed);
  }

  private List<Body> gather(
      List<Body> bodies, List<ShellBuilder.Lump> solids, Consumer<Source> assumed) {
    List<Volume> volumes =
        FaceException.inOrder(solids, lump -> lump.body().source(), this::volumeOf).stream()
            .sorted(Comparator.comparingDouble(volume -> -volume.box.diagonal()))
            .toList();
    Map<Body, List<Shell>> shells = new IdentityHashMap<>();
    bodies.forEach(body -> shells.put(body, new ArrayList<>(body.shells())));
    for (int i = 0; i < volumes.size(); i++) {
      Volume inner = volumes.get(i);
      // The smallest holder decides: what lies in a void is a solid again.
      for (int j = i - 1; j >= 0; j--) {
        Body outer = volumes.get(j).body;
        int senses = volumes.get(j).givenSense * inner.givenSense;
        boolean hollow =
            senses == 0 ? outer.source().name().equals(inner.body.source().name()) : senses < 0;
        if (holds(volumes.get(j), inner)) {
          if (hollow && shells.containsKey(outer)) {
            shells.get(outer).add(shells.remove(inner.body).get(0).reversed());
            if (senses == 0) {
              assumed.accept(inner.body.source());
            }
          }
          break;
        }
      }
    }
    return bodies.stream()
        .filter(shells::containsKey)
        .map(
            body ->
                new Body(
                    body.source(),
                    body.kind(),
                    shells.get(body),
                    body.wire(),
                    body.toPart(),
                    body.appearance()))
        .toList();
  }

  private Volume volumeOf(ShellBuilder.Lump lump) {
    Body body = lump.body();
    double[] points =
        Stream.concat(edgePoints(body), body.faces().flatMap(Voids::gridOf))
            .flatMapToDouble(point -> Arrays.stream(point.toArray()))
            .toArray();
    Box box = Box.around(3, points);
    List<Vector3> onEdges = edgePoints(body).toList();
    return new Volume(
        body,
        lump.givenSense(),
        box.grown(box.diagonal() / 10),
        IntStream.range(0, Math.min(PROBES, onEdges.size()))
            .mapToObj(k -> onEdges.get(k * onEdges.size() / Math.min(PROBES, onEdges.size())))
            .toList());
  }

  private static Stream<Vector3> edgePoints(Body body) {
    return body.edges()
        .map(Edge::curve)
        .flatMap(curve -> IntStream.range(0, 4).mapToObj(i -> curve.pointAt(curve.span() * i / 4)));
  }

  /** A face may bulge far beyond its edges, as a ball does. */
  private static Stream<Vector3> gridOf(Face face) {
    Domain u = face.surface().domainU();
    Domain v = face.surface().domainV();
    return u.isBounded() && v.isBounded()
        ? IntStream.range(0, 81)
            .mapToObj(
                k ->
                    face.surface()
                        .pointAt(
                            u.start() + u.length() * (k / 9) / 8,
                            v.start() + v.length() * (k % 9) / 8))
        : Stream.empty();
  }

  private boolean holds(Volume outer, Volume inner) {
    if (!inner.probes.stream().allMatch(point -> isIn(outer.box, point.toArray()))) {
      return false;
    }
    Set<Boolean> votes =
        inner.probes.stream()
            .flatMap(point -> isInside(outer, point).stream())
            .collect(Collectors.toSet());
    return votes.equals(Set.of(true));
  }

  private static boolean isIn(Box box, double[] point) {
    return IntStream.range(0, 3)
        .allMatch(axis -> box.min(axis) <= point[axis] && point[axis] <= box.max(axis));
  }

  /**
   * The side of the nearest face decides. There is no answer where an edge is nearer than any face,
   * and a point on the shell is not inside.
   */
  private Optional<Boolean> isInside(Volume volume, Vector3 point) {
    double nearest =
        volume
                .body
                .edges()
                .map(Edge::curve)
                .mapToDouble(curve -> curve.pointAt(curve.parameterOf(point)).distanceTo(point))
                .min()
                .orElseThrow()
            + fidelity.accuracy();
    Optional<Boolean> inside = Optional.empty();
    for (Face face : volume.body.faces().toList()) {
      Parameters at = face.surface().parametersOf(point);
      Vector3 away = point.minus(face.surface().pointAt(at.u(), at.v()));
      if (away.length() <= nearest && Region.of(face).contains(at)) {
        nearest = away.length();
        inside =
            Optional.of(
                away.dot(face.surface().normalAt(at.u(), at.v())) * (face.sameSense() ? 1 : -1)
                    < -fidelity.gap() - fidelity.accuracy());
      }
    }
    return inside;
  }
}
