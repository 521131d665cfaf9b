package dev.stepdown.render;

import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Sheet;
import java.util.BitSet;
import java.util.Optional;

/** Draws the triangles of sheets on some rows of a canvas. */
final class FacePen {
  /** The light comes from the upper left, with y downwards. */
  private static final double[] LIGHT = Vectors.unit(new double[] {-0.45, -0.6, 0.66});

  private static final int HATCH_PIXELS = 12;

  private final Canvas canvas;
  private final int top;
  private final int bottom;

  /** Empty if there is no section. */
  private final double[] cut;

  private double[] screen = {};
  private double[] light = {};
  private FaceMesh mesh;
  private int colour;
  private Optional<Paint> paint = Optional.empty();
  private int tag;
  private Optional<BitSet> mask = Optional.empty();

  /** The colour of a face at some parameters, in a light of strength 0 to 1. */
  interface Paint {
    int at(double u, double v, double light);
  }

  /** The bottom row is not its own. */
  FacePen(Canvas canvas, int top, int bottom, double[] cut) {
    this.canvas = canvas;
    this.top = top;
    this.bottom = bottom;
    this.cut = cut;
  }

  /** Tells whether a sheet may show on its rows with at least some radius. */
  boolean reaches(Sheet sheet, Projection view, double leastRadius) {
    Vector3 centre = sheet.centre();
    double radius = sheet.radius() * view.scale;
    double x = view.point(0, centre.x(), centre.y(), centre.z());
    double y = view.point(1, centre.x(), centre.y(), centre.z());
    return radius >= leastRadius
        && y + radius >= top - 1
        && y - radius <= bottom
        && x + radius >= 0
        && x - radius <= canvas.width;
  }

  /** From now on it draws nothing, and notes the pixels of its rows at which a sheet is hidden. */
  BitSet findHidden() {
    mask = Optional.of(new BitSet());
    return mask.get();
  }

  void draw(Sheet sheet, Projection view, int newColour, Optional<Paint> newPaint, int newTag) {
    mesh = sheet.mesh();
    colour = newColour;
    paint = newPaint;
    tag = newTag;
    screen = view.all(mesh.points(), screen);
    illuminate(view);
    int[] corners = mesh.triangles();
    for (int k = 0; k < corners.length; k += 3) {
      int a = 3 * corners[k];
      int b = 3 * corners[k + 1];
      int c = 3 * corners[k + 2];
      double area =
          (screen[b] - screen[a]) * (screen[c + 1] - screen[a + 1])
              - (screen[b + 1] - screen[a + 1]) * (screen[c] - screen[a]);
      boolean inside = sheet.ofSolid() && area * view.front < 0;
      if (area != 0 && (!inside || cut.length > 0)) {
        sorted(a, b, c, inside);
      }
    }
  }

  /** Both sides of a face are lit alike. */
  private void illuminate(Projection view) {
    double[] normals = mesh.normals();
    light = light.length < normals.length ? new double[2 * normals.length] : light;
    double[] toLight = view.along(LIGHT);
    double[] toEye = view.along(0, 0, 1);
    for (int k = 0; k < normals.length; k += 3) {
      light[k] =
          Math.min(
              1,
              0.44
                  + (0.42
                          * Math.abs(
                              normals[k] * toLight[0]
                                  + normals[k + 1] * toLight[1]
                                  + normals[k + 2] * toLight[2])
                      + 0.22
                          * Math.abs(
                              normals[k] * toEye[0]
                                  + normals[k + 1] * toEye[1]
                                  + normals[k + 2] * toEye[2])));
    }
  }

  private void sorted(int a, int b, int c, boolean inside) {
    if (screen[a + 1] > screen[b + 1]) {
      sorted(b, a, c, inside);
    } else if (screen[b + 1] > screen[c + 1]) {
      sorted(a, c, b, inside);
    } else {
      int first = (int) Math.max(top, Math.ceil(screen[a + 1]));
      int end = (int) Math.min(bottom, Math.ceil(screen[c + 1]));
      if (first < end) {
        fill(a, b, c, first, end, inside);
      }
    }
  }

  /**
   * The corners come from the top down. A side gives the same pixels to both its triangles, so none
   * is missed.
   */
  private void fill(int a, int b, int c, int first, int end, boolean inside) {
    double abX = screen[b] - screen[a];
    double abY = screen[b + 1] - screen[a + 1];
    double acX = screen[c] - screen[a];
    double acY = screen[c + 1] - screen[a + 1];
    double inverse = 1 / (abX * acY - abY * acX);
    for (int y = first; y < end; y++) {
      double down = y - screen[a + 1];
      double one = screen[a] + down * acX / acY;
      double other =
          down < abY
              ? screen[a] + down * abX / abY
              : screen[b]
                  + (y - screen[b + 1]) * (screen[c] - screen[b]) / (screen[c + 1] - screen[b + 1]);
      int x = (int) Math.max(0, Math.ceil(one < other ? one : other));
      int stop = (int) Math.min(canvas.width, Math.ceil(one < other ? other : one));
      // The shares of b and of c are linear along the row.
      double s = ((x - screen[a]) * acY - down * acX) * inverse;
      double t = (down * abX - (x - screen[a]) * abY) * inverse;
      for (int at = y * canvas.width + x;
          x < stop;
          x++, at++, s += acY * inverse, t -= abY * inverse) {
        double depth =
            screen[a + 2]
                + s * (screen[b + 2] - screen[a + 2])
                + t * (screen[c + 2] - screen[a + 2]);
        if (cut.length > 0 && cut[0] * x + cut[1] * y + cut[2] * depth + cut[3] > 0) {
          continue;
        }
        // Where two solids touch, the inside of the nearer has to win.
        depth += inside ? 1 : 0;
        if (mask.isPresent()) {
          mask.get().set(at - top * canvas.width, depth + 1 < canvas.depths[at]);
        } else if (depth > canvas.depths[at]) {
          canvas.depths[at] = (float) depth;
          canvas.tags[at] = inside ? -tag : tag;
          canvas.pixels[at] =
              inside
                  ? Palette.shaded(colour, (x + y) % HATCH_PIXELS < 2 ? 0.5 : 0.8)
                  : colourAt(a, b, c, s, t);
        }
      }
    }
  }

  private int colourAt(int a, int b, int c, double s, double t) {
    double lit = light[a] + s * (light[b] - light[a]) + t * (light[c] - light[a]);
    if (paint.isEmpty()) {
      return Palette.shaded(colour, lit);
    }
    double[] at = mesh.parameters();
    int i = a / 3 * 2;
    int j = b / 3 * 2;
    int k = c / 3 * 2;
    return paint
        .get()
        .at(
            at[i] + s * (at[j] - at[i]) + t * (at[k] - at[i]),
            at[i + 1] + s * (at[j + 1] - at[i + 1]) + t * (at[k + 1] - at[i + 1]),
            lit);
  }

  /**
   * Where the inside of a solid shows, the cut face lies on the plane, and hides the edges behind
   * it.
   */
  void closeCuts() {
    for (int at = top * canvas.width;
        cut.length > 0 && cut[2] > 0 && at < bottom * canvas.width;
        at++) {
      if (canvas.tags[at] < 0) {
        canvas.depths[at] =
            (float)
                (-(cut[0] * (at % canvas.width) + cut[1] * (at / canvas.width) + cut[3]) / cut[2]);
      }
    }
  }
}
