package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileResult;
import java.util.Map;
import java.util.TreeMap;

/** The exit statuses, which scripts rely on. */
final class ExitStatus {
  static final int OK = 0;
  static final int NOT_MET = 1;
  static final int WRONG_OPTIONS = 2;
  static final int FILE_ERROR = 3;

  private ExitStatus() {}

  static Map<String, String> meanings() {
    return new TreeMap<>(
        Map.of(
            "0",
            "Done, and within the limits",
            "1",
            "A limit or the tolerance could not be met, verify or compare found a difference, or"
                + " check an error",
            "2",
            "Wrong options",
            "3",
            "A file could not be read or written"));
  }

  static int of(FileResult result) {
    return of(result.outcome());
  }

  static int of(FileResult.Outcome outcome) {
    return switch (outcome) {
      case OK -> OK;
      case NOT_MET -> NOT_MET;
      case FILE_ERROR -> FILE_ERROR;
    };
  }
}
