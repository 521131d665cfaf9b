package dev.stepdown.format.obj.internal;

import dev.stepdown.brep.Model;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A Wavefront file, whose unit is taken to be the millimetre. */
final class ObjDocument implements ModelDocument {

  private final byte[] bytes;
  private final ObjModel model;
  private final ModelViews views;

  ObjDocument(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    model = new ObjModel(bytes);
    views = new ModelViews(Model.of(new ObjRepresentation(model)));
  }

  @Override
  public List<SplineEntity> splines() {
    return model.elements().stream().map(FreeForm::entity).toList();
  }

  @Override
  public ModelViews views() {
    return views;
  }

  /**
   * An unknown statement may refer to any spline, or to vertices by numbers that a rewrite changes.
   */
  @Override
  public List<Dependant> dependants() {
    Tally tally = new Tally();
    Set<String> keywords = new HashSet<>();
    for (Statement statement : model.statements()) {
      if (keywords.add(statement.keyword())
          && ObjModel.STATEMENTS.of(statement.keyword()) == Dependence.UNKNOWN) {
        tally.add(
            "the statement " + TextLine.decode(statement.keyword()),
            () -> "line " + statement.line(),
            Dependence.UNKNOWN,
            splines().stream().map(SplineEntity::id).toList());
      }
    }
    return tally.dependants();
  }

  @Override
  public List<String> unread() {
    Tally tally = new Tally();
    model.statements().stream()
        .filter(
            statement ->
                ObjModel.STATEMENTS.isTagged(statement.keyword(), ConstructionTable.UNREAD))
        .forEach(statement -> tally.add(statement.keyword(), () -> "line " + statement.line()));
    return tally.phrases();
  }

  /** Vertices, types, degrees and knots count as part of the statements that use them. */
  @Override
  public List<Entry> entries() throws FormatException {
    Set<Statement> poles = Collections.newSetFromMap(new IdentityHashMap<>());

    for (Statement statement : model.statements()) {
      model.vertices().referencesOf(statement).forEach(reference -> poles.add(reference.vertex()));
    }
    List<Entry> entries = new ArrayList<>();
    for (Statement statement : model.statements()) {
      List<String> words = new ArrayList<>(statement.words());
      model
          .vertices()
          .referencesOf(statement)
          .forEach(
              reference ->
                  words.set(reference.word(), reference.vertex().rest() + reference.suffix()));
      Optional<FreeForm> element = model.elementAt(statement);
      if (element.isPresent()) {
        entries.add(
            new Entry(
                "",
                statement.place(),
                element.get().type().rest() + words,
                element.get().opening().toString(),
                new Entry.OfSpline(element.get().entity()),
                formOf(element.get())));
      } else if (!poles.contains(statement)
          && !Set.of("cstype", "deg", "parm").contains(statement.keyword())) {
        entries.add(Entry.fixed("", statement.place(), words.toString()));
      }
    }
    entries.add(Entry.fixed("comments", "a comment", Statement.commentsOf(bytes)));
    return entries;
  }

  private static StoredForm formOf(FreeForm element) {
    Spline spline = element.entity().spline();
    int words = 1 + spline.dimension() + (spline.isRational() ? 1 : 0);
    List<String> claims = new ArrayList<>();
    if (element.type().words().contains("rat") != spline.isRational()) {
      claims.add("is of a rational type, though its weights are all the same");
    }
    if (element.poles().stream()
        .anyMatch(pole -> pole.vertex().words().size() > words || !pole.suffix().isEmpty())) {
      claims.add("has poles with colours, normals or unused weights");
    }
    return StoredForm.claiming(claims);
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    List<String> warnings =
        model.elements().stream()
            .filter(
                element ->
                    replacements.containsKey(element.entity().id())
                        && element.poles().stream().anyMatch(pole -> !pole.suffix().isEmpty()))
            .map(
                element ->
                    element.entity().id()
                        + " has lost the texture vertices and normals that belonged to its old"
                        + " poles.")
            .toList();
    return new Rewrite(new ObjRewriter(bytes, model, replacements).content(), List.of(), warnings);
  }
}
