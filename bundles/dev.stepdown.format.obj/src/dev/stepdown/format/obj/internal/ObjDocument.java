package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.exchange.format.TextLine;
import dev.stepdown.exchange.reading.ConstructionTable;
import dev.stepdown.exchange.reading.Dependence;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** A Wavefront file, whose unit is taken to be the millimetre. */
final class ObjDocument implements Document {
  private static final ConstructionTable STATEMENTS =
      ConstructionTable.beside(ObjDocument.class, "statements.txt");

  private final byte[] bytes;
  private final ObjModel model;
  private final List<Placement> placements = new ArrayList<>();

  ObjDocument(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    model = new ObjModel(bytes);
    Set<String> trims = new HashSet<>();
    for (FreeForm element : model.elements()) {
      for (Statement statement :
          element.head().keyword().equals("surf") ? element.body() : List.<Statement>of()) {
        for (ObjModel.Trim trim : model.trimsOf(statement)) {
          trims.add(trim.curve().entity().id());
          placements.add(
              new Placement(
                  new Shape.OnSurface(
                      new Shape.Stored(trim.curve().entity().id()),
                      new Shape.Stored(element.entity().id())),
                  1,
                  0));
        }
      }
    }
    Document.super.placements().stream()
        .filter(placement -> placement.shape().splineIds().noneMatch(trims::contains))
        .forEach(placements::add);
  }

  @Override
  public List<SplineEntity> splines() {
    return model.elements().stream().map(FreeForm::entity).toList();
  }

  @Override
  public List<Placement> placements() {
    return placements;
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
          && STATEMENTS.of(statement.keyword()) == Dependence.UNKNOWN) {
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
        .filter(statement -> STATEMENTS.isTagged(statement.keyword(), ConstructionTable.UNREAD))
        .forEach(statement -> tally.add(statement.keyword(), () -> "line " + statement.line()));
    return tally.phrases();
  }

  @Override
  public List<Anchor> anchors(Set<String> ids) throws FormatException {
    List<Anchor> anchors = new ArrayList<>();
    for (FreeForm element : model.elements()) {
      if (element.head().keyword().equals("curv")) {
        anchors.add(Anchor.at(element.entity().id(), element.head().number(1)));
        anchors.add(Anchor.at(element.entity().id(), element.head().number(2)));
      }
      for (Statement statement :
          element.head().keyword().equals("surf") ? element.body() : List.<Statement>of()) {
        for (ObjModel.Trim trim : model.trimsOf(statement)) {
          anchors.add(Anchor.at(trim.curve().entity().id(), trim.from()));
          anchors.add(Anchor.at(trim.curve().entity().id(), trim.to()));
        }
      }
    }
    return anchors;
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
  public Scene scene() throws FormatException {
    Scene.Builder scene = new Scene.Builder();
    Map<String, Statement> state = new HashMap<>();
    for (Statement statement : model.statements()) {
      state.put(statement.keyword(), statement);
      switch (statement.keyword()) {
        case "curv", "surf" -> {
          FreeForm element = model.elementAt(statement).orElseThrow();
          scene.add(
              new Figure(
                  element.entity().id(),
                  element.entity().name(),
                  element.layer(),
                  geometry(element)),
              statement::place);
        }
        case "l" ->
            scene.add(
                new Figure(
                    "l in line " + statement.line(),
                    ObjModel.name(state, "o"),
                    ObjModel.name(state, "g"),
                    lines(statement)),
                statement::place);
        case "f", "fo" -> scene.omit("polygons");
        case "p" -> scene.omit("points");
        case "usemtl" -> scene.omitStyle("materials");
        default -> {
          if (STATEMENTS.isTagged(statement.keyword(), ConstructionTable.UNREAD)) {
            scene.omit("superseded patches and curves");
          } else if (STATEMENTS.of(statement.keyword()) == Dependence.UNKNOWN) {
            scene.omitStyle("unknown statements");
          }
        }
      }
    }
    return scene.build();
  }

  private Geometry lines(Statement statement) throws FormatException {
    statement.word(2);
    DoubleStream.Builder points = DoubleStream.builder();
    for (Vertices.Reference reference : model.vertices().referencesOf(statement)) {
      points
          .add(reference.vertex().number(1))
          .add(reference.vertex().number(2))
          .add(reference.vertex().number(3));
    }
    return new Geometry.Lines(points.build().toArray());
  }

  private Geometry geometry(FreeForm element) throws FormatException {
    Statement head = element.head();
    if (!(element.entity().spline() instanceof SplineSurface surface)) {
      return element.part(head.number(1), head.number(2));
    }
    Geometry.Face whole =
        Geometry.Face.within(
            surface, head.number(1), head.number(2), head.number(3), head.number(4));
    List<Geometry.Loop> loops = new ArrayList<>();
    for (Statement statement : element.body()) {
      if (statement.keyword().equals("hole") && loops.isEmpty()) {
        loops.add(Geometry.Loop.around(whole.surface()));
      }
      if (statement.keyword().equals("trim") || statement.keyword().equals("hole")) {
        loops.add(
            new Geometry.Loop(
                List.of(),
                model.trimsOf(statement).stream()
                    .map(trim -> trim.curve().part(trim.from(), trim.to()))
                    .toList()));
      }
    }
    return new Geometry.Face(whole.surface(), loops);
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
