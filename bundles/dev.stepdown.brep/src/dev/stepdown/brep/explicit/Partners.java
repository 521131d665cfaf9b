package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.analysis.Contact;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Chooses among the contacts of free edges, so that no stretch of an edge meets two others.
 *
 * <p>Contacts that have no rival come first, and gather the faces into patches. Where more than two
 * faces meet, as where two bodies touch, contacts within a patch come next. The rest go by faces of
 * one name, the smallest angle, senses that agree, and the smallest gap. Once two patches are
 * joined, all their other contacts follow, so that each wall goes to one body.
 */
final class Partners {
  /** Faces that leave an edge within this many radians of each other lie on top of each other. */
  private static final double FOLDED = 0.02;

  /** Angles that differ by less than this are left to the gap. */
  private static final double SAME_ANGLE = 0.1;

  /** Directions in (u, v) with a smaller sine between them are in line. */
  private static final double IN_LINE = 1e-6;

  private final Map<Edge, List<Contact.Stretch>> taken = new HashMap<>();
  private final Map<Face, Link> joined = new IdentityHashMap<>();
  private final List<Contact> chosen = new ArrayList<>();

  /**
   * A contact with the angle between its faces. That is measured through the material, from 0 to a
   * whole turn if their senses agree and otherwise to a half.
   */
  private record Option(Contact contact, boolean agrees, double angle) {
    double leastAngle() {
      return Math.min(angle, 2 * Math.PI - angle);
    }

    boolean isFolded() {
      return leastAngle() < FOLDED;
    }

    boolean hasOneName() {
      return contact.first().face().source().name().equals(contact.second().face().source().name());
    }
  }

  /** The way from a face towards the first of its patch, and whether the two look opposite ways. */
  private record Link(Face face, boolean turned) {}

  private Partners() {}

  /** Faces that lie on top of each other are joined only as a last resort, as at a knife's edge. */
  static List<Contact> among(List<Contact> found, boolean lastResort) {
    List<Contact> contacts =
        found.stream()
            .filter(
                contact ->
                    !spansFace(contact) && stretchesOf(contact).noneMatch(Partners::isOnHairpin))
            .toList();
    Map<Edge, List<Contact.Stretch>> all = new HashMap<>();
    contacts.forEach(contact -> note(contact, all));
    Partners partners = new Partners();
    List<Option> contested = new ArrayList<>();
    for (Contact contact : contacts) {
      Option option = optionOf(contact);
      if (!option.isFolded()
          && stretchesOf(contact).allMatch(stretch -> overlaps(stretch, all) == 1)) {
        partners.take(option, false);
      } else if (lastResort || !option.isFolded()) {
        contested.add(option);
      }
    }
    contested.sort(
        Comparator.comparing((Option each) -> !each.agrees).thenComparingDouble(Option::angle));
    contested.stream()
        .filter(partners::isWithinPatch)
        .forEach(option -> partners.take(option, true));
    contested.sort(
        Comparator.comparing(Option::isFolded)
            .thenComparing(each -> !each.hasOneName())
            .thenComparingDouble(each -> Math.rint(each.leastAngle() / SAME_ANGLE))
            .thenComparing(each -> !each.agrees)
            .thenComparingDouble(each -> each.contact.gap()));
    partners.settle(contested);
    return partners.chosen;
  }

  private void settle(List<Option> contested) {
    Map<Face, List<Option>> byFace = new IdentityHashMap<>();
    contested.forEach(
        option ->
            stretchesOf(option.contact)
                .forEach(
                    stretch ->
                        byFace
                            .computeIfAbsent(stretch.face(), none -> new ArrayList<>())
                            .add(option)));
    for (Option option : contested) {
      if (take(option, true)) {
        stretchesOf(option.contact)
            .flatMap(stretch -> byFace.get(stretch.face()).stream())
            .filter(this::isWithinPatch)
            .forEach(other -> take(other, true));
      }
    }
  }

  private boolean isWithinPatch(Option option) {
    return !option.isFolded()
        && patchOf(option.contact.first().face()).face
            == patchOf(option.contact.second().face()).face;
  }

  /** Where there is a choice, no contact is taken that would give its patch a twist. */
  private boolean take(Option option, boolean contested) {
    Contact contact = option.contact;
    Link first = patchOf(contact.first().face());
    Link second = patchOf(contact.second().face());
    boolean turned = first.turned ^ second.turned ^ !option.agrees;
    boolean free =
        !(contested && turned && first.face == second.face)
            && stretchesOf(contact).allMatch(stretch -> overlaps(stretch, taken) == 0);
    if (free) {
      note(contact, taken);
      chosen.add(contact);
      if (first.face != second.face) {
        joined.put(second.face, new Link(first.face, turned));
      }
    }
    return free;
  }

