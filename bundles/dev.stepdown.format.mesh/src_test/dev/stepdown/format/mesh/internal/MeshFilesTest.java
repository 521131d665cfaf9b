package dev.stepdown.format.mesh.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.MeshExporter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The expected bytes follow from the specifications of STL and glTF. */
class MeshFilesTest {
  private static final SplineSurface PLATE =
      SplineSurface.of(
          KnotVector.bezier(1, 0, 1),
          KnotVector.bezier(1, 0, 1),
          3,
          0,
          0,
          0,
          0,
          2,
          0,
          3,
          0,
          0,
          3,
          2,
          0);

  private static ByteBuffer twoPlates(MeshExporter exporter) throws FormatException {
    Figure figure = new Figure("1", "", "", Primitive.of(PLATE)).coloured(OptionalInt.of(0xff0000));
    Body body = new ExplicitBodies(Affine.IDENTITY, new Fidelity(1e-4)).of(FigureBodies.of(figure));
    ExplicitPart plate = new ExplicitPart("a \"plate\"", List.of(body), List.of());
    ExplicitPart stack =
        new ExplicitPart(
            "stack",
            List.of(),
            DoubleStream.of(0, 7)
                .mapToObj(
                    z ->
                        new ExplicitPart.Component(
                            "", plate, Axes.of(Vector3.of(0, 0, z), Vector3.Z, Vector3.X)))
                .toList());
    return ByteBuffer.wrap(
            exporter
                .write(
                    List.of(stack),
                    Map.of(
                        stack, List.of(), plate, List.of(BodyMesh.of(body, new Fineness(0.01, 1)))))
                .toBytes())
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void stlHoldsEachInstanceInItsPlace() throws Exception {
    ByteBuffer file = twoPlates(new StlExporter());
    assertEquals(4, file.getInt(80));
    assertEquals(84 + 4 * 50, file.limit());
    assertEquals(1, file.getFloat(84 + 8));
    assertEquals(7, file.getFloat(84 + 3 * 50 + 20));
  }

  @Test
  void gltfSharesOneMeshAmongInstances() throws Exception {
    ByteBuffer file = twoPlates(new GltfExporter());
    String json = new String(file.array(), 20, file.getInt(12), StandardCharsets.UTF_8);
    assertEquals("glTF", new String(file.array(), 0, 4, StandardCharsets.US_ASCII));
    assertEquals(file.limit(), file.getInt(8));
    assertEquals(0, file.getInt(12) % 4);
    assertEquals(1, json.split("\"primitives\"").length - 1);
    assertEquals(
        2, json.split(Pattern.quote("\"mesh\":0,\"name\":\"a \\\"plate\\\"\"")).length - 1, json);
    assertTrue(
        json.contains("\"baseColorFactor\":[1.0,0.0,0.0,1.0]") && json.contains("0.0,0.0,7.0,1.0]"),
        json);
  }

  @Test
  void figuresAloneAreTriangulatedToo() throws Exception {
    assertEquals(
        84 + 2 * 50,
        new StlExporter()
            .write(List.of(new Figure("1", "", "", Primitive.of(PLATE))))
            .content()
            .toBytes()
            .length);
  }
}
