package dev.stepdown.format.dxf.internal;

import dev.stepdown.drawing.Clip;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.model.reading.InstanceCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Places the curves of model space, and of the blocks that it inserts, in the world. */
final class DxfScene {

  private static final Set<String> MODEL_SPACE = Set.of("", "*MODEL_SPACE", "$MODEL_SPACE");
  private static final Set<String> UNSEEN =
      Set.of("SEQEND", "VERTEX", "VIEWPORT", "ATTDEF", "ENDSEC", "EOF");
  private static final Map<String, String> KINDS =
      Map.of(
          "TEXT",
          "texts",
          "MTEXT",
          "texts",
          "ATTRIB",
          "texts",
          "DIMENSION",
          "dimensions",
          "POINT",
          "points",
          "3DSOLID",
          "solids");

  private static final int INVISIBLE = 60;
  private static final int THICKNESS = 39;
  private static final int FROZEN = 1;

  /**
   * An arc whose angles are closer than this, in degrees, has no length; a whole turn has 360
   * between them.
   */
  private static final double NO_SWEEP = 1e-7;

  private final Drawing drawing;
  private final Map<String, Run> layers;
  private final Map<String, SplineEntity> splines;
  private final Map<String, List<Integer>> blocks = new LinkedHashMap<>();
  private final Set<String> inserted = new HashSet<>(MODEL_SPACE);
  private final Scene.Builder scene = new Scene.Builder();

  /** Where a block is put. What it has on layer 0 takes the layer of its insert. */
  private record Setting(
      Affine map,
      String name,
      String layer,
      String layerKey,
      OptionalInt colour,
      List<Clip> clips,
      int depth) {
    Setting onLayer(String newLayer, String key) {
      return new Setting(map, name, newLayer, key, colour, clips, depth);
    }

    Setting coloured(OptionalInt newColour) {
      return new Setting(map, name, layer, layerKey, newColour, clips, depth);
    }
  }

  private DxfScene(Drawing drawing, Map<String, SplineEntity> splines) throws FormatException {
    layers = drawing.table("LAYER");
    this.drawing = drawing;
    this.splines = splines;
    for (int i = 0; i < drawing.entities().size(); i++) {
      blocks.computeIfAbsent(drawing.entities().get(i).block(), none -> new ArrayList<>()).add(i);
    }
  }

  static Scene of(Drawing drawing, Map<String, SplineEntity> splines, double unitMm)
      throws FormatException {
    return new DxfScene(drawing, splines).build(unitMm);
  }

  private Scene build(double unitMm) throws FormatException {
    Setting world =
        new Setting(Affine.scaling(unitMm), "", "0", "0", OptionalInt.empty(), List.of(), 0);
    InstanceCount<String> count = new InstanceCount<>(new HashMap<>(), this::count, this::placeOf);
    for (String block : MODEL_SPACE) {
      count.of(block);
    }
    for (String block : blocks.keySet()) {
      if (MODEL_SPACE.contains(block) || isPaperSpace(block)) {
        place(block, world);
      }
    }
    if (blocks.keySet().stream()
        .anyMatch(block -> !inserted.contains(block) && !block.matches("[*_$].*"))) {
      scene.omitStyle("blocks that are inserted nowhere");
    }
    return scene.build();
  }

  private double count(String block, InstanceCount<String> count) throws FormatException {
    double total = 0;
    for (int index : blocks.getOrDefault(block, List.of())) {
      Drawing.Entity entity = drawing.entities().get(index);
      Run run = entity.run();
      total +=
          switch (entity.type()) {
            case "INSERT" ->
                Math.max(1, run.number(70, 1))
                    * Math.max(1, run.number(71, 1))
                    * (run.name(Run.NAME).isEmpty()
                        ? 1
                        : Math.max(1, count.of(run.name(Run.NAME))));
            // Each bulge and each edge is a figure.
            case "LWPOLYLINE" ->
                1 + Arrays.stream(run.numbers(42)).filter(bulge -> bulge != 0).count();
            case "HATCH", "MPOLYGON" -> HatchEdge.in(entity).size();
            default -> 1;
          };
      Scene.checkCount((long) total, run::place);
    }
    return total;
  }

  private String placeOf(String block) {
    return drawing.entities().get(blocks.get(block).get(0)).run().place();
  }

  private static boolean isPaperSpace(String block) {
    return block.startsWith("PAPER_SPACE", 1);
  }

  private void place(String block, Setting setting) throws FormatException {
    inserted.add(block);
    for (int index : blocks.getOrDefault(block, List.of())) {
      Drawing.Entity entity = drawing.entities().get(index);
      if (UNSEEN.contains(entity.type())) {
        continue;
      }
      if (isPaperSpace(block) || setting.depth == 0 && entity.run().number(67, 0) == 1) {
        scene.omit("entities in paper space");
        continue;
      }
      try {
        String key = entity.run().name(Run.LAYER);
        Setting own =
            key.equals("0") || key.isEmpty()
                ? setting
                : setting.onLayer(drawing.decode(entity.run().text(Run.LAYER)), key);
        Optional<String> hidden = whyHidden(entity, own.layerKey);
        if (hidden.isPresent()) {
          scene.hide(hidden.get());
        } else {
          Run layer = layers.getOrDefault(own.layerKey, entity.run().part(0, 0));
          add(
              entity,
              drawing.members(index),
              own.coloured(Colours.of(entity.run(), layer, own.colour)));
        }
      } catch (GeometryException e) {
        throw entity.run().error(e.getMessage());
      }
    }
  }

