package dev.stepdown.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** An exporter that can also write faces, solids and assemblies. */
public interface ModelExporter extends Exporter {
  /**
   * No file declares a smaller gap, since receivers take it as the distance at which two points are
   * one.
   */
  double LEAST_GAP_MM = 1e-6;

  /**
   * What to write.
   *
   * @param edgeColours those that single edges have
   * @param gapMm the widest gap that the file is to declare
   * @param takesPcurve tells whether the receiver takes a parameter curve in one piece. Where the
   *     format allows, any other is left out, since splitting it would split its edge
   * @param validated whether to state the measures of each part, as the input did
   * @param schema of a STEP file
   * @param looseFaces whether an IGES file is to have trimmed surfaces in place of shells and
   *     solids
   */
  record Request(
      List<ExplicitPart> roots,
      Map<Source, Integer> edgeColours,
      double gapMm,
      String fileName,
      StepSchema schema,
      boolean looseFaces,
      boolean validated,
      Predicate<SplineCurve> takesPcurve) {}

  /**
   * A new file, whose numbers read back as they are in the model.
   *
   * @param sources for the identifier of each spline in it, the face or edge that it is made for
   * @param notes what had to be put in other words
   */
  record Written(byte[] bytes, Map<String, Source> sources, List<String> notes) {}

  /** Returns what the format holds of a part beside its shape. */
  Set<Attribute> attributes();

  /**
   * Returns a body as it has to be for this format, such as with a seam in each face that runs
   * round its surface.
   */
  default Body prepare(Body body, FaceSplits splits) {
    return body;
  }

  /** Reads what it has written. The records have no lines, since the user never sees that file. */
  ModelDocument read(Written written) throws FormatException;

  Written write(Request request) throws FormatException;

  @Override
  default Set<Ability> abilities() {
    return EnumSet.complementOf(EnumSet.of(Ability.TRIANGLES));
  }

  @Override
  default Rewrite write(List<Figure> figures) throws FormatException {
    return write(figures, "", StepSchema.AP214);
  }

  /** Writes one part whose bodies are bare curves and surfaces. */
  default Rewrite write(List<Figure> figures, String fileName, StepSchema schema)
      throws FormatException {
    ExplicitPart part =
        new ExplicitPart("", figures.stream().map(FigureBodies::bare).toList(), List.of());
    Written file =
        write(
            new Request(
                List.of(part),
                Map.of(),
                LEAST_GAP_MM,
                fileName,
                schema,
                false,
                false,
                any -> true));
    return new Rewrite(out -> out.write(file.bytes), file.notes, List.of());
  }
}
