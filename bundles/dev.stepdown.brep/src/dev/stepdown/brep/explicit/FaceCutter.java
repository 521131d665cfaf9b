package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.layout.Chain;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Cuts one explicit face into strips. Its edges must have been split where they cross the borders.
 * The pieces lie on the same surface, and share their new edges. A single border on a closed
 * surface becomes a seam.
 *
 * <p>The loops are broken into runs that each stay in one strip. A run that ends on a border is
 * continued along it, with the face on its left, to the start of the next run.
 */
final class FaceCutter {
  private final Face face;
  private final Strips strips;
  private final double least;
  private final Fidelity fidelity;
  private final List<Run> runs = new ArrayList<>();
  private final SortedMap<Integer, List<Loop>> loops = new TreeMap<>();
  private final Map<List<Object>, Edge> borders = new HashMap<>();

  /** Where a run meets the upper or the lower border of its strip. */
  private record Gate(boolean upper, Vertex vertex, double along) {}

  /** A run along a pole has no coedges. */
  private record Run(int strip, Gate entry, List<Coedge> coedges, Gate exit) {}

  private FaceCutter(Face face, Strips strips, double least, Fidelity fidelity) {
    this.face = face;
    this.strips = strips;
    this.least = least;
    this.fidelity = fidelity;
  }

  /** What is within some distance of a border lies on it. */
  static List<Face> cut(Face face, Strips strips, double least, Fidelity fidelity) {
    if (!face.sameSense()) {
      List<Face> pieces = cut(face.reversed(), strips, least, fidelity);
      return pieces.stream().map(Face::reversed).toList();
    }
    FaceCutter cutter = new FaceCutter(face, strips, least, fidelity);
    Region region = Region.of(face);
    if (!region.isBounded()) {
      throw new GeometryException(
          "a loop runs round its " + face.surface().kind() + ", and no other loop closes the face");
    }
    region.chains().forEach(cutter::breakUp);
    region.poles().forEach(cutter::add);
    if (cutter.runs.isEmpty() && cutter.loops.size() <= 1) {
      return List.of(face);
    }
    cutter.connect();
    return cutter.loops.values().stream().flatMap(each -> cutter.facesOf(each).stream()).toList();
  }

  private int stripOf(Coedge coedge) {
    SplineCurve pcurve = Pcurves.of(coedge);
    double[] clearest =
        Arrays.stream(strips.samplesOf(pcurve))
            .mapToObj(pcurve::pointAt)
            .max(Comparator.comparingDouble(strips::clearance))
            .orElseThrow();
    if (strips.clearance(clearest) > least) {
      return strips.at(clearest[strips.axis()]);
    }
    return strips.nearest(clearest)
        - (strips.along(Pcurves.end(coedge)) > strips.along(Pcurves.start(coedge)) ? 1 : 0);
  }

  private void breakUp(Chain chain) {
    Loop loop = chain.loop();
    List<Coedge> all = loop.coedges();
    int count = all.size();
    int[] own = all.stream().mapToInt(this::stripOf).toArray();
    int round = chain.turns(strips.axis()) * strips.values().size();
    IntUnaryOperator strip = i -> own[Math.floorMod(i, count)] + round * Math.floorDiv(i, count);
    int[] starts =
        IntStream.range(0, count)
            .filter(i -> strip.applyAsInt(i) != strip.applyAsInt(i - 1))
            .toArray();
    if (starts.length == 0) {
      keep(own[0], loop);
    }
    for (int k = 0; k < starts.length; k++) {
      int from = starts[k];
      int to = k + 1 < starts.length ? starts[k + 1] : starts[0] + count;
      List<Coedge> run = IntStream.range(from, to).mapToObj(i -> all.get(i % count)).toList();
      Coedge last = run.get(run.size() - 1);
      int step = Integer.signum(strip.applyAsInt(to) - own[from]);
      Gate exit = new Gate(step > 0, last.end(), strips.along(Pcurves.end(last)));
      runs.add(
          new Run(
              strips.kind(own[from]),
              new Gate(
                  strip.applyAsInt(from - 1) > own[from],
                  run.get(0).start(),
                  strips.along(Pcurves.start(run.get(0)))),
              run,
              exit));
      for (int passed = own[from] + step; passed != strip.applyAsInt(to); passed += step) {
        runs.add(
            new Run(
                strips.kind(passed), new Gate(step < 0, exit.vertex, exit.along), List.of(), exit));
      }
    }
  }

  private void keep(int strip, Loop loop) {
    loops.computeIfAbsent(strips.kind(strip), none -> new ArrayList<>()).add(loop);
  }

