/** Proofs that each point of one model is near another. */
package dev.stepdown.quality.proof;