  private Link patchOf(Face face) {
    Link root = new Link(face, false);
    for (Link next = joined.get(face); next != null; next = joined.get(next.face)) {
      root = new Link(next.face, root.turned ^ next.turned);
    }
    if (root.face != face) {
      joined.put(face, root);
    }
    return root;
  }

  private static Stream<Contact.Stretch> stretchesOf(Contact contact) {
    return Stream.of(contact.first(), contact.second());
  }

  private static void note(Contact contact, Map<Edge, List<Contact.Stretch>> byEdge) {
    stretchesOf(contact)
        .forEach(
            stretch ->
                byEdge.computeIfAbsent(stretch.edge(), none -> new ArrayList<>()).add(stretch));
  }

  private static long overlaps(Contact.Stretch stretch, Map<Edge, List<Contact.Stretch>> byEdge) {
    return byEdge.getOrDefault(stretch.edge(), List.of()).stream()
        .filter(other -> holdsMiddle(other, stretch) || holdsMiddle(stretch, other))
        .count();
  }

  private static boolean holdsMiddle(Contact.Stretch one, Contact.Stretch other) {
    double middle = (other.from() + other.to()) / 2;
    return (middle - one.from()) * (middle - one.to()) < 0;
  }

  private static Option optionOf(Contact contact) {
    Vector3[] one = frameOf(contact.first());
    Vector3[] other = frameOf(contact.second());
    Vector3 into = other[1].cross(other[0]);
    double angle = StrictMath.atan2(-into.dot(one[1]), into.dot(one[1].cross(one[0])));
    boolean agrees = one[0].dot(other[0]) < 0;
    return new Option(contact, agrees, agrees ? Domain.TURN.inside(angle) : Math.abs(angle));
  }

  /** Returns the direction of the loop and the outward normal, in the middle of a stretch. */
  private static Vector3[] frameOf(Contact.Stretch stretch) {
    Coedge use = useOf(stretch);
    double t = (stretch.from() + stretch.to()) / 2;
    double[] at = placeOf(stretch);
    return new Vector3[] {
      use.edge().curve().derivativeAt(t, 1).unit().times(use.forwards() ? 1 : -1),
      stretch.face().surface().normalAt(at[0], at[1]).times(stretch.face().sameSense() ? 1 : -1)
    };
  }

  /**
   * The two sides of a narrow face are near each other too, and so are the halves of a side that
   * doubles back. Only a seam has the whole face between its sides.
   */
  private static boolean spansFace(Contact contact) {
    if (contact.first().face() != contact.second().face()) {
      return false;
    }
    Surface surface = contact.first().face().surface();
    double[] one = placeOf(contact.first());
    double[] other = placeOf(contact.second());
    Vector3 start = surface.pointAt(one[0], one[1]);
    Contact.Stretch stretch = contact.first();
    Vector3 along =
        Vector3.of(
            Pcurves.of(useOf(stretch))
                .derivativeAt(
                    stretch.edge().curve().basisParameter((stretch.from() + stretch.to()) / 2), 1));
    return along.unit().cross(Vector3.of(other).minus(Vector3.of(one)).unit()).length() < IN_LINE
        || surface.pointAt((one[0] + other[0]) / 2, (one[1] + other[1]) / 2).distanceTo(start)
            <= surface.pointAt(other[0], other[1]).distanceTo(start);
  }

  /** A closed edge that comes back along itself has two sides already, and takes no third. */
  private static boolean isOnHairpin(Contact.Stretch stretch) {
    TrimmedCurve curve = stretch.edge().curve();
    if (!stretch.edge().start().equals(stretch.edge().end()) || curve.basis() instanceof Ellipse) {
      return false;
    }
    TrimmedCurve back = new TrimmedCurve(curve, 0.6 * curve.span(), curve.span());
    Vector3 point = curve.pointAt(0.2 * curve.span());
    return back.pointAt(back.parameterOf(point)).distanceTo(point)
        <= IN_LINE * stretch.edge().length();
  }

  private static Coedge useOf(Contact.Stretch stretch) {
    return stretch
        .face()
        .coedges()
        .filter(each -> each.edge() == stretch.edge())
        .findFirst()
        .orElseThrow();
  }

  /** Returns u and v in the middle of a stretch. */
  private static double[] placeOf(Contact.Stretch stretch) {
    return Pcurves.of(useOf(stretch))
        .pointAt(stretch.edge().curve().basisParameter((stretch.from() + stretch.to()) / 2));
  }
}
