package dev.stepdown.model;

import dev.stepdown.exchange.format.Exporter;

/**
 * An exporter whose format has trimmed splines, but no other surfaces and no solids. The faces
 * among its figures may have loops. The outer one comes first, and the curves of each are splines
 * that run with the face to their left.
 */
public interface TrimExporter extends Exporter {
  /** Tells whether it wants a curve in space for each parameter curve. */
  boolean wantsEdges();
}
