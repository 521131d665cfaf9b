package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.EntityTypes;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the representation that each curve and surface belongs to, by following references down.
 */
final class ScopeFinder {
  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final InstanceScales scales;
  private final BitSet contexts = new BitSet();
  private final BitSet styles = new BitSet();
  private final BitSet representations = new BitSet();
  private final Map<Integer, Units> contextUnits = new HashMap<>();
  private final List<Scope> scopes = new ArrayList<>();
  private final Set<String> placed = new HashSet<>();

  private final Map<Integer, Scope> originals = new LinkedHashMap<>();
  private final Deque<Scope> originalsToWalk = new ArrayDeque<>();
  private final Map<Integer, List<Integer>> outlinesByOffset = new TreeMap<>();

  /** For each record the last scope that reached it. */
  private final Scope[] reachedBy;

  ScopeFinder(Part21File file, Map<Integer, SplineEntity> splines, InstanceScales scales)
      throws FormatException {
    this.file = file;
    this.splines = splines;
    this.scales = scales;
    reachedBy = new Scope[file.size()];
    for (int context :
        file.recordsWhere(types -> types.stream().anyMatch(ScopeFinder::isContext))) {
      contexts.set(context);
      Units.ofContext(file, context).ifPresent(units -> contextUnits.put(context, units));
    }
    Arrays.stream(file.recordsWhere(types -> types.stream().anyMatch(ScopeFinder::isStyle)))
        .forEach(styles::set);
    for (int record = 0; record < file.size(); record++) {
      for (int target : file.references(record)) {
        if (contexts.get(target)) {
          representations.set(record);
        }
      }
    }
  }

  private static boolean isContext(String type) {
    return type.endsWith("REPRESENTATION_CONTEXT") || type.endsWith("_ASSIGNED_CONTEXT");
  }

  private static boolean isStyle(String type) {
    return type.endsWith("STYLED_ITEM")
        || type.endsWith("_OCCURRENCE")
        || type.equals("ANNOTATION_PLANE");
  }

  List<Double> lengthUnits() {
    return contextUnits.values().stream().map(Units::millimetres).distinct().sorted().toList();
  }

  /**
   * Returns the outlines that an offset or an enlarged copy carries along though its shape does not
   * hold them.
   */
  Map<Integer, List<Integer>> outlinesByOffset() {
    return outlinesByOffset;
  }

  List<Scope> find() throws FormatException {
    // Geometry without a unit takes the largest, under which the tolerance is tightest.
    Units fallback =
        contextUnits.values().stream()
            .max(Comparator.comparingDouble(Units::millimetres).thenComparingDouble(Units::radians))
            .orElse(new Units(1, 1));
    int[] parameterCurves = file.recordsWhere(ShapeReader::isParameterCurve);
    Set<Integer> parameterSpaces =
        Arrays.stream(parameterCurves)
            .flatMap(curve -> Arrays.stream(file.references(curve)))
            .boxed()
            .collect(Collectors.toSet());
    for (int record :
        representations.stream().filter(each -> !parameterSpaces.contains(each)).toArray()) {
      Units units =
          Arrays.stream(file.references(record))
              .mapToObj(contextUnits::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(fallback);
      scopes.add(new Scope(record, units));
    }
    for (Scope scope : scopes) {
      walk(scope, file.references(scope.representation()), false);
    }
    walkOriginals();
    // Styles point at geometry of other representations, whose units may differ; they get the rest.
    for (Scope scope : scopes) {
      walk(scope, file.references(scope.representation()), true);
    }
    Scope loose = new Scope(Scope.NO_REPRESENTATION, fallback);
    walk(
        loose,
        file.recordsWhere(
            types ->
                ShapeReader.isParameterCurve(types)
                    || ShapeReader.isBuiltCurve(types)
                    || ShapeReader.isBuiltSurface(types)
                    || EntityTypes.tagged(types, EntityTypes.REPLICA).isPresent()),
        true);
    walk(loose, splines.keySet().stream().mapToInt(Integer::intValue).toArray(), true);
    walkOriginals();
    scopes.addAll(originals.values());
    scopes.add(loose);
    scales.resolve(scopes);
    return scopes;
  }

  private void walkOriginals() throws FormatException {
    while (!originalsToWalk.isEmpty()) {
      Scope scope = originalsToWalk.remove();
      walk(scope, file.references(scope.holder()), false);
    }
  }

  /** All that a replica copies is walked once more, in a scope that has the replica's scale. */
  private void addReplica(Scope scope, int replica) throws FormatException {
    if (!originals.containsKey(replica)) {
      originals.put(replica, scope.within(replica));
      originalsToWalk.add(originals.get(replica));
    }
    scales.addReplica(
        replica,
        scope.holder(),
        scope.units().millimetres() / originals.get(replica).units().millimetres());
  }

  /** Follows references down from some records; if {@code onlyNew}, to what no scope has yet. */
  private void walk(Scope scope, int[] roots, boolean onlyNew) throws FormatException {
    Deque<Integer> open = new ArrayDeque<>();
    Arrays.stream(roots).forEach(open::add);
    Set<Integer> passed = new HashSet<>();
    while (!open.isEmpty()) {
      int record = open.remove();
      boolean stop =
          representations.get(record) || contexts.get(record) || !onlyNew && styles.get(record);
      if (stop || reachedBy[record] == scope && !onlyNew) {
        continue;
      }
      if (onlyNew && reachedBy[record] != null) {
        // What this scope has seen may still lead on to styles.
        if (reachedBy[record] == scope && !isShape(record) && passed.add(record)) {
          Arrays.stream(file.references(record)).forEach(open::add);
        }
        continue;
      }
      reachedBy[record] = scope;
      if (!onlyNew) {
        file.checkComplete(record);
      }
      if (isShape(record)) {
        open.addAll(addShape(scope, record, onlyNew));
      } else if (EntityTypes.tagged(file.types(record), EntityTypes.REPLICA).isPresent()) {
        addReplica(scope, record);
      } else {
        visit(scope, record);
        Arrays.stream(file.references(record)).forEach(open::add);
      }
    }
  }

  private boolean isShape(int record) {
    Set<String> types = file.types(record);
    return splines.containsKey(record)
        || ShapeReader.isParameterCurve(types)
        || ShapeReader.isBuiltCurve(types)
        || ShapeReader.isBuiltSurface(types);
  }

  /** Returns the records that are still to be walked. */
  private List<Integer> addShape(Scope scope, int record, boolean onlyNew) throws FormatException {
    SplineEntity spline = splines.get(record);
    if (onlyNew && spline != null && placed.contains(spline.id())) {
      return List.of();
    }
    ShapeReader reader = new ShapeReader(file, splines::containsKey, scope.units());
    Shape shape = reader.read(record);
    shape.splineIds().forEach(placed::add);
    if (spline != null
        ? spline.spline() instanceof SplineCurve
        : ShapeReader.isBuiltCurve(file.types(record))) {
      scope.addEdge(shape);
    } else {
      scope.addFace(shape);
    }
    if (reader.carriesOutlines()) {
      outlinesByOffset.put(record, reader.outlines());
    }
    return reader.outlines();
  }

  private void visit(Scope scope, int record) throws FormatException {
    if (file.is(record, "EDGE_CURVE") || file.is(record, "CURVE_BOUNDED_SURFACE")) {
      scope.markTopology();
    } else if (EntityTypes.tagged(file.types(record), EntityTypes.INSTANCE).isPresent()) {
      scales.addMapped(record, scope.holder());
    } else if (file.is(record, "VERTEX_POINT")) {
      scope.addVertex(record);
    }
  }
}
