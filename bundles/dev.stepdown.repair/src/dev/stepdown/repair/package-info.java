/** Sewing of whole products, and the rules by which a model is repaired. */
package dev.stepdown.repair;
