package dev.stepdown.report.internal.picture;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.internal.algebra.PointGrid;
import dev.stepdown.geometry.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws faces and curves with a depth buffer. Points come in pixels, with z towards the eye. */
public final class Canvas {

  /** Lets an edge win over the face that it lies on. */
  private static final double EDGE_LIFT = 6;

  private static final double[] LIGHT = Vectors.unit(new double[] {-0.3, -0.4, 1});

  private final Raster raster;
  private final float[] depths;

  /** The colour at the parameters of a curve or face. */
  public interface Paint {

    int at(double u, double v);
  }

  public Canvas(int width, int height, int background) {
    raster = new Raster(width, height, new int[width * height]);
    depths = new float[width * height];
    Arrays.fill(raster.pixels(), background);
    Arrays.fill(depths, Float.NEGATIVE_INFINITY);
  }

  public Raster raster() {
    return raster;
  }

  /** Draws through a map to pixels; a curve gets a width. */
  public void draw(Tessellation shape, Affine map, Paint paint, int width) {
    PointGrid grid = shape.grid();
    double[] points = map.applyToAll(3, grid.points());
    if (shape.mask().isEmpty()) {
      IntStream.range(1, grid.size()).forEach(i -> line(points, i, grid.us(), paint, width));
      return;
    }
    double[] light = new double[grid.size()];
    Arrays.setAll(
        light,
        k -> {
          double[] normal =
              Vectors.cross(
                  map.applyToVector(Arrays.copyOfRange(grid.alongU(), 3 * k, 3 * k + 3)),
                  map.applyToVector(Arrays.copyOfRange(grid.alongV(), 3 * k, 3 * k + 3)));
          return Vectors.norm(normal) > 0
              ? Math.abs(Vectors.dot(Vectors.unit(normal), LIGHT))
              : 0.7;
        });
    Sheet sheet = new Sheet(grid, points, light, shape.mask().get(), paint);
    int columns = grid.vs().length;
    for (int k = 0; k + columns < grid.size(); k++) {
      if (k % columns < columns - 1) {
        triangle(sheet, k, k + 1, k + columns);
        triangle(sheet, k + 1, k + columns + 1, k + columns);
      }
    }
  }

  private record Sheet(
      PointGrid grid, double[] points, double[] light, TrimMask mask, Paint paint) {}

  private void line(double[] points, int end, double[] parameters, Paint paint, int width) {
    int a = 3 * end - 3;
    int b = 3 * end;
    int steps =
        (int)
            Math.min(
                raster.width() + raster.height(),
                1
                    + Math.max(
                        Math.abs(points[b] - points[a]), Math.abs(points[b + 1] - points[a + 1])));
    for (int step = 0; step <= steps; step++) {
      double share = (double) step / steps;
      int left = (int) Math.round(points[a] + share * (points[b] - points[a]) - width / 2.0);
      int top =
          (int) Math.round(points[a + 1] + share * (points[b + 1] - points[a + 1]) - width / 2.0);
      float depth =
          (float) (points[a + 2] + share * (points[b + 2] - points[a + 2]) + EDGE_LIFT + width);
      int colour =
          paint.at(parameters[end - 1] + share * (parameters[end] - parameters[end - 1]), 0);
      for (int y = Math.max(0, top); y < Math.min(raster.height(), top + width); y++) {
        for (int x = Math.max(0, left); x < Math.min(raster.width(), left + width); x++) {
          if (depth > depths[y * raster.width() + x]) {
            set(y * raster.width() + x, depth, colour);
          }
        }
      }
    }
  }

  private void triangle(Sheet sheet, int a, int b, int c) {
    double[] p = sheet.points;
    double abX = p[3 * b] - p[3 * a];
    double abY = p[3 * b + 1] - p[3 * a + 1];
    double acX = p[3 * c] - p[3 * a];
    double acY = p[3 * c + 1] - p[3 * a + 1];
    double area = abX * acY - abY * acX;
    double[] us = sheet.grid.us();
    double[] vs = sheet.grid.vs();
    double right = Math.min(raster.width() - 1, p[3 * a] + Math.max(0, Math.max(abX, acX)));
    double bottom = Math.min(raster.height() - 1, p[3 * a + 1] + Math.max(0, Math.max(abY, acY)));
    for (int y = (int) Math.max(0, Math.ceil(p[3 * a + 1] + Math.min(0, Math.min(abY, acY))));
        y <= bottom;
        y++) {
      for (int x = (int) Math.max(0, Math.ceil(p[3 * a] + Math.min(0, Math.min(abX, acX))));
          x <= right;
          x++) {
        double s = ((x - p[3 * a]) * acY - (y - p[3 * a + 1]) * acX) / area;
        double t = ((y - p[3 * a + 1]) * abX - (x - p[3 * a]) * abY) / area;
        double r = 1 - s - t;
        float depth = (float) (r * p[3 * a + 2] + s * p[3 * b + 2] + t * p[3 * c + 2]);
        if (Math.min(r, Math.min(s, t)) >= -1e-9 && depth > depths[y * raster.width() + x]) {
          double u = r * us[a / vs.length] + s * us[b / vs.length] + t * us[c / vs.length];
          double v = r * vs[a % vs.length] + s * vs[b % vs.length] + t * vs[c % vs.length];
          if (sheet.mask.contains(u, v)) {
            double lit = r * sheet.light[a] + s * sheet.light[b] + t * sheet.light[c];
            set(
                y * raster.width() + x,
                depth,
                Palette.mix(0, sheet.paint.at(u, v), 0.62 + 0.38 * lit));
          }
        }
      }
    }
  }

  private void set(int pixel, float depth, int colour) {
    depths[pixel] = depth;
    raster.pixels()[pixel] = colour;
  }
}
