package dev.stepdown.format.dxf.internal;

import dev.stepdown.brep.Placement;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.model.reading.Dated;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A DXF file with its splines read and placed. */
final class DxfDocument implements DrawingDocument, Dated {
  /** Entities whose first points tell how large the drawing is. */
  private static final Set<String> LOCATED =
      Set.of("LINE", "LWPOLYLINE", "VERTEX", "CIRCLE", "ARC", "ELLIPSE", "POINT", "INSERT");

  private static final int PLOTS = 290;

  private final Drawing drawing;
  private final Optional<Double> unit;
  private final Map<String, Site> sites = new LinkedHashMap<>();
  private final List<SplineEntity> splines = new ArrayList<>();
  private final BlockUses blocks;
  private final List<String> warnings = new ArrayList<>();

  private final DrawingDocument.Reading reading;
  private Scene scene;

  DxfDocument(Tags tags) throws FormatException {
    this(new Drawing(tags), DrawingDocument.Reading.USUAL);
  }

  private DxfDocument(Drawing drawing, DrawingDocument.Reading reading) throws FormatException {
    this.drawing = drawing;
    this.reading = reading;
    unit = reading.unitMm().isPresent() ? reading.unitMm() : drawing.unit();
    for (int i = 0; i < drawing.entities().size(); i++) {
      Drawing.Entity entity = drawing.entities().get(i);
      List<Site> found =
          Site.in(
              entity,
              id -> warnings.add(id + " has neither poles nor two fit points, and is left alone."));
      try {
        found.addAll(Site.plainIn(entity, drawing.members(i), reading));
      } catch (GeometryException e) {
        throw entity.run().error(e.getMessage());
      }
      for (Site site : found) {
        add(site);
      }
    }
    if (reading.dotsPerInch().isPresent()) {
      warnings.add("A DXF drawing has no pixels, so the dots per inch have no effect.");
    }
    blocks = new BlockUses(drawing);
    if (unit.isEmpty() && drawing.variable("$MEASUREMENT").number(70, 1) == 0) {
      warnings.add(
          "$MEASUREMENT says that the drawing is in inches, but $INSUNITS gives no unit, so it is"
              + " taken to be in millimetres. If it is in inches, every size is 25.4 times too"
              + " small; give its unit when you convert it.");
    }
  }

  @Override
  public DrawingDocument read(DrawingDocument.Reading other) throws FormatException {
    return new DxfDocument(drawing, other);
  }

  @Override
  public Set<Feature> features() throws FormatException {
    Set<Feature> found = DrawingDocument.featuresInScene(this);
    for (Drawing.Entity entity : drawing.entities()) {
      Run run = entity.run();
      if (entity.type().equals("INSERT") && (run.number(41, 1) != 1 || run.number(42, 1) != 1)) {
        found.add(Feature.SCALED_BLOCKS);
      } else if (HatchEdge.isHatch(entity) && run.number(71, 0) == 0) {
        found.add(Feature.HATCHES);
      } else if (entity.type().equals("POLYLINE")
          || entity.type().equals("LWPOLYLINE") && run.largest(0, Polylines.BULGE) > 0) {
        found.add(Feature.OLD_POLYLINES);
      }
    }
    found.addAll(unit.orElse(1.0) == 1 ? Set.of() : Set.of(Feature.OTHER_UNIT));
    return found;
  }

  private void add(Site site) throws FormatException {
    SplineCurve curve = site.read().curve();
    Set<SplineEntity.Trait> traits =
        EnumSet.of(
            SplineEntity.Trait.SPLITTABLE,
            SplineEntity.Trait.HAS_POLYLINE_FORM,
            SplineEntity.Trait.HAS_ARC_FORM);
    site.storedAs().ifPresent(traits::add);
    if (!site.read().hasPoles()) {
      traits.add(SplineEntity.Trait.NO_POLES);
    }
    Run entity = site.entity().run();
    int line = entity.tags().codec().line(site.isEdge() ? site.data().from() : entity.from());
    sites.put(site.id(), site);
    splines.add(
        new SplineEntity(
                site.id(),
                drawing.decode(entity.text(Run.LAYER)),
                line,
                site.asStated(),
                curve,
                Set.copyOf(traits))
            .with(SplineEntity.Trait.KNOTS_ASSUMED, site.read().assumesKnots())
            .with(
                SplineEntity.Trait.WEIGHTS_STORED,
                site.isFlaggedRational() || site.data().has(site.codes().weight()))
            .with(SplineEntity.Trait.MARKED_CLOSED, site.isFlaggedClosed())
            .with(SplineEntity.Trait.HATCH_EDGE, site.isEdge() && site.storedAs().isEmpty()));
    if (site.isFlaggedClosed() && !Site.endsMeet(curve)) {
      warnings.add(
          site.id()
              + " is marked as closed, but its ends do not meet; it is taken as its knots and poles"
              + " describe it.");
    }
  }

  @Override
  public List<SplineEntity> splines() {
    return List.copyOf(splines);
  }

