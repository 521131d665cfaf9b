/** Lowers the degree of splines within a proven tolerance; start at {@code DegreeReduction}. */
package dev.stepdown.reduce;
