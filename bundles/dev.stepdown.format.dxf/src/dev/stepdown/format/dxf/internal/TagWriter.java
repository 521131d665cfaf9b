package dev.stepdown.format.dxf.internal;

import dev.stepdown.geometry.SplineCurve;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gathers new tags, and old ones as they are, in the manner of the file. */
final class TagWriter {
  private final Tags tags;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  TagWriter(Tags tags) {
    this.tags = tags;
  }

  TagWriter text(int code, String text) {
    bytes.writeBytes(tags.codec().encode(code, text));
    return this;
  }

  TagWriter number(int code, double number) {
    bytes.writeBytes(tags.codec().encode(code, number));
    return this;
  }

  /** Writes the first {@code size} coordinates of a point whose x has a code. */
  TagWriter point(int code, double[] point, int size) {
    IntStream.range(0, size).forEach(axis -> number(code + 10 * axis, point[axis]));
    return this;
  }

  /** Copies the tags of a run whose codes pass a test. */
  TagWriter copy(Run run, IntPredicate code) {
    try {
      for (int tag = run.from(); tag < run.to(); tag++) {
        if (code.test(tags.code(tag))) {
          tags.copy(tag, tag + 1, bytes);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Writes the knots, and each pole with its weight if it has one. */
  TagWriter knotsAndPoles(SplineCurve curve, int size, int weightCode) {
    Arrays.stream(curve.knots().toArray()).forEach(knot -> number(CurveReader.KNOT, knot));
    for (int i = 0; i < curve.poleCount(); i++) {
      point(CurveReader.POLE, curve.pole(i), size);
      if (curve.isRational()) {
        number(weightCode, curve.weight(i));
      }
    }
    return this;
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }
}
