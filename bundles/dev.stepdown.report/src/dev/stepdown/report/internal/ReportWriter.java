package dev.stepdown.report.internal;

import dev.stepdown.report.FileReport;

/** Makes the text of a report in parts: its start, a part for each file, and its end. */
public interface ReportWriter {

  default String start() {
    return "";
  }

  String add(FileReport file);

  default String end() {
    return "";
  }
}
