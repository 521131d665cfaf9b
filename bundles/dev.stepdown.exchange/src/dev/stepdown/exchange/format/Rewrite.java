package dev.stepdown.exchange.format;

import java.util.List;

/**
 * A converted file that is ready to be written.
 *
 * @param gapGrowthMm how much wider a gap between a face and its edges may have become
 * @param notes changes beyond the splines themselves
 * @param warnings what may no longer be true of the file
 */
public record Rewrite(
    Content content, double gapGrowthMm, List<String> notes, List<String> warnings) {}
