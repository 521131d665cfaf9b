package dev.stepdown.benchmarks;

import dev.stepdown.geometry.SplineCurve;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes files of a given size. */
final class LargeFiles {
  private static final Pattern REFERENCE = Pattern.compile("'[^']*'|#(\\d+)");
  private static final int CURVE_SPANS = 20;

  private LargeFiles() {}

  /**
   * Writes an assembly of copies of a part. Stepdown does not notice copies, and reduces each anew.
   */
  static void step(Path part, long bytes, Path file) throws IOException {
    String text = Files.readString(part, StandardCharsets.ISO_8859_1);
    int from = text.indexOf(';', text.indexOf("DATA", text.indexOf("ENDSEC"))) + 1;
    int to = text.lastIndexOf("ENDSEC");
    String data = text.substring(from, to);
    List<MatchResult> references =
        REFERENCE.matcher(data).results().filter(match -> match.group(1) != null).toList();
    long step =
        references.stream().mapToLong(match -> Long.parseLong(match.group(1))).max().orElseThrow();
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.ISO_8859_1)) {
      out.write(text, 0, from);
      for (long written = 0, shift = 0; written < bytes; shift += step) {
        StringBuilder copy = new StringBuilder();
        int at = 0;
        for (MatchResult reference : references) {
          copy.append(data, at, reference.start(1))
              .append(Long.parseLong(reference.group(1)) + shift);
          at = reference.end();
        }
        out.append(copy.append(data, at, data.length()));
        written += copy.length();
      }
      out.write(text.substring(to));
    }
  }

  static void dxf(long bytes, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("0\nSECTION\n2\nENTITIES\n");
      for (long written = 0, handle = 1; written < bytes; handle++) {
        SplineCurve curve = Specimens.curve(CURVE_SPANS, handle);
        StringBuilder text =
            new StringBuilder(
                "0\nSPLINE\n5\n" + Long.toHexString(handle) + "\n71\n" + curve.degree() + "\n");
        Arrays.stream(curve.knots().toArray())
            .forEach(knot -> text.append("40\n").append(knot).append('\n'));
        double[] poles = curve.coordinates();
        IntStream.range(0, poles.length)
            .forEach(k -> text.append(10 + k % 3 * 10).append('\n').append(poles[k]).append('\n'));
        out.append(text);
        written += text.length();
      }
      out.write("0\nENDSEC\n0\nEOF\n");
    }
  }

  static void iges(long bytes, Path file) throws IOException {
    int lines = igesLines(0).size();
    int count = (int) (bytes / 81 / (lines + 2));
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("%72sS      1\n%-72sG      1\n".formatted("", ",,,,,,,,,,,,1.,2,2HMM;"));
      for (int i = 0; i < count; i++) {
        out.write(
            "     126%8d%56sD%7d\n     126%24d%40sD%7d\n"
                .formatted(1 + i * lines, "", 2 * i + 1, lines, "", 2 * i + 2));
      }
      for (int i = 0, line = 1; i < count; i++) {
        for (String data : igesLines(i)) {
          out.write("%-64s%8dP%7d\n".formatted(data, 2 * i + 1, line++));
        }
      }
      out.write("S      1G      1D%7dP%7d%40sT      1\n".formatted(2 * count, count * lines, ""));
    }
  }

  private static List<String> igesLines(int phase) {
    SplineCurve curve = Specimens.curve(CURVE_SPANS, phase);
    double[] values =
        Stream.of(curve.knots().toArray(), curve.weights(), curve.coordinates())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    List<String> lines =
        new ArrayList<>(
            List.of("126," + (curve.poleCount() - 1) + "," + curve.degree() + ",0,0,1,0,"));
    for (int at = 0; at < values.length; at += 4) {
      lines.add(
          Arrays.stream(values, at, Math.min(values.length, at + 4))
              .mapToObj(x -> (float) x + ",")
              .collect(Collectors.joining()));
    }
    lines.add("0.," + CURVE_SPANS + ".;");
    return lines;
  }
}
