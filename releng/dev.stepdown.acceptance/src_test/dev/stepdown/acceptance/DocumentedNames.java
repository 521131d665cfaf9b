package dev.stepdown.acceptance;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OpenFile;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.fit.Formula;
import dev.stepdown.fit.Grid;
import dev.stepdown.fit.Interpolation;
import dev.stepdown.fit.Nodes;
import dev.stepdown.fit.Parameters;
import dev.stepdown.fit.PeriodicSpline;
import dev.stepdown.fit.Smoothing;
import dev.stepdown.fit.Variation;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.reduce.DegreeReduction;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.bezier.Chebyshev;
import dev.stepdown.reduce.bezier.Degeneracy;
import dev.stepdown.reduce.bezier.MeshReduction;
import dev.stepdown.reduce.bezier.Perturbation;
import dev.stepdown.report.Reports;
import dev.stepdown.report.StoredReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A user's program, which calls what the manual names. A change that needs an edit here breaks
 * users too. Each answer is known without Stepdown.
 */
public final class DocumentedNames {
  private DocumentedNames() {}

  /** Takes a STEP file with one solid, and an empty folder. */
  public static void main(String[] arguments) throws Exception {
    splines();
    points();
    files(Path.of(arguments[0]), Path.of(arguments[1]));
    formats(Path.of(arguments[0]));
    System.out.println("done");
  }

  private static void expect(String what, double expected, double found) {
    if (!(Math.abs(expected - found) < 1e-6)) {
      throw new AssertionError(what + " is " + found + ", and not " + expected);
    }
  }

  private static void splines() throws Exception {
    SplineCurve parabola = SplineCurve.bezier(2, 0, 0, 1, 2, 2, 0);
    SplineCurve raised = parabola.elevatedTo(4);
    expect("a raised curve's distance", 0, Deviation.between(parabola, raised).bound());
    expect("the lowest degree", 2, Degeneracy.lowest(raised, 1e-9).degree());
    expect(
        "the reduced height",
        1,
        DegreeReduction.reduce(raised, ReductionGoal.of(2, 0.01)).spline().pointAt(0.5)[1]);
    expect(
        "a paper's height",
        1,
        new BezierReduction(Method.CHEBYSHEV, 2, Ends.POINTS).reduce(raised).pointAt(0.5)[1]);
    expect("one a-priori bound", 0, Perturbation.errorBound(raised));
    expect("the other", 0, Chebyshev.errorBound(raised, 2, Ends.POINTS));
    SplineSurface square = SplineSurface.bezier(1, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0);
    expect(
        "the parts of a square",
        1,
        MeshReduction.reduce(
                List.of(square.elevatedTo(4, 4)),
                ReductionGoal.of(3, 0.01).withMethod(Method.CHEBYSHEV))
            .size());
    expect(
        "the rectangles of a triangle",
        3,
        BezierTriangle.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0).toRectangles().size());
  }

  private static void points() {
    Nodes line = Nodes.of(new double[] {0, 1, 2, 3}, 2, 0, 0, 1, 2, 2, 4, 3, 6);
    SplineCurve through = Interpolation.cubic(line);
    expect("an interpolated line", 3, through.pointAt(1.5)[1]);
    expect("a smoothed line", 3, Smoothing.of(line, 0.5).pointAt(1.5)[1]);
    expect(
        "a pinned point",
        5,
        Variation.through(through, List.of(new Variation.Pin(1.5, 1.5, 5))).pointAt(1.5)[1]);
    expect("a formula's error", 0, Formula.of(through).measuredError());
    expect(
        "the first row of a grid",
        0,
        Grid.of(Parameters.UNIFORM, 2, 2, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0).u(0));
    double[] diamond = {1, 0, 0, 1, -1, 0, 0, -1};
    expect(
        "the poles of a diamond",
        8,
        PeriodicSpline.ofPoles(3, 2, diamond, new double[] {1, 1, 1, 1}).poles().length);
  }

  private static void files(Path model, Path folder) throws Exception {
    Converter converter = Converter.fromClassPath();
    ConversionOptions options = ConversionOptions.defaults().withTolerance(Length.parse("0.01mm"));
    OpenFile open = converter.open(model);
    expect("the solids", 1, open.product(0).orElseThrow().solids());
    Path report = folder.resolve("report.json");
    try (Reports reports = Reports.open(List.of(report), false, Optional.empty())) {
      Batch.of(converter, List.of(model), input -> folder.resolve("cubic.step"))
          .run(
              1,
              Long.MAX_VALUE,
              (task, shared) ->
                  reports.prepare(
                      task.name(),
                      shared.convert(task.input(), task.output(), options, Progress.NONE)),
              reports::add);
      reports.commit();
    }
    expect("the files of the report", 1, StoredReport.read(report).files().size());
    FileResult failed =
        converter.convert(
            folder.resolve("none.step"), folder.resolve("other.step"), options, Progress.NONE);
    List<Problem> problems = failed.problems();
    expect("the problems of a missing file", 1, problems.size());
    PointTable table =
        PointTable.parse("0,0\n1,1\n2,0\n".getBytes("US-ASCII"), FitOptions.defaults().table());
    expect("the points of a table", 3, table.count());
  }

  private static void formats(Path model) throws Exception {
    List<Format> formats =
        ServiceLoader.load(Format.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(each -> each.name().equals("STEP"))
            .toList();
    List<Exporter> exporters = Converter.fromClassPath().exporters();
    expect(
        "the exporters of a host",
        exporters.size(),
        Converter.of(formats, exporters).exporters().size());
    Comparison same = Converter.fromClassPath().compare(model, model, ConversionOptions.defaults());
    expect("the changes of a file against itself", 0, same.changes().size());
    Document document = formats.get(0).read(Files.readAllBytes(model));
    expect("what is unknown", 0, document.dependants().size() + document.unread().size());
    List<Figure> figures = document.scene().figures();
    expect("the kinds of figure", 1, figures.stream().map(Object::getClass).distinct().count());
    expect("an anchor's place", 0.5, Anchor.at("#1", 0.5).parameter());
  }
}
