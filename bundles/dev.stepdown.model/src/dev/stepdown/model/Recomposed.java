package dev.stepdown.model;

import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A document with other parts than its file has, which can only be written anew.
 *
 * @param more warnings beside those of the file
 */
public record Recomposed(
    ModelDocument top, ModelViews views, List<SplineEntity> splines, List<String> more)
    implements ModelDocument {
  @Override
  public List<Double> units() {
    return top.units();
  }

  @Override
  public List<String> assumptions() {
    return top.assumptions();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(top.warnings().stream(), more.stream()).toList();
  }

  @Override
  public List<Dependant> dependants() throws FormatException {
    return top.dependants();
  }

  @Override
  public List<String> unread() throws FormatException {
    return top.unread();
  }

  @Override
  public double resolutionMm() throws FormatException {
    return top.resolutionMm();
  }

  @Override
  public Set<String> repeatedEdges() {
    return top.repeatedEdges();
  }

  @Override
  public String hiddenKind() {
    return top.hiddenKind();
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    return top.rewrite(replacements, keepUncertainty);
  }
}
