package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.internal.IoMessages;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;

/** Writes a file whole or not at all. */
public final class OutputFile {
  private OutputFile() {}

  /** Writes through a temporary file in the same folder, which then takes the file's place. */
  public static void write(Path file, Content content) throws FileException {
    checkWritable(file);
    try {
      Path target = identity(file);
      // Not Files.createTempFile, whose permissions would keep everyone else from the result.
      Path temporary =
          target.resolveSibling(".stepdown-" + Long.toHexString(new Random().nextLong()) + ".tmp");
      Thread cleaner = new Thread(() -> temporary.toFile().delete());
      Runtime.getRuntime().addShutdownHook(cleaner);
      try {
        try (OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW), 1 << 16)) {
          content.writeTo(out);
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
        Runtime.getRuntime().removeShutdownHook(cleaner);
      }
    } catch (IOException e) {
      throw new FileException(file, "cannot be written: " + IoMessages.cause(e));
    }
  }

  /** Finds the usual reasons for a failed write before any long work is done. */
  public static void checkWritable(Path file) throws FileException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileException(file, "cannot be written: it is a folder or a device");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      throw new FileException(file, "cannot be written: its folder does not exist");
    }
    if (!Files.isWritable(folder)) {
      throw new FileException(file, "cannot be written: its folder is read-only");
    }
  }

  /** Returns a path that is the same for all ways to reach a file, which need not exist yet. */
  public static Path identity(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : identity(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
