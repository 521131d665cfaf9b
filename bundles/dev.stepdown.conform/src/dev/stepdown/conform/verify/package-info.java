/** The proof, from two files alone, of what a conversion in place has done. */
package dev.stepdown.conform.verify;
