package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.model.reading.ConstructionTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The statements of a file, and the free-form elements among them. */
final class ObjModel {
  static final ConstructionTable STATEMENTS =
      ConstructionTable.beside(ObjModel.class, "statements.txt");

  private static final Set<String> BODY = Set.of("parm", "trim", "hole", "scrv", "sp");

  private final List<Statement> statements;
  private final Vertices vertices;
  private final Map<Statement, FreeForm> elements = new IdentityHashMap<>();
  private final Map<String, List<FreeForm>> byKeyword = new HashMap<>();

  /** A part of a trim curve, as a loop uses it. */
  record Trim(FreeForm curve, double from, double to) {}

  ObjModel(byte[] bytes) throws FormatException {
    statements = Statement.allOf(bytes);
    vertices = new Vertices(statements);
    FreeForm.KEYWORDS.forEach(keyword -> byKeyword.put(keyword, new ArrayList<>()));
    Map<String, Statement> state = new HashMap<>();
    for (int i = 0; i < statements.size(); i++) {
      Statement statement = statements.get(i);
      state.put(statement.keyword(), statement);
      if (FreeForm.KEYWORDS.contains(statement.keyword())) {
        readElement(i, state);
      } else if (statement.keyword().equals("call")) {
        throw statement.error("files that include others cannot be converted");
      } else {
        vertices.referencesOf(statement);
      }
    }
  }

  private void readElement(int index, Map<String, Statement> state) throws FormatException {
    Statement head = statements.get(index);
    if (!state.containsKey("cstype") || !state.containsKey("deg")) {
      throw head.error("no cstype and deg come before it");
    }
    int end = index + 1;
    while (end < statements.size()
        && (BODY.contains(statements.get(end).keyword())
            || vertices.isVertex(statements.get(end)))) {
      end++;
    }
    if (end == statements.size() || !statements.get(end).keyword().equals("end")) {
      throw head.error("it has no end; the file may have been cut short");
    }
    List<Statement> body = statements.subList(index + 1, end);
    List<Vertices.Reference> poles = vertices.referencesOf(head);
    List<FreeForm> kin = byKeyword.get(head.keyword());
    SplineEntity entity =
        new SplineEntity(
                head.keyword() + " " + (kin.size() + 1),
                name(state, "o"),
                head.line(),
                FreeForm.spline(head, state.get("cstype"), state.get("deg"), body, poles))
            .with(SplineEntity.Trait.WEIGHTS_STORED, state.get("cstype").words().contains("rat"));
    FreeForm element =
        new FreeForm(
            entity, name(state, "g"), head, state.get("cstype"), state.get("deg"), body, poles);
    kin.add(element);
    elements.put(head, element);
  }

  static String name(Map<String, Statement> state, String keyword) {
    return state.containsKey(keyword) ? TextLine.decode(state.get(keyword).rest()) : "";
  }

  List<Statement> statements() {
    return statements;
  }

  Vertices vertices() {
    return vertices;
  }

  Optional<FreeForm> elementAt(Statement head) {
    return Optional.ofNullable(elements.get(head));
  }

  List<FreeForm> elements() {
    return statements.stream().map(elements::get).filter(Objects::nonNull).toList();
  }

  /** Returns the curves of a trim, hole or special curve; none for any other statement. */
  List<Trim> trimsOf(Statement statement) throws FormatException {
    List<Trim> trims = new ArrayList<>();
    for (int i = 1;
        Set.of("trim", "hole", "scrv").contains(statement.keyword())
            && i < statement.words().size();
        i += 3) {
      trims.add(
          new Trim(
              Vertices.resolve(
                  byKeyword.get("curv2"),
                  curve -> curve.head().start(),
                  statement,
                  statement.word(i + 2),
                  "curv2"),
              statement.number(i),
              statement.number(i + 1)));
    }
    return trims;
  }
}
