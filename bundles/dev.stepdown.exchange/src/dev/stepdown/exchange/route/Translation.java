package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.conform.split.Cuts;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.StepSchema;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.repair.PartSewing;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A model is written into a new file with its splines as they are. Converting that file in place
 * then applies the target's rules, the proof and the joins, in the same way as for any other.
 *
 * @param ifSound the route of a model that is only to be repaired, and turns out to need no mend
 */
record Translation(ModelExporter exporter, Optional<InPlace> ifSound) implements Route {
  /** Samples may miss the peak of a gap by this much. */
  private static final double UNSEEN = 1.2;

  @Override
  public Draft prepare(Document input, Job job) throws FormatException, ReductionException {
    ModelDocument source = (ModelDocument) input;
    Fidelity fidelity = PartCarrier.fidelityFor(job);
    PartCarrier carrier =
        new PartCarrier(exporter, exporter::prepare, fidelity, PartCarrier.sewingOf(source, job));
    List<ExplicitPart> roots = carrier.carry(source);
    if (ifSound.isPresent() && job.mendsOf(carrier.sewing().orElseThrow()).isEmpty()) {
      job.notes()
          .add(
              "Nothing can be repaired within "
                  + Words.rounded(carrier.sewing().get().distanceMm())
                  + ", or needs to be.");
      job.triedInVain(carrier.sewing().get());
      job.adviceOnFreeEdges().ifPresent(job.notes()::add);
      return ifSound.get().prepare(input, job);
    }
    job.limitTo(exporter);
    return written(source, carrier, roots, fidelity, job);
  }

  private Draft written(
      ModelDocument source,
      PartCarrier carrier,
      List<ExplicitPart> roots,
      Fidelity fidelity,
      Job job)
      throws FormatException, ReductionException {
    ConversionOptions options = job.options();
    Losses losses = Losses.of(carrier.omissions(roots, exporter.attributes()), source.hiddenKind());
    losses.check(roots.isEmpty(), exporter.name(), options.has(Option.GEOMETRY_ONLY));
    Cuts cuts = Cuts.of(options.target()::rulesFor);
    ModelExporter.Written written =
        exporter.write(
            new ModelExporter.Request(
                roots,
                carrier.edgeColours(),
                declaredGap(source, carrier, fidelity, job),
                job.fileName(),
                options.find(Option.SCHEMA).orElse(StepSchema.AP214),
                options.has(Option.IGES_FACES),
                carrier.hasValidationProperties(),
                flat -> !cuts.offends(flat)));
    job.carry(source, carrier, fidelity.moved());
    job.cameFrom(written.sources());
    int place = job.notes().size();
    carrier.sewing().ifPresent(sewing -> job.notes().addAll(sewing.notes()));
    carrier.noteOnInexact().ifPresent(job.notes()::add);
    job.notes().addAll(written.notes());
    job.notes().addAll(losses.notes());
    ModelDocument made = exporter.read(written);
    Document whole = job.split(job.recognise(made));
    boolean looseFaces = options.has(Option.IGES_FACES) && exporter.name().equals("IGES");
    job.notes()
        .add(
            place,
            summary(
                carrier,
                whole == made
                    ? carrier.bodies().stream()
                    : ((ModelDocument) whole)
                        .views().model().parts().stream()
                            .flatMap(part -> part.readBodies().stream()),
                looseFaces));
    return new Draft(
        whole,
        job.plan(),
        Optional.of(
            Expectation.ofAssembly(source, Optional.of(exporter), !looseFaces).with(job.sewing())));
  }

  /** One bad edge would otherwise make a receiver blur the whole model. */
  private static double declaredGap(
      ModelDocument source, PartCarrier carrier, Fidelity fidelity, Job job)
      throws FormatException {
    double mostMm =
        Math.max(source.resolutionMm(), job.tolerance().millimetres())
            + carrier.sewing().map(PartSewing::movedMm).orElse(0.0);
    if (carrier.gapOfInput() > mostMm) {
      job.warnings()
          .add(
              "The input has gaps of up to "
                  + Words.rounded(carrier.gapOfInput())
                  + " between edges and their faces, more than it or the new file declares.");
    }
    return BigDecimal.valueOf(
            Math.max(ModelExporter.LEAST_GAP_MM, Math.min(mostMm, UNSEEN * fidelity.gap())))
        .round(new MathContext(2, RoundingMode.UP))
        .doubleValue();
  }

  /** Says what the new file holds, given its bodies after any split. */
  private String summary(PartCarrier carrier, Stream<Body> written, boolean looseFaces) {
    return "Written as "
        + exporter.name()
        + ": "
        + Words.some(
            ", ",
            Words.count(
                looseFaces
                    ? 0
                    : carrier.bodies().stream()
                        .filter(body -> body.kind() == Body.Kind.SOLID)
                        .count(),
                "solid"),
            Words.count(written.flatMap(Body::faces).count(), "face"),
            Words.count(
                carrier.bodies().stream().mapToLong(body -> body.wire().size()).sum(), "curve"),
            Words.count(carrier.pointCount(), "point"))
        + ". Records are named by their numbers in the new file.";
  }
}
