/** How the tolerance is shared among the splines of a document. */
package dev.stepdown.conform.budget;
