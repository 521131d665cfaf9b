package dev.stepdown.reduce.task;

import java.util.List;

/** Holds along a curve in the domain of a spline, such as an edge of a face. */
public interface Track {
  /** Returns the rising shares of the way that have to be looked at in any case. */
  double[] shares();

  /** Returns the holds at a share of the way from 0 to 1, which may be none. */
  List<Hold> at(double share);

  /** Returns the track that is a single place. */
  static Track of(Hold hold) {
    return new Track() {
      @Override
      public double[] shares() {
        return new double[] {0};
      }

      @Override
      public List<Hold> at(double share) {
        return List.of(hold);
      }
    };
  }
}
