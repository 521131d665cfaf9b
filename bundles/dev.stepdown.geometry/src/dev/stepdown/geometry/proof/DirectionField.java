package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Piece;
import dev.stepdown.geometry.algebra.VectorPolynomial;
import java.util.Arrays;

/** A direction at each point of a spline, along which something built on the spline is offset. */
public sealed interface DirectionField {
  /** Returns the directions over a piece whose numerator is wrong by at most {@code error}. */
  Directions over(Piece piece, double error);

  /** Returns the field of the image of its sweep under a map. */
  DirectionField under(Affine map);

  /** The tangent of a curve, or the normal of a surface. */
  record Own() implements DirectionField {
    @Override
    public Own under(Affine map) {
      return this;
    }

    @Override
    public Directions over(Piece piece, double error) {
      Directions alongU = Directions.tangents(piece, 0, error);
      boolean curve = piece.numerator().get(0).degreeV() == 0;
      return curve ? alongU : alongU.cross(Directions.tangents(piece, 1, error));
    }
  }

  /** The normal of the surface that a curve sweeps when it moves along a vector. */
  record Extruded(double[] vector) implements DirectionField {
    @Override
    public Extruded under(Affine map) {
      return new Extruded(map.applyToVector(vector));
    }

    @Override
    public Directions over(Piece piece, double error) {
      return Directions.tangents(piece, 0, error).cross(Directions.constant(vector));
    }
  }

  /** The normal of the surface that a curve sweeps when it turns round an axis. */
  record Revolved(double[] origin, double[] axis) implements DirectionField {
    /** The sine of an angle that is no more than the rounding of directions in files. */
    private static final double IN_PLANE = 1e-6;

    @Override
    public Revolved under(Affine map) {
      return new Revolved(map.apply(origin), Vectors.unit(map.applyToVector(axis)));
    }

    /** Returns how far a point is from the axis, which must have unit length. */
    public double radiusOf(double[] point) {
      return Vectors.norm(Vectors.cross(Vectors.plus(Arrays.copyOf(point, 3), -1, origin), axis));
    }

    /**
     * A profile in a plane with its axis gives the surface its own normal. Any other is only
     * estimated.
     */
    public boolean liesIn(double[] point, double[] normal) {
      double[] arm = Vectors.plus(point, -1, origin);
      double rounding = IN_PLANE * Vectors.norm(normal);
      return Math.abs(Vectors.dot(normal, axis)) <= rounding
          && Math.abs(Vectors.dot(normal, arm)) <= rounding * Vectors.norm(arm);
    }

    @Override
    public Directions over(Piece piece, double error) {
      VectorPolynomial arm =
          piece.numerator().minus(VectorPolynomial.constant(origin).times(piece.weight()));
      double armError = error + Rounding.relative(0) * Vectors.norm(origin);
      return Directions.constant(axis)
          .cross(new Directions(arm, armError))
          .cross(Directions.tangents(piece, 0, error));
    }
  }
}
