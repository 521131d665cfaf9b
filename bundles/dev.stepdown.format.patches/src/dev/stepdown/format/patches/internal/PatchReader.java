package dev.stepdown.format.patches.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Reads the words of a patch file, whatever lines they are on. */
final class PatchReader {
  private final Iterator<TextLine> lines;
  private final Deque<String> words = new ArrayDeque<>();
  private TextLine line = new TextLine(1, 0, 0, "");
  private int end;

  PatchReader(byte[] bytes) {
    lines = TextLine.allOf(bytes).iterator();
  }

  boolean hasNext() {
    while (words.isEmpty() && lines.hasNext()) {
      line = lines.next();
      end = line.start();
      words.addAll(line.words());
    }
    return !words.isEmpty();
  }

  String peek() throws FormatException {
    if (!hasNext()) {
      throw error("the file ends before its counts are met; it may have been cut short");
    }
    return words.element();
  }

  /** Returns where the next word starts. */
  int start() throws FormatException {
    String word = peek();
    return line.start() + line.text().indexOf(word, end - line.start());
  }

  /** Returns where the last word has ended. */
  int end() {
    return end;
  }

  int line() {
    return line.number();
  }

  String word() throws FormatException {
    end = start() + peek().length();
    return words.remove();
  }

  String restOfLine() throws FormatException {
    List<String> rest = new ArrayList<>();
    while (!words.isEmpty()) {
      rest.add(word());
    }
    return String.join(" ", rest);
  }

  double number() throws FormatException {
    return Decimals.parse(word(), () -> line.place());
  }

  int count(String what) throws FormatException {
    return Decimals.parse(word(), 0, Integer.MAX_VALUE, what, () -> line.place());
  }

  int degree() throws FormatException {
    return Decimals.parse(word(), 1, KnotVector.MAX_DEGREE, "the degree", () -> line.place());
  }

  /**
   * Reads the poles of a rectangle, or of a triangle if the second degree is zero. Rational ones
   * are multiplied by their weights.
   */
  Patch patch(int degreeU, int degreeV, boolean rational) throws FormatException {
    double[] weights =
        new double
            [degreeV == 0 ? (degreeU + 1) * (degreeU + 2) / 2 : (degreeU + 1) * (degreeV + 1)];
    double[] poles = new double[3 * weights.length];
    for (int i = 0; i < weights.length; i++) {
      double[] pole = {number(), number(), number()};
      weights[i] = rational ? number() : 1;
      for (int axis = 0; axis < 3; axis++) {
        poles[3 * i + axis] = pole[axis] / weights[i];
      }
      if (weights[i] <= 0) {
        throw error("the weight " + weights[i] + " is not above zero");
      }
    }
    try {
      return degreeV == 0
          ? BezierTriangle.of(degreeU, poles).withWeights(weights)
          : SplineSurface.bezier(degreeU, degreeV, poles).withWeights(weights);
    } catch (GeometryException e) {
      throw error(e.getMessage());
    }
  }

  FormatException error(String cause) {
    return new FormatException(line.place(), cause);
  }
}
