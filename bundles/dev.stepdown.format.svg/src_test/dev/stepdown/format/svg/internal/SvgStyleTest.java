package dev.stepdown.format.svg.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Shape;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes, places and visibility are those of a browser, worked out by hand from the standards. */
class SvgStyleTest {
  private static final String PAGE = "width='200mm' height='200mm' viewBox='0 0 200 200'";
  private static final String WAVE = "d='M10 20C20 0 30 40 40 20'";

  private static Document read(String root, String content) throws FormatException {
    return new SvgFormat()
        .read(
            ("<svg xmlns='http://www.w3.org/2000/svg' "
                    + root
                    + ">"
                    + content.replace("WAVE", WAVE)
                    + "</svg>")
                .getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          3 | <path WAVE style='transform:scale(3)'/>
          4 | <style>g>.a{transform:scaleX(4)}</style><g><path class='b a' WAVE/></g>
          5 | <style>#p{transform:scale(5)}path.a{transform:scale(2)}</style><path id='p' class='a' WAVE transform='scale(9)'/>
          6 | <style><![CDATA[/* } */ @media screen{[id^=p]{transform:scale(6)!important}}]]></style><path id='p1' WAVE style='transform:none'/>
          1 | <style>svg > rect + path{transform:scale(7)}</style><rect/><g/><path WAVE/>
          7 | <style>svg rect ~ path{transform:scale(7)}</style><rect/><g/><path WAVE/>
          16 | <style>.a{marker:url(#m);marker-mid:none;stroke-width:8}</style><marker id='m' viewBox='0 0 5 5' markerWidth='10' markerHeight='10'><path WAVE/></marker><line class='a'/>
          10 | <pattern id='a' patternTransform='scale(.1)'><path WAVE/></pattern><pattern id='b' href='#a' patternTransform='scale(10)'/><rect width='5' height='5' fill='url(#b)'/>
          2 | <s:g xmlns:s='http://www.w3.org/2000/svg' transform='scale(2)'><s:path WAVE/></s:g>
          """)
  void aScaleIsFollowed(double scale, String content) throws FormatException {
    Document document = read(PAGE, content);

    assertEquals(scale, document.placements().get(0).millimetres(), 1e-9);
    assertEquals(List.of(), document.dependants());
  }

  @Test
  void aSizeInCssCountsAndPixelsAreStated() throws FormatException {
    Document styled =
        read("style='width:30cm;height:30cm' width='10' viewBox='0 0 50 50'", "<path WAVE/>");

    assertEquals(6, styled.placements().get(0).millimetres(), 1e-9);
    assertEquals(List.of(), styled.assumptions());
    assertTrue(read("viewBox='0 0 50 50'", "").assumptions().get(0).contains("96"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true | <marker id='m'/><g marker-mid='url(#m)'><path WAVE/></g>
          true | <path id='p' WAVE/><text><textPath href='#p'>A</textPath></text>
          true | <path WAVE><animate attributeName='d' to='M0 0C1 1 2 2 3 3'/></path>
          false | <g style='zoom:9'><path WAVE/></g>
          false | <style>path:hover{transform:scale(9)}</style><path WAVE/>
          false | <style>@media (min-width:9px){svg{width:9in}}</style><path WAVE/>
          false | <style>@import url(sizes.css);</style><path WAVE/>
          false | <path WAVE style='transform:scale(var(--s))'/>
          false | <g><animateTransform attributeName='transform' type='scale' to='9'/><path WAVE/></g>
          false | <script>grow()</script><path WAVE/>
          """)
  void whatIsNotBoundedOrNotKnownIsNamed(boolean known, String content) throws FormatException {
    List<Dependant> found = read(PAGE, content).dependants();

    assertEquals(
        List.of(new Dependant(found.get(0).description(), known, Set.of("path 1 segment 2"))),
        found);
  }

  @Test
  void rulesThatOnlyPaintRaiseNoDoubt() throws FormatException {
    assertEquals(
        List.of(),
        read(
                PAGE,
                "<style>@font-face{src:url(a)}a:hover{fill:red;font-weight:bold}</style><path WAVE"
                    + " style='-inkscape-stroke:none'/>")
            .dependants());
  }

  @Test
  void aMarkerThatTurnsIsALeverOfItsReach() throws FormatException {
    Shape shape =
        read(
                PAGE,
                "<marker id='m' orient='auto'><line x2='12' y2='5'/></marker><path WAVE"
                    + " stroke-width='2' marker-end='url(#m)'/>")
            .placements()
            .get(0)
            .shape();

    assertEquals(26, ((OffsetCurve) shape).distance(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          90 | 10 | <path d='M10 10H40' transform='rotate(90)' transform-origin='50 50'/>
          190 | 190 | <path d='M10 10H40' style='transform:rotate(.5turn);transform-origin:center'/>
          60 | 30 | <path d='M10 10H40' style='transform:translate(25%,20px)'/>
          45 | 40 | <defs><svg id='s' x='30' y='30' width='50' height='50'><path d='M10 10H40'/></svg></defs><use href='#s' x='5'/>
          25 | 10 | <clipPath id='c'><rect x='25' width='50' height='50'/></clipPath><path d='M10 10H40' clip-path='url(#c)'/>
          20 | 10 | <svg x='20' width='50' height='50'><path d='M-10 10H40'/></svg>
          10 | 10 | <switch><g requiredExtensions='x'><path d='M1 1H2'/></g><path d='M10 10H40'/><path d='M3 3H4'/></switch>
          """)
  void aLineStartsWhereABrowserDrawsIt(double x, double y, String content) throws FormatException {
    List<Figure> figures = read(PAGE, content).scene().figures();

    assertEquals(1, figures.size());
    assertArrayEquals(
        new double[] {x, 200 - y, 0}, ((Polyline) figures.get(0).placed()).point(0), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<style>.off{display:none}</style><g class='off'><path WAVE/></g>",
        "<g visibility='hidden'><path WAVE/></g>",
        "<g opacity='0'><path WAVE opacity='1'/></g>",
        "<path WAVE fill='none'/>",
        "<path WAVE transform='translate(500)'/>"
      })
  void whatAViewerHidesIsCounted(String content) throws FormatException {
    Scene scene = read(PAGE, content).scene();

    assertEquals(List.of(), scene.figures());
    assertEquals(List.of(1), List.copyOf(scene.hidden().values()));
  }

  @Test
  void aShapeUnderACurvedClipIsLostAndNotWrittenWhole() throws FormatException {
    Scene scene =
        read(PAGE, "<clipPath id='c'><circle r='20'/></clipPath><path WAVE clip-path='url(#c)'/>")
            .scene();

    assertEquals(List.of(), scene.figures());
    assertEquals(1, scene.omitted().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<path d='M10 20C20 0 30 40 40 20 L9#'/>",
        "<g id='g'><use href='#g'/><path WAVE/></g>",
        "<path WAVE transform='turn(3)'/>"
      })
  void whatViewersDrawInSpiteOfAFaultIsReadWithAWarning(String content) throws FormatException {
    Document document = read(PAGE, content);

    assertEquals(1, document.scene().figures().size());
    assertEquals(1, document.warnings().size());
  }

  @Test
  void numbersAfterAFaultDoNotBecomeASegment() throws FormatException {
    Replacement quadratic = Replacement.of(SplineCurve.bezier(2, 10, 20, 25, 20, 40, 20), 9, false);
    byte[] result =
        read(PAGE, "<path d='M10 20C20 0 30 40 40 20 1 2 3 4'/>")
            .rewrite(Map.of("path 1 segment 2", quadratic), false)
            .content()
            .toBytes();

    assertEquals(1, new SvgFormat().read(result).splines().size());
  }

  @Test
  void elementsInAnEntityAreReadWhereItIsUsedAndRewrittenWhereItIsDeclared()
      throws FormatException {
    byte[] file =
        ("<!DOCTYPE svg [<!ENTITY w \"<path "
                + WAVE
                + "/>\">]><svg "
                + PAGE
                + ">&w;<g transform='scale(3)'>&w;</g></svg>")
            .getBytes(StandardCharsets.UTF_8);
    Document document = new SvgFormat().read(file);
    Replacement line = Replacement.of(SplineCurve.bezier(2, 10, 20, 40, 20), 9, false);

    assertTrue(new SvgFormat().recognises(file));
    assertEquals(2, document.scene().figures().size());
    assertEquals(3, document.placements().get(0).millimetres(), 1e-9);
    assertTrue(
        new String(
                document.rewrite(Map.of("path 1 segment 2", line), false).content().toBytes(),
                StandardCharsets.UTF_8)
            .contains("w \"<path d='M10 20L40 20'/>\""));
  }

  @Test
  void usesAreCountedWithTheSegmentsOfWhatTheyUse() {
    String levels =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    "<g id='g" + (i + 1) + "'>" + ("<use href='#g" + i + "'/>").repeat(10) + "</g>")
            .collect(Collectors.joining());

    assertTrue(
        assertThrows(
                FormatException.class,
                () -> read(PAGE, "<path id='g0' d='M0 0" + "h1".repeat(900) + "'/>" + levels))
            .getMessage()
            .contains("<g>: the model places more"));
  }
}
