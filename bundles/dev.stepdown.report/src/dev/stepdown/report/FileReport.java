package dev.stepdown.report;

import dev.stepdown.exchange.FileResult;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One file of a run, as the reports list it.
 *
 * @param name its path below the output folder, with slashes
 * @param page its own HTML page, if one has been written
 */
public record FileReport(String name, FileResult result, Optional<Path> page) {}
