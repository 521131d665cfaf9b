package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The edges of a part's faces that no other edge meets, whether the file shares them or not.
 *
 * @param contacts where edges meet without being shared
 * @param gap the largest distance found between two edges that meet without being shared, in
 *     millimetres
 */
public record FreeEdges(List<Edge> edges, List<Contact> contacts, double gap) {
  /** Edges meet if they are within this share of the size of their part. */
  private static final double REACH = 1e-4;

  /** An edge is met if others run along this share of it. */
  private static final double COVERED = 0.95;

  /** A rising range of an edge's parameter along which another runs. */
  private record Met(double from, double to, double gap) {}

  public FreeEdges {
    edges = List.copyOf(edges);
  }

  /** The bodies are those of one part, and all their edges can be evaluated. */
  public static FreeEdges of(List<Body> bodies) {
    return of(bodies, REACH * Body.sizeOf(bodies));
  }

  /** Does the same where edges meet within some millimetres. */
  public static FreeEdges of(List<Body> bodies, double reachMm) {
    Neighbours neighbours = Neighbours.of(bodies, reachMm);
    List<Contact> contacts = neighbours.contacts();
    Map<Edge, List<Met>> met = new HashMap<>();
    for (Contact contact : contacts) {
      Stream.of(contact.first(), contact.second())
          .forEach(
              stretch ->
                  met.computeIfAbsent(stretch.edge(), none -> new ArrayList<>())
                      .add(
                          new Met(
                              Math.min(stretch.from(), stretch.to()),
                              Math.max(stretch.from(), stretch.to()),
                              contact.gap())));
    }
    List<Edge> free = new ArrayList<>();
    double widest = 0;
    for (Edge edge : neighbours.unshared().toList()) {
      OptionalDouble gap = gapOf(met.getOrDefault(edge, List.of()), COVERED * edge.curve().span());
      if (gap.isEmpty()) {
        free.add(edge);
      }
      widest = Math.max(widest, gap.orElse(0));
    }
    return new FreeEdges(free, contacts, widest);
  }

  /**
   * The closest contacts count first, since an edge may also pass near others than those that it
   * meets.
   */
  private static OptionalDouble gapOf(List<Met> stretches, double needed) {
    return stretches.stream()
        .mapToDouble(Met::gap)
        .sorted()
        .distinct()
        .filter(gap -> covered(stretches, gap) >= needed)
        .findFirst();
  }

  private static double covered(List<Met> stretches, double gap) {
    double sum = 0;
    double reached = 0;
    for (Met each :
        stretches.stream()
            .filter(any -> any.gap <= gap)
            .sorted(Comparator.comparingDouble(Met::from))
            .toList()) {
      sum += Math.max(0, each.to - Math.max(reached, each.from));
      reached = Math.max(reached, each.to);
    }
    return sum;
  }
}
