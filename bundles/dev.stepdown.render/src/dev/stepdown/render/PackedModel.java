package dev.stepdown.render;

import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.render.model.Drawable;
import dev.stepdown.render.model.Sheet;
import dev.stepdown.render.model.Strand;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;

/**
 * A model with its deviations, packed for a script in a page to draw.
 *
 * <p>The bytes are deflated. They hold lists of whole numbers, each with its length first and then
 * the differences of its numbers, as zigzag varints. The first list is an atlas of 256 levels,
 * which is {@link #ATLAS_WIDTH} wide. Each distinct shape follows, with a list for each of x, y, z,
 * the three components of the normal and the two places in the atlas, then one for the corners of
 * its triangles and one for the ends of its lines.
 *
 * @param instances for each: the number of its shape, and by columns the map into the unit ball
 * @param toBall the same map for the world
 * @param palette the colour of each level
 */
public record PackedModel(byte[] bytes, List<double[]> instances, Affine toBall, int[] palette) {
  public static final int ATLAS_WIDTH = 1024;

  /** The levels up to this one are shares of the tolerance. */
  private static final int TOLERANCE = 240;

  private static final int UNCHANGED = 252;
  private static final int EDGE = 255;
  private static final int TILE = 32;
  private static final int MOST_TILES = 64 * ATLAS_WIDTH / TILE;

  /** Places in the atlas are in quarters of a texel. */
  private static final int SUBTEXELS = 4;

  private static final double GRID = 16383;

  private static int[] paletteOf(Showing.Result result) {
    return IntStream.rangeClosed(0, EDGE)
        .map(
            level ->
                level == EDGE
                    ? Theme.PAPER.edge()
                    : level >= UNCHANGED - 2
                        ? Theme.PAPER.face()
                        : result.colours().applyAsInt((double) level / TOLERANCE))
        .toArray();
  }

  /** The model must not be empty. */
  public static PackedModel of(Showing.Result result) {
    DisplayModel model = result.model();
    Box all = model.box(Affine.IDENTITY, any -> true, Optional.empty()).orElseThrow();
    Affine toBall =
        Affine.scaling(2 / Math.max(all.diagonal(), Double.MIN_NORMAL))
            .after(
                Affine.shift(
                    -(all.min(0) + all.max(0)) / 2,
                    -(all.min(1) + all.max(1)) / 2,
                    -(all.min(2) + all.max(2)) / 2));
    Packer packer = new Packer(result);
    Map<Drawable, Integer> numbers = new IdentityHashMap<>();
    List<Affine> grids = new ArrayList<>();
    List<double[]> instances = new ArrayList<>();
    for (Branch branch :
        model.branches().stream().filter(each -> !model.shapesOf(each).isEmpty()).toList()) {
      if (numbers.putIfAbsent(model.shapesOf(branch), grids.size()) == null) {
        grids.add(packer.add(model.shapesOf(branch)));
      }
      int number = numbers.get(model.shapesOf(branch));
      Affine map = toBall.after(branch.toWorld()).after(grids.get(number));
      instances.add(
          Stream.of(
                  new double[] {number},
                  map.applyToVector(1, 0, 0),
                  map.applyToVector(0, 1, 0),
                  map.applyToVector(0, 0, 1),
                  map.apply(0, 0, 0))
              .flatMapToDouble(Arrays::stream)
              .toArray());
    }
    return new PackedModel(packer.bytes(), instances, toBall, paletteOf(result));
  }

  /** Gathers the lists. */
  private static final class Packer {
    private final Showing.Result result;
    private final List<int[]> lists = new ArrayList<>();

    /** The first row of tiles holds each level once. */
    private int[] atlas = IntStream.range(0, ATLAS_WIDTH * TILE).map(k -> k % (EDGE + 1)).toArray();

    private int tiles = ATLAS_WIDTH / TILE;
    private List<IntStream.Builder> columns = List.of();
    private int corners;
    private Affine toGrid = Affine.IDENTITY;

    Packer(Showing.Result result) {
      this.result = result;
    }

    private int levelOf(double millimetres) {
      double share = millimetres / result.toleranceMm();
      return share > 1 ? TOLERANCE + 5 : 4 * (int) Math.round(share * TOLERANCE / 4);
    }

