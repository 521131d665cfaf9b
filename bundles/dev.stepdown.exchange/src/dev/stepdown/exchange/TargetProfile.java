package dev.stepdown.exchange;

import dev.stepdown.brep.Criterion;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.Machining;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.model.files.IoMessages;
import dev.stepdown.quality.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a receiving system accepts. Profiles are small text files; the manual gives their form. */
public final class TargetProfile {
  /** A profile is a few lines; anything this large is some other file. */
  private static final int MAX_BYTES = 1 << 20;

  private final String name;
  private final ProfileText text;
  private final Rules curves;
  private final Rules surfaces;

  private TargetProfile(String name, ProfileText text, Rules curves, Rules surfaces) {
    this.name = name;
    this.text = text;
    this.curves = curves;
    this.surfaces = surfaces;
  }

  /**
   * Reads a profile from its text.
   *
   * @throws FormatException naming the line and the cause
   */
  public static TargetProfile parse(String name, String content) throws FormatException {
    ProfileText text = ProfileText.parse(content);
    return new TargetProfile(name, text, text.curves(), text.surfaces());
  }

  /** Reads a profile from a file, whose name without its ending becomes the profile's. */
  public static TargetProfile read(Path file) throws FileException {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(
          file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", ""),
          ProfileText.decode(in.readNBytes(MAX_BYTES)));
    } catch (IOException e) {
      throw new FileException(file, "cannot be read: " + IoMessages.cause(e));
    } catch (FormatException e) {
      throw new FileException(file, e.getMessage());
    }
  }

  /** Returns the names of the profiles that come with Stepdown. */
  public static List<String> shippedNames() {
    return ShippedProfiles.NAMES;
  }

  /**
   * Returns a profile that comes with Stepdown.
   *
   * @throws IllegalArgumentException suggesting a name that is close, if there is none of this one
   */
  public static TargetProfile shipped(String name) {
    return ShippedProfiles.load(name);
  }

  /** Returns the profile that has a degree limit and no other rule. */
  public static TargetProfile ofMaxDegree(int maxDegree) {
    return new TargetProfile("deg" + maxDegree, ProfileText.EMPTY, Rules.ANY, Rules.ANY)
        .withMaxDegree(maxDegree);
  }

  /** Makes this the highest degree, be it lower or higher. Lower degrees stay allowed or not. */
  public TargetProfile withMaxDegree(int maxDegree) {
    if (maxDegree < 1) {
      throw new IllegalArgumentException("the degree limit must be at least 1, not " + maxDegree);
    }
    return new TargetProfile(
        name, text, curves.withMaxDegree(maxDegree), surfaces.withMaxDegree(maxDegree));
  }

  /** Forbids weights. */
  public TargetProfile nonRational() {
    return new TargetProfile(name, text, curves.nonRational(), surfaces.nonRational());
  }

  public String name() {
    return name;
  }

  /** Returns the system's full name. */
  public String title() {
    return text.title();
  }

  /**
   * Returns the name of the shipped profile for which this one stands, if it is only another name
   * for that.
   */
  public Optional<String> standsFor() {
    return ShippedProfiles.aliasOf(name)
        .filter(alias -> title().startsWith(alias.title() + ", by"))
        .map(ShippedProfiles.Alias::profile);
  }

  /** Returns where the limits come from. */
  public String source() {
    return text.source();
  }

  /** Returns "import", "drawing tool" or "generic". */
  public String limitOf() {
    return text.limitOf();
  }

  /** Returns the program on which the rules were tried, or nothing if they were not. */
  public Optional<String> triedOn() {
    return Optional.of(text.tried()).filter(program -> !program.isEmpty());
  }

  public int mostCurves() {
    return text.mostCurves();
  }

  public Rules curveRules() {
    return curves;
  }

  public TargetProfile onlyArcs() {
    return new TargetProfile(name, text, curves.onlyArcs(), surfaces);
  }

  /** Returns the tolerance to use if the user gives none. */
  public Optional<Length> tolerance() {
    return text.tolerance();
  }

  Machining machining() {
    return text.machining();
  }

  Optional<Double> gapMm() {
    return text.gapMm();
  }

  Optional<Double> kinkDegrees() {
    return text.kinkDegrees();
  }

  /** Returns the highest degree of any curve or surface. */
  public int maxDegree() {
    return Math.max(curves.maxDegree(), surfaces.maxDegree());
  }

  /** Returns the rules in a line of words. */
  public String summary() {
    return rulesInWords()
        + (bansSplineFaces()
            ? "; no spline faces"
            : recognises() ? "; analytic where possible" : "");
  }

  /** Tells whether splines that are analytic are to become so. */
  public boolean recognises() {
    return text.analytic() || bansSplineFaces();
  }

  public boolean bansSplineFaces() {
    return !text.splineFaces();
  }

  private String rulesInWords() {
    String ofCurves = curves.summary();
    String ofSurfaces = surfaces.summary();
    String free = Rules.ANY.summary();
    if (ofSurfaces.equals(ofCurves) || ofSurfaces.equals(free)) {
      return (ofSurfaces.equals(ofCurves) ? "" : "curves: ") + ofCurves;
    }
    return (ofCurves.equals(free) ? "" : "curves: " + ofCurves + "; ") + "surfaces: " + ofSurfaces;
  }

  /** Returns a phrase for each rule that an entity breaks. */
  public List<String> violations(SplineEntity entity) {
    return rulesFor(entity.spline()).violations(entity);
  }

  /** Adds the limits of a format. */
  public TargetProfile limitedTo(Exporter format) {
    return new TargetProfile(name, text, curves.limitedTo(format), surfaces.limitedTo(format));
  }

  public Rules rulesFor(Spline spline) {
    return spline instanceof SplineCurve ? curves : surfaces;
  }

  int lowestLimit() {
    return Math.min(curves.maxDegree(), surfaces.maxDegree());
  }

  /** Returns the limits of a check. The rules for splines count too, where there are any. */
  public Limits checkLimits() {
    Limits limits = text.limits();
    for (boolean ofCurves : new boolean[] {true, false}) {
      Rules rules = ofCurves ? curves : surfaces;
      Criterion kink = ofCurves ? Criterion.CORNER : Criterion.CREASE;
      limits =
          rules.maxDegree() < KnotVector.MAX_DEGREE
              ? limits.with(
                  ofCurves ? Limits.Key.CURVE_DEGREE : Limits.Key.SURFACE_DEGREE, rules.maxDegree())
              : limits;
      limits =
          rules.bans(Rules.Ban.CREASES) && !limits.severities().containsKey(kink)
              ? limits.with(kink, true)
              : limits;
    }
    return limits;
  }

  /** Returns them without the rules for splines, which a conversion judges by itself. */
  public Limits shapeLimits() {
    return text.limits();
  }

  /** Reads a number for a machine as a profile gives it. A length may have a unit. */
  public static double numberOf(Machining.Setting setting, String text) {
    if (!setting.isLength() && text.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' may be thousands or a fraction; write the "
              + setting
              + " without the mark");
    }
    return setting.isLength() ? Length.parse(text).millimetres() : Numbers.number(text);
  }
}
