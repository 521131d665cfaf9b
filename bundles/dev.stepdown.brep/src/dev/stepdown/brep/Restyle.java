package dev.stepdown.brep;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A style that holds in only one instance of a part.
 *
 * @param path the identifiers of the occurrences that still lead down to that instance
 * @param item the identifier of the body, shell or face; empty for the whole instance
 */
public record Restyle(Set<String> path, String item, Appearance appearance) {
  public Restyle {
    path = Set.copyOf(path);
  }

  /** Returns those of some styles, and of its own, that reach into an occurrence. */
  public static List<Restyle> into(Occurrence occurrence, List<Restyle> above) {
    String id = occurrence.source().id();
    // Later styles win, and those of an outer assembly have the last word.
    return Stream.concat(occurrence.restyles().stream(), above.stream())
        .filter(each -> each.path.contains(id) || each.path.isEmpty() && each.item.isEmpty())
        .map(
            each ->
                new Restyle(
                    each.path.stream().filter(step -> !step.equals(id)).collect(Collectors.toSet()),
                    each.item,
                    each.appearance))
        .toList();
  }

  /** Returns a body of the part that some styles have reached, as they make it look. */
  public static Body applied(List<Restyle> restyles, Body body) {
    Body result = body;
    for (Restyle each : restyles) {
      result = each.path.isEmpty() ? each.on(result) : result;
    }
    return result;
  }

  private Body on(Body body) {
    boolean whole = item.isEmpty() || names(body.source());
    return new Body(
        body.source(),
        body.kind(),
        body.shells().stream().map(shell -> on(shell, whole || names(shell.source()))).toList(),
        body.wire(),
        body.toPart(),
        whole ? on(body.appearance()) : body.appearance());
  }

  private Shell on(Shell shell, boolean whole) {
    return shell.with(
        shell.faces().stream()
            .map(face -> whole || names(face.source()) ? face.with(on(face.appearance())) : face)
            .toList());
  }

  private Appearance on(Appearance old) {
    return old.under(appearance).shown(old.visible() && appearance.visible());
  }

  private boolean names(Source source) {
    return source.id().equals(item);
  }
}
