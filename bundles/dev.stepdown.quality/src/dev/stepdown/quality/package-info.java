/** What a look at models finds. Nothing here changes a model. */
package dev.stepdown.quality;
