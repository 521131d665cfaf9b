package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Wavefront OBJ, with its Bézier and B-spline curves and surfaces. */
@Component
public final class ObjFormat implements Format {
  private static final Set<String> OPENERS =
      Set.of("v", "vp", "vt", "vn", "g", "o", "s", "mg", "mtllib", "usemtl", "cstype", "deg");

  @Override
  public String name() {
    return "OBJ";
  }

  @Override
  public List<String> endings() {
    return List.of("obj");
  }

  @Override
  public boolean recognises(byte[] content) {
    List<Statement> head = Statement.allOf(TextLine.headOf(content));
    return !head.isEmpty()
        && OPENERS.contains(head.get(0).keyword())
        && head.stream()
            .anyMatch(each -> each.keyword().matches("vp?") && each.rest().matches("[-+.\\deE ]+"));
  }

  @Override
  public Document read(byte[] content) throws FormatException {
    return new ObjDocument(content);
  }
}
