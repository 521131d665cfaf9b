package dev.stepdown.exchange.pipeline;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.model.files.Envelope;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file that has been read.
 *
 * @param document as it is after any reshaping
 */
public record Input(
    Path path, Envelope envelope, Format format, Document document, Optional<Reshaped> reshaped) {
  /** Reads the bytes of a file, and takes some of its curves through given points. */
  public static Input read(Formats formats, Path path, byte[] bytes, List<Reshaping> changes)
      throws FileException, FormatException, ReductionException {
    Envelope envelope = Envelope.open(bytes);
    Format format = formats.of(path, envelope.content());
    Document document = format.read(envelope.content());
    Optional<Reshaped> reshaped =
        changes.isEmpty() ? Optional.empty() : Optional.of(Reshaped.of(format, document, changes));
    return new Input(
        path, envelope, format, reshaped.map(Reshaped::document).orElse(document), reshaped);
  }

  public Input with(Document other) {
    return new Input(path, envelope, format, other, reshaped);
  }

  /** Returns the places that a reduction must keep. */
  List<Anchor> pinned() {
    return reshaped.map(Reshaped::pinned).orElse(List.of());
  }
}
