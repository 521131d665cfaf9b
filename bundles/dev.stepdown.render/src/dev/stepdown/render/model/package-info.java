/** A document as it is drawn: a tree of parts with their triangles and curves. */
package dev.stepdown.render.model;
