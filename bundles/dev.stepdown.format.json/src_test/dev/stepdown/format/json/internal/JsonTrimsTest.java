package dev.stepdown.format.json.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.SplineCurve;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonTrimsTest {
  private static final String LOOP =
      "{'type':'spline','degree':5,'knotvector':[0,0,0,0,0,0,1,1,1,1,1,1],'control_points':{'points':[[0.2,0.5],[0.1,0.9],[0.8,0.9],[0.9,0.2],[0.3,0.1],[0.2,0.5]]}}";

  @TempDir Path folder;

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
  void aTrimHoldsWhenTheKnotsAreScaledAndItIsNot() throws Exception {
    String file = plane("[0,0,200,200]", LOOP);
    Path output = folder.resolve("out.json");
    FileResult result =
        Converter.of(List.of(new JsonFormat()), List.of())
            .convert(
                Files.writeString(folder.resolve("in.json"), file),
                output,
                ConversionOptions.defaults().withTolerance(new Length(0.01)),
                Progress.NONE);
    SplineCurve before = (SplineCurve) read(file).splines().get(1).spline();
    SplineCurve after = (SplineCurve) read(Files.readString(output)).splines().get(1).spline();

    for (double t = 0; t <= 1; t += 1.0 / 512) {
      assertTrue(
          Math.hypot(
                  80 * (after.pointAt(t)[0] - before.pointAt(t)[0]),
                  30 * (after.pointAt(t)[1] - before.pointAt(t)[1]))
              <= result.bound().millimetres());
    }
    assertEquals(3, after.degree());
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
