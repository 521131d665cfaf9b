package dev.stepdown.exchange.pipeline;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.PartChoice;
import dev.stepdown.reduce.ReductionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Picks the parts that a user has asked for. */
public final class Parts {
  private Parts() {}

  public static List<String> namesIn(Formats formats, Path file) {
    try {
      return ExternalParts.wholeOf(
                  formats, file, file, Formats.load(file), ConversionOptions.defaults())
              instanceof ModelDocument model
          ? new PartChoice(model).names()
          : List.of();
    } catch (FileException | FormatException | ReductionException namedByTheConversion) {
      return List.of();
    }
  }

  static Document chosen(Document document, ConversionOptions options)
      throws FormatException, ReductionException {
    if (!options.has(Option.PARTS)) {
      return document;
    }
    if (!(document instanceof ModelDocument model)) {
      throw new ReductionException("its format has no parts to choose from");
    }
    PartChoice choice = new PartChoice(model);
    List<String> names = options.find(Option.PARTS).orElseThrow();
    Optional<String> objection = choice.objectionTo(names);
    if (objection.isPresent()) {
      throw new ReductionException(objection.get());
    }
    return choice.only(names);
  }
}
