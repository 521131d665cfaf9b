package dev.stepdown.exchange.format;

import java.util.List;

/** A file format whose splines can be read and replaced in place. */
public interface Format {
  /** Returns the name that users know it by, such as "STEP". */
  String name();

  /**
   * Returns the endings that mark a file as a model in this format, in lower case and without the
   * dot.
   */
  List<String> endings();

  /**
   * Tells from the content alone, or from its start, whether a file is meant to be in this format.
   */
  boolean recognises(byte[] content);

  /** Reads a file. The document may keep the array, and does not change it. */
  Document read(byte[] content) throws FormatException;
}
