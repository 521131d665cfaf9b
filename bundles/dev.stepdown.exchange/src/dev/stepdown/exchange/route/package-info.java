/**
 * The ways from an input to the document that is reduced and written: in place, or anew in some
 * kind of format.
 */
package dev.stepdown.exchange.route;
