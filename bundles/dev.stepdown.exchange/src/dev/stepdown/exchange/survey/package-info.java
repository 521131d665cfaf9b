/** Closer looks at a model and at its rewritten splines, for reports. */
package dev.stepdown.exchange.survey;
