package dev.stepdown.conform.stations;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Two flat spline faces in the plane z = 0, which share a spline edge along the y axis. */
public final class Hinge {
  public static final double SIZE = 10;
  public static final Set<String> IDS = Set.of("left", "right", "edge");
  public static final Map<String, Spline> SPLINES =
      Map.of(
          "left",
          leaf(-SIZE, 0),
          "right",
          leaf(0, SIZE),
          "edge",
          SplineCurve.bezier(3, 0, 0, 0, 0, SIZE, 0));

  private Hinge() {}

  private static SplineSurface leaf(double from, double to) {
    return SplineSurface.bezier(1, 1, from, 0, 0, from, SIZE, 0, to, 0, 0, to, SIZE, 0);
  }

  public static Body body() {
    Source source = new Source("edge", 1);
    Edge edge =
        Edge.along(
            source,
            TrimmedCurve.whole(
                StoredCurve.ofSpline(source, "", (SplineCurve) SPLINES.get("edge"))));
    return new Body(
        source,
        Body.Kind.SHEET,
        List.of(new Shell(source, List.of(face("left", edge), face("right", edge)))),
        List.of(),
        Affine.IDENTITY,
        Appearance.PLAIN);
  }

  private static Face face(String id, Edge edge) {
    Source source = new Source(id, 1);
    return new Face(
        source,
        StoredSurface.of(source, (SplineSurface) SPLINES.get(id)),
        Optional.empty(),
        true,
        List.of(Loop.of(source, List.of(new Coedge(edge, id.equals("left"))))),
        Appearance.PLAIN);
  }

  public static Part part() {
    return new Part(
        Source.WHOLE_FILE,
        List.of(
            new Representation() {
              @Override
              public Source source() {
                return Source.WHOLE_FILE;
              }

              @Override
              public List<Placement> placements() {
                return List.of();
              }

              @Override
              public Contents read() {
                return new Contents(
                    List.of(body()),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of());
              }
            }),
        List.of());
  }

  /** Returns the map that raises the edge, and tilts the plane round it by a slope. */
  public static Affine moved(double lift, double slope) {
    return Affine.of(1, 0, 0, 0, 0, 1, 0, 0, slope, 0, 1, lift);
  }

  /** Returns what a map does to the point and the derivatives of one spline at a place. */
  public static double[] change(String id, Affine map, double u, double v) {
    return Vectors.plus(
        Jets.first(HomogeneousSpline.from(map.apply(SPLINES.get(id))), u, v),
        -1,
        Jets.first(HomogeneousSpline.from(SPLINES.get(id)), u, v));
  }
}
