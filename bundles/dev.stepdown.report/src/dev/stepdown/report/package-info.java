/** Writes the results of conversions as reports. */
package dev.stepdown.report;
