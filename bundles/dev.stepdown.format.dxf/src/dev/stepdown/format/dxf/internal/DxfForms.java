package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.geometry.SplineCurve;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a spline or a polyline says beside its geometry and its attributes, sorted as {@link
 * EntityWriter} and {@link EdgeWriter} pass it on.
 */
final class DxfForms {

  private static final int CONTROL_TOLERANCE = 43;
  private static final int FIT_TOLERANCE = 44;

  private static final int VERTEX_IN_SPACE = 32;
  private static final Set<Integer> FIT_DATA = Set.of(11, 21, 31, 12, 22, 32, 13, 23, 33);
  private static final Set<Integer> OF_ANY_ENTITY =
      Set.of(
          Run.TYPE,
          Run.HANDLE,
          Run.LAYER,
          Run.SUBCLASS,
          67,
          330,
          Site.FLAGS,
          10,
          20,
          30,
          Polylines.BULGE);
  private static final Set<Integer> OF_POLYLINES =
      Set.of(Site.FLAGS, 90, 38, 66, 10, 20, 30, Polylines.BULGE, 210, 220, 230);

  private DxfForms() {}

  /** The reader does not need this count, so a file converts in which it is no number. */
  private static boolean countsFitPoints(Site site) {
    try {
      return site.data().number(site.isEdge() ? Site.FIT_COUNT : 74, 0) != 0;
    } catch (FormatException noNumber) {
      return true;
    }
  }

  /** Returns what the data says of the spline besides its poles, knots and weights. */
  private static Set<String> claimsOn(Site site) throws FormatException {
    Run data = site.data();
    SplineCurve curve = site.read().curve();
    Set<String> claims = new HashSet<>();
    String fitData = values(data, FIT_DATA::contains) + (countsFitPoints(site) ? "counted" : "");
    claim(
        claims,
        !fitData.isEmpty() && site.read().hasPoles(),
        "has fit points or tangents ("
            + Integer.toHexString(fitData.hashCode())
            + "), which readers prefer to its poles");
    claim(
        claims,
        site.isFlaggedRational() != curve.isRational(),
        "has a rational flag that its weights do not bear out");
    claim(
        claims,
        !curve.isRational() && data.has(site.codes().weight()),
        "stores weights that are all the same");
    claim(claims, site.read().assumesKnots(), "stores too few knots");
    claim(
        claims,
        data.number(site.codes().poleCount(), 0) == 0
            || data.number(site.codes().knotCount(), 0) == 0,
        "does not count its poles and knots");
    return claims;
  }

  static StoredForm ofCircle(Run circle) throws FormatException {
    return new StoredForm(
        "", groups(circle), "", circle.number(39, 0) == 0 ? Set.of() : Set.of("has a thickness"));
  }

  static StoredForm of(Site site) throws FormatException {
    Run data = site.data();
    if (site.storedAs().isPresent()) {
      return site.isEdge()
          ? StoredForm.NONE
          : new StoredForm(
              Site.PLANAR + values(data, EntityWriter.NORMAL::contains),
              groups(site.entity().run()),
              "",
              Set.of());
    }
    SplineCurve curve = site.read().curve();
    Set<String> claims = claimsOn(site);
    int closure =
        site.isEdge()
            ? (int) data.number(Site.EDGE_PERIODIC, 0)
            : (int) data.number(Site.FLAGS, 0) & (Site.CLOSED | Site.PERIODIC);
    boolean meets = Site.endsMeet(curve);
    claim(
        claims,
        closure != 0 && !meets,
        "is marked as closed (" + closure + "), though its ends do not meet");
    String ofWhole = closure != 0 && meets ? "closed " + closure : "";
    if (site.isEdge()) {
      claim(
          claims,
          data.number(Site.EDGE_RATIONAL, 0) > 1,
          "has a rational flag that is neither 0 nor 1");
      return new StoredForm("", "", ofWhole, claims);
    }
    double knotTolerance = data.number(EntityWriter.KNOT_TOLERANCE, 0);
    claim(
        claims,
        knotTolerance > EntityWriter.safeKnotTolerance(curve),
        "has a knot tolerance of " + knotTolerance);
    claim(
        claims, data.has(FIT_TOLERANCE), "has a fit tolerance of " + data.number(FIT_TOLERANCE, 0));
    Run entity = site.entity().run();
    boolean marked = data.from() > entity.from() + 1;
    String ofSplines =
        ((int) data.number(Site.FLAGS, 0) & ~(Site.CLOSED | Site.PERIODIC | Site.RATIONAL))
            + values(
                data,
                code ->
                    code == CONTROL_TOLERANCE
                        || EntityWriter.NORMAL.contains(code)
                        || marked && !EntityWriter.REWRITTEN.contains(code));
    String helix = site.entity().type().equals("SPLINE") ? "" : site.entity().type();
    return new StoredForm(
        ofSplines,
        groups(entity),
        ofWhole + helix + values(entity.part(data.to(), entity.to()), code -> code < 1000),
        claims);
  }

