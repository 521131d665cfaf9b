package dev.stepdown.model.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * What is wrapped round a model's text: compression, a byte-order mark, UTF-16. Formats see only
 * bytes in which ASCII is itself, and the output is wrapped as the input was.
 *
 * @param entry the name of the file in a zip archive
 * @param wide the encoding of a file in UTF-16
 * @param narrow the encoding in which the format sees such a file
 */
public record Envelope(
    byte[] content,
    Packing packing,
    String entry,
    byte[] mark,
    Optional<Charset> wide,
    Charset narrow) {
  /** A file is held in one array. */
  public static final long MAX_BYTES = Integer.MAX_VALUE - 8;

  /** Models shrink to a twentieth at best. Beyond a small size, more than this is no model. */
  private static final long MAX_RATIO = 200;

  private static final long SMALL_BYTES = 32L << 20;

  /** A compression. */
  public enum Packing {
    NONE,
    GZIP,
    ZIP
  }

  public static Envelope open(byte[] file) throws FormatException {
    Packing packing =
        startsWith(file, 0x1f, 0x8b)
            ? Packing.GZIP
            : startsWith(file, 'P', 'K', 3, 4) ? Packing.ZIP : Packing.NONE;
    List<String> names = new ArrayList<>();
    byte[] bytes = packing == Packing.NONE ? file : unpack(file, packing, names);
    String entry = names.isEmpty() ? "" : names.get(0);
    boolean marked = startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff);
    boolean bare =
        bytes.length >= 4
            && (bytes[0] == 0) != (bytes[1] == 0)
            && (bytes[0] == 0) == (bytes[2] == 0)
            && (bytes[1] == 0) == (bytes[3] == 0);
    int skipped = marked ? 2 : TextLine.markLength(bytes);
    byte[] mark = Arrays.copyOf(bytes, skipped);
    if (!marked && !bare) {
      return new Envelope(
          skipped == 0 ? bytes : Arrays.copyOfRange(bytes, skipped, bytes.length),
          packing,
          entry,
          mark,
          Optional.empty(),
          UTF_8);
    }
    Charset wide =
        bytes[0] == 0 || bytes[0] == (byte) 0xfe
            ? StandardCharsets.UTF_16BE
            : StandardCharsets.UTF_16LE;
    try {
      String text =
          wide.newDecoder()
              .decode(ByteBuffer.wrap(bytes, skipped, bytes.length - skipped))
              .toString();
      // One byte for each character keeps the columns of formats that count them.
      Charset narrow = ISO_8859_1.newEncoder().canEncode(text) ? ISO_8859_1 : UTF_8;
      return new Envelope(text.getBytes(narrow), packing, entry, mark, Optional.of(wide), narrow);
    } catch (CharacterCodingException e) {
      throw new FormatException(
          "line 1", "it starts like UTF-16 text but is none, or is cut short");
    }
  }

  private static boolean startsWith(byte[] bytes, int... start) {
    return bytes.length >= start.length
        && IntStream.range(0, start.length).allMatch(i -> bytes[i] == (byte) start[i]);
  }

  /** Counts the bytes before it keeps any, so that a small archive cannot fill the memory. */
  private static byte[] unpack(byte[] file, Packing packing, List<String> names)
      throws FormatException {
    long limit = mostUnpacked(file.length);
    try (InputStream counted = stream(file, packing, names);
        InputStream kept = stream(file, packing, new ArrayList<>())) {
      long size = counted.skip(limit + 1);
      for (long more = size; more > 0 && size <= limit; size += more) {
        more = counted.skip(limit + 1 - size);
      }
      if (size > limit) {
        throw new FormatException(
            "byte 0",
            "it unpacks to more than 2 GB, or to more than " + MAX_RATIO + " times its size");
      }
      if (counted instanceof ZipInputStream zip && nextFile(zip).isPresent()) {
        throw new FormatException(
            "byte 0", "the archive holds several files; unpack it and convert the folder");
      }
      byte[] bytes = new byte[(int) size];
      kept.readNBytes(bytes, 0, bytes.length);
      return bytes;
    } catch (IOException | IllegalArgumentException e) {
      throw new FormatException(
          "byte " + file.length, "the compressed data is damaged or cut short");
    }
  }

  private static InputStream stream(byte[] file, Packing packing, List<String> names)
      throws IOException {
    if (packing == Packing.GZIP) {
      return new GZIPInputStream(new ByteArrayInputStream(file), 1 << 16);
    }
    ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file), ISO_8859_1);
    names.add(nextFile(zip).orElseThrow(EOFException::new));
    return zip;
  }

  private static Optional<String> nextFile(ZipInputStream zip) throws IOException {
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
        return Optional.of(entry.getName());
      }
    }
    return Optional.empty();
  }

  /** Returns the envelope of a new file, which has no mark and no other encoding. */
  public Envelope plain() {
    return new Envelope(content, packing, "", new byte[0], Optional.empty(), UTF_8);
  }

  /** Wraps an output. Its name decides on compression, unless it ends as the input's does. */
  public Content wrap(Content model, FileName input, FileName output) {
    Packing chosen =
        output.wholeEnding().equals(input.wholeEnding())
                || output.packing() != Packing.NONE
                    && output.wholeEnding().equals("stpz")
                    && packing != Packing.NONE
            ? packing
            : output.packing();
    return out -> {
      if (chosen == Packing.NONE) {
        encode(model, out);
      } else if (chosen == Packing.GZIP) {
        GZIPOutputStream gzip = new GZIPOutputStream(out, 1 << 16);
        encode(model, gzip);
        gzip.finish();
      } else {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(
            entryNamed(
                entry.isEmpty() || !output.ending().equals(input.ending())
                    ? output.unpacked().replaceAll("\\p{Cs}", "_")
                    : entry));
        encode(model, zip);
        zip.finish();
      }
    };
  }

  private void encode(Content model, OutputStream out) throws IOException {
    out.write(mark);
    if (wide.isEmpty()) {
      model.writeTo(out);
    } else {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      model.writeTo(bytes);
      out.write(bytes.toString(narrow).getBytes(wide.get()));
    }
  }

  /**
   * Returns an entry of an archive with a fixed date, which keeps the bytes the same from run to
   * run.
   */
  public static ZipEntry entryNamed(String name) {
    ZipEntry file = new ZipEntry(name);
    file.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    return file;
  }

  /** Returns the most bytes that an archive of some size may unpack to. */
  public static long mostUnpacked(int packed) {
    return Math.min(MAX_BYTES, Math.max(SMALL_BYTES, MAX_RATIO * packed));
  }
}
