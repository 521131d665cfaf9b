package dev.stepdown.ui.internal.editor;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OpenFile;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.render.Showing;
import dev.stepdown.render.model.DisplayModel;
import dev.stepdown.render.model.Mark;
import dev.stepdown.ui.internal.Background;
import dev.stepdown.ui.internal.Choices;
import dev.stepdown.ui.internal.Host;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Outcomes;
import dev.stepdown.ui.internal.Plugin;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.osgi.util.NLS;

/** The state of an open file. It is used on the UI thread, and does its work in jobs. */
public final class Session {
  /** Waits for the next keystroke in a field. */
  private static final int PREVIEW_DELAY_MILLIS = 250;

  private final Runnable onChange;
  private Path file;
  private Choices choices;
  private List<Reshaping> edits = List.of();

  /** The file as it is read by default, and as it is read for the settings. */
  private Optional<Loaded> plain = Optional.empty();

  private Optional<Loaded> loaded = Optional.empty();
  private Optional<Preview> preview = Optional.empty();
  private List<Row> rows = List.of();
  private Set<String> offenders = Set.of();
  private List<Mark> marks = List.of();
  private Optional<Background<?>> job = Optional.empty();
  private boolean reading;
  private String failure = "";
  private String status = "";

  /** A file that has been read and sampled. */
  record Loaded(
      OpenFile file,
      DisplayModel model,
      Set<String> trimCurves,
      Map<String, String> parts,
      Supplier<List<Mark>> freeEdges,
      boolean edited) {
    static Loaded of(OpenFile file, boolean edited, Progress progress) throws FileException {
      try {
        DisplayModel model = DisplayModel.of(file.document(), 1, progress::isCancelled);
        return new Loaded(
            file,
            model,
            file.parameterCurves(),
            file.partNames(),
            new Lazy<>(() -> Mark.ofFreeEdges(model)),
            edited);
      } catch (FormatException e) {
        throw new FileException(file.path(), e.problem());
      }
    }

    /** Returns the map from the file's first unit, for a spline that is shown alone. */
    Affine toMillimetres() {
      return Affine.scaling(
          file.inspection().units().stream().findFirst().map(Length::millimetres).orElse(1.0));
    }

    Loaded with(DisplayModel other) {
      return new Loaded(file, other, trimCurves, parts, List::of, edited);
    }
  }

  /** What a conversion would do. */
  record Preview(Loaded source, FileResult result, Optional<Showing.Result> shown) {
    static Preview of(Loaded source, FileResult result) {
      return new Preview(
          source,
          result,
          result
              .drawing()
              .map(
                  drawing -> {
                    double tolerance = result.tolerance().orElseThrow().millimetres();
                    return Showing.Result.ofConversion(
                        source.model, drawing, tolerance, source.edited);
                  }));
    }

    List<Finding> joins() {
      return result.drawing().map(Drawing::joins).orElse(List.of());
    }
  }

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
        NLS.bind(Messages.jobRead, newFile.getFileName()),
        0,
        progress ->
            Loaded.of(Plugin.converter().open(newFile, changes), !changes.isEmpty(), progress),
        result -> {
          plain = Optional.of(result);
          loaded = plain;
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
    marks = List.of();
    Optional<String> problem = choices.problem();
    if (problem.isPresent()) {
      stop();
      status = problem.get();
      onChange.run();
      return;
    }
    ConversionOptions options = choices.options().withDetail(Detail.DRAWING);
    Loaded usual = plain.get();
    list(options, List.of());
    start(
        NLS.bind(Messages.jobPreview, file.getFileName()),
        PREVIEW_DELAY_MILLIS,
        progress -> {
          Host.get()
              .mark(
                  usual.file.path(),
                  usual.file.readFor(options).inspection().splines(),
                  options.target());
          FileResult result = Plugin.converter().preview(usual.file, options, progress);
          OpenFile shown =
              result.drawing().isPresent()
                  ? usual.file.preparedAs(result.drawing().get())
                  : usual.file.readFor(options);
          return Preview.of(
              shown == usual.file ? usual : Loaded.of(shown, usual.edited, progress), result);
        },
        result -> {
          preview = Optional.of(result);
          loaded = Optional.of(result.source);
          list(options, result.result.entities());
          status =
              Stream.of(
                      Stream.of(
                          result.result.entities().isEmpty() || usual.edited
                              ? Outcomes.of(result.result)
                              : NLS.bind(Messages.statusPreview, Outcomes.of(result.result))),
                      result.source.model.warnings().stream(),
                      result.result.warnings().stream())
                  .flatMap(each -> each)
                  .collect(Collectors.joining(" "));
          onChange.run();
          locateJoins(result);
        });
  }

  private void list(ConversionOptions options, List<EntityResult> results) {
    rows = Row.allOf(loaded.orElseThrow(), options.target(), results);
    offenders =
        Stream.concat(
                rows.stream().filter(row -> !row.violations().isEmpty()).map(Row::id),
                results.stream().map(EntityResult::id))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Finding free edges takes a while, and the preview need not wait for it. */
  private void locateJoins(Preview shown) {
    Background<List<Mark>> next =
        new Background<>(
            Messages.jobJoins,
            progress ->
                Stream.concat(
                        Mark.of(shown.joins(), shown.source.model).stream(),
                        shown.source.freeEdges.get().stream())
                    .toList(),
            found -> {
              marks = found;
              onChange.run();
            },
            message -> {
              status += " " + message;
              onChange.run();
            });
    job = Optional.of(next);
    next.schedule();
  }

  /**
   * Tells whether a spline that is shown is the file's own, and not one that the settings make of
   * it. Only those can be reshaped.
   */
  boolean isOwn(String id) {
    return plain
        .flatMap(own -> own.model.spline(id))
        .equals(loaded.flatMap(shown -> shown.model.spline(id)));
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
          failure = reading ? Messages.statusReadCancelled : "";
          status = Messages.statusCancelled;
          onChange.run();
        });
    job = Optional.of(next);
    failure = "";
    status = NLS.bind(Messages.statusWorking, name);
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

  /** Returns the identifiers of the splines that break a rule or are rewritten. */
  Set<String> offenders() {
    return offenders;
  }

  List<Mark> marks() {
    return marks;
  }

  /** Returns why the file cannot be shown, or nothing. */
  String failure() {
    return failure;
  }

  String status() {
    return status;
  }
}
