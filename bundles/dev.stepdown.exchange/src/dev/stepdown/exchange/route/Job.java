package dev.stepdown.exchange.route;

import dev.stepdown.analytic.Allowance;
import dev.stepdown.analytic.RecastProof;
import dev.stepdown.analytic.Recognition;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.conform.budget.Dependants;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.joins.JoinCheck;
import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.conform.reduction.Plan;
import dev.stepdown.conform.split.Cuts;
import dev.stepdown.conform.split.Splitting;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.survey.Health;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.SplitFile;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.repair.PartSewing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The work on one file: what is asked of it, and what its route has to tell of it. */
public final class Job implements Plan.Past {
  private final String fileName;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private ConversionOptions options;
  private Length tolerance;
  private Health health;
  private boolean inPlace;
  private Optional<Recognition> recognition = Optional.empty();

  /** The splines that recognition has made. */
  private Set<String> pulled = Set.of();

  private Optional<PartSewing> tried = Optional.empty();
  private boolean meshed;
  private List<Body> meshedBodies = List.of();
  private double approximatedMm;
  private double tidiedMm;

  /** How far recognition has moved anything, if that adds to a measured distance. */
  private double recognisedMm;

  private Optional<PartSewing> sewing = Optional.empty();
  private Optional<Splitting> splitOfInput = Optional.empty();
  private List<String> unread = List.of();
  private boolean unknownInInput;

  /**
   * For each spline of a file that is made on the way, the record of the input that it comes from.
   */
  private Optional<Map<String, Source>> origins = Optional.empty();

  /** The name is that of the output, without any compression. */
  public Job(ConversionOptions options, String fileName) {
    this.options = options;
    this.fileName = fileName;
  }

  /** Returns the options, with the limits of the output's format once that is known. */
  public ConversionOptions options() {
    return options;
  }

  String fileName() {
    return fileName;
  }

  /** Takes the input as it came, and the tolerance that applies to it. */
  public void settle(Document input, Length newTolerance) {
    tolerance = newTolerance;
    health =
        new Health(
            input, options.target().shapeLimits(), repairs() || options.has(Option.REQUIRE_SOLID));
  }

  /** Leaves half of the tolerance to a fit that comes before the reduction. */
  public void halveTolerance() {
    tolerance = new Length(tolerance.millimetres() / 2);
  }

  /** Returns the checks of the input, which must have been settled, and of the output. */
  public Health health() {
    return health;
  }

  public boolean repairs() {
    return options.has(Option.REPAIR) || options.has(Option.CAP_HOLES);
  }

  /** Returns all that a repair has done. */
  public List<Finding> mends() {
    return sewing.filter(any -> repairs()).map(this::mendsOf).orElse(List.of());
  }

  List<Finding> mendsOf(PartSewing done) {
    return Stream.concat(health.mendedByWriting().stream(), done.mends().stream()).toList();
  }

  /** Takes in a repair that has found nothing to mend. */
  void triedInVain(PartSewing trial) {
    tried = Optional.of(trial);
  }

  /** Says which sewing distance would close the edges that have stayed free, if any have. */
  public Optional<String> adviceOnFreeEdges() {
    return sewing.or(() -> tried).flatMap(PartSewing::adviceOnFreeEdges);
  }

  void stayInPlace() {
    inPlace = true;
  }

  public boolean isInPlace() {
    return inPlace;
  }

  /** Returns the tolerance of the reduction, which must have been settled. */
  public Length tolerance() {
    return tolerance;
  }

  public void limitTo(Exporter format) {
    TargetProfile limited = options.target().limitedTo(format);
    options =
        options.withTarget(
            format instanceof DrawingExporter writer
                    && !writer.hasSplines(options.find(Option.DXF_VERSION).orElse(""))
                ? limited.onlyArcs()
                : limited);
  }

  public Plan plan() {
    return new Plan(
        options.target()::rulesFor,
        options.goal().withTolerance(tolerance.millimetres()),
        options.find(Option.MAX_TURN_RADIANS),
        options.joinLimits(tolerance),
        options.has(Option.SIMPLIFY),
        options.has(Option.KEEP_GOING),
        this);
  }

