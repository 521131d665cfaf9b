package dev.stepdown.exchange;

import dev.stepdown.exchange.format.SplineEntity;
import java.util.List;

/**
 * What a file holds.
 *
 * @param units the length of each unit that it uses
 * @param defaultTolerance what a conversion uses if it is given none
 * @param assumptions what the file leaves open and the reader has settled
 * @param unread what may hold splines that are not among those listed
 */
public record Inspection(
    String format,
    List<Length> units,
    Length size,
    Length defaultTolerance,
    List<SplineEntity> splines,
    List<String> warnings,
    List<String> assumptions,
    List<String> unread) {}
