/**
 * Which piece of its surface a face is.
 *
 * <p>{@link dev.stepdown.brep.layout.FaceLayout} decides it, and {@link
 * dev.stepdown.brep.layout.Region} describes the result. Areas, meshes, splitting and the writers
 * all start from that. The package is provisional.
 */
package dev.stepdown.brep.layout;