  public List<String> notes() {
    return notes;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Notes that the output is made of triangles, for which no target and no method count. */
  void mesh(Length chord) {
    meshed = true;
    tolerance = chord;
  }

  void meshedFrom(List<Body> bodies) {
    meshedBodies = bodies;
  }

  /** Returns the bodies that have become a mesh, each once and in its own part. */
  public List<PlacedBody> meshedBodies() {
    return meshedBodies.stream().map(body -> PlacedBody.of(body, Affine.IDENTITY)).toList();
  }

  public boolean isMesh() {
    return meshed;
  }

  /** Takes in what the parts of the input have gone through on their way into a new file. */
  void carry(Document input, PartCarrier carrier, double movedMm) throws FormatException {
    approximatedMm = movedMm;
    sewing = carrier.sewing();
    unread = input.unread();
    warnings.addAll(carrier.warnings());
    List<String> unknown =
        meshed
            ? List.of()
            : new Dependants(input)
                .warnings(
                    input.splines().stream().map(SplineEntity::id).collect(Collectors.toSet()));
    unknownInInput = !unknown.isEmpty();
    warnings.addAll(unknown);
  }

  void cameFrom(Map<String, Source> sources) {
    origins = Optional.of(sources);
  }

  /** Returns the account of what is recognised, if that is asked for. */
  Optional<Recognition> recognition(Document document) {
    if (recognition.isEmpty() && (options.has(Option.ANALYTIC) || options.target().recognises())) {
      recognition =
          Optional.of(
              new Recognition(
                  allowance(
                      options.has(Option.SIMPLIFY)
                          || document.splines().stream()
                              .anyMatch(
                                  entity -> !options.target().violations(entity).isEmpty()))));
    }
    return recognition;
  }

  /** Returns how far recognition may go, given whether a reduction follows it. */
  public Allowance allowance(boolean shared) {
    JoinLimits joins = options.joinLimits(tolerance);
    return Allowance.of(tolerance.millimetres(), joins.gapMm(), joins.kinkRadians(), shared);
  }

  public void verified(RecastProof proof) {
    tidiedMm = proof.boundMm();
    notes.add(
        "Recognised faces and edges are proven to be within "
            + Words.roundedUp(Math.max(tidiedMm, JoinCheck.LEAST_GAP_MM))
            + ".");
  }

  /** Recognises what it can if that is asked for, and returns the document as it then is. */
  Document recognise(Document document) throws FormatException, ReductionException {
    if (recognition(document).isEmpty() || !(document instanceof ModelDocument model)) {
      return document;
    }
    Optional<SplitFile> recast = Optional.empty();
    try {
      recast = model.recast(recognition.get(), options.has(Option.KEEP_UNCERTAINTY));
      notes.addAll(recognition.get().notes());
    } catch (GeometryException e) {
      warnings.add(
          "Nothing is recognised, since the result could not be audited: "
              + (e instanceof FaceException named ? named.face() + ": " : "")
              + e.getMessage()
              + ".");
    }
    if (options.target().bansSplineFaces()) {
      checkNoSplineFace(recast.map(SplitFile::document).orElse(model));
    }
    recast.ifPresent(
        file -> {
          Map<String, Source> sources = new Splitting(document, file).sources();
          origins.ifPresent(
              earlier ->
                  sources.replaceAll(
                      (id, source) -> earlier.getOrDefault(source.id(), Source.WHOLE_FILE)));
          cameFrom(sources);
          pulled = file.sources().keySet();
          notes.addAll(file.warnings());
          tidiedMm = Math.max(Double.MIN_NORMAL, recognition.get().boundMm());
          recognisedMm = recognition.get().isMeasured() || approximatedMm > 0 ? tidiedMm : 0;
        });
    return recast.<Document>map(SplitFile::document).orElse(document);
  }

  private void checkNoSplineFace(ModelDocument model) throws ReductionException {
    List<String> left = Recognition.freeFormFacesOf(model.views().model());
    String cause =
        "the target takes no spline faces, and "
            + Words.count(left.size(), "face")
            + " cannot be recognised: "
            + String.join("; ", left);
    if (!left.isEmpty() && !options.has(Option.KEEP_GOING)) {
      throw new ReductionException(cause);
    }
    warnings.addAll(left.isEmpty() ? List.of() : List.of("Note that " + cause + "."));
  }

  /** Splits what no approximation can mend, and returns the document as it then is. */
  Document split(Document document) throws FormatException, ReductionException {
    try {
      Optional<Splitting> split = Splitting.of(document, Cuts.of(options.target()::rulesFor));
      split.ifPresent(this::take);
      return split.map(Splitting::document).orElse(document);
    } catch (ReductionException e) {
      if (!options.has(Option.KEEP_GOING)) {
        throw e;
      }
      warnings.add("Nothing is split: " + Refusal.problemOf(e) + ".");
      return document;
    }
  }

  /** Takes in the splitting of the input, or of a new file. */
  public void take(Splitting split) {
    Map<String, Source> sources = split.sources();
    origins.ifPresent(
        earlier ->
            sources.replaceAll(
                (id, source) -> earlier.getOrDefault(source.id(), Source.WHOLE_FILE)));
    splitOfInput = origins.isPresent() ? Optional.empty() : Optional.of(split);
    cameFrom(sources);
    approximatedMm = Math.max(approximatedMm, split.file().approximatedMm());
    notes.add(split.note());
    warnings.addAll(split.file().warnings());
  }

  public Optional<Splitting> splitOfInput() {
    return splitOfInput;
  }

  /** Returns how far anything may move: the tolerance, and any sewing distance. */
  public double allowedMm() {
    return tolerance.millimetres() + sewing.map(PartSewing::distanceMm).orElse(0.0);
  }

  void approximated(double movedMm) {
    approximatedMm = movedMm;
  }

  void tidied(double movedMm) {
    tidiedMm = movedMm;
  }

  /** Returns how far an export has moved figures apart from the rewriting of splines. */
  public double tidiedMm() {
    return tidiedMm;
  }

  /** Returns how far what has no exact form in a new file has moved. */
  public double approximatedMm() {
    return approximatedMm + recognisedMm;
  }

  public Optional<PartSewing> sewing() {
    return sewing;
  }

  /** Names what a new file has left unread of the input. */
  public List<String> unread() {
    return unread;
  }

  /**
   * Tells whether something unknown in the input of a new file may bear on where its splines stand.
   */
  public boolean hasUnknownInInput() {
    return unknownInInput;
  }

  /** Returns the line of a spline in the input, or zero if it is new. */
  public int lineOf(SplineEntity entity) {
    return originOf(entity)
        .filter(source -> source.id().equals(entity.id()))
        .map(Source::line)
        .orElse(entity.line());
  }

  private Optional<Source> originOf(SplineEntity entity) {
    return origins.map(sources -> sources.get(entity.id()));
  }

  @Override
  public double movedMm(String id) {
    return approximatedMm + (pulled.contains(id) ? recognition.orElseThrow().pulledMm() : 0);
  }

  @Override
  public String placeOf(SplineEntity entity) {
    return originOf(entity)
        .map(source -> new SplineEntity(source.id(), entity.name(), source.line(), entity.spline()))
        .orElse(entity)
        .place();
  }
}