  /** A polyline that stands for a spline has vertices and nothing else. */
  static StoredForm ofPolyline(Drawing.Entity polyline, List<Drawing.Entity> members)
      throws FormatException {
    Run run = polyline.run();
    boolean light = polyline.type().equals("LWPOLYLINE");
    int flags = (int) run.number(Site.FLAGS, 0) & ~Site.CLOSED;
    boolean flat = flags != Polylines.IN_SPACE;
    Run own = run.subclass(light ? "AcDbPolyline" : flat ? "AcDb2dPolyline" : "AcDb3dPolyline");
    Set<String> claims = new HashSet<>();
    claim(
        claims, flags != 0 && (light || flat), "has the flags " + (int) run.number(Site.FLAGS, 0));
    claim(
        claims,
        light
            ? run.number(90, 0) != run.all(10).length
            : run.number(66, 1) != 1 || run.largest(0, 10, 20, flat ? 20 : 30) != 0,
        "has a wrong count or origin");
    claim(
        claims,
        !values(
                own,
                code ->
                    own.from() > run.from() + 1
                        ? !OF_POLYLINES.contains(code)
                        : code >= 39 && code <= 43)
            .isEmpty(),
        "has widths or other values");
    claim(claims, !hasUsualSubclasses(run), "is of another subclass");
    for (Drawing.Entity member : members) {
      claim(claims, !hasUsualSubclasses(member.run()), "has a vertex of another subclass");
      Run vertex = member.run();
      claim(
          claims,
          !vertex.text(Run.LAYER).equals(run.text(Run.LAYER))
              || !vertex.text(67).equals(run.text(67))
              || vertex.has(330) && !vertex.text(330).equals(run.text(Run.HANDLE))
              || vertex.has(Site.FLAGS)
                  && vertex.number(Site.FLAGS, 0) != (flat ? 0 : VERTEX_IN_SPACE)
              || !flat && vertex.has(Polylines.BULGE)
              || !values(vertex, code -> !OF_ANY_ENTITY.contains(code)).isEmpty(),
          "has a vertex with values of its own");
    }
    return new StoredForm("", groups(run), "", claims);
  }

  private static boolean hasUsualSubclasses(Run run) throws FormatException {
    for (int tag : run.all(Run.SUBCLASS)) {
      if (!run.tags().text(tag).matches("AcDb(Entity|([23]d)?Polyline|(2d|3dPolyline)?Vertex)")) {
        return false;
      }
    }
    return true;
  }

  private static void claim(Set<String> claims, boolean holds, String claim) {
    if (holds) {
      claims.add(claim);
    }
  }

  private static String values(Run run, IntPredicate code) {
    return IntStream.range(run.from(), run.to())
        .filter(tag -> code.test(run.tags().code(tag)))
        .mapToObj(tag -> run.tags().raw(tag, tag + 1))
        .collect(Collectors.joining());
  }

  /**
   * Returns the groups of applications, such as the dictionary. Each piece has reactors of its own.
   */
  private static String groups(Run entity) {
    int[] marks = entity.all(EntityWriter.APPLICATION_GROUP);
    return IntStream.range(0, marks.length / 2)
        .mapToObj(i -> entity.tags().raw(marks[2 * i], marks[2 * i + 1] + 1))
        .filter(group -> !group.contains(EntityWriter.REACTORS))
        .collect(Collectors.joining());
  }
}
