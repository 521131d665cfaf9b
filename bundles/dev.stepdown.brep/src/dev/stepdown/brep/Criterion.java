package dev.stepdown.brep;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** Something by which a model is judged. */
public enum Criterion {
  CURVE_DEGREE("Highest degree of a curve", "G-CU-HD", Quantity.COUNT),
  SURFACE_DEGREE("Highest degree of a surface", "G-SU-HD", Quantity.COUNT),
  DEVIATION("Deviation", "", Quantity.MILLIMETRES),
  GAP("Widest gap", "G-FA-EG, G-SH-LG", Quantity.MILLIMETRES),
  KINK("Largest kink at a tangent join", "G-SH-NT", Quantity.DEGREES),
  TINY_SEGMENTS("Tiny segments of curves", "G-CU-TI", Quantity.COUNT),
  NARROW_PATCHES("Narrow strips of surfaces", "G-SU-NA", Quantity.COUNT),
  FOLDS("New folds", "G-SU-FO", Quantity.COUNT),
  /** Its limit is on its change, as is that of the volume. */
  AREA("Area", "", Quantity.SQUARE_MILLIMETRES),
  VOLUME("Volume", "", Quantity.CUBIC_MILLIMETRES),
  CENTROID("Shift of the centroid", "", Quantity.MILLIMETRES),
  TURN("Largest turn of a normal", "", Quantity.DEGREES),

  /** Those of the check. A conversion should add none, and an inspection should find none. */
  ERRORS("Errors of the model", "", Quantity.COUNT),
  DIMENSIONS("Dimensions", "", Quantity.COUNT),
  TOLERANCES("Geometric tolerances", "", Quantity.COUNT),
  DATUMS("Datums", "", Quantity.COUNT),

  /** A record cannot be read, or its geometry cannot be evaluated. */
  UNREADABLE("Unreadable record", "unreadable_record", ""),
  OPEN_LOOP("Open loop", "open_edge_loop", "G-LO-LG", Quantity.MILLIMETRES),
  OPEN_SHELL("Open shell of a solid", "open_closed_shell", ""),
  /** That is a flaw in a solid, and the rim of a sheet. */
  FREE_EDGE("Free edge", "free_edge", "G-SH-FR", Quantity.MILLIMETRES),
  NON_MANIFOLD_EDGE("Over-used edge", "non_manifold_at_edge", "G-SH-NM"),
  UNSHARED_EDGE("Edge that is not shared", "multiply_defined_edges", "", Quantity.MILLIMETRES),
  WRONG_ORIENTATION(
      "Faces that look opposite ways", "inconsistent_adjacent_face_normals", "G-SH-IT"),
  TURNED_FACE("Turned face", "inconsistent_adjacent_face_normals", "G-SH-IT"),
  TURNED_SHELL("Shell that is inside out", "inconsistent_face_and_closed_shell_normals", ""),
  SENSE_FLAG(
      "Face that contradicts its surface", "inconsistent_face_and_surface_normals", "G-FA-IT"),
  LOOP_FLAG("Turned loop", "inconsistent_face_and_surface_normals", "G-FA-IT"),
  EDGE_FLAGS("Turned edge", "inconsistent_edge_and_curve_directions", ""),
  CURVES_OFF_SURFACE(
      "Boundary that is not on its surface", "gap_between_edge_and_base_surface", "G-FA-EG"),
  DOUBLED_FACE("Doubled face", "multiply_defined_faces", "G-SU-EM", Quantity.MILLIMETRES),
  DOUBLED_CURVE("Doubled curve", "multiply_defined_curves", "G-CU-EM", Quantity.MILLIMETRES),
  CROSSING_LOOP("Loop that crosses itself", "self_intersecting_loop", "G-LO-IS"),
  CROSSING_LOOPS("Loops that cross", "intersecting_loops_in_face", "G-FA-IS"),
  CROSSING_SURFACE("Surface that crosses itself", "self_intersecting_surface", "G-SU-IS"),
  CROSSING_SHELL("Shell that crosses itself", "self_intersecting_shell", "G-SH-IS"),
  FOLD("Fold", "abrupt_change_of_surface_normal", "G-SU-FO"),
  OPEN_OUTLINE("Open outline", "open_outline", "", Quantity.MILLIMETRES),
  CROSSING_OUTLINE("Outline that crosses itself or another", "intersecting_outlines", ""),
  VERTEX_GAP(
      "Gap between a vertex and its edge", "gap_between_vertex_and_edge", "", Quantity.MILLIMETRES),
  VERTEX_OFF_FACE(
      "Gap between a vertex and its face",
      "gap_between_vertex_and_base_surface",
      "G-FA-VG",
      Quantity.MILLIMETRES),
  LOOP_GAP("Gap in a loop", "gap_between_adjacent_edges_in_loop", "G-LO-LG", Quantity.MILLIMETRES),
  EDGE_GAP(
      "Gap between an edge and its face",
      "gap_between_edge_and_base_surface",
      "G-FA-EG",
      Quantity.MILLIMETRES),
  FACE_GAP(
      "Gap between faces", "gap_between_faces_related_to_an_edge", "G-SH-LG", Quantity.MILLIMETRES),
  TINY_CURVE("Tiny curve", "short_length_curve", "G-CU-TI", Quantity.MILLIMETRES),
  TINY_EDGE("Tiny edge", "short_length_edge", "G-ED-TI", Quantity.MILLIMETRES),
  TINY_FACE("Tiny face", "small_area_face", "G-FA-TI", Quantity.MILLIMETRES),
  NARROW_FACE("Narrow face", "entirely_narrow_face", "G-FA-NA", Quantity.MILLIMETRES),
  TINY_SOLID("Tiny or thin solid", "small_volume_solid", "G-SO-TI", Quantity.MILLIMETRES),
  CURVE_RADIUS(
      "Small radius of a curve", "curve_with_small_curvature_radius", "", Quantity.MILLIMETRES),
  SURFACE_RADIUS(
      "Small radius of a surface",
      "surface_with_small_curvature_radius",
      "G-SU-CR",
      Quantity.MILLIMETRES),
  CURVE_KNOTS("Close knots of a curve", "indistinct_curve_knots", "G-CU-IK", Quantity.PARAMETER),
  SURFACE_KNOTS(
      "Close knots of a surface", "indistinct_surface_knots", "G-SU-IK", Quantity.PARAMETER),
  CORNER("Corner in a curve", "g1_discontinuous_curve", "G-CU-NT", Quantity.DEGREES),
  CREASE("Crease in a surface", "g1_discontinuous_surface", "G-SU-NT", Quantity.DEGREES),
  NOT_TANGENT(
      "Faces that are not quite tangent",
      "g1_discontinuity_between_adjacent_faces",
      "G-SH-NT",
      Quantity.DEGREES),
  HIGH_CURVE_DEGREE("High degree of a curve", "excessively_high_degree_curve", "G-CU-HD"),
  HIGH_SURFACE_DEGREE("High degree of a surface", "excessively_high_degree_surface", "G-SU-HD");