  /** A pole that no loop reaches closes every strip. */
  private void add(Region.Pole pole) {
    boolean fromAbove = pole.side() > 0 == (strips.axis() == 0);
    double along = strips.axis() == 0 ? pole.level() : -pole.level();
    double[] place = strips.place(strips.border(1), along);
    Vertex apex = new Vertex(face.source(), face.surface().pointAt(place[0], place[1]));
    IntStream.rangeClosed(1, strips.values().size())
        .forEach(
            strip ->
                runs.add(
                    new Run(
                        strip,
                        new Gate(fromAbove, apex, along),
                        List.of(),
                        new Gate(!fromAbove, apex, along))));
  }

  private void connect() {
    List<Run> open = new ArrayList<>(runs);
    while (!open.isEmpty()) {
      Run first = open.get(0);
      List<Coedge> chain = new ArrayList<>();
      Run run = first;
      do {
        Run from = run;
        chain.addAll(from.coedges);
        run =
            open.stream()
                .filter(
                    next ->
                        next.strip == from.strip
                            && next.entry.upper == from.exit.upper
                            && Double.isFinite(way(from.exit, next.entry)))
                .min(Comparator.comparingDouble(next -> way(from.exit, next.entry)))
                .orElseThrow(
                    () ->
                        new GeometryException(
                            "its loops cross each other or do not close, so it has no inside"));
        link(from, run.entry).ifPresent(chain::add);
        Run taken = run;
        open.removeIf(each -> each == taken);
      } while (run != first);
      if (!chain.isEmpty()) {
        keep(first.strip, Loop.of(face.source(), chain));
      }
    }
  }

  /** Returns how far it is along a border to an entry; infinite if that lies behind. */
  private double way(Gate exit, Gate entry) {
    Domain across = Pcurves.domainOf(face.surface(), 1 - strips.axis());
    double way = (entry.along - exit.along) * (exit.upper ? 1 : -1);
    boolean same = exit.vertex.equals(entry.vertex);
    if (across.isPeriodic()) {
      double ahead = way - across.length() * Math.floor(way / across.length());
      return same ? across.length() : ahead;
    }
    return same ? 0 : way > 0 ? way : Double.POSITIVE_INFINITY;
  }

  private Optional<Coedge> link(Run run, Gate entry) {
    Gate exit = run.exit;
    double way = way(exit, entry);
    if (way == 0) {
      return Optional.empty();
    }
    int border = run.strip + (exit.upper ? 1 : 0);
    Gate low = exit.upper ? exit : entry;
    Vertex high = exit.upper ? entry.vertex : exit.vertex;
    double[] from = strips.place(strips.border(border), low.along);
    double[] to = strips.place(strips.border(border), low.along + way);
    Edge edge =
        borders.computeIfAbsent(
            List.of(strips.kind(border), low.vertex, high),
            any ->
                Edge.of(
                    face.source(),
                    low.vertex,
                    high,
                    new ExactCurves(face.source(), fidelity)
                        .of(
                            new TrimmedCurve(
                                new CurveOnSurface(
                                    TrimmedCurve.segment(Vector3.of(from), Vector3.of(to)),
                                    face.surface()),
                                0,
                                1),
                            Affine.IDENTITY)));
    return edge.curve().span() > 0
        ? Optional.of(
            Pcurves.coedge(
                edge,
                exit.upper,
                SplineCurve.bezier(2, from[0], from[1], to[0], to[1]),
                face.surface()))
        : Optional.empty();
  }

  /** Each anticlockwise loop is a face, and each other a hole in the smallest that holds it. */
  private List<Face> facesOf(List<Loop> all) {
    List<Chain> chains = all.stream().map(loop -> Chain.of(loop, face)).toList();
    if (chains.stream().anyMatch(Chain::wraps)) {
      return List.of(FaceLayout.of(face.with(true, all)));
    }
    List<List<Chain>> pieces =
        chains.stream()
            .filter(chain -> chain.area() > 0)
            .sorted(Comparator.comparingDouble(Chain::area))
            .<List<Chain>>map(outer -> new ArrayList<>(List.of(outer)))
            .toList();
    for (Chain hole : chains.stream().filter(chain -> chain.area() <= 0).toList()) {
      pieces.stream()
          .filter(
              piece ->
                  pieces.size() == 1
                      || piece.get(0).encloses(Pcurves.start(hole.loop().coedges().get(0))))
          .findFirst()
          .orElseThrow(() -> new GeometryException("a hole lies outside its boundary"))
          .add(hole);
    }
    return pieces.stream()
        .map(piece -> FaceLayout.of(face.with(true, piece.stream().map(Chain::loop).toList())))
        .toList();
  }
}
