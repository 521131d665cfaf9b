package dev.stepdown.ui.internal;

import dev.stepdown.brep.Criterion;
import dev.stepdown.drawing.View;
import dev.stepdown.fit.Syntax;
import dev.stepdown.render.Showing;

/** The words for the engine's constants. The compiler finds any that is missing. */
public final class Names {
  private Names() {}

  public static Caption of(Showing.Mode mode) {
    return switch (mode) {
      case ORIGINAL -> new Caption(Messages.modeOriginal, Messages.modeOriginalTip);
      case RESULT -> new Caption(Messages.modeResult, Messages.modeResultTip);
      case BOTH -> new Caption(Messages.modeBoth, Messages.modeBothTip);
      case SIDE_BY_SIDE -> new Caption(Messages.modeSideBySide, Messages.modeSideBySideTip);
    };
  }

  public static Caption of(Showing.Shading shading) {
    return switch (shading) {
      case COLOURS -> new Caption(Messages.shadingColours, Messages.shadingColoursTip);
      case DEVIATION -> new Caption(Messages.shadingDeviation, Messages.shadingDeviationTip);
      case ZEBRA -> new Caption(Messages.shadingZebra, Messages.shadingZebraTip);
      case CURVATURE -> new Caption(Messages.shadingCurvature, Messages.shadingCurvatureTip);
    };
  }

  public static Caption of(Showing.Extra extra) {
    return switch (extra) {
      case NETS -> new Caption(Messages.extraNets, Messages.extraNetsTip);
      case COMB -> new Caption(Messages.extraComb, Messages.extraCombTip);
    };
  }

  public static String of(Syntax syntax) {
    return switch (syntax) {
      case PLAIN -> Messages.syntaxPlain;
      case SYMPY -> Messages.syntaxSympy;
      case MAPLE -> Messages.syntaxMaple;
      case MATHEMATICA -> Messages.syntaxMathematica;
      case MATLAB -> Messages.syntaxMatlab;
      case LATEX -> Messages.syntaxLatex;
    };
  }

  public static String of(View view) {
    return switch (view) {
      case ISO -> Messages.viewIso;
      case FRONT -> Messages.viewFront;
      case BACK -> Messages.viewBack;
      case LEFT -> Messages.viewLeft;
      case RIGHT -> Messages.viewRight;
      case TOP -> Messages.viewTop;
      case BOTTOM -> Messages.viewBottom;
    };
  }

  /**
   * The name of a kind of finding, the verdict on one that misses its limit, and the label that
   * leads to the worst.
   */
  public record OfFinding(String name, String miss, String worst) {}

  public static OfFinding of(Criterion kind) {
    return switch (kind) {
      case GAP ->
          new OfFinding(Messages.findingGap, Messages.findingGapBad, Messages.findingGapWorst);
      case KINK ->
          new OfFinding(Messages.findingKink, Messages.findingKinkBad, Messages.findingKinkWorst);
      default ->
          new OfFinding(
              Messages.findingFreeEdge, Messages.findingFreeEdgeBad, Messages.findingFreeEdgeWorst);
    };
  }
}
