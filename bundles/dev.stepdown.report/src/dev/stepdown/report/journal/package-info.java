/** What a batch has converted, so that a later run can skip it. */
package dev.stepdown.report.journal;
