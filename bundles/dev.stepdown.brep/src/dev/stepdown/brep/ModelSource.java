package dev.stepdown.brep;

/** A file that can be read into a model. */
public interface ModelSource {
  /** Reads the model anew. What is broken is left out and named in its warnings. */
  Model model();
}
