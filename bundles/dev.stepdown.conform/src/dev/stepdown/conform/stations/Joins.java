package dev.stepdown.conform.stations;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.analysis.Contact;
import dev.stepdown.brep.analysis.Neighbours;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the joins of a part that depend on some splines. */
public final class Joins {
  /** Loose faces count as meeting within this, beyond which receivers do not sew. */
  private static final double REACH_MM = 0.1;

  /** A parameter curve that is off by more than this share of the size is not that of the edge. */
  private static final double MOST_STRAY = 0.02;

  /**
   * In a tiny part all edges would be within reach of each other, so it is at most this share of
   * the size.
   */
  private static final double MOST_REACH = 2e-3;

  private final double tolerance;
  private final double reach;
  private final double stray;
  private final List<Source> opaque = new ArrayList<>();
  private final Set<String> splineIds;
  private final Map<Edge, Rim> rims = new LinkedHashMap<>();
  private final List<Join> joins = new ArrayList<>();

  private Joins(double tolerance, double size, Set<String> splineIds) {
    this.tolerance = tolerance;
    reach = Math.min(MOST_REACH * size, REACH_MM);
    stray = MOST_STRAY * size;
    this.splineIds = splineIds;
  }

  /** The tolerance is how far the splines may move. */
  public static Joins of(List<Body> bodies, Set<String> splineIds, double toleranceMm) {
    Joins found = new Joins(toleranceMm, Body.sizeOf(bodies), splineIds);
    bodies.forEach(found::addEdges);
    if (found.rims.values().stream().anyMatch(rim -> rim.sides().size() == 1)) {
      found.addContacts(bodies);
    }
    return found;
  }

  /**
   * Returns the widest gap between an edge and the faces or parameter curves that are built on some
   * splines.
   */
  public static double widestGap(List<Body> bodies, Set<String> splineIds) {
    Joins found = new Joins(0, Body.sizeOf(bodies), splineIds);
    bodies.forEach(found::addEdges);
    return Workers.map(found.joins, join -> Optional.of(join).filter(Join::canBeMeasured)).stream()
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(join -> join.fit().gap()))
        .map(join -> join.compare(new Substitution(id -> Optional.empty())).before().gap())
        .orElse(0.0);
  }

  public List<Join> all() {
    return List.copyOf(joins);
  }

  /** Returns the edges that depend on the splines, and cannot be evaluated. */
  public List<Source> opaque() {
    return List.copyOf(opaque);
  }

  private void addEdges(Body body) {
    Map<Edge, List<Side>> sides = new LinkedHashMap<>();
    for (Face face : body.faces().toList()) {
      for (Loop loop : face.loops()) {
        Side ofLoop = new Side(face, face.surface(), loop.trims(), body.toPart());
        for (Coedge coedge : loop.coedges()) {
          List<Side> own = sides.computeIfAbsent(coedge.edge(), none -> new ArrayList<>());
          boolean hasTrims = loop.kind() == Loop.Kind.EDGES && !coedge.trims().isEmpty();
          own.add(
              hasTrims ? new Side(face, face.surface(), coedge.trims(), body.toPart()) : ofLoop);
        }
      }
    }
    Affine toPart = body.toPart().equals(Affine.IDENTITY) ? Affine.IDENTITY : body.toPart();
    sides.forEach(
        (edge, faces) -> {
          // Finding where an edge ends on its curve takes a search, which most edges never need.
          boolean moves =
              Stream.concat(edge.basis().splineIds(), faces.stream().flatMap(Side::splineIds))
                  .anyMatch(splineIds::contains);
          if (moves || faces.size() == 1) {
            boolean evaluated = add(edge, faces, toPart);
            if (moves && !evaluated) {
              opaque.add(edge.source());
            }
          }
        });
  }

  /** Tells whether the edge can be evaluated. */
  private boolean add(Edge edge, List<Side> sides, Affine toPart) {
    try {
      TrimmedCurve curve = edge.curve().under(toPart);
      Rim rim = new Rim(edge.source(), curve, 0, curve.span(), sides);
      rims.put(edge, rim);
      // An edge that is only the image of a parameter curve cannot leave its own face.
      if (curve.span() > 0
          && (sides.size() > 1 || !(edge.curve().basis() instanceof CurveOnSurface))) {
        keep(new Join(rim, Optional.empty(), reach, stray, tolerance));
      }
      return true;
    } catch (GeometryException cannotBeEvaluated) {
      rims.remove(edge);
      return false;
    }
  }

  private void addContacts(List<Body> bodies) {
    for (Contact contact : Neighbours.of(bodies, reach).contacts()) {
      if (rims.containsKey(contact.first().edge()) && rims.containsKey(contact.second().edge())) {
        keep(
            new Join(
                rimOf(contact.first()),
                Optional.of(rimOf(contact.second())),
                reach,
                stray,
                tolerance));
      }
    }
  }

  private Rim rimOf(Contact.Stretch stretch) {
    Rim whole = rims.get(stretch.edge());
    return new Rim(
        whole.source(),
        whole.curve(),
        stretch.from(),
        stretch.to(),
        List.of(
            whole.curve().basis() instanceof CurveOnSurface
                ? whole.sides().get(0).withoutTrims()
                : whole.sides().get(0)));
  }

  private void keep(Join join) {
    if (!Collections.disjoint(splineIds, join.splineIds())) {
      joins.add(join);
    }
  }
}
