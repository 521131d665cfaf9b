package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Source;

/** A flag of a file that its geometry contradicts. The geometry is followed, as viewers do. */
public record Contradiction(Kind kind, Source source) {
  /** What the flags had wrong. */
  public enum Kind {
    EDGES(
        "The edges of a loop are flagged so that they do not follow each other, and are read end to"
            + " end"),
    CURVES(
        "The curves of a boundary in space are not on its surface, so its parameter curves are"
            + " followed"),
    LOOPS("A loop of a face is flagged the wrong way round, and is turned"),
    SENSE("The sense of a face contradicts its boundary, which is followed"),
    FACE("A face looks the other way than its neighbours, and is turned"),
    SHELL("A shell of a solid is inside out, and is turned");

    private final String sentence;

    Kind(String sentence) {
      this.sentence = sentence;
    }

    public String sentence() {
      return sentence;
    }
  }
}
