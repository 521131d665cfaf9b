/** How work is put off until it is needed, and shared among threads. */
package dev.stepdown.geometry.work;
