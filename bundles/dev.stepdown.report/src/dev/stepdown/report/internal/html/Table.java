package dev.stepdown.report.internal.html;

import dev.stepdown.report.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A table to sort and filter. Only its first rows are laid out until more are asked for. */
final class Table {

  private static final int FIRST_ROWS = 100;

  private final List<String> headings;
  private final List<String> rows = new ArrayList<>();

  /** The heading that starts with a star is the one by which the rows come, largest first. */
  Table(String... headings) {
    this.headings = List.of(headings);
  }

  /** Makes a cell that sorts by its text, with a smaller second line. */
  static String cell(String text, String below) {
    return "<td>" + lines(text, below) + "</td>";
  }

  /** Makes a cell that sorts by a number. */
  static String cell(double key, String text, String below) {
    return "<td data-key=\"" + key + "\">" + lines(text, below) + "</td>";
  }

  private static String lines(String text, String below) {
    return Wording.escaped(text) + (below.isEmpty() ? "" : " " + Html.text("small", below));
  }

  void add(boolean failed, String... cells) {
    rows.add((failed ? "<tr class=\"failed\">" : "<tr>") + String.join("", cells) + "</tr>\n");
  }

  String html() {
    if (rows.isEmpty()) {
      return "";
    }
    int shown = Math.min(FIRST_ROWS, rows.size());
    return "<p class=\"tools\"><input id=\"filter\" type=\"search\" placeholder=\"Filter\""
        + " aria-label=\"Filter\" hidden> <span id=\"count\" role=\"status\">"
        + shown
        + " of "
        + rows.size()
        + " shown</span> <button id=\"more\" hidden>Show more</button> <button id=\"all\""
        + " hidden>Show all</button></p>\n"
        + "<table><thead><tr>"
        + headings.stream()
            .map(
                heading ->
                    (heading.startsWith("*") ? "<th aria-sort=\"descending\">" : "<th>")
                        + Html.text("button", heading.replace("*", ""))
                        + "</th>")
            .collect(Collectors.joining())
        + "</tr></thead>\n<tbody>\n"
        + String.join("", rows.subList(0, shown))
        + "</tbody></table>\n<template>\n"
        + String.join("", rows.subList(shown, rows.size()))
        + "</template>";
  }
}
