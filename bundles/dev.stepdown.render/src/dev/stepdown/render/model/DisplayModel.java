package dev.stepdown.render.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.conform.budget.ArcPieces;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.ModelDocument;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A document as triangles and lines, with its tree. It is immutable, and no part of it is proven.
 */
public final class DisplayModel {
  public static final DisplayModel EMPTY = of(List.of(), List.of(), () -> false);

  private final TreeBuilder tree;
  private final List<Drawable> shapes;
  private final Map<String, Spline> splines;
  private final double chordMm;
  private final double sizeMm;
  private final Set<String> chains;

  /** What some instances draw in place of the shapes that they share. */
  private final Map<Branch, Drawable> own = new HashMap<>();

  private DisplayModel(
      TreeBuilder tree,
      List<Drawable> shapes,
      Map<String, Spline> splines,
      double chordMm,
      double sizeMm,
      Set<String> chains) {
    this.sizeMm = sizeMm;
    this.chains = chains;
    this.tree = tree;
    this.shapes = shapes;
    this.splines = splines;
    this.chordMm = chordMm;
  }

  /**
   * Triangulates a model, which takes too long for a UI thread.
   *
   * @param coarseness 1 for a picture that fills a screen; more gives fewer triangles
   */
  public static DisplayModel of(Document document, double coarseness, BooleanSupplier cancelled)
      throws FormatException {

    if (!(document instanceof ModelDocument modelled)) {
      return of(document.scene().figures(), document.splines(), cancelled);
    }
    TreeBuilder tree = new TreeBuilder(cancelled);
    // The poles of a surface can reach far beyond its face.
    double largest = tree.read(modelled.views());
    double size = largest > 0 ? Math.min(document.sizeMm(), 2 * largest) : document.sizeMm();
    return built(
        tree,
        document.splines(),
        size,
        coarseness,
        maker -> tree.build(modelled.views().model(), maker));
  }

  public static DisplayModel of(
      List<Figure> figures, List<SplineEntity> splines, BooleanSupplier cancelled) {
    TreeBuilder tree = new TreeBuilder(cancelled);
    return built(
        tree,
        splines,
        Figure.sizeOf(figures.stream().filter(figure -> !figure.isCurve())),
        1,
        maker -> tree.build(figures, maker));
  }

  private static DisplayModel built(
      TreeBuilder tree,
      List<SplineEntity> entities,
      double size,
      double coarseness,
      Consumer<BodyShapes> work) {
    Map<String, Spline> splines = new HashMap<>();
    entities.forEach(entity -> splines.put(entity.id(), entity.shape()));
    double chord = coarseness * FigureBodies.usualChord(size);
    BodyShapes maker =
        new BodyShapes(
            new Fineness(chord, Fineness.USUAL_RADIANS * Math.sqrt(coarseness)), splines.keySet());
    work.accept(maker);
    maker
        .flaws()
        .forEach(
            flaw ->
                tree.warnings.add(
                    "A face cannot be triangulated, and is drawn as its edges", flaw::toString));
    return new DisplayModel(tree, List.copyOf(tree.shapes), splines, chord, size, Set.of());
  }

  /** Returns the model as a conversion leaves it. It has the same branches. */
  public DisplayModel after(Drawing drawing, double toleranceMm) {
    // The parts of a patch have parameters of their own, so such a patch is drawn as it was.
    Substitution results =
        new Substitution(
            id ->
                Optional.ofNullable(drawing.results().get(id))
                    .filter(pieces -> pieces.size() == 1)
                    .map(pieces -> pieces.get(0)));
    return new DisplayModel(
        tree,
        shapes.stream()
            .map(
                each ->
                    new Drawable(
                        Workers.map(
                            each.sheets(),
                            sheet -> sheet.after(drawing, results, toleranceMm > chordMm / 2)),
                        each.edges(),
                        each.strands().stream()
                            .flatMap(
                                strand ->
                                    drawing.results().containsKey(strand.id())
                                            && strand.follows(splines.get(strand.id()))
                                        ? strand.replacedBy(drawing.results().get(strand.id()))
                                        : Stream.of(strand))
                            .toList()))
            .toList(),
        splines,
        chordMm,
        sizeMm,
        drawing.results().keySet().stream()
            .filter(id -> drawing.results().get(id) instanceof ArcPieces)
            .collect(Collectors.toSet()));
  }

  /**
   * Returns the model with each face whose box passes a test coloured by a number at each point of
   * the world.
   */
  public DisplayModel coloured(Predicate<Box> shows, ToDoubleFunction<Vector3> field) {
    DisplayModel copy = new DisplayModel(tree, shapes, splines, chordMm, sizeMm, chains);
    copy.own.putAll(new FieldColours(this, shows, field).faces());
    return copy;
  }

  /** Returns such numbers along those of its curves, by their identifiers. */
  public Map<String, DeviationMap> alongCurves(
      Predicate<Box> shows, ToDoubleFunction<Vector3> field) {
    return new FieldColours(this, shows, field).curves();
  }

