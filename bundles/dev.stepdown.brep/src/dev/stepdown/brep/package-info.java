/**
 * The model of a product: parts, their bodies, and the faces, edges and vertices that bound those.
 * It is immutable and knows no format. An element that is shared is one object, so algorithms tell
 * elements apart by identity. Nothing here insists on a valid model, since real files often hold
 * none; the checker finds what is wrong. The package is provisional.
 */
package dev.stepdown.brep;
