package dev.stepdown.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.analysis.Outposts;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Measures the diagonal of a model's trimmed faces and curves where they stand, from samples. */
public final class ModelSize {
  private static final int STEPS = 8;

  /** Laying a face out only has to tell which part of its surface it is. */
  private static final double ACCURACY_SHARE = 1e-4;

  private final Map<Part, Outposts> known = new HashMap<>();
  private final double enoughMm;
  private boolean reached;

  private ModelSize(double enoughMm) {
    this.enoughMm = enoughMm;
  }

  /** Reads no further once the size is known to be enough, and then returns that. */
  public static double of(Model model, double enoughMm) {
    ModelSize size = new ModelSize(enoughMm);
    Outposts all = new Outposts();
    Set<Part> shown = new HashSet<>(model.roots());
    Deque<Part> open = new ArrayDeque<>(shown);
    while (!open.isEmpty()) {
      open.pop().components().stream().map(Occurrence::part).filter(shown::add).forEach(open::push);
    }
    model.parts().stream()
        .filter(shown::contains)
        .takeWhile(any -> !size.reached)
        .forEach(size::measure);
    if (size.reached) {
      return enoughMm;
    }
    model.roots().forEach(root -> all.add(size.known.get(root), Affine.IDENTITY));
    return Math.min(enoughMm, all.box().diagonal());
  }

  /** A model lists each part before those that hold it. */
  private void measure(Part part) {
    Outposts own = new Outposts();
    for (Body body : part.readBodies()) {
      if (!reached) {
        own.add(of(body), body.toPart());
        reached = own.box().diagonal() >= enoughMm;
      }
    }
    part.components().forEach(each -> own.add(known.get(each.part()), each.placement()));
    known.put(part, own);
  }

  private static Outposts of(Body body) {
    Outposts found = new Outposts();
    body.edges().distinct().forEach(edge -> attempt(() -> addEdge(edge, found)));
    body.faces()
        .filter(face -> !(face.surface() instanceof Plane))
        .forEach(face -> attempt(() -> addInside(face, found)));
    return found;
  }

  /** What cannot be evaluated is named by whoever needs it, and has no size here. */
  private static void attempt(Runnable work) {
    try {
      work.run();
    } catch (GeometryException opaque) {
      return;
    }
  }

  private static void addEdge(Edge edge, Outposts found) {
    found.add(edge.start().point());
    found.add(edge.end().point());
    for (int i = 1; i < STEPS && !(edge.basis() instanceof Line); i++) {
      found.add(edge.curve().pointAt(edge.curve().span() * i / STEPS));
    }
  }

  /** The edges say little of a face that is all of its surface, or a ball but for a small hole. */
  private static void addInside(Face face, Outposts found) {
    Domain u = face.surface().domainU();
    Domain v = face.surface().domainV();
    if (face.loops().stream().anyMatch(loop -> loop.kind() == Loop.Kind.NATURAL)
        && face.window().isPresent()) {
      Window window = face.window().get();
      found.add(
          grid(
              face.surface(),
              Box.around(
                  2, window.low().u(), window.low().v(), window.high().u(), window.high().v())),
          Affine.IDENTITY);
    } else if (u.isBounded()
        && v.isBounded()
        && (u.isPeriodic() || v.isPeriodic() || face.coedges().findAny().isEmpty())) {
      Outposts whole = grid(face.surface(), Box.around(2, u.start(), v.start(), u.end(), v.end()));
      double size = whole.box().diagonal();
      whole.add(found, Affine.IDENTITY);
      if (whole.box().diagonal() > found.box().diagonal() * (1 + 1.0 / STEPS)) {
        Fidelity fidelity = new Fidelity(ACCURACY_SHARE * size).forSize(found.box().diagonal());
        FaceSplits.flatPiecesOf(face, fidelity)
            .forEach(
                piece ->
                    found.add(
                        grid(piece.surface(), Pcurves.boxOf(piece.loops())), Affine.IDENTITY));
      }
    }
  }

  private static Outposts grid(Surface surface, Box window) {
    Outposts found = new Outposts();
    for (int i = 0; i <= STEPS; i++) {
      for (int j = 0; j <= STEPS; j++) {
        found.add(
            surface.pointAt(
                window.min(0) + (window.max(0) - window.min(0)) * i / STEPS,
                window.min(1) + (window.max(1) - window.min(1)) * j / STEPS));
      }
    }
    return found;
  }
}
