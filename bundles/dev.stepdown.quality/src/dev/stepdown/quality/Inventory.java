package dev.stepdown.quality;

import java.util.List;
import java.util.SortedMap;

/**
 * What a viewer shows of a model, with each part counted as often as it is placed. Sizes are
 * measured.
 *
 * @param parts for each name of a part, the centroids of its instances, as x, y and z
 * @param faces of a mesh, its triangles
 * @param freeEdges those that no other edge meets; none are counted of a mesh
 * @param centroid of the volume, or else of the area
 * @param colours for each colour, as 0xRRGGBB, the area that has it
 */
public record Inventory(
    SortedMap<String, List<List<Double>>> parts,
    long solids,
    long faces,
    long curves,
    long freeEdges,
    double areaMm2,
    double volumeMm3,
    List<Double> centroid,
    SortedMap<Integer, Double> colours) {}
