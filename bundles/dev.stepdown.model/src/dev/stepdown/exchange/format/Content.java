package dev.stepdown.exchange.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** The bytes of a file, made while they are written. */
@FunctionalInterface
public interface Content {
  void writeTo(OutputStream out) throws IOException;

  default byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns a text in UTF-8. */
  static Content of(CharSequence text) {
    return out -> out.write(text.toString().getBytes(UTF_8));
  }
}
