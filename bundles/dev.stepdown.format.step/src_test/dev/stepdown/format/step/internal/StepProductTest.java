package dev.stepdown.format.step.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Identity;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.StepSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A frame with two pegs, each of which is a tetrahedron with legs of 3 along the axes. */
class StepProductTest {
  private static final String FRAME =
      """
      #101=CARTESIAN_POINT('',(0.,0.,0.));#102=CARTESIAN_POINT('',(3.,0.,0.));
      #103=CARTESIAN_POINT('',(0.,3.,0.));#104=CARTESIAN_POINT('',(0.,0.,3.));
      #111=POLY_LOOP('',(#101,#103,#102));#112=POLY_LOOP('',(#101,#102,#104));
      #113=POLY_LOOP('',(#101,#104,#103));#114=POLY_LOOP('',(#102,#103,#104));
      #121=FACE_OUTER_BOUND('',#111,.T.);#122=FACE_OUTER_BOUND('',#112,.T.);
      #123=FACE_OUTER_BOUND('',#113,.T.);#124=FACE_OUTER_BOUND('',#114,.T.);
      #131=FACE('',(#121));#132=FACE('',(#122));#133=FACE('',(#123));#134=FACE('',(#124));
      #140=CLOSED_SHELL('',(#131,#132,#133,#134));#141=FACETED_BREP('',#140);
      #150=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#151=AXIS2_PLACEMENT_3D('',#101,$,$);
      #152=CARTESIAN_POINT('',(40.,0.,0.));#153=AXIS2_PLACEMENT_3D('',#152,$,$);
      #200=SHAPE_REPRESENTATION('',(#151,#141),#150);#300=SHAPE_REPRESENTATION('',(#151,#153),#150);
      #201=PRODUCT('P-7','peg','',());#202=PRODUCT_DEFINITION_FORMATION('C','',#201);
      #203=PRODUCT_DEFINITION('','',#202,$);#204=PRODUCT_DEFINITION_SHAPE('','',#203);
      #205=SHAPE_DEFINITION_REPRESENTATION(#204,#200);
      #301=PRODUCT('F-1','frame','',());#302=PRODUCT_DEFINITION_FORMATION('','',#301);
      #303=PRODUCT_DEFINITION('','',#302,$);#304=PRODUCT_DEFINITION_SHAPE('','',#303);
      #305=SHAPE_DEFINITION_REPRESENTATION(#304,#300);
      """
          + instance(41, "left", "#151")
          + instance(42, "right", "#153");

  private static final String RED =
      """
      #501=COLOUR_RGB('',1.,0.,0.);#502=FILL_AREA_STYLE_COLOUR('',#501);#503=FILL_AREA_STYLE('',(#502));
      #504=SURFACE_STYLE_FILL_AREA(#503);#505=SURFACE_SIDE_STYLE('',(#504));#506=SURFACE_STYLE_USAGE(.BOTH.,#505);
      #507=DRAUGHTING_PRE_DEFINED_COLOUR('black');#508=CURVE_STYLE('',$,$,#507);
      #509=PRESENTATION_STYLE_ASSIGNMENT((#508,#506));
      """;

  private static final String ON_RIGHT =
      RED
          + "#510=STYLED_ITEM('',(#512),#141);#512=PRESENTATION_STYLE_ASSIGNMENT((#508));#511=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#509),#141,#510,(#422));";

  private static final Converter CONVERTER =
      Converter.of(List.of(new StepFormat()), List.of(new StepExporter()));

  @TempDir Path folder;

  private static String instance(int prefix, String name, String place) {
    return """
    #@1=ITEM_DEFINED_TRANSFORMATION('','',#151,%s);
    #@2=(REPRESENTATION_RELATIONSHIP('','',#200,#300)
      REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#@1)SHAPE_REPRESENTATION_RELATIONSHIP());
    #@3=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','%s','',#303,#203,$);#@4=PRODUCT_DEFINITION_SHAPE('','',#@3);
    #@5=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#@2,#@4);
    """
        .formatted(place, name)
        .replace("@", Integer.toString(prefix));
  }

  private FileResult convert(String records, StepSchema schema) throws IOException {
    Path input = Files.writeString(folder.resolve("in.step"), StepSamples.file(records));
    return CONVERTER.convert(
        input,
        folder.resolve("out.step"),
        ConversionOptions.defaults().withSchema(schema),
        Progress.NONE);
  }

  private static Model modelOf(FileResult result) throws Exception {
    assertEquals(List.of(), result.problems());
    return ((ModelDocument) StepSamples.read(Files.readString(result.output()))).views().model();
  }

  private List<Occurrence> pegs(String more) throws Exception {
    return modelOf(convert(FRAME + more, StepSchema.AP214)).roots().get(0).components();
  }

  private static Appearance lookOf(Occurrence peg) {
    return peg.part().readBodies().get(0).appearance();
  }

  @Test
  void numbersRevisionsAndClassificationsReachEveryProtocol() throws Exception {
    String control =
        """
        #601=SECURITY_CLASSIFICATION_LEVEL('confidential');#602=SECURITY_CLASSIFICATION('','',#601);
        #603=APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT(#602,(#202));
        #604=APPROVAL_STATUS('approved');#605=APPROVAL(#604,'');#606=APPLIED_APPROVAL_ASSIGNMENT(#605,(#202));
        #607=PROPERTY_DEFINITION('material property','material name',#203);
        """;
    for (StepSchema schema : StepSchema.values()) {
      FileResult result = convert(FRAME + control, schema);
      List<Occurrence> pegs = modelOf(result).roots().get(0).components();
      assertEquals(
          new Identity("P-7", "", "C", "confidential", "approved"), pegs.get(0).part().identity());
      assertEquals(
          List.of("left", "right"), pegs.stream().map(peg -> peg.source().name()).toList());
      assertTrue(result.notes().contains("Not carried over: materials."), result.notes()::toString);
    }
  }

