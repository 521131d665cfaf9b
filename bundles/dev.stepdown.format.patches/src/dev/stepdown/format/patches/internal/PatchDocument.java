package dev.stepdown.format.patches.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.TriangularPatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mesh of Bézier patches, in either of the two formats. */
final class PatchDocument implements Document {
  private final byte[] bytes;
  private final Function<Patch, List<String>> writer;
  private final Map<String, Patch> mesh = new LinkedHashMap<>();
  private final List<SplineEntity> splines = new ArrayList<>();
  private final Map<String, int[]> spans = new HashMap<>();
  private final List<Entry> others = new ArrayList<>();
  private int polyhedra;
  private Optional<int[]> countSpan = Optional.empty();

  /** The writer gives the lines of a patch. */
  PatchDocument(byte[] bytes, Function<Patch, List<String>> writer) {
    this.bytes = bytes;
    this.writer = writer;
  }

  /** Returns one line for each pole; if {@code rational}, with its weight and multiplied by it. */
  static Stream<String> poleLines(Patch patch, boolean rational) {
    double[] poles = patch.coordinates();
    double[] weights = patch.weights();
    return IntStream.range(0, weights.length)
        .mapToObj(
            i ->
                rational
                    ? Decimals.join(
                        " ",
                        weights[i] * poles[3 * i],
                        weights[i] * poles[3 * i + 1],
                        weights[i] * poles[3 * i + 2],
                        weights[i])
                    : Decimals.join(" ", Arrays.copyOfRange(poles, 3 * i, 3 * i + 3)));
  }

  /** Returns a figure of an export as Bézier patches. */
  static List<? extends Patch> patchesOf(Figure figure) {
    return figure.geometry() instanceof TriangularPatch triangle
        ? List.of(triangle.triangle())
        : ((SplineSurface) figure.spline()).bezierPieces();
  }

  void add(Patch patch, boolean storesWeights, String group, int line, int start, int end) {
    String id = "patch " + (mesh.size() + 1);
    mesh.put(id, patch);
    spans.put(id, new int[] {start, end});
    splines.add(
        new SplineEntity(
                id,
                group,
                line,
                patch instanceof BezierTriangle triangle
                    ? triangle.toRectangle()
                    : (SplineSurface) patch)
            .with(SplineEntity.Trait.WEIGHTS_STORED, storesWeights));
  }

  void addGroup(int line, int number, String name) {
    others.add(Entry.fixed("", "line " + line + ", the group", number + " " + name));
  }

  void addPolyhedron(int line, int start, int end) {
    polyhedra++;
    others.add(
        Entry.fixed(
            "",
            "line " + line + ", the polyhedron",
            new String(bytes, start, end - start, ISO_8859_1)));
  }

  /** Notes where the file states its number of patches. */
  void countedAt(int start, int end) {
    countSpan = Optional.of(new int[] {start, end});
  }

  @Override
  public List<SplineEntity> splines() {
    return splines;
  }

  @Override
  public Map<String, Patch> mesh() {
    return mesh;
  }

  @Override
  public List<Entry> entries() {
    return others;
  }

  @Override
  public Scene scene() throws FormatException {
    Scene.Builder scene = new Scene.Builder();
    for (SplineEntity entity : splines) {
      scene.add(
          new Figure(entity.id(), "", entity.name(), Primitive.ofPatch(mesh.get(entity.id()))),
          entity::place);
    }
    IntStream.range(0, polyhedra).forEach(each -> scene.omit("polyhedra"));
    return scene.build();
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
    Splices splices = new Splices(bytes);
    String lineEnd = splices.lineEnd();
    replacements.forEach(
        (id, replacement) ->
            splices.replace(
                spans.get(id)[0],
                spans.get(id)[1],
                () ->
                    ((Replacement.Patches) replacement)
                        .patches().stream()
                            .map(writer)
                            .flatMap(List::stream)
                            .collect(Collectors.joining(lineEnd))));
    long added =
        replacements.values().stream()
            .mapToLong(replacement -> replacement.pieces().size() - 1)
            .sum();
    countSpan
        .filter(span -> added > 0)
        .ifPresent(
            span -> splices.replace(span[0], span[1], () -> Long.toString(mesh.size() + added)));
    return new Rewrite(splices::writeTo);
  }
}
