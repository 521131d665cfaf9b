/** The geometry of a file as it stands in the world, for pictures and for other formats. */
package dev.stepdown.exchange.scene;
