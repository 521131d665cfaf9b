package dev.stepdown.format.step.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.conform.joins.JoinSurvey;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.survey.ProductSurvey;
import dev.stepdown.geometry.Spline;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.StepSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A flat sheet under the parabola y = 4 x (1 - x), which is stored in degree 4. */
class StepSheetTest {
  private static final String SHEET =
      """
      #11=CARTESIAN_POINT('',(0.,0.,0.));#12=CARTESIAN_POINT('',(2.5,10.,0.));
      #13=CARTESIAN_POINT('',(5.,13.333333333333334,0.));#14=CARTESIAN_POINT('',(7.5,10.,0.));
      #15=CARTESIAN_POINT('',(10.,0.,0.));
      #16=B_SPLINE_CURVE_WITH_KNOTS('',4,(#11,#12,#13,#14,#15),.UNSPECIFIED.,.F.,.F.,(5,5),(0.,1.),.UNSPECIFIED.);
      #17=DIRECTION('',(1.,0.,0.));#18=VECTOR('',#17,1.);#19=LINE('',#11,#18);
      #21=VERTEX_POINT('',#11);#22=VERTEX_POINT('',#15);
      #23=EDGE_CURVE('',#21,#22,#19,.T.);#24=EDGE_CURVE('',#21,#22,#16,.T.);
      #25=ORIENTED_EDGE('',*,*,#23,.T.);#26=ORIENTED_EDGE('',*,*,#24,.F.);#27=EDGE_LOOP('',(#25,#26));
      #28=FACE_OUTER_BOUND('',#27,.T.);#29=AXIS2_PLACEMENT_3D('',#11,$,$);#30=PLANE('',#29);
      #31=ADVANCED_FACE('',(#28),#30,.T.);#32=OPEN_SHELL('',(#31));#33=SHELL_BASED_SURFACE_MODEL('',(#32));
      #34=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#35=SHAPE_REPRESENTATION('',(#33),#34);
      #41=PRODUCT('arch','arch','',());#42=PRODUCT_DEFINITION_FORMATION('','',#41);
      #43=PRODUCT_DEFINITION('','',#42,$);#44=PRODUCT_DEFINITION_SHAPE('','',#43);
      #45=SHAPE_DEFINITION_REPRESENTATION(#44,#35);
      """;

  private static final Converter CONVERTER =
      Converter.of(List.of(new StepFormat()), List.of(new StepExporter()));

  @TempDir Path folder;

  private FileResult convert(String records, ConversionOptions options) throws IOException {
    return CONVERTER.convert(
        Files.writeString(folder.resolve("in.step"), StepSamples.file(records)),
        folder.resolve("out.step"),
        options,
        Progress.NONE);
  }

  /** The parabola covers two thirds of its box, and the polygon's area follows from its corners. */
  @Test
  void aStatedAreaFollowsTheNewEdgeAndVerifyChecksIt() throws Exception {
    ConversionOptions coarse =
        ConversionOptions.defaults().withMaxDegree(1).withTolerance(new Length(1));
    FileResult result =
        convert(
            SHEET
                + "#51=PROPERTY_DEFINITION('geometric validation"
                + " property','area',#44);#52=MEASURE_REPRESENTATION_ITEM('',AREA_MEASURE(66.66666666667),$);#53=REPRESENTATION('surface"
                + " area',(#52),#34);#54=PROPERTY_DEFINITION_REPRESENTATION(#51,#53);",
            coarse);
    String text = Files.readString(result.output());
    Spline polygon = StepSamples.spline(text);
    double area =
        IntStream.range(1, polygon.poleCount())
            .mapToDouble(
                i ->
                    (polygon.pole(i)[0] - polygon.pole(i - 1)[0])
                        * (polygon.pole(i)[1] + polygon.pole(i - 1)[1])
                        / 2)
            .sum();
    String stated =
        Pattern.compile("AREA_MEASURE.([-+.\\dE]+)")
            .matcher(text)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    assertNotEquals(200 / 3.0, area, 0.01);
    assertEquals(area, Double.parseDouble(stated), 1e-3);
    assertEquals(List.of(), CONVERTER.verify(result.input(), result.output(), coarse).problems());
    Files.writeString(result.output(), text.replace(stated, "70."));
    assertFalse(CONVERTER.verify(result.input(), result.output(), coarse).isOk());
  }

  /** The parameter curve has its middle pole 0.2 higher, which lifts it by 6/16 of that. */
  @Test
  void aWideGapToAParameterCurveCountsWhateverTheTolerance() throws Exception {
    String loose =
        SHEET.replace("#22,#16,", "#22,#69,")
            + """
            #61=CARTESIAN_POINT('',(0.,0.));#62=CARTESIAN_POINT('',(2.5,10.));#63=CARTESIAN_POINT('',(5.,13.533333333333333));
            #64=CARTESIAN_POINT('',(7.5,10.));#65=CARTESIAN_POINT('',(10.,0.));
            #66=B_SPLINE_CURVE_WITH_KNOTS('',4,(#61,#62,#63,#64,#65),.UNSPECIFIED.,.F.,.F.,(5,5),(0.,1.),.UNSPECIFIED.);
            #60=GEOMETRIC_REPRESENTATION_CONTEXT('','',2);#67=DEFINITIONAL_REPRESENTATION('',(#66),#60);
            #68=PCURVE('',#30,#67);#69=SURFACE_CURVE('',#16,(#68),.CURVE_3D.);
            """;
    for (double tolerance : new double[] {0.001, 0.01, 0.1}) {
      JoinSurvey joins =
          convert(loose, ConversionOptions.defaults().withTolerance(new Length(tolerance)))
              .joins()
              .orElseThrow();
      assertEquals(0.075, joins.gapBefore().orElseThrow().value(), 1e-5);
      assertTrue(
          joins.gapAfter().orElseThrow().value() <= 0.075 + Math.max(0.001, tolerance / 10) / 2);
    }
    assertEquals(
        0.075,
        ProductSurvey.of(
                ((ModelDocument) StepSamples.read(StepSamples.file(loose))).views().model(), 10)
            .measures()
            .orElseThrow()
            .largestGap()
            .millimetres(),
        1e-5);
  }

  @Test
  void aJoinThatCannotBeMeasuredIsNamed() throws Exception {
    FileResult result =
        convert(
            SHEET
                .replace("13.333333333333334", "15.")
                .replace("PLANE('',#29)", "MOULDED_SURFACE('',#29)"),
            ConversionOptions.defaults());
    assertTrue(
        result.warnings().stream()
            .anyMatch(
                warning ->
                    warning.startsWith("A join cannot be measured") && warning.contains("#24")),
        result.warnings()::toString);
  }

  @Test
  void anOffsetFaceIsNoAdvancedFace() throws Exception {
    String offset =
        SHEET.replace(
            "#30=PLANE('',#29);",
            "#70=CARTESIAN_POINT('',(0.,0.,-2.));#71=AXIS2_PLACEMENT_3D('',#70,$,$);#72=PLANE('',#71);#30=OFFSET_SURFACE('',#72,2.,.F.);");
    String text =
        Files.readString(
            convert(offset, ConversionOptions.defaults().withSchema(StepSchema.AP214)).output());
    assertTrue(text.contains("=FACE_SURFACE") && !text.contains("ADVANCED_FACE"));
  }
}
