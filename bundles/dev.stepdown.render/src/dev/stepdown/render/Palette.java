package dev.stepdown.render;

/**
 * Colours for deviations and curvatures. Those for deviations get steadily darker, so they survive
 * colour-blindness and grey print.
 */
public final class Palette {

  /** After the scheme from yellow through green to blue of Brewer's ColorBrewer. */
  private static final int[] RAMP = {0xf6f7bd, 0xa1dab4, 0x41b6c4, 0x2c7fb8, 0x253494};

  private static final int HOLLOW = 0x2166ac;
  private static final int FLAT = 0xf2f2ee;
  private static final int BULGING = 0xb2182b;

  /** The colours of curvature reach down to a radius of this share of the model's size. */
  private static final double TIGHTEST_SHARE = 0.01;

  /** Up to about the size of the model they follow the curvature, and from there its logarithm. */
  private static final double GENTLE = 0.5;

  private static final int BEYOND = 0xd55e00;
  private static final int STEPS = 12;

  private Palette() {}

  /** Returns the colour for a share of the tolerance. */
  public static int of(double share) {
    double position = Math.max(0, share) * (RAMP.length - 1);
    int step = Math.min(RAMP.length - 2, (int) position);
    return share > 1 ? BEYOND : mix(RAMP[step], RAMP[step + 1], position - step);
  }

  /** Returns where a curvature times the size of the model lies on the scale, from -1 to 1. */
  static double levelOf(double curvature) {
    return Math.copySign(
        Math.min(
            1,
            StrictMath.log1p(Math.abs(curvature) / GENTLE)
                / StrictMath.log1p(1 / TIGHTEST_SHARE / GENTLE)),
        curvature);
  }

  /** Returns the radius at a level above zero, as a share of the model's size. */
  public static double radiusAt(double level) {
    return 1 / (GENTLE * StrictMath.expm1(level * StrictMath.log1p(1 / TIGHTEST_SHARE / GENTLE)));
  }

  /** Returns the colour for a level of curvature or of signed distance, from -1 to 1. */
  public static int ofLevel(double level) {
    return mix(FLAT, level < 0 ? HOLLOW : BULGING, Math.abs(level));
  }

  /** Returns one of a few colours, which pack far better. */
  public static int stepped(double share) {
    return of(share > 1 ? share : Math.rint(share * STEPS) / STEPS);
  }

  /** Returns a colour in a light of strength 0 to 1. */
  static int shaded(int colour, double light) {
    int scale = (int) (256 * light);
    return (colour & 0xff00ff) * scale >>> 8 & 0xff00ff | (colour & 0xff00) * scale >>> 8 & 0xff00;
  }

  public static int mix(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      mixed |=
          (int) ((from >> shift & 0xff) * (1 - share) + (to >> shift & 0xff) * share + 0.5)
              << shift;
    }
    return mixed;
  }
}
