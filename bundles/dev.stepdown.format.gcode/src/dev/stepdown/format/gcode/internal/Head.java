package dev.stepdown.format.gcode.internal;

import dev.stepdown.drawing.Machining;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/**
 * The commands that start and stop the cut: of a laser, or of a tool that is lowered and lifted.
 */
record Head(Machining machining, double unitMm) {
  /** A tool enters the material at this share of the feed. */
  private static final double PLUNGE_SHARE = 1.0 / 3;

  private boolean isLaser() {
    return machining.has(Machining.Setting.POWER);
  }

  private String length(double millimetres) {
    return BigDecimal.valueOf(millimetres / unitMm)
        .setScale(5, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private String plain(Machining.Setting setting) {
    return BigDecimal.valueOf(machining.of(setting)).stripTrailingZeros().toPlainString();
  }

  private String feed(double share) {
    return "F" + length(share * machining.of(Machining.Setting.FEED));
  }

  /** Nothing is known of the state in which an earlier program has left the machine. */
  List<String> start() {
    return Stream.concat(
            Stream.of(feed(1), leave()),
            machining.has(Machining.Setting.SPINDLE)
                ? Stream.of("M3 S" + plain(Machining.Setting.SPINDLE))
                : Stream.of("M3").filter(any -> machining.has(Machining.Setting.DEPTH)))
        .toList();
  }

  List<String> enter() {
    return isLaser()
        ? List.of("M3 S" + plain(Machining.Setting.POWER))
        : List.of(
            "G1 Z" + length(-machining.of(Machining.Setting.DEPTH)) + " " + feed(PLUNGE_SHARE),
            feed(1));
  }

  String leave() {
    return isLaser() ? "M5" : "G0 Z" + length(machining.of(Machining.Setting.SAFE_HEIGHT));
  }

  /** Says what the machine will do. */
  String note() {
    String feed = plain(Machining.Setting.FEED) + " mm/min";
    if (isLaser()) {
      return "A laser cuts it at "
          + feed
          + " with the power "
          + plain(Machining.Setting.POWER)
          + ".";
    }
    return (machining.has(Machining.Setting.DEPTH)
            ? "A tool cuts it " + plain(Machining.Setting.DEPTH) + " mm deep at " + feed
            : "With no depth and no power, the tool only traces it at Z0 and " + feed)
        + ", and travels at a height of "
        + plain(Machining.Setting.SAFE_HEIGHT)
        + " mm.";
  }
}
