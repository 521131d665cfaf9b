package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Joins explicit sheets where their free edges meet, and makes a solid of each shell that closes.
 * No edge or vertex moves further than the sewing distance, as measured at samples, and no surface
 * moves at all.
 */
public final class Sewing {
  /**
   * The shares of the distance within which to sew in turn, so that small features are joined
   * before their edges come within reach of others.
   */
  private static final double[] ROUNDS = {1e-3, 1e-2, 0.1, 0.3, 1};

  /** Two edges that have become one, how far apart they were, and how far either has moved. */
  public record Seam(double gap, double moved, Source edge, Vector3 at) {}

  /**
   * What has come of some bodies.
   *
   * @param moved how far any edge or vertex has moved
   * @param assumedVoids the shells that were taken for voids, though their faces' senses do not say
   *     so
   */
  public record Result(
      List<Body> bodies, List<Seam> seams, double moved, List<Source> assumedVoids) {
    public Optional<Seam> widest() {
      return seams.stream().max(Comparator.comparingDouble(Seam::gap));
    }
  }

  private Sewing() {}

  /** Wires are returned as they are, and so are solids whose faces share all their edges. */
  public static Result of(List<Body> bodies, double distance, Fidelity fidelity) {
    VertexClusters vertices = new VertexClusters(distance);
    List<Seam> seams = new ArrayList<>();
    List<Body> result = new ArrayList<>();
    List<Source> assumed = new ArrayList<>();
    List<Face> sheets = new ArrayList<>();
    for (Body body : bodies) {
      if (body.kind() == Body.Kind.SHEET) {
        sheets.addAll(body.faces().toList());
      } else if (freeEdgesOf(body.faces().toList()).isEmpty()) {
        result.add(body);
      } else {
        result.add(
            body.with(
                body.shells().stream()
                    .map(
                        shell ->
                            ShellBuilder.like(
                                shell, sewn(shell.faces(), distance, vertices, fidelity, seams)))
                    .toList()));
      }
    }
    result.addAll(
        Voids.gathered(
            ShellBuilder.lumpsOf(sewn(sheets, distance, vertices, fidelity, seams), fidelity),
            fidelity,
            assumed::add));
    return new Result(
        result,
        seams,
        seams.stream().mapToDouble(Seam::moved).reduce(vertices.moved(), Math::max),
        assumed);
  }

  private static List<Face> sewn(
      List<Face> loose,
      double distance,
      VertexClusters vertices,
      Fidelity fidelity,
      List<Seam> seams) {
    List<Face> faces = loose;
    for (double share : ROUNDS) {
      if (!freeEdgesOf(faces).isEmpty()) {
        SewingRound round = new SewingRound(share * distance, distance, vertices, fidelity);
        faces = round.sew(faces);
        seams.addAll(round.seams());
      }
    }
    return FaceException.inOrder(faces, face -> Corners.closed(face, fidelity));
  }

  static Face toItself(Face face, Fidelity fidelity) {
    double accuracy = fidelity.accuracy();
    return new SewingRound(accuracy, accuracy, new VertexClusters(accuracy), fidelity)
        .sew(List.of(face)).stream().findFirst().orElse(face);
  }

  /** Returns the edges that bound only one of some faces. */
  public static List<Edge> freeEdgesOf(List<Face> faces) {
    Map<Edge, Integer> uses = new LinkedHashMap<>();
    faces.stream()
        .flatMap(Face::coedges)
        .forEach(coedge -> uses.merge(coedge.edge(), 1, Integer::sum));
    return uses.keySet().stream().filter(edge -> uses.get(edge) == 1).toList();
  }
}
