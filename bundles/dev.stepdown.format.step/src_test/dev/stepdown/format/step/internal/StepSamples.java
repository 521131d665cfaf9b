package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.geometry.Spline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Small files, and the way through reading and rewriting them. */
final class StepSamples {
  /** Lines 3 to 7 hold the poles #1 to #5, so whatever follows starts on line 8. */
  private static final String POLES =
      """
      #1=CARTESIAN_POINT('',(0.,0.,0.));
      #2=CARTESIAN_POINT('',(1.,2.,0.));
      #3=CARTESIAN_POINT('',(2.,-1.,0.));
      #4=CARTESIAN_POINT('',(3.,2.,0.));
      #5=CARTESIAN_POINT('',(4.,0.,1.E0));
      """;

  static final String QUARTIC =
      "#9=B_SPLINE_CURVE_WITH_KNOTS('',4,(#1,#2,#3,#4,#5),.CIRCULAR_ARC.,.T.,.U.,(5,5),(0.,1.),.UNSPECIFIED.);\n";

  static final String RATIONAL =
      "#9=(BOUNDED_CURVE() B_SPLINE_CURVE(4,(#1,#2,#3,#4,#5),.UNSPECIFIED.,.F.,.F.)"
          + " B_SPLINE_CURVE_WITH_KNOTS((5,5),(0.,1.),.UNSPECIFIED.) CURVE()"
          + " GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE((1.,2.,3.,2.,1.))"
          + " REPRESENTATION_ITEM('arc'));\n";

  private StepSamples() {}

  static String file(String records) {
    return "ISO-10303-21;\nDATA;\n" + POLES + records + "ENDSEC;\nEND-ISO-10303-21;\n";
  }

  static Document read(String file) throws FormatException {
    return new StepFormat().read(file.getBytes(StandardCharsets.ISO_8859_1));
  }

  static Spline spline(String file) throws FormatException {
    return read(file).splines().get(0).spline();
  }

  static String text(Rewrite rewrite) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    rewrite.content().writeTo(out);
    return out.toString(StandardCharsets.ISO_8859_1);
  }

  static String rewritten(String file, Spline spline) throws FormatException, IOException {
    return text(read(file).rewrite(Map.of("#9", Replacement.of(spline, 0.004, false)), false));
  }
}
