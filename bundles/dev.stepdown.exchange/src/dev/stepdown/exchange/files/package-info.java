/**
 * What Stepdown's own front ends and reports share of the handling of files. It is no API, and may
 * change in any release.
 */
package dev.stepdown.exchange.files;
