package dev.stepdown.exchange.format;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a file, made while they are written. */
@FunctionalInterface
public interface Content {
  void writeTo(OutputStream out) throws IOException;
}
