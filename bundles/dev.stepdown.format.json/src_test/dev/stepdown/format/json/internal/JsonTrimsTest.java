package dev.stepdown.format.json.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.parametric.Vector3;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JsonTrimsTest {
  private static final String LOOP =
      "{'type':'spline','degree':5,'knotvector':[0,0,0,0,0,0,1,1,1,1,1,1],'control_points':{'points':[[0.2,0.5],[0.1,0.9],[0.8,0.9],[0.9,0.2],[0.3,0.1],[0.2,0.5]]}}";

  /** The plane (80 s, 30 t), where s and t run from 0 to 1 over the knots. */
  private static String plane(String knots, String trim) {
    return ("{'shape':{'type':'surface','data':[{'degree_u':1,'degree_v':1,'knotvector_u':"
            + knots
            + ",'knotvector_v':"
            + knots
            + ",'control_points':{'points':[[0,0,0],[0,30,0],[80,0,0],[80,30,0]]},'trims':{'data':["
            + trim
            + "]}}]}}")
        .replace('\'', '"');
  }

  private static Document read(String text) throws FormatException {
    return new JsonFormat().read(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aTrimIsAlsoPlacedOnTheSurfaceWithItsKnotsScaledToOne() throws FormatException {
    assertEquals(
        List.of(new Vector3(0.4, 0.15, 0), new Vector3(80, 30, 0)),
        read(plane("[0,0,200,200]", LOOP)).placements().stream()
            .flatMap(each -> each.trim().stream())
            .map(trim -> trim.surface().pointAt(1, 1))
            .toList());
  }

  @Test
  void aTrimmedSurfaceIsNotClamped() throws FormatException {
    assertEquals(
        Set.of("surface 1"), read(plane("[0,0.2,0.8,1]", LOOP)).dependants().get(0).splineIds());
  }

  @Test
  void containersInContainersAreReadAndOtherTypesAreNamed() throws FormatException {
    Document document =
        read(
            plane(
                "[0,0,1,1]",
                "{'type':'container','data':[{'type':'container','data':["
                    + LOOP
                    + "]},{'type':'nurbs'}]}"));

    assertEquals(2, document.splines().size());
    assertEquals(List.of("a trim of the type 'nurbs' (line 1)"), document.unread());
  }
}
