package dev.stepdown.model.reading;

/** A document that says where it comes from. */
public interface Dated {
  /** Returns the system that wrote it, or an empty text. */
  String system();

  /**
   * Returns when it was written, in the form of ISO 8601 where that can be made out, or an empty
   * text.
   */
  String date();

  /** Names a system, and its translator if that says more. */
  static String systemOf(String system, String translator) {
    return system.contains(translator)
        ? system
        : translator.contains(system) ? translator : system + " (" + translator + ")";
  }
}
