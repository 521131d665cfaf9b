package dev.stepdown.exchange.format;

import java.util.Set;

/**
 * Something in a file that depends on splines, and whose movement the document's placements do not
 * bound.
 *
 * @param description names it and its place, such as "THICKENED_FACE_SOLID (line 12, #40)"
 * @param known true if the reader knows that it can move further than its splines, which then are
 *     not rewritten; false if the reader does not know what it is, so that their bounds are not
 *     called proven
 * @param splineIds the splines that it depends on, directly or not
 */
public record Dependant(String description, boolean known, Set<String> splineIds) {}
