package dev.stepdown.format.step.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Placement;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a file builds on its splines is followed, refused or named. The scales are those in the
 * files.
 */
class StepDependenceTest {
  private static final String CONTEXT =
      """
      #20=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
      #21=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#20))REPRESENTATION_CONTEXT('',''));
      #22=AXIS2_PLACEMENT_3D('',#1,$,$);
      #23=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#1,40.,$);
      #24=GEOMETRIC_CURVE_SET('',(#9));
      #25=SHAPE_REPRESENTATION('part',(#24),#21);
      """;

  private static Document read(String records) throws FormatException {
    return StepSamples.read(
        StepSamples.file(StepSamples.QUARTIC + CONTEXT + records.replace(";", ";\n")));
  }

  private static double largestScale(Document document) {
    return document.placements().stream()
        .filter(each -> each.shape().splineIds().anyMatch("#9"::equals))
        .mapToDouble(Placement::millimetres)
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          40 | #30=SHELL_BASED_WIREFRAME_MODEL('',(#9));#40=SOLID_REPLICA('',#30,#23);
          40 | #30=PLANE('',#22);#31=CURVE_BOUNDED_SURFACE('',#30,(#9),.F.);#40=SURFACE_REPLICA('',#31,#23);
          1600 | #30=SOLID_REPLICA('',#24,#23);#40=SOLID_REPLICA('',#30,#23);
          40 | #30=POINT_ON_CURVE('',#9,0.5);#40=POINT_REPLICA('',#30,#23);
          7 | #30=REPRESENTATION_MAP(#22,#25);#31=SYMBOL_TARGET('',#22,2.,7.);#40=ANNOTATION_SYMBOL('',#30,#31);
          1600 | #30=REPRESENTATION_MAP(#22,#25);#31=MAPPED_ITEM('',#30,#23);#40=SOLID_REPLICA('',#31,#23);
          """)
  void aScaleIsFollowed(double scale, String records) throws FormatException {
    Document document = read(records + "#50=SHAPE_REPRESENTATION('',(#40),#21);");

    assertEquals(scale, largestScale(document), 1e-9);
    assertEquals(List.of(), document.dependants());
  }

  @Test
  void aRelationshipThatNamesTheParentFirstScalesAsTheSceneDoes() throws FormatException {
    Document document =
        read(
            """
            #30=SHAPE_REPRESENTATION('top',(#22),#21);#31=PRODUCT_DEFINITION('top','',$,$);#32=PRODUCT_DEFINITION('part','',$,$);
            #33=PRODUCT_DEFINITION_SHAPE('','',#31);#34=SHAPE_DEFINITION_REPRESENTATION(#33,#30);
            #35=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#31,#32,$);#36=PRODUCT_DEFINITION_SHAPE('','',#35);
            #37=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#1,0.125,$);
            #38=(REPRESENTATION_RELATIONSHIP('','',#30,#25)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#37)SHAPE_REPRESENTATION_RELATIONSHIP());
            #39=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#38,#36);
            """);

    assertEquals(8, largestScale(document), 1e-12);
    assertEquals(8, document.scene().figures().get(0).placement().stretch(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true | THICKENED_FACE_SOLID | #30=SURFACE_OF_REVOLUTION('',#9,#22);#40=THICKENED_FACE_SOLID('',#30,0.,3.);
          true | SWEPT_DISK_SOLID | #40=SWEPT_DISK_SOLID('',#9,5.,$,0.,1.);
          true | BOOLEAN_RESULT | #40=BOOLEAN_RESULT('',.DIFFERENCE.,#24,#24);
          true | B_SPLINE_CURVE_KNOT_LOCATOR | #40=B_SPLINE_CURVE_KNOT_LOCATOR(#9,1);
          true | TANGENT_GEOMETRIC_CONSTRAINT | #40=TANGENT_GEOMETRIC_CONSTRAINT('','',(#9),(),.T.);
          true | the outline | #30=PLANE('',#22);#31=CURVE_BOUNDED_SURFACE('',#30,(#9),.F.);#40=OFFSET_SURFACE('',#31,2.,.F.);
          false | !FILLET | #40=!FILLET(#24,3.);
          false | WARPED_SHAPE | #40=(REPRESENTATION_ITEM('')WARPED_SHAPE(#25));
          false | WARP | #30=REPRESENTATION_MAP(#22,#25);#31=WARP('',9.);#40=MAPPED_ITEM('',#30,#31);
          """)
  void whatIsNotBoundedOrNotKnownIsNamed(boolean known, String name, String records)
      throws FormatException {
    List<Dependant> found = read(records).dependants();

    assertEquals(1, found.size(), found.toString());
    assertTrue(found.get(0).description().startsWith(name), found.toString());
    assertEquals(new Dependant(found.get(0).description(), known, Set.of("#9")), found.get(0));
  }

