package dev.stepdown.drawing;

import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a machine follows a path. It is a laser if it has a power, and otherwise a tool that is
 * lowered and lifted.
 */
public record Machining(Map<Setting, Double> settings) {
  public static final Machining USUAL = new Machining(Map.of());

  /** One number of it. */
  public enum Setting {
    /** In millimetres a minute. */
    FEED(600),
    /** In millimetres above the material, whose top is at zero. */
    SAFE_HEIGHT(5),
    /** In millimetres below the top. */
    DEPTH(0),
    /** In turns a minute. */
    SPINDLE(0),
    /** In the controller's own scale. */
    POWER(0);

    private static final double MOST = 1e6;
    private static final double LEAST = 0.01;
    private final double usual;

    Setting(double usual) {
      this.usual = usual;
    }

    public boolean isLength() {
      return this == SAFE_HEIGHT || this == DEPTH;
    }

    private boolean excludes(Setting other) {
      return this != FEED && other != FEED && (this == POWER) != (other == POWER);
    }

    /** Returns its key in a profile. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public Machining {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  /** Sets one number, or throws an {@link IllegalArgumentException} that says why it cannot be. */
  public Machining with(Setting setting, double value) {
    if (!(value >= Setting.LEAST && value <= Setting.MOST)) {
      throw new IllegalArgumentException("the " + setting + " must be from 0.01 to a million");
    } else if (settings.keySet().stream().anyMatch(setting::excludes)) {
      throw new IllegalArgumentException(
          "a laser has a power, and a tool has a safe height, a depth and a spindle; give one or"
              + " the other");
    }
    return new Machining(Map.of(setting, value)).over(this);
  }

  /** Takes what it leaves open from another, as far as that is for the same kind of machine. */
  public Machining over(Machining other) {
    Map<Setting, Double> all = new HashMap<>(other.settings);
    all.keySet().removeIf(theirs -> settings.keySet().stream().anyMatch(theirs::excludes));
    all.putAll(settings);
    return new Machining(all);
  }

  public double of(Setting setting) {
    return settings.getOrDefault(setting, setting.usual);
  }

  public boolean has(Setting setting) {
    return settings.containsKey(setting);
  }
}
