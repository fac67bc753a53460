package org.dsm.monotone.prior;

import java.util.Arrays;
import org.dsm.monotone.space.Grid;

/**
 * Total variation with its corner rounded: Σ √(λ²|Δu|² + κ²) over the nodes, where Δu holds the
 * differences to the next node along each axis. It is the negative logarithm of a prior under which
 * differences are mostly about 1/λ, and now and then far larger. A line is a plane of one row.
 */
public final class Variation {
  /** κ. Differences this far below the usual ones are smoothed, which spares slopes a staircase. */
  public static final double ROUNDING = 0.06;

  private final int columns;
  private final double[] weights;
  private double squaredRate;

  public Variation(Grid grid) {
    columns = grid.columns();
    weights = new double[grid.size()];
  }

  /** Returns the factor that makes Σ|Δu| the integral of |∇u|, on a line or on square cells. */
  public static double cellSide(Grid grid) {
    return grid.dimensions() == 1 ? 1 : Math.sqrt(grid.volume() / grid.size());
  }

  /** Returns |Δu|² at each node. */
  public double[] squaredDifferences(double[] u) {
    double[] squares = new double[u.length];
    for (int row = 0; row < u.length; row += columns) {
      int below = below(row);
      for (int i = row, last = row + columns - 1; i <= last; i++) {
        double across = i < last ? u[i + 1] - u[i] : 0;
        double down = u[i + below] - u[i];
        squares[i] = across * across + down * down;
      }
    }
    return squares;
  }

  /** Returns Σ|Δu|. */
  public double total(double[] u) {
    return Arrays.stream(squaredDifferences(u)).map(Math::sqrt).sum();
  }

  /** Returns the value for the rate λ, and moves the quadratic that lies above it to u. */
  public double moveTo(double rate, double[] u) {
    squaredRate = rate * rate;
    double sum = 0;
    for (int row = 0; row < u.length; row += columns) {
      int below = below(row);
      for (int i = row, last = row + columns - 1; i <= last; i++) {
        double across = i < last ? u[i + 1] - u[i] : 0;
        double down = u[i + below] - u[i];
        double term = term(across, down);
        weights[i] = squaredRate / term;
        sum += term;
      }
    }
    return sum;
  }

  /** Returns the mean of the wᵢ in that quadratic, ½Σwᵢ|Δu|². */
  public double meanWeight() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum / weights.length;
  }

  /** Changes the quadratic to that of differences whose squares are larger by some amount. */
  public void loosen(double square) {
    Arrays.setAll(
        weights,
        i -> squaredRate / Math.sqrt(Math.pow(squaredRate / weights[i], 2) + squaredRate * square));
  }

  /** Returns ΔᵀΔu, the negative Laplacian with level ends. It forgets the last move. */
  public double[] bends(double[] u) {
    Arrays.fill(weights, 1);
    double[] bends = new double[u.length];
    addGradient(u, bends);
    return bends;
  }

  /** Adds the quadratic's gradient, which at the u of the last move is the variation's own. */
  public void addGradient(double[] u, double[] gradient) {
    for (int row = 0; row < u.length; row += columns) {
      int below = below(row);
      double fromLeft = 0;
      for (int i = row, last = row + columns - 1; i <= last; i++) {
        double across = i < last ? weights[i] * (u[i + 1] - u[i]) : 0;
        double down = weights[i] * (u[i + below] - u[i]);
        gradient[i] += fromLeft - across - down;
        gradient[i + below] += down;
        fromLeft = across;
      }
    }
  }

  /** Returns the second derivative of the quadratic along a direction. */
  public double curvature(double[] direction) {
    double sum = 0;
    for (int row = 0; row < direction.length; row += columns) {
      int below = below(row);
      for (int i = row, last = row + columns - 1; i <= last; i++) {
        double across = i < last ? direction[i + 1] - direction[i] : 0;
        double down = direction[i + below] - direction[i];
        sum += weights[i] * (across * across + down * down);
      }
    }
    return sum;
  }

  /** Returns the derivative along a direction at u + length·direction. */
  public double slope(double[] u, double[] direction, double length) {
    double sum = 0;
    for (int row = 0; row < u.length; row += columns) {
      int below = below(row);
      for (int i = row, last = row + columns - 1; i <= last; i++) {
        int next = i < last ? i + 1 : i;
        double moveAcross = direction[next] - direction[i];
        double moveDown = direction[i + below] - direction[i];
        double across = u[next] - u[i] + length * moveAcross;
        double down = u[i + below] - u[i] + length * moveDown;
        sum += (across * moveAcross + down * moveDown) / term(across, down);
      }
    }
    return squaredRate * sum;
  }

  private double term(double across, double down) {
    return Math.sqrt(squaredRate * (across * across + down * down) + ROUNDING * ROUNDING);
  }

  /** The last row has no row below it, and is its own neighbour. */
  private int below(int row) {
    return row + columns < weights.length ? columns : 0;
  }
}