  @Test
  void facesTakeTheSurfaceStyleAndEdgesTheCurveStyle() throws Exception {
    Appearance look = lookOf(pegs(RED + "#510=STYLED_ITEM('',(#509),#141);").get(0));
    assertEquals(
        List.of(OptionalInt.of(0xff0000), OptionalInt.of(0)),
        List.of(look.colour(), look.edgeColour()));
  }

  @Test
  void transparencyIsCarried() throws Exception {
    String glass =
        RED.replace("(#504)", "(#504,#521)")
            + "#510=STYLED_ITEM('',(#509),#141);#520=SURFACE_STYLE_TRANSPARENT(0.25);#521=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#501,(#520));";
    assertEquals(0.25, lookOf(pegs(glass).get(0)).transparency());
  }

  @Test
  void aStyleOfOneInstanceLeavesTheOtherAlone() throws Exception {
    List<Occurrence> pegs = pegs(ON_RIGHT);
    assertEquals(
        List.of(OptionalInt.empty(), OptionalInt.of(0xff0000)),
        pegs.stream().map(peg -> lookOf(peg).colour()).toList());
    assertNotEquals(pegs.get(0).part().identity().number(), pegs.get(1).part().identity().number());
  }

  @Test
  void aHiddenInstanceIsLeftOutAlone() throws Exception {
    assertEquals(
        List.of("left"),
        pegs(ON_RIGHT + "#513=INVISIBILITY((#511));").stream()
            .map(peg -> peg.source().name())
            .toList());
  }

  @Test
  void aClosedSheetStaysClosed() throws Exception {
    String text =
        Files.readString(
            convert(
                    FRAME.replace("FACETED_BREP('',#140)", "SHELL_BASED_SURFACE_MODEL('',(#140))"),
                    StepSchema.AP214)
                .output());
    assertTrue(
        text.contains("=CLOSED_SHELL")
            && !text.contains("OPEN_SHELL")
            && !text.contains("SOLID_BREP"));
  }

  @Test
  void validationPropertiesAreMeasuredForANewFile() throws Exception {
    String text =
        Files.readString(
            convert(
                    FRAME
                        + "#700=PROPERTY_DEFINITION('geometric validation"
                        + " property','volume',#204);",
                    StepSchema.AP242)
                .output());
    assertArrayEquals(
        new double[] {4.5, 9},
        Pattern.compile("VOLUME_MEASURE.([-+.\\dE]+)")
            .matcher(text)
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .toArray(),
        1e-9);
  }

  @Test
  void theSizeIsThatOfThePartsWhereTheyStand() throws Exception {
    assertEquals(
        Math.sqrt(43 * 43 + 3 * 3 + 3 * 3),
        StepSamples.read(StepSamples.file(FRAME)).sizeMm(),
        1e-9);
  }

  @Test
  void aBallWithNoEdgesHasItsSize() throws Exception {
    String ball =
        FRAME
                .replace("(#131,#132,#133,#134)", "(#801)")
                .replace("FACETED_BREP", "MANIFOLD_SOLID_BREP")
            + "#801=ADVANCED_FACE('',(#802),#805,.T.);#802=FACE_BOUND('',#803,.T.);#803=VERTEX_LOOP('',#804);#804=VERTEX_POINT('',#104);#805=SPHERICAL_SURFACE('',#151,3.);";
    assertEquals(
        Math.sqrt(46 * 46 + 6 * 6 + 6 * 6),
        StepSamples.read(StepSamples.file(ball)).sizeMm(),
        1e-6);
  }

  private static String referringTo(String name) {
    return FRAME.replace("(#151,#141)", "(#151)")
        + "#801=DOCUMENT_FILE('"
        + name
        + "','',$,$,'',$);#802=APPLIED_DOCUMENT_REFERENCE(#801,'',(#203));";
  }

  @Test
  void aPartInAnotherFileIsFetched() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("parts")).resolve("pair.stp"),
        StepSamples.file(FRAME));
    assertEquals(
        4 * 4.5,
        ModelSurvey.of(modelOf(convert(referringTo("parts/pair.stp"), StepSchema.AP214)))
            .measure()
            .volume(),
        1e-9);
  }

  @Test
  void aFileOutsideTheFolderOrInACircleIsRefusedByName(@TempDir Path elsewhere) throws Exception {
    Path secret = Files.writeString(elsewhere.resolve("secret.stp"), StepSamples.file(FRAME));
    for (String name :
        List.of(
            secret.toString(), folder.relativize(secret).toString(), "missing.stp", "in.step")) {
      FileResult result = convert(referringTo(name), StepSchema.AP214);
      assertEquals(FileResult.Outcome.NOT_MET, result.outcome());
      assertTrue(result.problems().get(0).cause().contains(name), result.problems()::toString);
    }
  }

  @Test
  void inPlaceTheOtherFilesAreNamed() throws Exception {
    Path input =
        Files.writeString(folder.resolve("in.step"), StepSamples.file(referringTo("peg.stp")));
    List<String> warnings =
        CONVERTER
            .convert(input, folder.resolve("out.step"), ConversionOptions.defaults(), Progress.NONE)
            .warnings();
    assertTrue(
        warnings.stream().anyMatch(warning -> warning.endsWith("peg.stp.")), warnings::toString);
  }

  @Test
  void aFileThatEndsInsideAnInstanceNumberIsCutShort() {
    String whole = StepSamples.file(FRAME);
    assertTrue(
        assertThrows(
                FormatException.class,
                () -> StepSamples.read(whole.substring(0, whole.indexOf("#150") + 1)))
            .getMessage()
            .contains("cut short"));
  }
}