    /** Returns the map from the grid of a shape to its part. */
    Affine add(Drawable shapes) {
      Box box =
          Box.around(3, shapes.points(Optional.empty()).flatMapToDouble(Arrays::stream).toArray());
      toGrid =
          Affine.scaling(GRID / Math.max(box.diagonal(), 1e-30))
              .after(Affine.shift(-box.min(0), -box.min(1), -box.min(2)));
      columns = Stream.generate(IntStream::builder).limit(10).toList();
      corners = 0;
      shapes.sheets().forEach(this::add);
      shapes.edges().forEach(edge -> addLine(edge, i -> EDGE));
      for (Strand strand : shapes.strands().stream().filter(each -> !each.boundsFace()).toList()) {
        Optional<DeviationMap> map =
            Optional.ofNullable(result.drawing().deviations().get(strand.id()));
        addLine(
            strand.points(),
            i -> map.map(each -> levelOf(each.at(strand.parameters()[i], 0))).orElse(EDGE));
      }
      columns.forEach(column -> lists.add(column.build().toArray()));
      return toGrid.inverse();
    }

    private void addCorner(double[] point, Vector3 normal, double across, double down) {
      double[] at = toGrid.apply(point);
      double[] values = {
        at[0],
        at[1],
        at[2],
        31 * normal.x(),
        31 * normal.y(),
        31 * normal.z(),
        SUBTEXELS * (across + 0.5),
        SUBTEXELS * (down + 0.5)
      };
      IntStream.range(0, values.length)
          .forEach(k -> columns.get(k).add((int) Math.round(values[k])));
      corners++;
    }

    private void addLine(double[] points, IntUnaryOperator level) {
      for (int i = 0; i < points.length / 3; i++) {
        if (i > 0) {
          columns.get(9).add(corners - 1).add(corners);
        }
        addCorner(
            Arrays.copyOfRange(points, 3 * i, 3 * i + 3), Vector3.ZERO, level.applyAsInt(i), 0);
      }
    }

    /** Once the atlas is full, a face gets one level for each corner. */
    private void add(Sheet sheet) {
      FaceMesh mesh = sheet.mesh();
      double[] at = mesh.parameters();
      Box window = Box.around(2, at);
      boolean tiled = sheet.deviation().isPresent() && tiles < MOST_TILES;
      int origin = tiled ? addTile(sheet.deviation().get(), window) : 0;
      Arrays.stream(mesh.triangles()).map(corner -> corners + corner).forEach(columns.get(8));
      IntToDoubleFunction inTile =
          k ->
              (TILE - 1)
                  * (at[k] - window.min(k % 2))
                  / Math.max(Double.MIN_NORMAL, window.max(k % 2) - window.min(k % 2));
      for (int i = 0; i < at.length / 2; i++) {
        int level =
            sheet.deviation().isPresent()
                ? levelOf(sheet.deviation().get().at(at[2 * i], at[2 * i + 1]))
                : UNCHANGED;
        addCorner(
            mesh.point(i).toArray(),
            mesh.normal(i),
            tiled ? origin % ATLAS_WIDTH + inTile.applyAsDouble(2 * i) : level,
            tiled ? origin / ATLAS_WIDTH + inTile.applyAsDouble(2 * i + 1) : 0);
      }
    }

    private int addTile(DeviationMap map, Box window) {
      int origin = tiles * TILE / ATLAS_WIDTH * TILE * ATLAS_WIDTH + tiles++ * TILE % ATLAS_WIDTH;
      atlas =
          origin < atlas.length ? atlas : Arrays.copyOf(atlas, atlas.length + TILE * ATLAS_WIDTH);
      for (int k = 0; k < TILE * TILE; k++) {
        atlas[origin + k / TILE * ATLAS_WIDTH + k % TILE] =
            levelOf(
                map.at(
                    window.min(0) + (window.max(0) - window.min(0)) * (k % TILE) / (TILE - 1),
                    window.min(1) + (window.max(1) - window.min(1)) * (k / TILE) / (TILE - 1)));
      }
      return origin;
    }

    byte[] bytes() {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(packed))) {
        for (int[] list : Stream.concat(Stream.of(atlas), lists.stream()).toList()) {
          write(list.length, out);
          for (int i = 0; i < list.length; i++) {
            write(list[i] - (i > 0 ? list[i - 1] : 0), out);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return packed.toByteArray();
    }

    private static void write(int number, OutputStream out) throws IOException {
      int rest = number << 1 ^ number >> 31;
      for (; rest > 0x7f; rest >>>= 7) {
        out.write(rest & 0x7f | 0x80);
      }
      out.write(rest);
    }
  }
}
