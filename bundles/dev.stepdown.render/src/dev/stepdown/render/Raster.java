package dev.stepdown.render;

import dev.stepdown.geometry.work.Workers;

/** Pixels as 0xRRGGBB, row by row from the top. */
public record Raster(int width, int height, int[] pixels) {

  /** Returns the picture at half the size, which smooths its edges. */
  public Raster halved() {
    Raster half = new Raster(width / 2, height / 2, new int[width / 2 * (height / 2)]);
    Workers.forEach(
        half.height,
        y -> {
          for (int x = 0, at = 2 * y * width; x < half.width; x++, at += 2) {
            half.pixels[y * half.width + x] = mean(at, 0xff00ff) | mean(at, 0xff00);
          }
        });
    return half;
  }

  private int mean(int at, int mask) {
    return (pixels[at] & mask)
                + (pixels[at + 1] & mask)
                + (pixels[at + width] & mask)
                + (pixels[at + width + 1] & mask)
            >> 2
        & mask;
  }
}
