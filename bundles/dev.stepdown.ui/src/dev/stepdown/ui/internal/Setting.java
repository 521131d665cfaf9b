package dev.stepdown.ui.internal;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.model.StepSchema;
import dev.stepdown.reduce.Ends;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * An option of a conversion that few runs need. Its value is a text, which is empty for the
 * default.
 */
public enum Setting {
  ANGLE(
      "angle",
      new Caption(Messages.settingAngle, Messages.settingAngleHint, Messages.settingAngleTip),
      (options, text) -> options.withMaxTurnDegrees(Numbers.number(text))),
  ENDS(
      "keepEnds",
      new Caption(
          Messages.settingKeepEnds, Messages.settingKeepEndsHint, Messages.settingKeepEndsTip),
      (options, text) -> options.withEnds(Ends.parse(text))),
  MAX_POLES(
      "maxPoles",
      new Caption(
          Messages.settingMaxPoles, Messages.settingMaxPolesHint, Messages.settingMaxPolesTip),
      (options, text) -> options.withMaxPoles(Numbers.integer(text))),
  TIME_LIMIT(
      "timeLimit",
      new Caption(
          Messages.settingTimeLimit, Messages.settingTimeLimitHint, Messages.settingTimeLimitTip),
      (options, text) ->
          options.withTimeLimit(Duration.ofMillis(Math.round(1000 * Numbers.number(text))))),
  SIMPLIFY(
      "simplify",
      new Caption(Messages.settingSimplify, "", Messages.settingSimplifyTip),
      options -> options.withSimplify(true)),
  KEEP_GOING(
      "keepGoing",
      new Caption(Messages.settingKeepGoing, "", Messages.settingKeepGoingTip),
      options -> options.withKeepGoing(true)),
  NON_RATIONAL(
      "nonRational",
      new Caption(Messages.settingNonRational, "", Messages.settingNonRationalTip),
      options -> options.withTarget(options.target().nonRational())),
  KEEP_UNCERTAINTY(
      "keepUncertainty",
      new Caption(Messages.settingKeepUncertainty, "", Messages.settingKeepUncertaintyTip),
      options -> options.withKeepUncertainty(true)),
  SCHEMA(
      "schema",
      new Caption(Messages.settingSchema, "", Messages.settingSchemaTip),
      (options, text) -> options.withSchema(StepSchema.parse(text)),
      "ap203",
      "ap214",
      "ap242"),
  IGES_FACES(
      "igesFaces",
      new Caption(Messages.settingIgesFaces, "", Messages.settingIgesFacesTip),
      options -> options.withIgesFaces(true)),
  SEW(
      "sew",
      new Caption(Messages.settingSew, "", Messages.settingSewTip),
      options -> options.withSewing(Optional.empty())),
  SEW_DISTANCE(
      "sewDistance",
      new Caption(
          Messages.settingSewDistance,
          Messages.settingSewDistanceHint,
          Messages.settingSewDistanceTip),
      (options, text) -> options.withSewing(Optional.of(Length.parse(text)))),
  VIEW(
      "view",
      new Caption(Messages.settingView, "", Messages.settingViewTip),
      (options, text) -> options.withView(View.parse(text)),
      Arrays.stream(View.values()).map(View::toString).toArray(String[]::new)),
  UNIT(
      "unit",
      new Caption(Messages.settingUnit, Messages.settingUnitHint, Messages.settingUnitTip),
      (options, text) -> options.withUnit(Length.parseUnit(text))),
  DPI(
      "dpi",
      new Caption(Messages.settingDpi, Messages.settingDpiHint, Messages.settingDpiTip),
      (options, text) -> options.withDotsPerInch(Numbers.number(text))),
  OUTPUT_UNIT(
      "outputUnit",
      new Caption(Messages.settingOutputUnit, "", Messages.settingOutputUnitTip),
      (options, text) -> options.withOutputUnit(Length.parseUnit(text)),
      "mm",
      "cm",
      "m",
      "in"),
  DXF_VERSION(
      "dxfVersion",
      new Caption(Messages.settingDxfVersion, "", Messages.settingDxfVersionTip),
      ConversionOptions::withDxfVersion,
      "R12",
      "2000",
      "2018"),
  LAYERS(
      "layers",
      new Caption(Messages.settingLayers, Messages.settingLayersHint, Messages.settingLayersTip),
      (options, text) -> options.withLayers(listed(text))),
  REFIT_POLYLINES(
      "refitPolylines",
      new Caption(Messages.settingRefitPolylines, "", Messages.settingRefitPolylinesTip),
      options -> options.withRefitPolylines(true)),
  LABELS(
      "labels",
      new Caption(Messages.settingLabels, Messages.settingLabelsHint, Messages.settingLabelsTip),
      Setting::labelled);

  /** The value of a switch that is on. */
  public static final String ON = "yes";

  private final String key;
  private final Caption caption;
  private final BiFunction<ConversionOptions, String, ConversionOptions> effect;
  private final List<String> values;

  Setting(
      String key,
      Caption caption,
      BiFunction<ConversionOptions, String, ConversionOptions> effect,
      String... values) {
    this.caption = caption;
    this.key = key;
    this.effect = effect;
    this.values = List.of(values);
  }

  Setting(String key, Caption caption, UnaryOperator<ConversionOptions> effect) {
    this(key, caption, (options, text) -> effect.apply(options), Setting.ON);
  }

  /** Returns its key in the preferences. */
  String key() {
    return key;
  }

  Caption caption() {
    return caption;
  }

  /** Returns the values to choose from; none if any text may be typed. */
  List<String> choices() {
    return values;
  }

  /** Throws an {@link IllegalArgumentException} that names the setting. */
  ConversionOptions applyTo(ConversionOptions options, String text) {
    try {
      return text.isBlank() ? options : effect.apply(options, text.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          caption.label().replace("&", "") + " " + e.getMessage(), e);
    }
  }

  private static List<String> listed(String text) {
    return Arrays.stream(text.split(";"))
        .map(String::strip)
        .filter(each -> !each.isEmpty())
        .toList();
  }

  private static ConversionOptions labelled(ConversionOptions given, String text) {
    ConversionOptions options = given;
    for (String label : listed(text)) {
      options =
          options.withLabel(
              label.substring(0, Math.max(0, label.indexOf('='))),
              label.substring(label.indexOf('=') + 1));
    }
    return options;
  }
}
