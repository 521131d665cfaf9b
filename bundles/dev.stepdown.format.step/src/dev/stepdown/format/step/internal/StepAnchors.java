package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Finds the vertices, trim points and other points that lie on spline curves. */
final class StepAnchors {
  private static final int MAX_DEPTH = 32;
  private static final Set<String> USERS = Set.of("EDGE_CURVE", "TRIMMED_CURVE", "POINT_ON_CURVE");
  private static final Set<String> WRAPPERS =
      Set.of("SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE");

  private StepAnchors() {}

  static List<Anchor> of(Part21File file, BitSet curves) throws FormatException {
    List<Anchor> anchors = new ArrayList<>();
    for (int user : file.recordsWhere(types -> types.stream().anyMatch(USERS::contains))) {
      OptionalInt curve =
          Arrays.stream(file.references(user))
              .map(part -> basis(file, part))
              .filter(curves::get)
              .findFirst();
      if (curve.isPresent()) {
        add(file, file.instance(user), curve.getAsInt(), anchors);
      }
    }
    return anchors;
  }

  /** Follows curves that share the points of another, which is the first that they name. */
  private static int basis(Part21File file, int curve) {
    int basis = curve;
    for (int depth = 0;
        depth < MAX_DEPTH
            && file.references(basis).length > 0
            && (file.is(basis, "TRIMMED_CURVE")
                || !Collections.disjoint(file.types(basis), WRAPPERS));
        depth++) {
      basis = file.references(basis)[0];
    }
    return basis;
  }

  private static void add(Part21File file, Instance user, int curve, List<Anchor> anchors)
      throws FormatException {
    String id = file.id(curve);
    if (user.has("POINT_ON_CURVE")) {
      anchors.add(Anchor.at(id, user.part("POINT_ON_CURVE").get(-1).number()));
    } else if (user.has("TRIMMED_CURVE")) {
      for (int end = 1; end <= 2; end++) {
        List<Value> choices = user.attribute("TRIMMED_CURVE", end).list();
        Optional<Value> parameter =
            choices.stream().filter(choice -> choice.kind() != Token.REFERENCE).findFirst();
        if (parameter.isPresent()) {
          anchors.add(Anchor.at(id, parameter.get().number()));
        } else if (!choices.isEmpty()) {
          addPoint(file, id, choices.get(0), anchors);
        }
      }
    } else {
      for (int vertex : file.references(user.record())) {
        if (file.is(vertex, "VERTEX_POINT")) {
          addPoint(file, id, file.instance(vertex).part("VERTEX_POINT").get(-1), anchors);
        }
      }
    }
  }

  private static void addPoint(Part21File file, String id, Value point, List<Anchor> anchors)
      throws FormatException {
    if (file.is(point.record(), "CARTESIAN_POINT")) {
      anchors.add(Anchor.near(id, SplineReader.point(point)));
    }
  }
}