  @Override
  public List<Placement> placements() {
    // The edges of a hatch have to meet, and the file states no gap that they may leave.
    return splines().stream()
        .map(
            spline -> {
              Site site = sites.get(spline.id());
              return new Placement(
                  spline.stored(),
                  millimetres(site.entity()),
                  site.isEdge() ? 0 : Double.POSITIVE_INFINITY);
            })
        .toList();
  }

  private double millimetres(Drawing.Entity entity) {
    return unit.orElse(1.0) * blocks.scaleOf(entity.block());
  }

  @Override
  public Annotations annotations() {
    return new Annotations(
        count(".*DIMENSION"), count("TOLERANCE"), 0, count("M?TEXT|(MULTI)?LEADER"));
  }

  private long count(String types) {
    return drawing.entities().stream()
        .map(Drawing.Entity::type)
        .filter(Pattern.compile(types).asMatchPredicate())
        .count();
  }

  @Override
  public List<Double> units() {
    return unit.stream().toList();
  }

  @Override
  public double sizeMm() throws FormatException {
    Stream.Builder<Box> boxes = Stream.builder();
    sites
        .values()
        .forEach(
            site ->
                boxes.add(
                    site.read().curve().box().under(Affine.scaling(millimetres(site.entity())))));
    for (Drawing.Entity entity : drawing.entities()) {
      for (int code = 10;
          LOCATED.contains(entity.type()) && code <= (entity.type().equals("LINE") ? 11 : 10);
          code++) {
        double[] points = entity.run().points(code);
        if (points.length > 0) {
          boxes.add(Box.around(3, Vectors.scaled(millimetres(entity), points)));
        }
      }
    }
    return Box.diagonalRound(boxes.build());
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public List<String> assumptions() {
    List<String> assumptions = new ArrayList<>(DrawingDocument.super.assumptions());
    reading.note().ifPresent(assumptions::add);
    Map<String, List<String>> remarks = new LinkedHashMap<>();
    sites
        .values()
        .forEach(
            site ->
                remarks
                    .computeIfAbsent(site.read().assumption(), absent -> new ArrayList<>())
                    .add(site.id()));
    remarks.remove("");
    assumptions.addAll(sentences(remarks));
    return assumptions;
  }

  private static List<String> sentences(Map<String, List<String>> idsByRemark) {
    return idsByRemark.entrySet().stream()
        .map(
            each ->
                each.getValue().get(0)
                    + (each.getValue().size() > 1
                        ? " and " + (each.getValue().size() - 1) + " more"
                        : "")
                    + ": "
                    + each.getKey()
                    + ".")
        .toList();
  }

  @Override
  public List<Dependant> dependants() throws FormatException {
    return DxfDependants.of(drawing, blocks, sites.values());
  }

  @Override
  public List<String> unread() {
    return DxfDependants.unread(drawing);
  }

  @Override
  public Set<String> edges() {
    return sites.values().stream().filter(Site::isEdge).map(Site::id).collect(Collectors.toSet());
  }

  @Override
  public List<Entry> entries() throws FormatException {
    return DxfEntries.of(drawing, byId(), sites);
  }

  @Override
  public boolean plots(String layer) throws FormatException {
    for (Run entry : drawing.table("LAYER").values()) {
      if (entry.number(PLOTS, 1) == 0
          && drawing.decode(entry.text(Run.NAME)).equalsIgnoreCase(layer)) {
        return false;
      }
    }
    return !layer.equalsIgnoreCase("Defpoints");
  }

  @Override
  public synchronized Scene scene() throws FormatException {
    scene = scene != null ? scene : DxfScene.of(drawing, byId(), unit.orElse(1.0));
    return scene;
  }

  private Map<String, SplineEntity> byId() {
    return splines.stream().collect(Collectors.toMap(SplineEntity::id, Function.identity()));
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    DxfRewriter rewriter = new DxfRewriter(drawing);
    Map<String, List<String>> remarks = new LinkedHashMap<>();
    for (Site site : sites.values()) {
      Replacement replacement = replacements.get(site.id());
      if (replacement != null) {
        rewriter.replace(site, replacement);
        remarks(site, replacement)
            .forEach(
                remark ->
                    remarks.computeIfAbsent(remark, absent -> new ArrayList<>()).add(site.id()));
      }
    }
    return new Rewrite(rewriter::writeTo, sentences(remarks), List.of());
  }

  private static Stream<String> remarks(Site site, Replacement replacement) {
    boolean retyped =
        replacement instanceof Replacement.Lines
            || replacement instanceof Replacement.Arcs
            || replacement.pieces().size() > 1;
    return Stream.of(
            site.read().hasPoles()
                    && site.storedAs().isEmpty()
                    && !(replacement instanceof Replacement.Arcs)
                    && site.data().has(CurveReader.FIT_POINT)
                ? "the fit points were dropped, since readers would prefer them to the new poles"
                : "",
            replacement instanceof Replacement.Lines ? "written as a polyline" : "",
            retyped && site.entity().type().equals("HELIX") ? "no longer a helix entity" : "")
        .filter(remark -> !remark.isEmpty());
  }

  /** A drawing does not name its system. */
  @Override
  public String system() {
    return "";
  }

  @Override
  public String date() {
    return drawing.date();
  }
}