  /** Returns all branches, each before those in it. The first holds all others, and has no name. */
  public List<Branch> branches() {
    return Collections.unmodifiableList(tree.branches);
  }

  /** Returns what a branch draws itself, without those in it. */
  public Drawable shapesOf(Branch branch) {
    return own.getOrDefault(branch, shapes.get(branch.shapes()));
  }

  public boolean isEmpty() {
    return shapes.size() == 1;
  }

  /** Returns how far its triangles may be from their faces. */
  public double chordMm() {
    return chordMm;
  }

  /** Returns about the size of its faces, or zero if it has none. */
  public double sizeMm() {
    return sizeMm;
  }

  /** Tells whether a curve has become lines and arcs. */
  public boolean isChain(String id) {
    return chains.contains(id);
  }

  public List<String> warnings() {
    return tree.warnings.sentences();
  }

  /** Returns the original of a spline. */
  public Optional<Spline> spline(String id) {
    return Optional.ofNullable(splines.get(id));
  }

  /**
   * Returns the box, under a map of the world, round some branches or round what they draw of some
   * splines.
   */
  public Optional<Box> box(Affine view, Predicate<Branch> wanted, Optional<Set<String>> splineIds) {
    return tree.branches.stream()
        .filter(wanted)
        .flatMap(
            branch -> {
              Affine map = view.after(branch.toWorld());
              return shapesOf(branch)
                  .points(splineIds)
                  .map(points -> Box.around(3, map.applyToAll(3, points)));
            })
        .reduce(Box::and);
  }

  /** Returns the first branch that draws a spline. */
  public Optional<Branch> branchOf(String id) {
    Set<Integer> tried = new HashSet<>();
    return tree.branches.stream()
        .filter(
            branch ->
                tried.add(branch.shapes()) && shapesOf(branch).splineIds().anyMatch(id::equals))
        .findFirst();
  }

  /**
   * Returns where a point in a spline's own coordinates is in the world, if the spline is drawn.
   * The point of a trim curve is on the nearest spline face.
   */
  public Optional<double[]> locate(String id, double[] point) {
    return locateOwn(id, point)
        .or(() -> nearestFace(point).flatMap(face -> locateOwn(face, point)));
  }

  private Optional<String> nearestFace(double[] point) {
    ToDoubleFunction<Sheet> distance =
        sheet -> {
          Vector3 placed = Vector3.of(sheet.toPart().apply(point));
          return IntStream.range(0, sheet.mesh().points().length / 3)
              .mapToDouble(i -> sheet.mesh().point(i).distanceTo(placed))
              .min()
              .orElseThrow();
        };
    return shapes.stream()
        .flatMap(each -> each.sheets().stream())
        .filter(
            sheet ->
                sheet.isSpline()
                    && sheet.centre().distanceTo(Vector3.of(sheet.toPart().apply(point)))
                        <= sheet.radius() + chordMm)
        .min(Comparator.comparingDouble(distance))
        .flatMap(sheet -> sheet.splineIds().stream().findFirst());
  }

  private Optional<double[]> locateOwn(String id, double[] point) {
    return branchOf(id)
        .flatMap(
            branch ->
                Stream.concat(
                        shapesOf(branch).strands().stream()
                            .filter(strand -> strand.id().equals(id))
                            .map(strand -> strand.figure().placement()),
                        shapesOf(branch).sheets().stream()
                            .filter(sheet -> sheet.splineIds().contains(id))
                            .map(Sheet::toPart))
                    .findFirst()
                    .map(toPart -> branch.toWorld().after(toPart).apply(point)));
  }

  /**
   * Returns the point of a finding in the world, at the first instance of its part, if that is
   * drawn.
   */
  public Optional<double[]> locate(Finding finding) {
    if (finding.part().isPresent()) {
      return finding
          .part()
          .flatMap(this::firstOf)
          .map(branch -> branch.toWorld().apply(finding.point().orElseThrow().toArray()));
    }
    // The curves of a block meet at a point of the block, which may be anywhere in the drawing.
    return finding
        .point()
        .map(Vector3::toArray)
        .filter(
            point ->
                shapes.stream()
                    .flatMap(each -> each.strands().stream())
                    .map(Strand::points)
                    .anyMatch(
                        line ->
                            IntStream.of(0, line.length - 3)
                                .anyMatch(
                                    at ->
                                        Vectors.distance(
                                                Arrays.copyOfRange(line, at, at + 3), point)
                                            <= 1e-6 * (1 + Vectors.norm(point)))));
  }

  /** Returns the bodies that it shows of each part. */
  Map<Part, List<Body>> bodies() {
    return tree.bodies;
  }

  Optional<Branch> firstOf(Part part) {
    return Optional.ofNullable(tree.firstOf.get(part));
  }
}
