package dev.stepdown.format.dxf.internal;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.arcs.ArcChain;

/**
 * A chain of arcs in the frame that DXF derives from a normal.
 *
 * @param toObject takes the chain's own plane to that frame
 */
record FlatChain(ArcChain chain, double[] normal, Affine toObject) {
  static FlatChain of(ArcChain chain) {
    double[] normal = chain.plane().applyToVector(0, 0, 1);
    return new FlatChain(
        chain, normal, Polylines.objectFrame(normal).inverse().after(chain.plane()));
  }

  boolean isLevel() {
    return normal[0] == 0 && normal[1] == 0;
  }

  /** A closed polyline does not repeat its first vertex. */
  int vertexCount() {
    return chain.size() + (chain.isClosed() ? 0 : 1);
  }

  int flags() {
    return chain.isClosed() ? Site.CLOSED : 0;
  }

  double[] vertex(int index) {
    return toObject.apply(chain.point(index));
  }

  double bulge(int index) {
    return index < chain.size() ? chain.bulge(index) : 0;
  }

  double elevation() {
    return vertex(0)[2];
  }
}
