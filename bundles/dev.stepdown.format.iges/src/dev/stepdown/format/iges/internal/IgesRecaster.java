package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.exchange.format.Accuracy;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.SplitFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives faces other surfaces in place. A face of a shell gets an analytic surface (190 to 198). The
 * standard allows those nowhere else, so a loose face gets a plane (108) or a revolved line or arc
 * (120).
 */
final class IgesRecaster {
  private IgesRecaster() {}

  static Optional<SplitFile> of(
      IgesFile file,
      Map<String, SplineRecord> splines,
      ModelViews views,
      Recast.Finder finder,
      boolean keepUncertainty)
      throws FormatException {
    EntityEdits survey = new EntityEdits(file, Optional.empty());
    List<Recast> loose = ofLoose(file, splines, views, finder, survey);
    double largestUnitMm =
        file.global().unitMm()
            * views.model().parts().stream().mapToDouble(views::scaleOf).reduce(1, Math::max);
    BodyReader reader = new BodyReader(file, new Labels(file), splines);
    List<Body> shells = ShellSplitter.shellsOf(file, reader);
    Set<Source> shared =
        shells.stream()
            .flatMap(Body::faces)
            .map(Face::source)
            .filter(source -> survey.usersOf(file.named(source)).size() != 1)
            .collect(Collectors.toSet());
    Recast inShells = finder.of(shells, largestUnitMm, source -> !shared.contains(source), true);
    GlobalSection global = file.global();
    Optional<Accuracy> accuracy =
        Accuracy.exceeded(
            global.resolution(),
            global.unitMm(),
            global.unitMm()
                * loose.stream().mapToDouble(Recast::gap).reduce(inShells.gap(), Math::max));
    EntityEdits edits =
        new EntityEdits(file, accuracy.filter(any -> !keepUncertainty).map(Accuracy::needed));
    CurveWriter curves = new CurveWriter(edits.added());
    for (BodySplit.Cut cut : loose.stream().flatMap(each -> each.faces().stream()).toList()) {
      Source source = cut.face().source();
      TrimmedSurfaceWriter.replace(
          file,
          edits,
          curves,
          file.named(source),
          cut.pieces(),
          Optional.ofNullable(splines.get(source.id()))
              .map(SplineRecord::pointers)
              .orElse(List.of()));
    }
    Map<Edge, List<Edge>> edges = new LinkedHashMap<>();
    inShells.edges().forEach((old, now) -> edges.put(old, List.of(now)));
    new ShellSplitter(file, reader, shells, edits, curves, inShells.faces(), edges, inShells::keeps)
        .write();
    Optional<byte[]> bytes = edits.toBytes();
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SplitFile(
                IgesDocument.interim(bytes.get()),
                curves.sources(),
                0,
                0,
                0,
                accuracy.map(each -> each.sentence("resolution", keepUncertainty)).stream()
                    .toList()));
  }

  private static List<Recast> ofLoose(
      IgesFile file,
      Map<String, SplineRecord> splines,
      ModelViews views,
      Recast.Finder finder,
      EntityEdits survey) {
    List<Recast> loose = new ArrayList<>();
    Set<Source> done = new HashSet<>();

    for (Part part : views.model().parts()) {
      List<Body> all = part.readBodies();
      double unitMm =
          views.scaleOf(part)
              * all.stream().mapToDouble(body -> body.toPart().stretch()).max().orElse(0);
      List<Body> bodies =
          all.stream()
              .filter(
                  body ->
                      body.faces().count() == 1
                          && file.named(body.faces().findAny().orElseThrow().source()).type()
                              != Entity.FACE)
              .toList();

      Set<Source> free =
          bodies.stream()
              .flatMap(Body::faces)
              .map(Face::source)
              .filter(
                  source ->
                      (file.named(source).isTrimmedSurface() || splines.containsKey(source.id()))
                          && survey.isOnlyListed(file.named(source))
                          && done.add(source))
              .collect(Collectors.toSet());
      loose.addAll(
          free.isEmpty() ? List.of() : List.of(finder.of(bodies, unitMm, free::contains, true)));
    }
    return loose;
  }
}
