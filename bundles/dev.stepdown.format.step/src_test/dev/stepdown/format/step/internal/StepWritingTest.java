package dev.stepdown.format.step.internal;

import static dev.stepdown.format.step.internal.StepSamples.QUARTIC;
import static dev.stepdown.format.step.internal.StepSamples.RATIONAL;
import static dev.stepdown.format.step.internal.StepSamples.file;
import static dev.stepdown.format.step.internal.StepSamples.read;
import static dev.stepdown.format.step.internal.StepSamples.rewritten;
import static dev.stepdown.format.step.internal.StepSamples.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepWritingTest {
  private static final SplineCurve LINE = SplineCurve.bezier(3, 0, 0, 0, 4, 0, 1);

  /** An edge in a context of millimetres, whose uncertainty is given in metres. */
  private static String edge(String uncertainty) {
    return file(
        QUARTIC
            + """
            #10=VERTEX_POINT('',#1);
            #11=EDGE_CURVE('',#10,#10,#9,.T.);
            #12=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
            #13=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));
            #14=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#13,'closure','');
            #15=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#14))
            GLOBAL_UNIT_ASSIGNED_CONTEXT((#12))REPRESENTATION_CONTEXT('',''));
            #16=SHAPE_REPRESENTATION('',(#11),#15);
            #17=PROPERTY_DEFINITION('geometric_validation_property','volume',#16);
            """
                .formatted(uncertainty));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void onlyTheSplineAndItsOwnPolesChange(String lineEnd) throws Exception {
    String others = "/* #3 */ #20 = VERTEX_POINT( '#2 \u00ff' , #1 ) ;\n";
    String before =
        file(QUARTIC.replace("''", "'r\u00e9''f'") + others)
                .replace("DATA;", "ANCHOR;<tip>=#5;ENDSEC;DATA;")
            + "\0";
    String after =
        """
        ISO-10303-21;
        ANCHOR;<tip>=#5;ENDSEC;DATA;
        #1=CARTESIAN_POINT('',(0.,0.,0.));
        #5=CARTESIAN_POINT('',(4.,0.,1.E0));
        #21=CARTESIAN_POINT('',(0.0,0.0,0.0));
        #22=CARTESIAN_POINT('',(4.0,0.0,1.0));
        #9=B_SPLINE_CURVE_WITH_KNOTS('r\u00e9''f',
          1,(#21,#22),.UNSPECIFIED.,.T.,.U.,(2,2),(0.0,1.0),.UNSPECIFIED.);
        """
            + others
            + "ENDSEC;\nEND-ISO-10303-21;\n\0";
    assertEquals(after.replace("\n", lineEnd), rewritten(before.replace("\n", lineEnd), LINE));
  }

  @Property(tries = 100, seed = "23")
  void everyNumberReadsBackTheSame(@ForAll long seed, @ForAll boolean rational) throws Exception {
    Random random = new Random(seed);
    SplineSurface surface =
        SplineSurface.of(
            KnotVector.of(1, 0, 0, random.nextDouble(), 1, 1),
            KnotVector.bezier(1, -1e-7, 1e9),
            3,
            random.doubles(18).map(x -> Math.scalb(x - 0.5, random.nextInt(120) - 60)).toArray());
    Spline written = rational ? surface.withWeights(random.doubles(6, 0.1, 9).toArray()) : surface;
    String before =
        file("#9=BEZIER_SURFACE('skin',1,1,((#1,#2),(#3,#4)),.UNSPECIFIED.,.F.,.T.,.F.);");
    SplineEntity entity = read(rewritten(before, written)).splines().get(0);
    assertEquals(written, entity.spline());
    assertEquals("skin", entity.name());
  }

  @Test
  void aComplexInstanceBecomesSimpleUnlessItHasOtherParts() throws Exception {
    assertTrue(rewritten(file(RATIONAL), LINE).contains("#9=B_SPLINE_CURVE_WITH_KNOTS('arc',"));
    assertTrue(
        rewritten(file(RATIONAL.replace("CURVE() GEO", "CURVE() EXTRA('x') GEO")), LINE)
            .contains("CURVE()\nEXTRA('x')\nGEO"));
  }

  @Test
  void anUncertaintyIsRaisedInItsOwnUnitOnlyWhenItIsExceeded() throws Exception {
    assertTrue(
        rewritten(edge("1.E-07"), LINE).contains("(LENGTH_MEASURE(4.0E-6),#13,'closure','');"));
    assertTrue(rewritten(edge("5.E-06"), LINE).contains("LENGTH_MEASURE(5.E-06)"));
  }

  @Test
  void aKeptUncertaintyGetsAWarning() throws Exception {
    Rewrite rewrite =
        read(edge("1.E-07")).rewrite(Map.of("#9", Replacement.of(LINE, 0.004, false)), true);
    assertTrue(text(rewrite).contains("LENGTH_MEASURE(1.E-07)"));
    assertTrue(rewrite.warnings().get(0).contains("#14"));
  }

  @Test
  void withNothingToReplaceNothingChanges() throws Exception {
    Rewrite rewrite = read(edge("0.")).rewrite(Map.of(), false);
    assertEquals(edge("0."), text(rewrite));
    assertEquals(List.of(), rewrite.warnings());
  }
}
