/** Units of length, and lengths as messages word them. */
package dev.stepdown.model.units;
