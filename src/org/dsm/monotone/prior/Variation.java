package org.dsm.monotone.prior;

import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;

/**
 * Total variation (Rudin, Osher and Fatemi), whose terms Δu hold the differences to the next node
 * along each axis. A line is a plane of one row.
 */
final class Variation extends SparseTerms {
  private final int columns;
  private final double cell;

  Variation(Grid grid) {
    super(grid);
    columns = grid.columns();
    cell = grid.dimensions() == 1 ? 1 : Math.sqrt(grid.volume() / grid.size());
  }

  @Override
  public double symbol(double down, double across) {
    return 4 - 2 * Math.cos(down) - 2 * Math.cos(across);
  }

  @Override
  double cell() {
    return cell;
  }

  @Override
  public double[] squaredTerms(double[] u) {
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

  @Override
  public double[] squaredTermsAround(double[] u) {
    double[] squares = squaredTerms(u);
    for (int i = squares.length - 1; i > 0; i--) {
      double before =
          Math.max(squares[i % columns > 0 ? i - 1 : i], squares[i >= columns ? i - columns : i]);
      squares[i] = Math.max(squares[i], before);
    }
    return squares;
  }

  @Override
  public double moveTo(double rate, double[] u) {
    squaredRate = rate * rate;
    double sum = 0;
    for (int row = 0; row < u.length; row += columns) {
      int below = below(row);
      for (int i = row, last = row + columns - 1; i <= last; i++) {
        double across = i < last ? u[i + 1] - u[i] : 0;
        double down = u[i + below] - u[i];
        double term = size(across * across + down * down);
        weights[i] = squaredRate / term;
        sum += term;
      }
    }
    return sum;
  }

  @Override
  public void addPerturbation(RandomGenerator random, double[] gradient) {
    for (int i = 0; i < weights.length; i++) {
      for (int next : new int[] {(i + 1) % columns > 0 ? i + 1 : i, i + below(i - i % columns)}) {
        double force = Math.sqrt(weights[i]) * random.nextGaussian();
        gradient[i] -= force;
        gradient[next] += force;
      }
    }
  }

  @Override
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

  @Override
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

  @Override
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
        sum += (across * moveAcross + down * moveDown) / size(across * across + down * down);
      }
    }
    return squaredRate * sum;
  }

  /** The last row has no row below it, and is its own neighbour. */
  private int below(int row) {
    return row + columns < weights.length ? columns : 0;
  }
}
