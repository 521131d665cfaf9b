package dev.stepdown.format.svg.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A CSS selector of types, classes, identifiers and attributes, with any combinator.
 *
 * @param steps from the left
 * @param specificity orders selectors as the cascade does
 */
record Selector(List<Step> steps, int specificity) {
  private static final String NAME = "[-\\w\\x{80}-\\x{10FFFF}]++";
  private static final Pattern COMBINATOR = Pattern.compile("\\s*+([>+~])\\s*+|\\s++");
  private static final Pattern SIMPLE =
      Pattern.compile(
          "\\*|([.#:]?)("
              + NAME
              + ")(?![(|])|\\[\\s*+("
              + NAME
              + ")\\s*+(?:([~|^$*]?=)\\s*+("
              + NAME
              + "|\"[^\"\\\\]*+\"|'[^'\\\\]*+')\\s*+)?]");
  private static final int PER_CLASS = 1 << 10;
  private static final int PER_ID = 1 << 20;

  /** Real selectors have a few steps, and each is a level of recursion. */
  private static final int MAX_STEPS = 64;

  /** The tests of one element, and how it stands to that of the step before. */
  record Step(char combinator, List<BiPredicate<Element, Tree>> tests) {}

  /**
   * Returns nothing for a selector that needs more than this, such as one that depends on the
   * pointer.
   */
  static Optional<Selector> parse(String text) {
    List<Step> steps = new ArrayList<>(List.of(new Step(' ', new ArrayList<>())));
    Matcher simple = SIMPLE.matcher(text);
    Matcher combinator = COMBINATOR.matcher(text);
    int specificity = 0;
    for (int at = 0; at < text.length(); ) {
      List<BiPredicate<Element, Tree>> tests = steps.get(steps.size() - 1).tests;
      if (simple.region(at, text.length()).lookingAt() && testOf(simple).isPresent()) {
        tests.add(testOf(simple).get());
        specificity +=
            switch (text.charAt(at)) {
              case '*' -> 0;
              case '#' -> PER_ID;
              case '.', ':', '[' -> PER_CLASS;
              default -> 1;
            };
        at = simple.end();
      } else if (!tests.isEmpty()
          && steps.size() < MAX_STEPS
          && combinator.region(at, text.length()).lookingAt()) {
        steps.add(
            new Step(
                combinator.group(1) == null ? ' ' : combinator.group(1).charAt(0),
                new ArrayList<>()));
        at = combinator.end();
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new Selector(steps, specificity))
        .filter(any -> !steps.get(steps.size() - 1).tests.isEmpty());
  }

  private static Optional<BiPredicate<Element, Tree>> testOf(MatchResult simple) {
    String name = simple.group(2);
    if (simple.group(3) != null) {
      return Optional.of(
          attribute(
              simple.group(3),
              Objects.toString(simple.group(4), ""),
              Objects.toString(simple.group(5), "").replaceAll("^[\"']|[\"']$", "")));
    }
    return Optional.ofNullable(
        switch (name == null
            ? "*"
            : simple.group(1).equals(":") ? simple.group() : simple.group(1)) {
          case "*" -> (element, tree) -> true;
          case "" -> (element, tree) -> element.tag().equals(name);
          case "." -> attribute("class", "~=", name);
          case "#" -> attribute("id", "=", name);
          case ":root" -> (element, tree) -> element == tree.root();
          case ":first-child" -> (element, tree) -> tree.before(element).isEmpty();
          default -> null;
        });
  }

  private static BiPredicate<Element, Tree> attribute(String name, String operator, String wanted) {
    Predicate<String> test =
        switch (operator) {
          case "=" -> wanted::equals;
          case "~=" ->
              value -> value.contains(wanted) && List.of(value.split("\\s+")).contains(wanted);
          case "|=" -> value -> (value + "-").startsWith(wanted + "-");
          case "^=" -> value -> value.startsWith(wanted);
          case "$=" -> value -> value.endsWith(wanted);
          case "*=" -> value -> value.contains(wanted);
          default -> value -> true;
        };
    return (element, tree) ->
        element.attributes().containsKey(name) && test.test(element.get(name));
  }

  /**
   * Returns the elements that match. Each step is one pass over the tree, so no selector can take
   * long.
   */
  Set<Element> matches(Tree tree) {
    Set<Element> matched = null;
    for (Step step : steps) {
      Set<Element> related = Collections.newSetFromMap(new IdentityHashMap<>());
      Set<Element> passed = Collections.newSetFromMap(new IdentityHashMap<>());
      boolean distant = step.combinator == ' ' || step.combinator == '~';
      for (Element element : tree.elements()) {
        if (matched != null) {
          Element other =
              (step.combinator == ' ' || step.combinator == '>'
                      ? tree.parentOf(element)
                      : tree.before(element))
                  .orElse(null);
          if (!matched.contains(other) && !(distant && related.contains(other))) {
            continue;
          }
          related.add(element);
        }
        if (step.tests.stream().allMatch(test -> test.test(element, tree))) {
          passed.add(element);
        }
      }
      matched = passed;
    }
    return matched;
  }
}
