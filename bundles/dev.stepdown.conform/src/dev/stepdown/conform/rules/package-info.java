/** What a receiving system accepts of a spline. */
package dev.stepdown.conform.rules;
