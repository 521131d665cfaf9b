package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Checkup;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.exchange.survey.Soundness;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.files.Checksums;
import dev.stepdown.quality.Limits;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a file and checks it. */
public final class Checking {
  private final List<String> remarks = new ArrayList<>();
  private Optional<String> sha256 = Optional.empty();
  private Optional<Document> read = Optional.empty();
  private List<Finding> findings = List.of();

  private Checking() {}

  public static Checkup of(Formats formats, Path file, ConversionOptions options) {
    Checking work = new Checking();
    Optional<TargetProfile> target = options.find(Option.TARGET);
    Optional<Failure> failure =
        Workers.with(
            options.jobs(),
            () ->
                Failure.of(
                    () ->
                        work.run(
                            formats,
                            file,
                            options,
                            target.map(TargetProfile::checkLimits).orElse(Limits.USUAL)),
                    file));
    return new Checkup(
        file,
        work.sha256,
        target.map(TargetProfile::name),
        work.findings,
        work.read.filter(any -> options.detail().includes(Detail.DRAWING)),
        failure.map(Failure::problem),
        List.copyOf(work.remarks));
  }

  private void run(Formats formats, Path file, ConversionOptions options, Limits limits)
      throws FileException, FormatException, ReductionException {
    byte[] bytes = Formats.load(file);
    sha256 =
        Optional.of(bytes)
            .filter(any -> options.detail().includes(Detail.CHECKSUMS))
            .map(Checksums::of);
    Document document = ExternalParts.wholeOf(formats, file, file, bytes, options);
    remarks.addAll(document.assumptions());
    remarks.addAll(document.warnings());
    document
        .unread()
        .forEach(kind -> remarks.add("This is not read, and so not checked: " + kind + "."));
    findings = Soundness.of(document, limits);
    read = Optional.of(document);
  }
}
