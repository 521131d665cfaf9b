package dev.stepdown.format.step.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.ModelDocument;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class StepModelTest {
  /** A tetrahedron with legs of 3 along the axes, as a faceted solid. */
  private static final String TETRAHEDRON =
      """
      #101=CARTESIAN_POINT('',(0.,0.,0.));#102=CARTESIAN_POINT('',(3.,0.,0.));
      #103=CARTESIAN_POINT('',(0.,3.,0.));#104=CARTESIAN_POINT('',(0.,0.,3.));
      #111=POLY_LOOP('',(#101,#103,#102));#112=POLY_LOOP('',(#101,#102,#104));
      #113=POLY_LOOP('',(#101,#104,#103));#114=POLY_LOOP('',(#104,#103,#102));
      #121=FACE_OUTER_BOUND('',#111,.T.);#122=FACE_OUTER_BOUND('',#112,.T.);
      #123=FACE_OUTER_BOUND('',#113,.T.);#124=FACE_OUTER_BOUND('',#114,.F.);
      #131=FACE('',(#121));#132=FACE('',(#122));#133=FACE('',(#123));#134=FACE('',(#124));
      #140=CLOSED_SHELL('',(#131,#132,#133,#134));#141=FACETED_BREP('',#140);
      #150=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#151=AXIS2_PLACEMENT_3D('',#101,$,$);
      """;

  /** A half ball of radius 3, with no seam. */
  private static final String DOME =
      """
      #201=VERTEX_POINT('',#102);#202=CIRCLE('',#151,3.);#203=EDGE_CURVE('',#201,#201,#202,.T.);
      #204=ORIENTED_EDGE('',*,*,#203,.T.);#205=EDGE_LOOP('',(#204));
      #206=FACE_BOUND('',#205,.T.);#207=FACE_BOUND('',#205,.F.);
      #208=SPHERICAL_SURFACE('',#151,3.);#209=PLANE('',#151);
      #210=ADVANCED_FACE('',(#206),#208,.T.);#211=ADVANCED_FACE('',(#207),#209,.F.);
      #212=CLOSED_SHELL('',(#210,#211));#213=MANIFOLD_SOLID_BREP('',#212);
      """;

  private static Model model(String items, String records) throws FormatException {
    return ((ModelDocument)
            StepSamples.read(
                StepSamples.file(
                    TETRAHEDRON + records + "#900=SHAPE_REPRESENTATION('',(" + items + "),#150);")))
        .views()
        .model();
  }

  private static Body body(Model model) {
    return model.roots().get(0).readBodies().get(0);
  }

  @Test
  void facetsShareTheirSides() throws FormatException {
    Model model = model("#141", "");

    assertEquals(4.5, ModelSurvey.of(model).measure().volume(), 1e-9);
    assertEquals(List.of(), TopologyChecker.check(body(model), 0));
  }

  @Test
  void anAdvancedSolidKnowsItsSurfacesAndItsRecords() throws FormatException {
    Model model = model("#213", DOME);
    ModelSurvey survey = ModelSurvey.of(model);

    assertEquals(Map.of("plane", 1L, "sphere", 1L), survey.faces());
    assertEquals(27 * Math.PI, survey.measure().area(), 1e-5);
    assertEquals(18 * Math.PI, survey.measure().volume(), 1e-5);
    assertEquals(
        List.of("#210", "#211"), body(model).faces().map(face -> face.source().id()).toList());
    assertEquals(List.of(), TopologyChecker.check(body(model), 1e-9));
  }

  @Test
  void aVoidTakesAwayItsVolume() throws FormatException {
    Model model =
        model(
            "#303",
            "#299=SPHERICAL_SURFACE('',#151,5.);#300=ADVANCED_FACE('',(),#299,.T.);#301=CLOSED_SHELL('',(#300));"
                + "#302=ORIENTED_CLOSED_SHELL('',*,#140,.F.);#303=BREP_WITH_VOIDS('',#301,(#302));");

    assertEquals(500 * Math.PI / 3 - 4.5, ModelSurvey.of(model).measure().volume(), 1e-6);
  }

  @Test
  void replicasAndMappedItemsCountAtTheirScale() throws FormatException {
    Model model =
        model(
            "#303,#304",
            "#300=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#102,2.,$);#305=SOLID_REPLICA('',#141,#300);"
                + "#301=SHAPE_REPRESENTATION('',(#305),#150);#302=REPRESENTATION_MAP(#151,#301);"
                + "#303=MAPPED_ITEM('',#302,#151);#304=MAPPED_ITEM('',#302,#300);");
    List<Occurrence> placed = model.roots().get(0).components();

    assertSame(placed.get(0).part(), placed.get(1).part());
    assertEquals(4.5 * (8 + 64), ModelSurvey.of(model).measure().volume(), 1e-6);
  }

  @Test
  void aTrimmedSurfaceMayCrossItsSeam() throws FormatException {
    Model model =
        model(
            "#302",
            "#300=CYLINDRICAL_SURFACE('',#151,2.);#301=RECTANGULAR_TRIMMED_SURFACE('',#300,5.,1.,0.,4.,.T.,.T.);#302=GEOMETRIC_SET('',(#301));");

    assertEquals(8 * (2 * Math.PI - 4), ModelSurvey.of(model).measure().area(), 1e-6);
  }

  @Test
  void coloursLayersAndVisibilityAreRead() throws FormatException {
    Model model =
        model(
            "#141",
            "#300=COLOUR_RGB('',1.,0.2,0.);#301=FILL_AREA_STYLE_COLOUR('',#300);#302=FILL_AREA_STYLE('',(#301));"
                + "#303=SURFACE_STYLE_FILL_AREA(#302);#304=SURFACE_SIDE_STYLE('',(#303));#305=SURFACE_STYLE_USAGE(.BOTH.,#304);"
                + "#306=PRESENTATION_STYLE_ASSIGNMENT((#305));#307=STYLED_ITEM('',(#306),#141);"
                + "#308=PRESENTATION_LAYER_ASSIGNMENT('tools','',(#141));#309=INVISIBILITY((#308));");

    assertEquals(
        new Appearance(OptionalInt.of(0xff3300), "tools", false), body(model).appearance());
  }

  @Test
  void aBrokenFaceIsLeftOutAndNamed() throws FormatException {
    Model model = model("#213", DOME.replace("#209=PLANE('',#151)", "#209=PLANE('',7.)"));

    assertEquals(1, body(model).faces().count());
    Finding flaw = model.roots().get(0).representations().get(0).read().lostFaces().get(0);
    assertTrue(flaw.toString().endsWith("#209: expected a reference but found 7."), flaw::toString);
  }
}
