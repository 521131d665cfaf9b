/** Converts CAD files to a degree limit within a proven tolerance; start at {@code Converter}. */
package dev.stepdown.exchange;
