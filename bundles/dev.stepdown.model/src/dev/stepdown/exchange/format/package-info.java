/** What a file format provides. Register a {@code Format} as an OSGi or ServiceLoader service. */
package dev.stepdown.exchange.format;
