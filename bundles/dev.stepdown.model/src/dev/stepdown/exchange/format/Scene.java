package dev.stepdown.exchange.format;

import dev.stepdown.exchange.scene.Figure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * The curves and surfaces of a file, and an account of all else.
 *
 * @param omitted how many of each kind of content the figures leave out, such as "solids"
 * @param styles the kinds of appearance that they leave out, such as "colours"
 * @param hidden how many of each kind of content a viewer would not show, which are no figures
 *     either
 * @param warnings what is odd about the content that was placed
 */
public record Scene(
    List<Figure> figures,
    SortedMap<String, Integer> omitted,
    SortedSet<String> styles,
    SortedMap<String, Integer> hidden,
    List<String> warnings) {
  /** Nested instances let a small file describe more figures than any memory holds. */
  public static final int MAX_FIGURES = 2_000_000;

  /** No real assembly is nested deeper, and one that holds itself would never end. */
  public static final int MAX_DEPTH = 200;

  /** Makes a scene in which nothing is hidden or odd. */
  public Scene(List<Figure> figures, SortedMap<String, Integer> omitted, SortedSet<String> styles) {
    this(figures, omitted, styles, Collections.emptySortedMap(), List.of());
  }

  /** Refuses a number of figures or instances above the limit. */
  public static void checkCount(long count, Supplier<String> place) throws FormatException {
    if (count > MAX_FIGURES) {
      throw new FormatException(
          place.get(),
          "the model places more than " + MAX_FIGURES + " curves, surfaces or instances");
    }
  }

  /** Refuses instances that are nested too deeply. */
  public static void checkDepth(int depth, Supplier<String> place) throws FormatException {
    if (depth > MAX_DEPTH) {
      throw new FormatException(
          place.get(),
          "it holds an instance of itself, or instances that are nested more than "
              + MAX_DEPTH
              + " deep");
    }
  }

  /** Gathers a scene. */
  public static final class Builder {
    private final List<Figure> figures = new ArrayList<>();
    private final SortedMap<String, Integer> omitted = new TreeMap<>();
    private final SortedSet<String> styles = new TreeSet<>();
    private final SortedMap<String, Integer> hidden = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long instances;

    /** Adds a figure; the place names it in a message. */
    public void add(Figure figure, Supplier<String> place) throws FormatException {
      checkCount(figures.size() + 1, place);
      figures.add(figure);
    }

    /** Notes that an instance is entered, so that endless nesting ends even if it holds nothing. */
    public void enter(int depth, Supplier<String> place) throws FormatException {
      checkDepth(depth, place);
      checkCount(++instances, place);
    }

    /** Notes one thing of a kind, named in the plural, that the figures leave out. */
    public void omit(String kind) {
      omitted.merge(kind, 1, Integer::sum);
    }

    /** Notes a kind of appearance that the figures leave out. */
    public void omitStyle(String kind) {
      styles.add(kind);
    }

    /** Notes one thing of a kind, named in the plural, that a viewer would not show. */
    public void hide(String kind) {
      hidden.merge(kind, 1, Integer::sum);
    }

    /** Notes a sentence, once however often it comes. */
    public void warn(String warning) {
      warnings.add(warning);
    }

    public Scene build() {
      return new Scene(
          List.copyOf(figures),
          Collections.unmodifiableSortedMap(new TreeMap<>(omitted)),
          Collections.unmodifiableSortedSet(new TreeSet<>(styles)),
          Collections.unmodifiableSortedMap(new TreeMap<>(hidden)),
          List.copyOf(warnings));
    }
  }
}
