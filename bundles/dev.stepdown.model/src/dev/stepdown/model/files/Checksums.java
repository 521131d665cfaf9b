package dev.stepdown.model.files;

import dev.stepdown.exchange.format.Content;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** SHA-256 sums in hexadecimal, as {@code sha256sum} prints them. */
public final class Checksums {
  private Checksums() {}

  /** Returns the sum of a file, or nothing if it cannot be read. */
  public static Optional<String> of(Path file) {
    try {
      return Optional.of(of(out -> Files.copy(file, out), OutputStream.nullOutputStream()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  /** Writes content to a stream, and returns its sum in hexadecimal. */
  public static String of(Content content, OutputStream out) throws IOException {
    MessageDigest digest = digest();
    content.writeTo(new DigestOutputStream(out, digest));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
