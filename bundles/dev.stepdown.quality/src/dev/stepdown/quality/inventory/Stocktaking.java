package dev.stepdown.quality.inventory;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.analysis.FaceIntegral;
import dev.stepdown.brep.analysis.FreeEdges;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.Inventory;
import dev.stepdown.quality.points.Specimen;
import dev.stepdown.quality.points.Triangles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Takes the inventory of a model. */
public final class Stocktaking {
  private Stocktaking() {}

  /** One instance of a part. */
  private record Copy(Optional<Part> part, Affine toWorld) {}

  private record Sum(Measure measure, Map<Integer, Double> colours) {}

  public static Inventory of(List<Specimen> bodies) {
    Map<Copy, List<Specimen>> copies =
        bodies.stream()
            .collect(
                Collectors.groupingBy(
                    each -> new Copy(each.placed().part(), each.placed().toWorld()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Iterator<Sum> sums = Workers.map(List.copyOf(copies.values()), Stocktaking::sumOf).iterator();
    SortedMap<String, List<List<Double>>> parts = new TreeMap<>();
    SortedMap<Integer, Double> colours = new TreeMap<>();
    Map<Optional<Part>, Integer> freeOfPart = new HashMap<>();
    Measure all = Measure.ZERO;
    long free = 0;
    for (Map.Entry<Copy, List<Specimen>> copy : copies.entrySet()) {
      Sum sum = sums.next();
      all = all.plus(1, sum.measure);
      sum.colours.forEach((colour, area) -> colours.merge(colour, area, Double::sum));
      free +=
          freeOfPart.computeIfAbsent(
              copy.getKey().part,
              any ->
                  FreeEdges.of(copy.getValue().stream().map(Specimen::body).toList())
                      .edges()
                      .size());
      copy.getKey()
          .part
          .map(Part::name)
          .filter(name -> !name.isEmpty())
          .ifPresent(
              name ->
                  parts
                      .computeIfAbsent(name, none -> new ArrayList<>())
                      .add(listOf(sum.measure.withVolumeTimes(0).centroid())));
    }
    List<Body> written = bodies.stream().map(each -> each.placed().body()).toList();
    return new Inventory(
        parts,
        written.stream().filter(body -> body.kind() == Body.Kind.SOLID).count(),
        written.stream().flatMap(Body::faces).count(),
        written.stream().mapToLong(body -> body.wire().size()).sum(),
        free,
        all.area(),
        all.volume(),
        listOf(all.centroid()),
        colours);
  }

  /** Takes nine numbers for each. Only a closed mesh has a volume. */
  public static Inventory ofTriangles(double[] corners) {
    Measure all =
        Triangles.measureOf(corners).withVolumeTimes(Triangles.areBalanced(corners) ? 1 : 0);
    return new Inventory(
        new TreeMap<>(),
        0,
        corners.length / 9,
        0,
        0,
        all.area(),
        all.volume(),
        listOf(all.centroid()),
        new TreeMap<>());
  }

  private static Sum sumOf(List<Specimen> bodies) {
    Measure sum = Measure.ZERO;
    Map<Integer, Double> colours = new HashMap<>();
    for (Specimen each : bodies) {
      List<Face> faces = each.body().faces().toList();
      List<Measure> measures = FaceIntegral.ofEach(faces);
      for (int i = 0; i < faces.size(); i++) {
        Measure own = measures.get(i);
        sum = sum.plus(1, own.withVolumeTimes(each.body().kind() == Body.Kind.SOLID ? 1 : 0));
        faces
            .get(i)
            .appearance()
            .within(each.body().appearance().within(each.placed().holder()))
            .colour()
            .ifPresent(colour -> colours.merge(colour, own.area(), Double::sum));
      }
    }
    return new Sum(sum, colours);
  }

  private static List<Double> listOf(Vector3 point) {
    return List.of(point.x(), point.y(), point.z());
  }
}
