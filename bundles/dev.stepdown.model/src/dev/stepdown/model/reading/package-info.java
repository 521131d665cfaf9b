/** Tools that Stepdown's own formats share. They are no API, and may change in any release. */
package dev.stepdown.model.reading;
