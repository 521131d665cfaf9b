package dev.stepdown.exchange.format;

/** A file format whose splines can be read and replaced in place. */
public interface Format {
  /** Returns the name that users know it by, such as "STEP". */
  String name();

  /** Tells from the content alone whether a file is meant to be in this format. */
  boolean recognises(byte[] content);

  /** Reads a file. The document may keep the array, and does not change it. */
  Document read(byte[] content) throws FormatException;

  /** Reads a file with threads that the format may use, now and when it writes. */
  default Document read(byte[] content, Workers workers) throws FormatException {
    return read(content);
  }
}
