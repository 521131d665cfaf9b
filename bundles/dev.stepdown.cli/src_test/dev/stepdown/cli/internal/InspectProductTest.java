package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those of a tetrahedron with legs of 3 mm along the axes. */
class InspectProductTest {
  static final String BRACKET =
      """
      ISO-10303-21;DATA;
      #1=CARTESIAN_POINT('',(0.,0.,0.));#2=CARTESIAN_POINT('',(3.,0.,0.));
      #3=CARTESIAN_POINT('',(0.,3.,0.));#4=CARTESIAN_POINT('',(0.,0.,3.));
      #11=POLY_LOOP('',(#1,#3,#2));#12=POLY_LOOP('',(#1,#2,#4));
      #13=POLY_LOOP('',(#1,#4,#3));#14=POLY_LOOP('',(#2,#3,#4));
      #21=FACE_BOUND('',#11,.T.);#22=FACE_BOUND('',#12,.T.);#23=FACE_BOUND('',#13,.T.);#24=FACE_BOUND('',#14,.T.);
      #31=FACE('',(#21));#32=FACE('',(#22));#33=FACE('',(#23));#34=FACE('',(#24));
      #40=CLOSED_SHELL('',(#31,#32,#33,#34));#41=FACETED_BREP('',#40);
      #50=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#51=AXIS2_PLACEMENT_3D('',#1,$,$);
      #60=SHAPE_REPRESENTATION('',(#41),#50);#61=REPRESENTATION_MAP(#51,#60);
      #62=MAPPED_ITEM('',#61,#51);#63=MAPPED_ITEM('',#61,#51);#64=SHAPE_REPRESENTATION('',(#62,#63),#50);
      #70=PRODUCT('','wedge','',());#71=PRODUCT_DEFINITION_FORMATION('','',#70);#72=PRODUCT_DEFINITION('','',#71,$);
      #73=PRODUCT_DEFINITION_SHAPE('','',#72);#74=SHAPE_DEFINITION_REPRESENTATION(#73,#60);
      #80=PRODUCT('','bracket','',());#81=PRODUCT_DEFINITION_FORMATION('','',#80);#82=PRODUCT_DEFINITION('','',#81,$);
      #83=PRODUCT_DEFINITION_SHAPE('','',#82);#84=SHAPE_DEFINITION_REPRESENTATION(#83,#64);
      ENDSEC;END-ISO-10303-21;
      """;

  @TempDir Path folder;

  private Run inspect(String text) throws IOException {
    return Run.of("inspect", Files.writeString(folder.resolve("in.step"), text));
  }

  @Test
  void theTreeAndTheTotalsCountEachPlacement() throws IOException {
    Run run = inspect(BRACKET);

    // Each has an area of 13.5 + 4.5 sqrt(3), and a volume of 4.5.
    assertTrue(
        run.out()
            .replace("\r", "")
            .contains(
                """
                  Parts:
                    bracket
                      wedge, 2 times: 1 solid, 4 faces
                  Solids: 2
                  Faces: 8 (plane 8)
                  Free edges: 0
                """),
        run.out());
    assertTrue(
        run.out().contains("Area: 42.5885 mm\u00b2") && run.out().contains("Volume: 9 mm\u00b3"),
        run.out());
  }

  @Test
  void aMissingFaceLeavesFreeEdgesThatTheCheckNames() throws IOException {
    Run run = inspect(BRACKET.replace("#33,#34)", "#33)"));

    assertTrue(run.out().contains("Free edges: 6"), run.out());
    assertTrue(run.out().contains("Free edge (G-SH-FR): 3 errors"), run.out());
    assertEquals(0, run.status());
  }

  @Test
  void aSavedViewIsNoCopyOfTheProduct() throws IOException {
    Run run =
        inspect(
            BRACKET.replace(
                "ENDSEC;END",
                "#90=REPRESENTATION_MAP(#51,#64);#91=MAPPED_ITEM('',#90,#51);#92=SHAPE_REPRESENTATION('',(#91,#91),#50);ENDSEC;END"));

    assertTrue(run.out().contains("Solids: 2"), run.out());
  }

  @Test
  void aSplineNamesItsPartAndItsFace() {
    assertTrue(
        Pattern.compile("is not allowed; in part '[^']+', face #\\d+")
            .matcher(Run.of("inspect", Run.MOUSE).out())
            .find());
  }

  @Test
  void brokenTopologyIsNamedAndTheSplinesAreStillReduced() throws Exception {
    String text = Files.readString(Run.MOUSE);
    Matcher loop = Pattern.compile("(#\\d+) ?= ?EDGE_LOOP\\('',\\(#\\d+,").matcher(text);
    assertTrue(loop.find());
    Path broken =
        Files.writeString(folder.resolve("in.step"), loop.replaceFirst("$1=EDGE_LOOP('',("));

    Run run = Run.of("convert", broken, "-o", folder.resolve("out.step"), "--tolerance", "0.01");

    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains(loop.group(1) + ": the loop is open"), run.err());
    assertEquals(
        0, Run.of("verify", broken, folder.resolve("out.step"), "--tolerance", "0.01").status());
  }
}
