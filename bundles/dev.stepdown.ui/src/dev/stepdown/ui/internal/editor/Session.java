package dev.stepdown.ui.internal.editor;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.OpenFile;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Choices;
import dev.stepdown.ui.internal.Host;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Outcomes;
import dev.stepdown.ui.internal.Plugin;
import dev.stepdown.ui.internal.view.Model;
import dev.stepdown.ui.internal.view.Showing;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The state of an open file. It is used on the UI thread, and does its work in jobs. */
public final class Session {
  /** Waits for the next keystroke in a field. */
  private static final int PREVIEW_DELAY_MILLIS = 250;

  private final Runnable onChange;
  private Path file;
  private Choices choices;
  private List<Reshaping> edits = List.of();
  private Optional<Loaded> loaded = Optional.empty();
  private Optional<Preview> preview = Optional.empty();
  private List<Row> rows = List.of();
  private Optional<Background<?>> job = Optional.empty();
  private boolean reading;
  private String failure = "";
  private String status = "";

  /** A file that has been read and sampled. */
  record Loaded(OpenFile file, Model model, Set<String> trimCurves, boolean edited) {}

  /** What a conversion would do. */
  record Preview(FileResult result, Optional<Showing.Result> shown) {}

  Session(Path file, Choices choices, Runnable onChange) {
    this.file = file;
    this.choices = choices;
    this.onChange = onChange;
  }

  /** Reads a file, as it is after some edits. */
  void load(Path newFile, List<Reshaping> newEdits) {
    file = newFile;
    edits = List.copyOf(newEdits);
    List<Reshaping> changes = edits;
    reading = true;
    start(
        Messages.get("job.read", newFile.getFileName()),
        0,
        progress -> {
          OpenFile open = Plugin.converter().open(newFile, changes);
          return new Loaded(
              open,
              Model.of(open.scene(), open.inspection().splines(), progress),
              open.parameterCurves(),
              !changes.isEmpty());
        },
        result -> {
          loaded = Optional.of(result);
          reading = false;
          choose(choices);
        });
  }

  /** Takes new settings, and previews what they give. */
  void choose(Choices newChoices) {
    choices = newChoices;
    if (loaded.isEmpty() || reading) {
      return;
    }
    preview = Optional.empty();
    Optional<String> problem = choices.problem();
    if (problem.isPresent()) {
      stop();
      status = problem.get();
      onChange.run();
      return;
    }
    ConversionOptions options = choices.options().withDetail(Detail.DRAWING);
    Loaded source = loaded.get();
    rows = Row.allOf(source, options.target(), List.of());
    start(
        Messages.get("job.preview", file.getFileName()),
        PREVIEW_DELAY_MILLIS,
        progress -> {
          Host.get().mark(source.file.path(), source.file.inspection().splines(), options.target());
          return preview(source, Optional.empty(), options, progress);
        },
        result -> {
          preview = Optional.of(result);
          rows = Row.allOf(source, options.target(), result.result.entities());
          status =
              result.result.entities().isEmpty() || source.edited
                  ? Outcomes.of(result.result)
                  : Messages.get("status.preview", Outcomes.of(result.result));
          onChange.run();
        });
  }

  static Preview preview(
      Loaded source, Optional<SplineEntity> only, ConversionOptions options, Progress progress) {
    FileResult result = Plugin.converter().preview(source.file, only, options, progress);
    return new Preview(
        result,
        result
            .drawing()
            .map(
                drawing ->
                    new Showing.Result(
                        source.model.with(drawing.results(), progress),
                        drawing,
                        result.tolerance().orElseThrow().millimetres(),
                        source.edited)));
  }

  private <T> void start(String name, int delay, Background.Work<T> work, Consumer<T> onResult) {
    stop();
    Background<T> next =
        new Background<>(
            name,
            work,
            onResult,
            message -> {
              failure = reading ? message : "";
              status = message;
              onChange.run();
            });

    next.onCancel(
        () -> {
          failure = reading ? Messages.get("status.readCancelled") : "";
          status = Messages.get("status.cancelled");
          onChange.run();
        });
    job = Optional.of(next);
    failure = "";
    status = Messages.get("status.working", name);
    next.schedule(delay);
    onChange.run();
  }

  void stop() {
    job.ifPresent(Background::abandon);
    job = Optional.empty();
  }

  public Path file() {
    return file;
  }

  public Choices choices() {
    return choices;
  }

  /** Returns the changes that have not been saved, in order. */
  public List<Reshaping> edits() {
    return edits;
  }

  Optional<Loaded> loaded() {
    return loaded;
  }

  Optional<Preview> preview() {
    return preview;
  }

  List<Row> rows() {
    return rows;
  }

  /** Returns why the file cannot be shown, or nothing. */
  String failure() {
    return failure;
  }

  String status() {
    return status;
  }
}
