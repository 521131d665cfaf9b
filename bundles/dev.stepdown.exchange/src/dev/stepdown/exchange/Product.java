package dev.stepdown.exchange;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What a file's curves and surfaces make up. The totals count a part as often as it is placed, and
 * hidden parts too.
 *
 * @param tree the parts from the top down; one that comes again is listed without its components
 * @param faces the number of faces on each kind of surface, such as "plane"
 * @param measures empty if they were not asked for
 * @param homes for the identifier of a spline, where it is first used, such as "part 'nut', face
 *     #212"
 */
public record Product(
    List<Branch> tree,
    long solids,
    SortedMap<String, Long> faces,
    Optional<Measures> measures,
    Map<String, String> homes) {
  /**
   * A part or a group in the tree.
   *
   * @param depth zero at the top
   * @param name its identifier if it has none
   * @param count how often it is placed in what holds it
   * @param solids its own, without those of its components; likewise the faces
   */
  public record Branch(int depth, String name, long count, long solids, long faces) {}

  /**
   * The figures that take geometry. They are measured and not proven.
   *
   * @param freeEdges those that no other edge meets
   * @param largestGap between an edge and its faces, its vertices or an edge that it meets
   * @param volumeMm3 that of the solids
   */
  public record Measures(long freeEdges, Length largestGap, double areaMm2, double volumeMm3) {}
}
