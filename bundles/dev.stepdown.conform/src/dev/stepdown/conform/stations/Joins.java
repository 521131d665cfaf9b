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
  private final Reach reach;
  private final List<Source> opaque = new ArrayList<>();
  private final Set<String> splineIds;
  private final Map<Edge, Border> borders = new LinkedHashMap<>();
  private final List<Join> joins = new ArrayList<>();

  private Joins(double tolerance, double size, Set<String> splineIds) {
    reach = Reach.inPart(size, tolerance);
    this.splineIds = splineIds;
  }

  /** The tolerance is how far the splines may move. */
  public static Joins of(List<Body> bodies, Set<String> splineIds, double toleranceMm) {
    Joins found = new Joins(toleranceMm, Body.sizeOf(bodies), splineIds);
    bodies.forEach(found::addEdges);
    if (found.borders.values().stream().anyMatch(border -> border.sides().size() == 1)) {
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
      Side bare = new Side(face, body.toPart(), reach);
      for (Loop loop : face.loops()) {
        Side ofLoop = bare.withTrims(loop.trims());
        for (Coedge coedge : loop.coedges()) {
          List<Side> own = sides.computeIfAbsent(coedge.edge(), none -> new ArrayList<>());
          boolean hasTrims = loop.kind() == Loop.Kind.EDGES && !coedge.trims().isEmpty();
          own.add(hasTrims ? bare.withTrims(coedge.trims()) : ofLoop);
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
      Border border = new Border(edge.source(), curve, 0, curve.span(), sides);
      borders.put(edge, border);
      // An edge that is only the image of a parameter curve cannot leave its own face.
      if (curve.span() > 0
          && (sides.size() > 1 || !(edge.curve().basis() instanceof CurveOnSurface))) {
        keep(new Join(border, Optional.empty(), reach));
      }
      return true;
    } catch (GeometryException cannotBeEvaluated) {
      borders.remove(edge);
      return false;
    }
  }

  private void addContacts(List<Body> bodies) {
    for (Contact contact : Neighbours.of(bodies, reach.ofFaces()).contacts()) {
      if (borders.containsKey(contact.first().edge())
          && borders.containsKey(contact.second().edge())) {
        keep(new Join(borderOf(contact.first()), Optional.of(borderOf(contact.second())), reach));
      }
    }
  }

  private Border borderOf(Contact.Stretch stretch) {
    Border whole = borders.get(stretch.edge());
    return new Border(
        whole.source(),
        whole.curve(),
        stretch.from(),
        stretch.to(),
        List.of(
            whole.curve().basis() instanceof CurveOnSurface
                ? whole.sides().get(0).withTrims(List.of())
                : whole.sides().get(0)));
  }

  private void keep(Join join) {
    if (!Collections.disjoint(splineIds, join.splineIds())) {
      joins.add(join);
    }
  }
}
