/** The last look at a file that has been written, beside the one that it was made from. */
package dev.stepdown.quality.audit;
