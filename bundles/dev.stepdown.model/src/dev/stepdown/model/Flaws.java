package dev.stepdown.model;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.GeometryException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Gathers why records are left out of a model, so that a broken one costs only itself. */
public final class Flaws {
  private final List<Finding> found = new ArrayList<>();

  /** Reading that may meet a broken record. */
  public interface Reading {
    void run() throws FormatException;
  }

  /**
   * Does some reading, and returns whether it went well.
   *
   * @param place names the record if its geometry makes no sense
   */
  public boolean attempt(Supplier<String> place, Reading reading) {
    try {
      reading.run();
      return true;
    } catch (FormatException e) {
      add(e);
    } catch (GeometryException e) {
      found.add(Finding.unreadable(place.get(), e.getMessage()));
    }
    return false;
  }

  public void add(FormatException fault) {
    found.add(Finding.unreadable(fault.problem().place(), fault.problem().cause()));
  }

  public List<Finding> toList() {
    return List.copyOf(found);
  }
}
