/** How far joins may open and kink, and how they have fared. */
package dev.stepdown.conform.joins;
