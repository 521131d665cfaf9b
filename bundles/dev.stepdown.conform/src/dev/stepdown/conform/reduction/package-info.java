/** The rewriting of all splines of a document that break a rule. */
package dev.stepdown.conform.reduction;
