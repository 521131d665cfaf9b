/** The stages that every file goes through, and the result that they give. */
package dev.stepdown.exchange.pipeline;
