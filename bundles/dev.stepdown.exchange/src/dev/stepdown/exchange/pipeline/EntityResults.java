package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Source;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Dependants;
import dev.stepdown.conform.budget.SplineUsage;
import dev.stepdown.conform.reduction.ShapeSurvey;
import dev.stepdown.conform.split.Splitting;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.route.Job;
import dev.stepdown.exchange.survey.Surveyor;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.PartNames;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.engine.APriori;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what has become of each spline of a document, in as much detail as was asked for. */
final class EntityResults {
  private final Job job;
  private final Document document;
  private final Dependants dependants;
  private final Map<String, DeviationMap> maps = new ConcurrentHashMap<>();
  private final Map<String, String> parts;

  EntityResults(Job job, Document document, Dependants dependants) {
    this.job = job;
    this.document = document;
    this.dependants = dependants;
    parts = job.options().detail().includes(Detail.SURVEY) ? PartNames.of(document) : Map.of();
  }

  List<EntityResult> of(List<Change> changes, ShapeSurvey shapes, Optional<Method> method)
      throws FormatException {
    List<EntityResult> results = new ArrayList<>();
    if (job.options().detail().includes(Detail.SURVEY)) {
      Surveyor surveyor = new Surveyor(document, changes, shapes);
      results.addAll(
          Workers.map(
              changes,
              change -> {
                Surveyor.Surveyed surveyed = surveyor.survey(change);
                if (job.options().detail().includes(Detail.DRAWING)) {
                  maps.put(change.entity().id(), surveyed.map());
                }
                return of(change, Optional.of(surveyed.survey().with(forecast(change))));
              }));
    } else {
      changes.forEach(change -> results.add(of(change, Optional.empty())));
    }
    if (job.splitOfInput().isPresent()) {
      results.addAll(
          onlySplit(job.splitOfInput().get(), Change.replacements(changes).keySet(), method));
    }
    return results;
  }

  /** Returns the deviations of the splines that have been described, if a drawing was asked for. */
  Map<String, DeviationMap> maps() {
    return Map.copyOf(maps);
  }

  private EntityResult of(Change change, Optional<Survey> survey) {
    SplineEntity entity = change.entity();
    boolean splineOnly = job.hasUnknownInInput() || dependants.hasUnknown(entity.id());
    return new EntityResult(
        entity.id(),
        entity.name(),
        job.lineOf(entity),
        kindOf(entity, change.inParameters()),
        sizeBefore(change),
        sizeAfter(change),
        new Length(change.replacement().boundMm()),
        !splineOnly && change.proven() && change.turn().map(Deviation::proven).orElse(true),
        change.turn().map(each -> Math.toDegrees(each.bound())),
        change.replacement().exact(),
        change.method(),
        survey,
        splineOnly,
        parts.getOrDefault(entity.id(), ""));
  }

  private static EntityResult.Kind kindOf(SplineEntity entity, boolean inParameters) {
    return entity.spline() instanceof SplineSurface
        ? EntityResult.Kind.SURFACE
        : inParameters ? EntityResult.Kind.PARAMETER_CURVE : EntityResult.Kind.CURVE;
  }

  static EntityResult.Size sizeBefore(Change change) {
    return size(
        List.of(change.entity().spline()),
        change.subdivision().map(Change.Subdivision::source).stream().toList());
  }

  static EntityResult.Size sizeAfter(Change change) {
    Replacement replacement = change.replacement();
    return replacement instanceof Replacement.Arcs arcs
        ? size(arcs.chain())
        : size(
            replacement.pieces(),
            replacement instanceof Replacement.Patches patches ? patches.patches() : List.of());
  }

  /** The poles of a chain are its points. */
  private static EntityResult.Size size(ArcChain chain) {
    boolean circle = chain.circle().isPresent();
    int arcs =
        circle
            ? 1
            : (int) IntStream.range(0, chain.size()).filter(i -> chain.bulge(i) != 0).count();
    return new EntityResult.Size(
        List.of(arcs > 0 ? 2 : 1),
        chain.size() + 1,
        arcs > 0,
        1,
        arcs,
        circle ? 0 : chain.size() - arcs);
  }

  private static EntityResult.Size size(List<Spline> pieces, List<Patch> patches) {
    EntityResult.Size size = EntityResult.Size.of(pieces);
    return patches.isEmpty()
        ? size
        : new EntityResult.Size(
            size.degrees(),
            patches.stream().mapToInt(patch -> patch.weights().length).sum(),
            size.rational(),
            size.pieces());
  }

  private Optional<Survey.Forecast> forecast(Change change) {
    double scale = Arrays.stream(change.metric().axisScales()).max().orElseThrow();
    ReductionGoal goal =
        job.options()
            .goal()
            .withMaxDegree(change.followers().get(0).maxDegree())
            .withTolerance(job.tolerance().millimetres() / scale);
    return change
        .method()
        .filter(
            any ->
                !(change.replacement() instanceof Replacement.Arcs)
                    && change.subdivision().isEmpty()
                    && !change.replacement().exact())
        .flatMap(used -> APriori.of(change.entity().shape(), goal.withMethod(used)))
        .map(found -> new Survey.Forecast(new Length(scale * found.bound()), found.halvings()));
  }

  /**
   * Returns a result for each spline that was split and of which no piece is among some that were
   * rewritten.
   */
  private List<EntityResult> onlySplit(
      Splitting split, Set<String> rewritten, Optional<Method> method) throws FormatException {
    Map<String, Source> sources = split.sources();
    Map<String, List<SplineEntity>> pieces =
        document.splines().stream()
            .filter(entity -> sources.containsKey(entity.id()))
            .collect(Collectors.groupingBy(entity -> sources.get(entity.id()).id()));
    pieces
        .values()
        .removeIf(own -> own.stream().map(SplineEntity::id).anyMatch(rewritten::contains));
    SplineUsage usage = new SplineUsage(split.original());
    double unitMm = split.original().units().stream().reduce(1.0, Math::max);
    return split.replaced().stream()
        .filter(entity -> pieces.containsKey(entity.id()))
        .map(
            entity ->
                new EntityResult(
                    entity.id(),
                    entity.name(),
                    entity.line(),
                    kindOf(entity, usage.isParameterCurve(entity.id())),
                    EntityResult.Size.of(List.of(entity.spline())),
                    EntityResult.Size.of(
                        pieces.get(entity.id()).stream().map(SplineEntity::spline).toList()),
                    new Length(
                        Rounding.relative(Rounding.degreeSum(entity.shape()))
                            * entity.shape().box().reach()
                            * unitMm),
                    true,
                    Optional.empty(),
                    true,
                    method,
                    Optional.empty(),
                    false,
                    parts.getOrDefault(entity.id(), "")))
        .toList();
  }
}
