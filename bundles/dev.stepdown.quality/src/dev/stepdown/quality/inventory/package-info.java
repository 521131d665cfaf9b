/** What two models hold beside their points, and how that differs. */
package dev.stepdown.quality.inventory;
