package dev.stepdown.exchange;

import dev.stepdown.reduce.Method;
import java.util.Optional;

/**
 * What a run was asked to do with a file.
 *
 * @param target empty for a mesh, and for a verification that checks no rules
 * @param method empty for a mesh and for a verification
 * @param version that of Stepdown
 */
public record Settings(
    Action action, Optional<Target> target, Optional<Method> method, String version) {
  /** The version of this Stepdown. */
  public static String currentVersion() {
    return "0.3.0";
  }

  /** Tells whether the output is made of triangles, which obey no rule on splines. */
  public boolean isMesh() {
    return action != Action.VERIFY && target.isEmpty();
  }

  /** The kinds of run. */
  public enum Action {
    CONVERT,
    /** A conversion that writes no model. */
    DRY_RUN,
    VERIFY,
    /** A check of one file against the rules. */
    INSPECT
  }

  /** A target profile by its name, its rules in words, and its highest degree. */
  public record Target(String name, String rules, int maxDegree) {
    public static Target of(TargetProfile profile) {
      return new Target(profile.name(), profile.summary(), profile.maxDegree());
    }
  }
}
