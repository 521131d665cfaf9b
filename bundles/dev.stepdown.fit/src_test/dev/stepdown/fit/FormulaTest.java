package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @Test
  void thePapersCubicSplineComesOutAsPrinted() {
    // Its slopes at 0 and 3 follow from the printed formula.
    SplineCurve curve =
        Interpolation.cubic(
            Nodes.of(Parameters.UNIFORM, 1, 2, 0, 4, 0),
            Optional.of(new double[] {-1}),
            Optional.of(new double[] {-13}));
    assertEquals(
        "-2 - t + t^2 + t^3 - 4*abs(t - 1)^3 + abs(t - 2)^3",
        Formula.of(curve).expression(0, Syntax.PLAIN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "plain@x(t) = t*abs(t)",
        "sympy@x2 = t*Abs(t)",
        "maple@x2 := t -> t*abs(t);",
        "mathematica@x2[t_] := t*Abs[t]",
        "matlab@'x2 = @(t) t.*abs(t);'",
        "latex@\\[ x(t) = t\\,\\left|t\\right| \\]"
      })
  void eachSyntaxWritesAJumpOfCurvatureAndNoTermForTheSmoothTangent(String syntax, String line) {
    SplineCurve curve = SplineCurve.of(KnotVector.bezier(2, -1, 0, 1), 1, -1, 0, 0, 0, 1);
    assertEquals(line, Formula.of(curve).lines(Syntax.parse(syntax), "2").get(0));
  }

  @Test
  void aChainOfLinesHasOneKinkForEachCorner() {
    Formula formula =
        Formula.ofChain(
            List.of(SplineCurve.bezier(2, 0, 0, 1, 1), SplineCurve.bezier(2, 1, 1, 2, 0)));
    assertEquals(
        List.of("x(t) = t", "y(t) = 1 - abs(t - 1)", "0 <= t <= 2"),
        formula.lines(Syntax.PLAIN, ""));
  }

  @Property(tries = 100, seed = "1")
  void aFewSpansOfAnySmoothnessCancelLittle(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int degree, @ForAll boolean rational) {
    Random random = new Random(seed);
    KnotVector knots =
        KnotVector.of(
            degree,
            new double[] {5, 6, 6.7, 8},
            new int[] {
              degree + 1, 1 + random.nextInt(degree), 1 + random.nextInt(degree), degree + 1
            });
    SplineCurve curve = SplineCurve.of(knots, 3, Numbers.random(seed, 3 * knots.poleCount()));
    assertTrue(
        Formula.of(
                    rational
                        ? curve.withWeights(random.doubles(knots.poleCount(), 1, 2).toArray())
                        : curve)
                .measuredError()
            < 1e-7);
  }

  @Test
  void manySpansCancelAndTheMeasureShowsIt() {
    assertTrue(
        Formula.of(Interpolation.cubic(Nodes.of(Parameters.UNIFORM, 1, Numbers.random(1, 3000))))
                .measuredError()
            > 1e-5);
  }

  @Test
  void aNameCannotEndItsComment() {
    assertEquals("(* a???Quit?? *)", Syntax.MATHEMATICA.comment("a*)\nQuit[]"));
  }
}
