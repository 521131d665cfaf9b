package dev.stepdown.ui.internal.editor;

import dev.stepdown.render.Section;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.Branch;
import dev.stepdown.ui.internal.Caption;
import dev.stepdown.ui.internal.Names;
import dev.stepdown.ui.internal.Plugin;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** The switches that say how the model is drawn, and what the pointer does. */
final class ViewSwitches {
  private final Map<Showing.Mode, Action> modes = new EnumMap<>(Showing.Mode.class);
  private final Map<Showing.Shading, Action> shadings = new EnumMap<>(Showing.Shading.class);
  private final Map<Showing.Extra, Action> extras = new EnumMap<>(Showing.Extra.class);
  private final Runnable onChange;

  ViewSwitches(Runnable onChange) {
    this.onChange = onChange;
    Arrays.stream(Showing.Mode.values())
        .forEach(mode -> modes.put(mode, radio(Names.of(mode), modes)));
    Arrays.stream(Showing.Shading.values())
        .forEach(shading -> shadings.put(shading, radio(Names.of(shading), shadings)));
    for (Showing.Extra extra : Showing.Extra.values()) {
      extras.put(
          extra,
          check(
              Names.of(extra),
              on -> {
                if (on && extra == Showing.Extra.COMB) {
                  showResult();
                }
              }));
    }
    modes.get(Showing.Mode.ORIGINAL).setChecked(true);
    shadings.get(Showing.Shading.DEVIATION).setChecked(true);
  }

  private Action radio(Caption caption, Map<?, Action> group) {
    return padded(
        caption,
        Plugin.action(
            caption.label(),
            IAction.AS_RADIO_BUTTON,
            action -> {
              if (action.isChecked()) {
                choose(group, action);
              }
            }));
  }

  private void choose(Map<?, Action> group, Action chosen) {
    group.values().forEach(each -> each.setChecked(each == chosen));
    onChange.run();
  }

  Action check(Caption caption, Consumer<Boolean> effect) {
    return padded(
        caption,
        Plugin.action(
            caption.label(),
            IAction.AS_CHECK_BOX,
            action -> {
              effect.accept(action.isChecked());
              onChange.run();
            }));
  }

  private static Action padded(Caption caption, Action action) {
    action.setText(" " + action.getText() + " ");
    action.setToolTipText(caption.tip());
    return action;
  }

  /** Each group has a bar of its own, so that a narrow window can wrap them. */
  void createBars(Composite row, List<Action> tools) {
    for (Collection<Action> group :
        List.of(modes.values(), shadings.values(), extras.values(), tools)) {
      ToolBarManager bar = new ToolBarManager(SWT.FLAT);
      group.forEach(bar::add);
      bar.createControl(row);
      row.addDisposeListener(event -> bar.dispose());
    }
  }

  private static <T> Stream<T> checked(Map<T, Action> group) {
    return group.keySet().stream().filter(key -> group.get(key).isChecked());
  }

  Showing.Mode mode() {
    return checked(modes).findFirst().orElse(Showing.Mode.ORIGINAL);
  }

  Showing.Style style(Optional<Section> section, Set<Branch> hidden) {
    return new Showing.Style(
        mode(),
        checked(shadings).findFirst().orElse(Showing.Shading.DEVIATION),
        checked(extras).collect(Collectors.toUnmodifiableSet()),
        section,
        hidden);
  }

  void showResult() {
    if (mode() == Showing.Mode.ORIGINAL) {
      choose(modes, modes.get(Showing.Mode.RESULT));
    }
  }
}
