package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Progress;

/** A bar that redraws one line of a terminal, and is silent anywhere else. */
final class ProgressBar implements Progress, AutoCloseable {
  private static final int WIDTH = 30;

  private final Console console;
  private int drawnLength;
  private int drawnPercent = -1;
  private boolean closed;

  ProgressBar(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void advanced(int done, int total) {
    int percent = (int) (100L * done / total);
    if (console.terminal() && !closed && percent != drawnPercent) {
      int filled = WIDTH * percent / 100;
      String line =
          "["
              + "#".repeat(filled)
              + " ".repeat(WIDTH - filled)
              + "] "
              + done
              + " of "
              + total
              + " splines";
      draw(line);
      drawnLength = line.length();
      drawnPercent = percent;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (drawnLength > 0) {
      draw(" ".repeat(drawnLength) + "\r");
    }
  }

  private void draw(String text) {
    console.err().print("\r" + text);
    console.err().flush();
  }
}
