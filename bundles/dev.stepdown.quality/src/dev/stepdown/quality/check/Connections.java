package dev.stepdown.quality.check;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.analysis.Contact;
import dev.stepdown.brep.analysis.FreeEdges;
import dev.stepdown.brep.analysis.Repeat;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Checks how faces hang together: those of one solid, or those of all sheets, since many systems
 * write a part for each.
 */
final class Connections {
  private Connections() {}

  static void check(List<Subject> group) {
    FreeEdges loose = FreeEdges.of(group.stream().map(Subject::body).toList());
    Set<Edge> free = Set.copyOf(loose.edges());
    Map<Face, Subject> owners = new IdentityHashMap<>();
    for (Subject subject : group) {
      subject.body().faces().forEach(face -> owners.put(face, subject));
      // An edge may be too short to be met, which matters only where others are met.
      uses(
          subject,
          edge ->
              free.contains(edge)
                  || subject.isSolid()
                      && loose.contacts().isEmpty()
                      && edge.length() >= subject.notes().limit(Limits.Key.TINY));
    }
    Set<Edge> told = new HashSet<>();
    for (Contact contact :
        loose.contacts().stream().sorted(Comparator.comparingDouble(Contact::gap)).toList()) {
      if (contact.first().face() != contact.second().face()
          && told.add(contact.first().edge()) | told.add(contact.second().edge())) {
        unshared(contact, owners.get(contact.first().face()).notes());
      }
    }
    doubles(group, owners);
  }

  private static void uses(Subject subject, Predicate<Edge> isFree) {
    Notes notes = subject.notes();
    List<Edge> free = new ArrayList<>();
    Edges.usesIn(subject.body())
        .forEach(
            (edge, uses) -> {
              String element = edge.source().as("edge");
              boolean balanced =
                  uses.stream().mapToInt(use -> use.coedge().forwards() ? 1 : -1).sum() == 0;
              if (uses.size() == 1
                  && isFree.test(edge)
                  && !subject.orphans().contains(edge.source())) {
                free.add(edge);
                notes.flaw(
                    Criterion.FREE_EDGE,
                    subject.isSolid(),
                    element + " of face " + uses.get(0).face().source().id(),
                    edge.middle(),
                    lengthOf(edge.curve()),
                    "");
              } else if (uses.size() > 2) {
                // A solid may touch itself along an edge, though many systems refuse that.
                notes.add(
                    Criterion.NON_MANIFOLD_EDGE,
                    subject.isSolid() && !balanced,
                    element,
                    edge.middle(),
                    uses.size(),
                    2,
                    "");
              } else if (uses.size() == 2 && !balanced) {
                notes.error(Criterion.WRONG_ORIENTATION, element, edge.middle(), "");
              }
            });
    if (subject.isSolid() && !free.isEmpty()) {
      notes.flaw(
          Criterion.OPEN_SHELL,
          true,
          subject.body().source().as("solid"),
          free.get(0).middle(),
          Double.NaN,
          "free edges: " + free.size());
    }
  }

  private static double lengthOf(TrimmedCurve curve) {
    List<Vector3> points =
        Arrays.stream(PointGrid.bySpan(Edges.stationsOf(curve), 4, Integer.MAX_VALUE))
            .mapToObj(curve::pointAt)
            .toList();
    return IntStream.range(1, points.size())
        .mapToDouble(i -> points.get(i).distanceTo(points.get(i - 1)))
        .sum();
  }

  private static void unshared(Contact contact, Notes notes) {
    Contact.Stretch first = contact.first();
    Vector3 point = first.edge().curve().pointAt((first.from() + first.to()) / 2);
    String element =
        first.edge().source().as("edge") + " and edge " + contact.second().edge().source().id();
    if (!notes.atMost(Criterion.FACE_GAP, Limits.Key.GAP, element, contact.gap(), () -> point)) {
      notes.flaw(Criterion.UNSHARED_EDGE, false, element, point, contact.gap(), "");
    }
  }

  /** Two faces of a solid that look opposite ways are the sides of a foil or a slit. */
  private static void doubles(List<Subject> group, Map<Face, Subject> owners) {
    double limit = group.get(0).notes().limit(Limits.Key.DOUBLE);
    for (Repeat repeat :
        Repeat.among(group.stream().flatMap(each -> each.sizes().stream()).toList(), limit)) {
      Subject owner = owners.get(repeat.face());
      if (repeat.sameSense() || !owner.isSolid()) {
        owner
            .notes()
            .add(
                Criterion.DOUBLED_FACE,
                true,
                repeat.face().source().as("face"),
                Region.of(repeat.face()).landmark(),
                repeat.distance(),
                limit,
                "it repeats " + repeat.original().source().as("face"));
      }
    }
  }
}