  @Test
  void whatLeadsToNoSplineOrOnlyDescribesOneIsNotNamed() throws FormatException {
    assertEquals(
        List.of(),
        read("#40=!NOTE(#22);#41=STYLED_ITEM('',(),#9);#42=SWEPT_DISK_SOLID('',#22,1.,$,0.,1.);")
            .dependants());
  }

  @Test
  void aSplineOfAnUnknownKindIsNamedAsUnread() throws FormatException {
    assertEquals(List.of("T_NET (line 15, #40)"), read("#40=T_NET('',(#1,#2,#3,#4));").unread());
  }

  @Test
  void shortNamesAreReadAndRewritten() throws Exception {
    String full = StepSamples.file(StepSamples.RATIONAL);
    String brief =
        full.replace("CARTESIAN_POINT", "CRTPNT")
            .replace("RATIONAL_B_SPLINE_CURVE", "RBSC")
            .replace("B_SPLINE_CURVE_WITH_KNOTS", "BSCWK")
            .replace("B_SPLINE_CURVE", "BSPCR");
    Spline line = SplineCurve.bezier(3, 0, 0, 0, 4, 0, 1);

    assertEquals(StepSamples.spline(full), StepSamples.spline(brief));
    assertEquals(StepSamples.rewritten(full, line), StepSamples.rewritten(brief, line));
  }

  @Test
  void aSchemaWithOtherGeometryIsRefusedAndOneWithOursIsRead() throws FormatException {
    String file =
        StepSamples.file(StepSamples.QUARTIC)
            .replace("DATA;", "HEADER;FILE_SCHEMA(('SHIP_MOULDED_FORM'));ENDSEC;DATA;");
    String building = file.replace("SHIP_MOULDED_FORM", "IFC2X3").replaceAll("=(?=[A-Z])", "=IFC");

    assertTrue(StepSamples.read(file).warnings().toString().contains("SHIP_MOULDED_FORM"));
    assertTrue(
        assertThrows(FormatException.class, () -> StepSamples.read(building))
            .getMessage()
            .contains("IFC2X3 is not one that"));
  }

  @Test
  void aRewriteWarnsOfABrokenSignature() throws FormatException {
    Document signed =
        StepSamples.read(StepSamples.file(StepSamples.QUARTIC) + "SIGNATURE\nc2lnbg==\nENDSEC;\n");
    Replacement line = Replacement.of(SplineCurve.bezier(3, 0, 0, 0, 4, 0, 1), 2, false);

    assertTrue(signed.rewrite(Map.of("#9", line), false).warnings().get(0).contains("signature"));
    assertEquals(List.of(), signed.rewrite(Map.of(), false).warnings());
  }

  @Test
  void anUnsetPrefixIsNone() throws FormatException {
    Document document =
        StepSamples.read(StepSamples.file(StepSamples.QUARTIC + CONTEXT.replace("MILLI", "UNSET")));

    assertEquals(List.of(1000.0), document.units());
    assertTrue(document.warnings().get(0).contains(".UNSET."));
  }

  @Test
  void aRepeatedInstanceStaysUnlessItIsRewritten() throws Exception {
    String file =
        StepSamples.file(
            StepSamples.QUARTIC.repeat(2)
                + "#30=DIRECTION('',(1.,0.));\n".repeat(2)
                + "#2=CARTESIAN_POINT('',(1.,2.,0.));\n");
    Spline line = SplineCurve.bezier(3, 0, 0, 0, 4, 0, 1);
    String rewritten = StepSamples.rewritten(file, line);

    assertTrue(StepSamples.read(file).warnings().toString().contains("(line 9, #9, and 2 more)"));
    assertEquals(line, StepSamples.spline(rewritten));
    assertEquals(3, rewritten.split("#30=").length);
    assertFalse(rewritten.contains("#2="));
  }
}
