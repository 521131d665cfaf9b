/** The check of one model. It looks at samples, so all that it finds is measured. */
package dev.stepdown.quality.check;
