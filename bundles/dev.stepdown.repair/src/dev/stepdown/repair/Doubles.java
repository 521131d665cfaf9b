package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.analysis.FaceSize;
import dev.stepdown.brep.analysis.Repeat;
import dev.stepdown.brep.explicit.Sewing;
import dev.stepdown.brep.layout.Region;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drops the faces that repeat another among the sheets, or within one solid. */
final class Doubles {
  private Doubles() {}

  static Workpiece dropped(Workpiece work, double reach) {
    List<Repeat> repeats =
        Stream.concat(
                Repeat.among(
                    FaceSize.ofEach(
                        work.bodies().stream()
                            .filter(body -> !Workpiece.isSolid(body))
                            .flatMap(Body::faces)
                            .toList()),
                    reach)
                    .stream(),
                work.bodies().stream()
                    .filter(
                        body ->
                            Workpiece.isSolid(body)
                                && !body.shells().stream().allMatch(Shell::isClosed))
                    .flatMap(
                        body ->
                            Repeat.among(FaceSize.ofEach(body.faces().toList()), reach).stream())
                    .filter(Repeat::sameSense))
            .toList();
    return without(work, repeats);
  }

  /** After sewing, a double is a face that has found no neighbour. */
  static Workpiece droppedIfLeftOver(Workpiece work, double reach) {
    Set<Edge> free = Set.copyOf(Sewing.freeEdgesOf(work.faces().toList()));
    return without(
        work,
        Repeat.among(FaceSize.ofEach(work.faces().toList()), reach).stream()
            .filter(
                each ->
                    Stream.of(each.face(), each.original())
                        .anyMatch(face -> face.border().allMatch(free::contains)))
            .toList());
  }

  private static Workpiece without(Workpiece work, List<Repeat> repeats) {
    Set<Edge> free = Set.copyOf(Sewing.freeEdgesOf(work.faces().toList()));
    // Of two that are the same, the one that is already joined to others stays.
    List<Face> spare =
        repeats.stream()
            .map(
                each ->
                    each.original().border().allMatch(free::contains)
                            && !each.face().border().allMatch(free::contains)
                        ? each.original()
                        : each.face())
            .toList();
    return work.without(
        spare,
        IntStream.range(0, spare.size())
            .mapToObj(
                i ->
                    Workpiece.mend(
                        Criterion.DOUBLED_FACE,
                        spare.get(i).source().as("face"),
                        Region.of(spare.get(i)).landmark(),
                        repeats.get(i).distance(),
                        "dropped"))
            .toList());
  }
}
