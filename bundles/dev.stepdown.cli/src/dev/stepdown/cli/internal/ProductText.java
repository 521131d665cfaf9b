package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Product;
import dev.stepdown.model.units.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines in which {@code inspect} shows a product. */
final class ProductText {
  private static final int SHORT_TREE = 20;
  private static final MathContext DIGITS = new MathContext(6);

  /** A smaller gap is mostly the rounding of the search for it. */
  private static final Length LEAST_GAP = new Length(1e-6);

  private ProductText() {}

  static List<String> of(Product product, boolean all) {
    List<String> lines = new ArrayList<>();
    List<Product.Branch> tree = product.tree();
    if (tree.size() > 1 || tree.size() == 1 && !tree.get(0).name().equals("the file")) {
      lines.add("Parts:");
      tree.stream().limit(all ? tree.size() : SHORT_TREE).map(ProductText::of).forEach(lines::add);
      if (!all && tree.size() > SHORT_TREE) {
        lines.add("  and " + (tree.size() - SHORT_TREE) + " more; --all lists them");
      }
    }
    if (product.faces().isEmpty()) {
      return lines;
    }
    lines.add("Solids: " + product.solids());
    lines.add(
        "Faces: "
            + product.faces().values().stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::add)
            + " ("
            + product.faces().entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(kind -> kind.getKey() + " " + kind.getValue())
                .collect(Collectors.joining(", "))
            + ")");
    product
        .measures()
        .ifPresentOrElse(
            measures -> {
              lines.add("Free edges: " + measures.freeEdges());
              lines.add("Largest gap: " + gap(measures.largestGap()));
              lines.add("Area: " + number(measures.areaMm2(), "mm\u00b2"));
              lines.add(
                  "Volume: "
                      + (product.solids() == 0
                          ? "none, since there is no solid"
                          : number(measures.volumeMm3(), "mm\u00b3")));
            },
            () ->
                lines.add(
                    "Free edges, gaps, area and volume take long for so many faces; --all measures"
                        + " them"));
    return lines;
  }

  private static String of(Product.Branch branch) {
    String own =
        Stream.of(
                branch.solids() > 0 ? Words.count(branch.solids(), "solid") : "",
                branch.faces() > 0 ? Words.count(branch.faces(), "face") : "")
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
    return "  ".repeat(branch.depth() + 1)
        + branch.name()
        + (branch.count() > 1 ? ", " + branch.count() + " times" : "")
        + (own.isEmpty() ? "" : ": " + own);
  }

  private static String gap(Length gap) {
    if (gap.millimetres() < LEAST_GAP.millimetres()) {
      return "below " + LEAST_GAP;
    }
    return Double.isFinite(gap.millimetres()) ? gap.rounded() : "too large";
  }

  private static String number(double value, String unit) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString() + " " + unit
        : "too large";
  }
}
