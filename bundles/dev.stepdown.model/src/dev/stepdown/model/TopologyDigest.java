package dev.stepdown.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.VaryingOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The little that a conversion keeps of a representation's topology.
 *
 * @param edges the spline curves in space that bound a face
 */
record TopologyDigest(List<Anchor> anchors, Set<String> edges, List<Finding> flaws) {
  static TopologyDigest of(Contents contents) {
    TopologyDigest digest =
        new TopologyDigest(
            new ArrayList<>(), new HashSet<>(), new ArrayList<>(contents.flaws().toList()));
    Set<Edge> seen = new HashSet<>();
    for (Body body : contents.bodies()) {
      body.wire().forEach(edge -> digest.add(edge, edge.isCutByVertices()));
      for (Loop loop : body.faces().flatMap(face -> face.loops().stream()).toList()) {
        loop.allTrims().forEach(trim -> digest.addCuts(trim.curve()));
        for (Coedge coedge : loop.coedges()) {
          if (seen.add(coedge.edge())) {
            digest.add(coedge.edge(), true);
          }
        }
      }
      TopologyChecker.breaks(body).forEach(defect -> digest.flaws.add(defect));
    }
    contents.strays().forEach(edge -> digest.add(edge, edge.isCutByVertices()));
    return digest;
  }

  private void add(Edge edge, boolean boundsFace) {
    addCuts(edge.basis());
    if (edge.isCutByVertices()) {
      addVertex(edge.basis(), edge.start().point().toArray());
      addVertex(edge.basis(), edge.end().point().toArray());
    }
    if (boundsFace) {
      addEdges(edge.basis());
    }
  }

  private void addEdges(Curve curve) {
    if (curve instanceof StoredCurve stored && stored.isSpline()) {
      edges.add(stored.source().id());
    } else {
      curvesOf(curve).forEach(this::addEdges);
    }
  }

  private void addVertex(Curve curve, double[] point) {
    if (curve instanceof StoredCurve stored && stored.isSpline()) {
      anchors.add(Anchor.near(stored.source().id(), point));
    } else if (curve instanceof TrimmedCurve part) {
      addVertex(part.basis(), point);
    } else if (curve instanceof CurveReplica replica) {
      addVertex(replica.basis(), replica.map().inverse().apply(point));
    }
  }

  private void addCuts(Curve curve) {
    if (curve instanceof TrimmedCurve part) {
      addCut(part.basis(), part.from());
      addCut(part.basis(), part.to());
    }
    curvesOf(curve).forEach(this::addCuts);
  }

  private void addCut(Curve curve, double t) {
    if (curve instanceof StoredCurve stored
        && stored.isSpline()
        && stored.basis() instanceof FreeFormCurve free) {
      KnotVector knots = free.toSpline().knots();
      if (t != knots.start() && t != knots.end()) {
        anchors.add(Anchor.at(stored.source().id(), stored.domain().inside(t)));
      }
    } else if (curve instanceof TrimmedCurve part) {
      addCut(part.basis(), part.basisParameter(t));
    } else if (curve instanceof CurveReplica replica) {
      addCut(replica.basis(), t);
    }
  }

  /** Returns the curves in the same space that a curve is built from. */
  private static Stream<Curve> curvesOf(Curve curve) {
    List<? extends Shape> parts =
        curve instanceof CurveOnSurface
            ? List.of()
            : curve instanceof VaryingOffset offset ? List.of(offset.basis()) : curve.parts();
    return parts.stream().filter(Curve.class::isInstance).map(Curve.class::cast);
  }
}
