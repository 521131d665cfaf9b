package dev.stepdown.model;

import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Part;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.reading.InstanceCount;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Places the figures of all parts of a model in the world. */
final class ModelScene {
  private final String hiddenKind;
  private final Scene.Builder scene = new Scene.Builder();
  private final Map<Part, BodyFigures> figures = new HashMap<>();

  /** Where a part is put, and the name and the layer of figures that have none of their own. */
  private record Setting(Affine map, String name, String layer, int depth) {}

  private ModelScene(String hiddenKind) {
    this.hiddenKind = hiddenKind;
  }

  static Scene of(Model model, String hiddenKind) throws FormatException {
    checkNone(model.flaws());
    return new ModelScene(hiddenKind)
        .build(Stream.concat(model.roots().stream(), model.extras().stream()).toList());
  }

  /** A scene that lacked a body or an instance would be taken for the whole. */
  static void checkNone(List<Finding> flaws) throws FormatException {
    if (!flaws.isEmpty()) {
      throw new FormatException(flaws.get(0).place(), flaws.get(0).cause());
    }
  }

  static Figure inheriting(Figure figure, String name, String layer) {
    return figure.named(either(figure.name(), name), either(figure.layer(), layer));
  }

  private static String either(String own, String inherited) {
    return own.isEmpty() ? inherited : own;
  }

  private Scene build(List<Part> roots) throws FormatException {
    InstanceCount<Part> count =
        new InstanceCount<>(new HashMap<>(), this::count, part -> part.source().toString());
    long total = 0;
    for (Part root : roots) {
      total += (long) count.of(root);
      Scene.checkCount(total, root.source()::toString);
    }
    for (Part root : roots) {
      place(root, new Setting(Affine.IDENTITY, root.name(), "", 0));
    }
    return scene.build();
  }

  private double count(Part part, InstanceCount<Part> count) throws FormatException {
    double total = figuresOf(part).figures().size() + figuresOf(part).omissions().size();
    for (Occurrence each : part.components()) {
      total += each.appearance().visible() ? count.of(each.part()) : 0;
    }
    return Math.max(1, total);
  }

  private BodyFigures figuresOf(Part part) throws FormatException {
    if (!figures.containsKey(part)) {
      figures.put(part, new BodyFigures(part));
      figures.get(part).warnings().forEach(scene::warn);
    }
    return figures.get(part);
  }

  private void place(Part part, Setting setting) throws FormatException {
    scene.enter(setting.depth, part.source()::toString);
    figuresOf(part).omissions().forEach(this::note);
    for (Figure figure : figuresOf(part).figures()) {
      scene.add(
          inheriting(figure, setting.name, setting.layer).within(setting.map),
          part.source()::toString);
    }
    for (Occurrence each : part.components()) {
      if (each.appearance().visible()) {
        place(
            each.part(),
            new Setting(
                setting.map.after(each.placement()),
                either(each.part().name(), either(each.source().name(), setting.name)),
                either(each.appearance().layer(), setting.layer),
                setting.depth + 1));
      } else {
        scene.hide(hiddenKind);
      }
    }
  }

  private void note(Omission omission) {
    switch (omission.role()) {
      case STYLE -> scene.omitStyle(omission.kind());
      case HIDDEN -> scene.hide(hiddenKind);
      default -> scene.omit(omission.kind());
    }
  }
}
