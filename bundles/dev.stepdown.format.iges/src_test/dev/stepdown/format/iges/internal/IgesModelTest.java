package dev.stepdown.format.iges.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.model.ModelDocument;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class IgesModelTest {
  private final IgesText text = new IgesText();

  private Model model() throws FormatException {
    return ((ModelDocument) new IgesFormat().read(text.file().getBytes(StandardCharsets.US_ASCII)))
        .views()
        .model();
  }

  private Body body() throws FormatException {
    return BodySurvey.of(model().roots().get(0).readBodies().get(0)).body();
  }

  private Measure measure() throws FormatException {
    assertEquals(List.of(), model().flaws());
    return ModelSurvey.of(model()).measure();
  }

  /** Adds a cylinder of radius 2 and height 5, whose faces share their two rims. */
  private int cylinder() {
    return cylinder(1);
  }

  /** The bottom's flag is always off. By the standard its loop then runs forwards. */
  private int cylinder(int bottomForwards) {
    int vertices = text.add("502,2,2.,0.,0.,2.,0.,5.;", 0, 1);
    int edges =
        text.add(
            "504,2,%d,%d,1,%2$d,1,%d,%2$d,2,%2$d,2;"
                .formatted(
                    text.add("100,0.,0.,0.,2.,0.,2.,0.;"),
                    vertices,
                    text.add("100,5.,0.,0.,2.,0.,2.,0.;")),
            0,
            1);
    int up = text.add("123,0.,0.,1.;");
    int base = text.add("116,0.,0.,0.;");
    IntBinaryOperator loop =
        (edge, forwards) -> text.add("508,1,0,%d,%d,%d,0;".formatted(edges, edge, forwards), 0, 1);
    int side =
        text.add(
            "510,%d,2,0,%d,%d;"
                .formatted(
                    text.add("192,%d,%d,2.;".formatted(base, up)),
                    loop.applyAsInt(1, 1),
                    loop.applyAsInt(2, 0)));
    int top =
        text.add(
            "510,%d,1,1,%d;"
                .formatted(
                    text.add("190,%d,%d;".formatted(text.add("116,0.,0.,5.;"), up)),
                    loop.applyAsInt(2, 1)));
    int bottom =
        text.add(
            "510,%d,1,1,%d;"
                .formatted(
                    text.add("190,%d,%d;".formatted(base, up)),
                    loop.applyAsInt(1, bottomForwards)));
    return text.add(
        "186,%d,1,0;"
            .formatted(text.add("514,3,%d,1,%d,1,%d,0;".formatted(side, top, bottom), 0, 1)));
  }

  @Test
  void aSolidSharesItsEdges() throws FormatException {
    cylinder();

    assertEquals(28 * Math.PI, measure().area(), 1e-5);
    assertEquals(20 * Math.PI, measure().volume(), 1e-5);
    assertEquals(List.of(), TopologyChecker.check(body(), 1e-9));
  }

  @Test
  void loopsThatIgnoreTheFlagsOfTheirFacesAreFollowed() throws FormatException {
    cylinder(0);

    assertEquals(20 * Math.PI, measure().volume(), 1e-5);
    assertEquals(List.of(), TopologyChecker.check(body(), 1e-9));
  }

  @Test
  void aSubfigureIsOnePartAtEachOfItsScales() throws FormatException {
    int pin = text.add("308,0,3HPIN,1,%d;".formatted(cylinder()));
    text.add("408,%d,0.,0.,0.,1.;".formatted(pin));
    text.add("408,%d,50.,0.,0.,2.;".formatted(pin));

    assertEquals(9 * 20 * Math.PI, measure().volume(), 1e-4);
    assertEquals(
        List.of("PIN", "PIN"),
        model().roots().get(0).components().stream().map(each -> each.part().name()).toList());
  }

  @Test
  void aHoleIsCutWhicheverWayItRuns() throws FormatException {
    int plane = text.add("108,0.,0.,1.,0.,0;");
    IntUnaryOperator circle =
        radius ->
            text.add(
                "142,0,%d,0,%d,2;"
                    .formatted(plane, text.add("100,0.,0.,0.,%d.,0.,%1$d.,0.;".formatted(radius))));
    text.add("144,%d,1,1,%d,%d;".formatted(plane, circle.applyAsInt(3), circle.applyAsInt(1)));

    assertEquals(8 * Math.PI, measure().area(), 1e-5);
    assertEquals(
        List.of(true, false), body().faces().flatMap(Face::coedges).map(Coedge::forwards).toList());
  }

  @Test
  void aRevolutionEndsAtItsAngles() throws FormatException {
    text.add(
        "120,%d,%d,1.,5.;"
            .formatted(text.add("110,0.,0.,0.,0.,0.,1.;"), text.add("110,2.,0.,0.,2.,0.,3.;")));

    assertEquals(2 * 4 * 3, measure().area(), 1e-5);
  }

  @Test
  void aTrimMayBeGivenInParametersAlone() throws FormatException {
    int sweep = text.add("122,%d,0.,0.,4.;".formatted(text.add("110,0.,0.,0.,10.,0.,0.;")));
    text.add(
        "144,%d,1,0,%d;"
            .formatted(
                sweep,
                text.add(
                    "142,0,%d,%d,0,1;"
                        .formatted(sweep, text.add("100,0.,0.5,0.5,1.,0.5,1.,0.5;")))));

    assertEquals(Math.PI * 5 * 2, measure().area(), 1e-5);
  }

  @Test
  void theMatrixOfAGroupMovesItsMembers() throws FormatException {
    int line = text.add("110,0.,0.,0.,10.,0.,0.;");
    text.add("402,1," + line + ";", text.add("124,1.,0.,0.,100.,0.,1.,0.,0.,0.,0.,1.,0.;"), 7);
    List<Figure> figures =
        new IgesFormat().read(text.file().getBytes(StandardCharsets.US_ASCII)).scene().figures();
    assertEquals(1, figures.size());
    assertArrayEquals(
        new double[] {100, 0, 0, 110, 0, 0},
        figures.get(0).placement().apply(figures.get(0).spline()).coordinates(),
        1e-12);
  }

  @Test
  void aNewFileFlagsAClosedPlanarCurveAndKeepsNamesApart() throws FormatException {
    Primitive loop = Primitive.of(SplineCurve.bezier(3, 0, 0, 0, 9, 0, 0, 0, 0, 9, 0, 0, 0));
    Rewrite file =
        new IgesExporter()
            .write(List.of(new Figure("1", "Ось", "", loop), new Figure("2", "Вал", "", loop)));
    assertTrue(
        new String(file.content().toBytes(), StandardCharsets.US_ASCII)
            .contains("126,3,3,1,1,1,0,"));
    assertEquals(
        List.of("___", "____2"),
        new IgesFormat()
            .read(file.content().toBytes()).scene().figures().stream().map(Figure::name).toList());
  }
}
