package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Face;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.StepSchema;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spoils a writer on purpose. */
class AuditTest {
  @TempDir Path folder;

  private static UnaryOperator<ExplicitPart> onFaces(UnaryOperator<List<Face>> change) {
    return part ->
        new ExplicitPart(
            part.name(),
            part.bodies().stream()
                .map(body -> body.withFaces(faces -> change.apply(faces).stream()))
                .toList(),
            List.of());
  }

  private static List<Face> first(List<Face> faces, Function<Face, Stream<Face>> change) {
    return Stream.concat(change.apply(faces.get(0)), faces.stream().skip(1)).toList();
  }

  static Stream<Arguments> faults() {
    Axes aside = Axes.of(new Vector3(0, 0.02, 0), Vector3.Z, Vector3.X);
    UnaryOperator<ExplicitPart> misplaced =
        part ->
            new ExplicitPart(
                "top", List.of(), List.of(new ExplicitPart.Component("", part, aside)));
    return Stream.of("igs", "step")
        .flatMap(
            ending ->
                Stream.of(
                    Arguments.of(
                        ending,
                        "mouse.step",
                        onFaces(faces -> first(faces, face -> Stream.empty())),
                        "closed solid fewer"),
                    Arguments.of(
                        ending,
                        "mouse.step",
                        onFaces(faces -> first(faces, face -> Stream.of(face, face))),
                        "has a face twice"),
                    Arguments.of(
                        ending,
                        "panel.step",
                        onFaces(faces -> first(faces, face -> Stream.of(face, face))),
                        "has a face twice"),
                    Arguments.of(
                        ending,
                        "mouse.step",
                        onFaces(faces -> first(faces, face -> Stream.of(face.reversed()))),
                        "inside out"),
                    Arguments.of(
                        ending,
                        "mouse.step",
                        onFaces(faces -> faces.stream().map(Face::reversed).toList()),
                        "inside out"),
                    Arguments.of(
                        ending,
                        "mouse.step",
                        onFaces(
                            faces ->
                                first(
                                    faces,
                                    face -> Stream.of(face.with(!face.sameSense(), face.loops())))),
                        "inside out"),
                    Arguments.of(ending, "mouse.step", misplaced, "mm from the input")));
  }

  private FileResult convert(
      String example, Path output, Class<? extends Exporter> kind, UnaryOperator<Object[]> spoil) {
    List<Exporter> exporters =
        Run.CONVERTER.exporters().stream()
            .map(
                real ->
                    !kind.isInstance(real)
                        ? real
                        : kind.cast(
                            Proxy.newProxyInstance(
                                kind.getClassLoader(),
                                new Class<?>[] {kind},
                                (proxy, method, arguments) ->
                                    method.invoke(
                                        real,
                                        method.getName().equals("write")
                                            ? spoil.apply(arguments)
                                            : arguments))))
            .toList();
    ConversionOptions options =
        ConversionOptions.defaults().withTolerance(new Length(0.01)).withMaxDegree(25);
    return Converter.of(
            ServiceLoader.load(Format.class).stream().map(ServiceLoader.Provider::get).toList(),
            exporters)
        .convert(
            Models.example(example),
            output,
            output.toString().endsWith("step") ? options.withSchema(StepSchema.AP242) : options,
            Progress.NONE);
  }

  private static void assertStopped(FileResult result, String fault) {
    assertEquals(FileResult.Outcome.NOT_MET, result.outcome(), result.notes()::toString);
    assertTrue(
        result.errors().get(0).contains("fails its audit")
            && result.errors().get(0).contains(fault),
        result.errors()::toString);
    assertFalse(Files.exists(result.output()));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aSpoiltModelIsNotWritten(
      String ending, String example, UnaryOperator<ExplicitPart> spoil, String fault) {
    assertStopped(
        convert(
            example,
            folder.resolve("out." + ending),
            ModelExporter.class,
            arguments -> {
              ModelExporter.Request asked = (ModelExporter.Request) arguments[0];
              return new Object[] {
                new ModelExporter.Request(
                    asked.roots().stream().map(spoil).toList(),
                    asked.edgeColours(),
                    asked.gapMm(),
                    asked.fileName(),
                    asked.schema(),
                    asked.looseFaces(),
                    asked.validated(),
                    asked.takesPcurve())
              };
            }),
        fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stl", "glb"})
  void aMeshThatLacksAFaceIsNotWritten(String ending) {
    assertStopped(
        convert(
            "mouse.step",
            folder.resolve("out." + ending),
            MeshExporter.class,
            arguments -> {
              Map<Object, List<BodyMesh>> fewer = new HashMap<>();
              ((Map<?, ?>) arguments[1])
                  .forEach(
                      (part, meshes) ->
                          fewer.put(
                              part,
                              ((List<?>) meshes)
                                  .stream()
                                      .map(BodyMesh.class::cast)
                                      .map(
                                          mesh ->
                                              new BodyMesh(
                                                  mesh.body(),
                                                  mesh.faces().subList(1, mesh.faces().size()),
                                                  mesh.lines(),
                                                  mesh.flaws(),
                                                  mesh.deviation()))
                                      .toList()));
              return new Object[] {arguments[0], fewer};
            }),
        "is not closed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dxf", "ngc"})
  void aDrawingThatLacksACurveIsNotWritten(String ending) {
    assertStopped(
        convert(
            "badge.svg",
            folder.resolve("out." + ending),
            DrawingExporter.class,
            arguments -> {
              List<?> figures = (List<?>) arguments[0];
              return new Object[] {figures.subList(1, figures.size()), arguments[1], arguments[2]};
            }),
        "mm from the input");
  }
}