  /** Those that the report of a conversion tabulates. */
  public static final List<Criterion> OF_CONVERSION =
      Stream.concat(
              EnumSet.range(CURVE_DEGREE, CENTROID).stream(),
              EnumSet.range(ERRORS, DATUMS).stream())
          .toList();

  /** Those by which one model is checked, the gravest first. */
  public static final List<Criterion> OF_CHECK =
      List.copyOf(EnumSet.range(UNREADABLE, HIGH_SURFACE_DEGREE));

  private final String title;
  private final String standardName;
  private final String code;
  private final Quantity quantity;

  /** What its numbers are. */
  public enum Quantity {
    COUNT,
    MILLIMETRES,
    DEGREES,
    SQUARE_MILLIMETRES,
    CUBIC_MILLIMETRES,
    PARAMETER
  }

  Criterion(String title, String standardName, String code) {
    this(title, standardName, code, Quantity.COUNT);
  }

  Criterion(String title, String code, Quantity quantity) {
    this(title, "", code, quantity);
  }

  Criterion(String title, String standardName, String code, Quantity quantity) {
    this.title = title;
    this.standardName = standardName;
    this.code = code;
    this.quantity = quantity;
  }

  public String title() {
    return title;
  }

  /**
   * Returns its codes in SASIG's guideline on the quality of product data, ISO/PAS 26183; may be
   * empty.
   */
  public String code() {
    return code;
  }

  public Quantity quantity() {
    return quantity;
  }

  /** Returns the name of a criterion of the check: that in ISO 10303-59, where it has one there. */
  public String standardName() {
    return standardName;
  }

  /**
   * Says what is wrong with a record. Where a flag contradicts the geometry, that is followed, as
   * viewers do.
   */
  String cause() {
    return switch (this) {
      case OPEN_LOOP -> "the loop is open";
      case EDGE_FLAGS ->
          "The edges of a loop are flagged so that they do not follow each other, and are read end"
              + " to end";
      case CURVES_OFF_SURFACE ->
          "The curves of a boundary in space are not on its surface, so its parameter curves are"
              + " followed";
      case LOOP_FLAG -> "A loop of a face is flagged the wrong way round, and is turned";
      case SENSE_FLAG -> "The sense of a face contradicts its boundary, which is followed";
      case TURNED_FACE -> "A face looks the other way than its neighbours, and is turned";
      case TURNED_SHELL -> "A shell of a solid is inside out, and is turned";
      default -> title;
    };
  }
}
