package dev.stepdown.fit;

import dev.stepdown.fit.internal.AbsoluteForm;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A way to write formulas. */
public enum Syntax {
  /** Numbers, t, + - * / ^, brackets and abs, as the equation-driven curves of CAD systems take. */
  PLAIN("*", "/", "^%d", "abs(%s)", "%s%s(t) = %s", "# %s", "%s <= t <= %s"),
  SYMPY("*", "/", "**%d", "Abs(%s)", "%s%s = %s", "# %s", "t_range%3$s = (t, %1$s, %2$s)"),
  MAPLE("*", "/", "^%d", "abs(%s)", "%s%s := t -> %s;", "# %s", "tRange%3$s := %1$s .. %2$s;"),
  MATHEMATICA(
      "*", "/", "^%d", "Abs[%s]", "%s%s[t_] := %s", "(* %s *)", "tRange%3$s = {t, %1$s, %2$s}"),
  MATLAB(".*", "./", ".^%d", "abs(%s)", "%s%s = @(t) %s;", "%% %s", "tRange%3$s = [%1$s, %2$s];"),
  LATEX(
      "\\,",
      "",
      "^{%d}",
      "\\left|%s\\right|",
      "\\[ %s%s(t) = %s \\]",
      "%% %s",
      "\\[ %s \\le t \\le %s \\]");

  private final String times;
  private final String over;
  private final String power;
  private final String absolute;
  private final String definition;
  private final String comment;
  private final String range;

  Syntax(
      String times,
      String over,
      String power,
      String absolute,
      String definition,
      String comment,
      String range) {
    this.times = times;
    this.over = over;
    this.power = power;
    this.absolute = absolute;
    this.definition = definition;
    this.comment = comment;
    this.range = range;
  }

  /** Reads a name as {@link #toString} gives it. */
  public static Syntax parse(String name) {
    return Arrays.stream(values())
        .filter(each -> each.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + name + "' is none of plain, sympy, maple, mathematica, matlab, latex"));
  }

  /** Returns the lines that must come before any formula. */
  public List<String> preamble() {
    return this == SYMPY
        ? List.of("from sympy import Abs, symbols", "t = symbols('t', real=True)")
        : List.of();
  }

  /**
   * Returns a comment. Characters that could end it, or mean anything to a reader of the syntax,
   * become "?".
   */
  public String comment(String text) {
    return fill(comment, text.replaceAll("[^\\p{L}\\p{N} #.,;'/_-]", "?"));
  }

  String definition(String name, String suffix, String expression) {
    return fill(definition, name, this == PLAIN || this == LATEX ? "" : suffix, expression);
  }

  String range(double from, double to, String suffix) {
    return fill(range, number(from), number(to), suffix);
  }

  String quotient(String numerator, String denominator) {
    return this == LATEX
        ? "\\frac{" + numerator + "}{" + denominator + "}"
        : "(" + numerator + ")" + over + "(" + denominator + ")";
  }

  String sum(AbsoluteForm form) {
    StringBuilder text = new StringBuilder();
    for (AbsoluteForm.Term term : form.terms()) {
      boolean first = text.isEmpty();
      text.append(term.factor() < 0 ? (first ? "-" : " - ") : first ? "" : " + ");
      List<String> factors = factors(term);
      // Spreadsheets read a leading -t^2 as (-t)^2.
      if (Math.abs(term.factor()) != 1 || factors.isEmpty() || first && term.factor() < 0) {
        factors.add(0, number(Math.abs(term.factor())));
      }
      text.append(String.join(times, factors));
    }
    return text.isEmpty() ? "0" : text.toString();
  }

  private List<String> factors(AbsoluteForm.Term term) {
    String offset =
        term.centre() == 0
            ? "t"
            : "t " + (term.centre() < 0 ? "+ " : "- ") + number(Math.abs(term.centre()));
    int inside = term.kinked() ? term.power() - (1 - term.power() % 2) : 0;
    List<String> factors = new ArrayList<>();
    if (term.power() > inside) {
      factors.add(raised(term.centre() == 0 ? offset : "(" + offset + ")", term.power() - inside));
    }
    if (inside > 0) {
      factors.add(raised(fill(absolute, offset), inside));
    }
    return factors;
  }

  private String raised(String base, int exponent) {
    return exponent == 1 ? base : base + fill(power, exponent);
  }

  /** The syntaxes differ in their exponents, and some CAD systems read none. */
  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String fill(String pattern, Object... parts) {
    return String.format(Locale.ROOT, pattern, parts);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
