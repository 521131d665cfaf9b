package dev.stepdown.exchange;

import dev.stepdown.drawing.Machining;
import dev.stepdown.drawing.View;
import dev.stepdown.model.StepSchema;
import dev.stepdown.reduce.ReductionGoal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * One thing that a caller may ask of a conversion. {@link ConversionOptions} sets it, and says what
 * it means.
 */
public record Option<T>(String name) {
  public static final Option<TargetProfile> TARGET = new Option<>("target");
  public static final Option<Length> TOLERANCE = new Option<>("tolerance");
  public static final Option<Double> MAX_TURN_RADIANS = new Option<>("turn");
  public static final Option<Double> GAP_MM = new Option<>("gap");
  public static final Option<Double> KINK_DEGREES = new Option<>("kink");
  public static final Option<Boolean> KEEP_UNCERTAINTY = new Option<>("keep uncertainty");
  public static final Option<Boolean> SIMPLIFY = new Option<>("simplify");
  public static final Option<Boolean> KEEP_GOING = new Option<>("keep going");
  public static final Option<String> FORMAT = new Option<>("format");
  public static final Option<Boolean> GEOMETRY_ONLY = new Option<>("geometry only");
  public static final Option<View> VIEW = new Option<>("view");
  public static final Option<StepSchema> SCHEMA = new Option<>("schema");
  public static final Option<Boolean> IGES_FACES = new Option<>("IGES faces");
  public static final Option<Optional<Length>> SEWING = new Option<>("sewing");
  public static final Option<Boolean> ANALYTIC = new Option<>("analytic");
  public static final Option<Boolean> REPAIR = new Option<>("repair");
  public static final Option<Boolean> CAP_HOLES = new Option<>("cap holes");
  public static final Option<Boolean> REQUIRE_SOLID = new Option<>("require solid");
  public static final Option<Boolean> CENTRED = new Option<>("centred");
  public static final Option<Double> UNIT_MM = new Option<>("unit");
  public static final Option<Double> DOTS_PER_INCH = new Option<>("dots per inch");
  public static final Option<Double> OUTPUT_UNIT_MM = new Option<>("output unit");
  public static final Option<String> DXF_VERSION = new Option<>("DXF version");
  public static final Option<List<String>> LAYERS = new Option<>("layers");
  public static final Option<Boolean> REFIT_POLYLINES = new Option<>("refit polylines");
  public static final Option<Machining> MACHINING = new Option<>("machining");
  public static final Option<List<String>> PARTS = new Option<>("parts");
  public static final Option<Boolean> WIREFRAME = new Option<>("wireframe");
  public static final Option<Dossier> DOSSIER = new Option<>("dossier");
  static final Option<ReductionGoal> GOAL = new Option<>("goal");
  static final Option<Detail> DETAIL = new Option<>("detail");
  static final Option<Boolean> DRY_RUN = new Option<>("dry run");
  static final Option<Duration> TIME_LIMIT = new Option<>("time limit");
  static final Option<Integer> JOBS = new Option<>("jobs");

  /** Linking the methods that Java would make for a record takes a tenth of a short run. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Option<?> that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
