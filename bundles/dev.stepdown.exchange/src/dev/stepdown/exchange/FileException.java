package dev.stepdown.exchange;

import java.nio.file.Path;

/** A file could not be read or written. The message names the file, the place and the cause. */
public final class FileException extends Exception {
  private static final long serialVersionUID = 1L;

  public FileException(Path file, String cause) {
    super(file + ": " + cause);
  }
}
