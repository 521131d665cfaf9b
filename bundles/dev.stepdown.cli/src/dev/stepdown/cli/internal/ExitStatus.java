package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileResult;

/** The exit statuses, which scripts rely on. */
final class ExitStatus {
  static final int OK = 0;
  static final int NOT_MET = 1;
  static final int WRONG_OPTIONS = 2;
  static final int FILE_ERROR = 3;

  private ExitStatus() {}

  static int of(FileResult result) {
    return switch (result.outcome()) {
      case CONVERTED -> OK;
      case NOT_MET -> NOT_MET;
      case FILE_ERROR -> FILE_ERROR;
    };
  }
}
