package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.fit.Formula;
import dev.stepdown.fit.Syntax;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A curve of a file as one formula.
 *
 * @param placed true for a polyline or path as it stands in the model, in millimetres; false for a
 *     spline in its own coordinates
 * @param millimetres the length of one unit of the formula's values
 */
public record CurveFormula(
    String id, String name, Formula formula, boolean placed, double millimetres) {

  static List<CurveFormula> of(Document document, Optional<String> wanted) throws FormatException {
    double unit = document.units().isEmpty() ? 1 : document.units().get(0);
    Set<String> segments = new HashSet<>();
    List<CurveFormula> formulas = new ArrayList<>();
    for (SplineEntity entity : document.splines()) {
      boolean segment = entity.traits().contains(SplineEntity.Trait.PATH_SEGMENT);
      if (segment && !wanted.equals(Optional.of(entity.id()))) {
        segments.add(entity.id());
      } else if (entity.shape() instanceof SplineCurve curve
          && matches(wanted, entity.id(), entity.name())) {
        formulas.add(new CurveFormula(entity.id(), entity.name(), Formula.of(curve), false, unit));
      }
    }
    if (wanted.isPresent() && !formulas.isEmpty()) {
      return formulas;
    }
    Set<String> splines =
        document.splines().stream()
            .map(SplineEntity::id)
            .filter(id -> !segments.contains(id))
            .collect(Collectors.toSet());
    for (List<Figure> chain :
        chains(
            document.scene().figures().stream()
                .filter(figure -> figure.isCurve() && !splines.contains(figure.id()))
                .toList(),
            segments)) {
      Figure first = chain.get(0);
      boolean piecewise =
          chain.size() > 1
              || segments.contains(first.id())
              || first.geometry() instanceof Polyline lines && lines.count() > 2;
      if (wanted.isPresent()
          ? chain.stream().anyMatch(figure -> matches(wanted, figure.id(), figure.name()))
          : piecewise) {
        formulas.add(
            new CurveFormula(
                first.id(),
                first.name(),
                Formula.ofChain(chain.stream().map(CurveFormula::placed).toList()),
                true,
                1));
      }
    }
    return formulas;
  }

  private static boolean matches(Optional<String> wanted, String id, String name) {
    return wanted
        .map(
            text ->
                id.equals(text)
                    || id.equals("#" + text)
                    || name.equals(text)
                    || id.startsWith(text + " "))
        .orElse(true);
  }

  /**
   * Groups the pieces of one entity, and the segments of one path, where each starts at the end of
   * the last.
   */
  private static List<List<Figure>> chains(List<Figure> figures, Set<String> segments) {
    List<List<Figure>> chains = new ArrayList<>();
    for (int i = 0; i < figures.size(); i++) {
      Figure next = figures.get(i);
      Figure last = figures.get(Math.max(0, i - 1));
      SplineCurve before = placed(last);
      boolean related =
          last.id().equals(next.id()) || !segments.isEmpty() && last.name().equals(next.name());
      if (i == 0
          || !related
          || Vectors.distance(before.pole(before.poleCount() - 1), placed(next).pole(0))
              > 1e-12 * before.box().reach()) {
        chains.add(new ArrayList<>());
      }
      chains.get(chains.size() - 1).add(next);
    }
    return chains;
  }

  private static SplineCurve placed(Figure figure) {
    return ((PlainCurve) figure.placed()).toSpline();
  }

  /** Returns the formula y(x), as {@link Formula#explicit} gives it. */
  public CurveFormula explicit(Length tolerance) {
    return new CurveFormula(
        id, name, formula.explicit(tolerance.millimetres() / millimetres), placed, millimetres);
  }

  /**
   * Returns how far the printed formula is from the curve, as {@link Formula#measuredError} finds
   * it.
   */
  public Length measuredError() {
    return new Length(Math.min(Double.MAX_VALUE, formula.measuredError() * millimetres));
  }

  /** Returns the formula under a comment that names the curve. */
  public List<String> lines(Syntax syntax, String suffix) {
    String title =
        id
            + (name.isBlank() ? "" : " '" + name + "'")
            + (millimetres == 1 ? ", in mm" : ", in units of " + Words.exact(millimetres));
    return Stream.concat(Stream.of(syntax.comment(title)), formula.lines(syntax, suffix).stream())
        .toList();
  }
}
