package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Progress;

/** A bar that redraws one line of a terminal, and is silent anywhere else. */
final class ProgressBar implements Progress {

  private static final int WIDTH = 30;

  private final Console console;
  private final String things;
  private int drawnLength;
  private int drawnPercent = -1;

  ProgressBar(Console console, String things) {
    this.console = console;
    this.things = things;
  }

  @Override
  public synchronized void advanced(int done, int total) {
    int percent = (int) (100L * done / total);
    if (console.terminal() && percent != drawnPercent) {
      int filled = WIDTH * percent / 100;
      String line =
          "["
              + "#".repeat(filled)
              + " ".repeat(WIDTH - filled)
              + "] "
              + done
              + " of "
              + total
              + " "
              + things;
      draw(line);
      drawnLength = line.length();
      drawnPercent = percent;
    }
  }

  /** Makes room for other output. */
  synchronized void clear() {
    if (drawnLength > 0) {
      draw(" ".repeat(drawnLength) + "\r");
    }
    drawnLength = 0;
    drawnPercent = -1;
  }

  private void draw(String text) {
    console.err().print("\r" + text);
    console.err().flush();
  }
}