  /**
   * An insert on a layer that is off still shows what its block has on other layers. On a frozen
   * one it does not.
   */
  private Optional<String> whyHidden(Drawing.Entity entity, String layerKey)
      throws FormatException {
    Run run = entity.run();
    Run layer = layers.getOrDefault(layerKey, run.part(0, 0));
    if (run.number(INVISIBLE, 0) == 1) {
      return Optional.of("invisible entities");
    } else if (((int) layer.number(Site.FLAGS, 0) & FROZEN) != 0) {
      return Optional.of("entities on frozen layers");
    } else if (layer.number(62, 0) < 0 && !entity.type().equals("INSERT")) {
      return Optional.of("entities on layers that are off");
    } else if (entity.type().equals("ARC")
            && Math.abs(run.number(51, 0) - run.number(50, 0)) < NO_SWEEP
        || Set.of("ARC", "CIRCLE").contains(entity.type()) && run.number(40, 0) == 0) {
      scene.warn(
          "Arcs of no length are left out, though some programs draw one whose two angles are the"
              + " same as a whole circle.");
      return Optional.of("arcs of no length");
    }
    return Optional.empty();
  }

  private void add(Drawing.Entity entity, List<Drawing.Entity> members, Setting setting)
      throws FormatException {
    Run run = entity.run();
    if (run.has(6) || run.has(43) && entity.type().equals("LWPOLYLINE")) {
      scene.omitStyle("line styles");
    }
    if (run.number(THICKNESS, 0) != 0) {
      scene.omitStyle("the thickness of entities");
    }
    if (entity.type().equals("INSERT")) {
      insert(run, setting);
    } else if (HatchEdge.isHatch(entity)) {
      scene.omit("hatch fills");
      Affine plane =
          setting
              .map
              .after(Polylines.objectFrame(run))
              .after(Affine.shift(0, 0, run.number(30, 0)));
      for (HatchEdge edge : HatchEdge.in(entity)) {
        for (PlainCurve curve :
            edge.kind() == HatchEdge.SPLINE ? spline(edge.data()) : PlainCurves.of(edge)) {
          show(
              new Figure(edge.data().owner(), setting.name, setting.layer, curve, plane),
              setting,
              run);
        }
      }
    } else {
      String name =
          run.text(1001).equals(DxfExporter.APPLICATION)
              ? drawing.decode(run.text(1000))
              : setting.name;
      List<PlainCurve> plain = PlainCurves.of(entity, members);
      List<PlainCurve> curves = plain.isEmpty() ? spline(run) : plain;
      for (PlainCurve curve : curves) {
        show(new Figure(run.owner(), name, setting.layer, curve, setting.map), setting, run);
      }
      if (curves.isEmpty()) {
        scene.omit(KINDS.getOrDefault(entity.type(), entity.type() + " entities"));
      }
    }
  }

  private void show(Figure figure, Setting setting, Run entity) throws FormatException {
    List<Figure> parts = Clip.inside(setting.clips, figure);
    if (parts.size() != 1 || parts.get(0) != figure) {
      scene.hide("clipped curves or parts of them");
    }
    for (Figure part : parts) {
      scene.add(part.coloured(setting.colour), entity::place);
    }
  }

  private void insert(Run insert, Setting setting) throws FormatException {
    String block = insert.name(Run.NAME);
    Optional<Run> head = drawing.block(block);
    if (head.isEmpty() || !head.get().text(1).isEmpty()) {
      scene.omit("inserts of blocks that are not in the file");
      return;
    }
    double[] at = insert.point(10);
    double[] base = head.get().point(10);
    Affine outer =
        setting
            .map
            .after(Polylines.objectFrame(insert))
            .after(Affine.shift(at[0], at[1], at[2]))
            .after(Affine.turn(Math.toRadians(insert.number(50, 0))));
    Affine inner =
        Affine.scaling(insert.number(41, 1), insert.number(42, 1), insert.number(43, 1))
            .after(Affine.shift(-base[0], -base[1], -base[2]));
    List<Clip> clips = new ArrayList<>(setting.clips);
    Optional<Run> filter = InsertClip.filterOf(drawing, insert);
    if (filter.isPresent()) {
      Optional<Clip> clip = InsertClip.of(filter.get(), outer.after(inner));
      if (clip.isEmpty()) {
        scene.omit("inserts that are clipped in depth");
        return;
      }
      clips.add(clip.get());
    }
    String name = drawing.decode(insert.text(Run.NAME));
    for (int row = 0; row < Math.max(1, insert.number(71, 1)); row++) {
      for (int column = 0; column < Math.max(1, insert.number(70, 1)); column++) {
        scene.enter(setting.depth + 1, insert::place);
        Affine cell = Affine.shift(column * insert.number(44, 0), row * insert.number(45, 0), 0);
        place(
            block,
            new Setting(
                outer.after(cell).after(inner),
                name,
                setting.layer,
                setting.layerKey,
                setting.colour,
                clips,
                setting.depth + 1));
      }
    }
  }

  private List<PlainCurve> spline(Run run) {
    return Stream.ofNullable(splines.get(run.owner()))
        .map(spline -> (PlainCurve) Primitive.of(spline.shape()))
        .toList();
  }
}
