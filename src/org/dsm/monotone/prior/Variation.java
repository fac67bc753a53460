package org.dsm.monotone.prior;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;

/**
 * Total variation (Rudin, Osher and Fatemi). The cell that begins at a node counts the mean of |Δu|
 * at its four corners, where Δu holds the differences along the two sides that meet. One corner
 * alone would favour a diagonal. The cells of the last row and column are flat, and a line is a
 * plane of one row.
 */
final class Variation extends SparseTerms {
  private final int columns;
  private final double cell;

  /** The quadratic's weights on two sides of each cell. {@link #weights} has the upright ones. */
  private final double[] tops;

  private final double[] bottoms;

  Variation(Grid grid) {
    super(grid);
    columns = grid.columns();
    cell = grid.dimensions() == 1 ? 1 : Math.sqrt(grid.volume() / grid.size());
    tops = new double[grid.size()];
    bottoms = new double[grid.size()];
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
    for (int i = 0; i < u.length; i++) {
      int right = right(i);
      int below = below(i);
      double top = square(u[i + right] - u[i]);
      double bottom = square(u[i + below + right] - u[i + below]);
      double near = square(u[i + below] - u[i]);
      double far = square(u[i + right + below] - u[i + right]);
      double sum = Math.sqrt(top + near) + Math.sqrt(top + far);
      squares[i] = square((sum + Math.sqrt(bottom + near) + Math.sqrt(bottom + far)) / 4);
    }
    return squares;
  }

  @Override
  public double[] squaredTermsAround(double[] u) {
    double[] squares = squaredTerms(u);
    for (int i = squares.length - 1; i > 0; i--) {
      int left = i % columns > 0 ? i - 1 : i;
      int up = i >= columns ? columns : 0;
      squares[i] =
          Math.max(
              Math.max(squares[i], squares[left]), Math.max(squares[i - up], squares[left - up]));
    }
    return squares;
  }

  @Override
  public double moveTo(double rate, double[] u) {
    squaredRate = rate * rate;
    return overRows(row -> moveRow(row, u)) / 4;
  }

  private double moveRow(int row, double[] u) {
    int below = below(row);
    double quarter = squaredRate / 4;
    double near = square(u[row + below] - u[row]);
    double fromLeft = 0;
    double sum = 0;
    for (int i = row, last = row + columns - 1; i <= last; i++) {
      int next = i < last ? i + 1 : i;
      double top = square(u[next] - u[i]);
      double bottom = square(u[next + below] - u[i + below]);
      double far = square(u[next + below] - u[next]);
      double a = size(top + near);
      double b = size(top + far);
      double c = size(bottom + near);
      double d = size(bottom + far);
      sum += (a + b) + (c + d);
      a = quarter / a;
      b = quarter / b;
      c = quarter / c;
      d = quarter / d;
      tops[i] = a + b;
      bottoms[i] = c + d;
      weights[i] = fromLeft + a + c;
      fromLeft = b + d;
      near = far;
    }
    weights[row + columns - 1] += fromLeft;
    return sum;
  }

  @Override
  public void addPerturbation(RandomGenerator random, double[] gradient) {
    for (int i = 0; i < weights.length; i++) {
      pull(i, right(i), Math.sqrt(tops[i]) * random.nextGaussian(), gradient);
      pull(i + below(i), right(i), Math.sqrt(bottoms[i]) * random.nextGaussian(), gradient);
      pull(i, below(i), Math.sqrt(weights[i]) * random.nextGaussian(), gradient);
    }
  }

  private static void pull(int from, int offset, double force, double[] gradient) {
    gradient[from] -= force;
    gradient[from + offset] += force;
  }

  @Override
  public void addGradient(double[] u, double[] gradient) {
    overRows(
        row -> {
          int above = row > 0 ? columns : 0;
          int below = below(row);
          double fromLeft = 0;
          for (int i = row, last = row + columns - 1; i <= last; i++) {
            double across = i < last ? alongRow(i, above, below) * (u[i + 1] - u[i]) : 0;
            gradient[i] +=
                fromLeft
                    - across
                    + weights[i] * (u[i] - u[i + below])
                    + weights[i - above] * (u[i] - u[i - above]);
            fromLeft = across;
          }
          return 0;
        });
  }

  /** Returns the weight on the side from a node to the next in its row, from both its cells. */
  private double alongRow(int node, int above, int below) {
    return tops[node] + (above > 0 ? bottoms[node - above] : 0) + (below > 0 ? 0 : bottoms[node]);
  }

  @Override
  public double curvature(double[] direction) {
    return overRows(
        row -> {
          int above = row > 0 ? columns : 0;
          int below = below(row);
          double sum = 0;
          for (int i = row, last = row + columns - 1; i <= last; i++) {
            sum +=
                alongRow(i, above, below) * square(direction[i < last ? i + 1 : i] - direction[i])
                    + weights[i] * square(direction[i + below] - direction[i]);
          }
          return sum;
        });
  }

  @Override
  public double slope(double[] u, double[] direction, double length) {
    return squaredRate / 4 * overRows(row -> slopeOfRow(row, u, direction, length));
  }

  private double slopeOfRow(int row, double[] u, double[] direction, double length) {
    int below = below(row);
    double nearMove = direction[row + below] - direction[row];
    double near = u[row + below] - u[row] + length * nearMove;
    double sum = 0;
    for (int i = row, last = row + columns - 1; i <= last; i++) {
      int next = i < last ? i + 1 : i;
      double topMove = direction[next] - direction[i];
      double bottomMove = direction[next + below] - direction[i + below];
      double farMove = direction[next + below] - direction[next];
      double top = u[next] - u[i] + length * topMove;
      double bottom = u[next + below] - u[i + below] + length * bottomMove;
      double far = u[next + below] - u[next] + length * farMove;
      sum +=
          (corner(top, topMove, near, nearMove) + corner(top, topMove, far, farMove))
              + (corner(bottom, bottomMove, near, nearMove)
                  + corner(bottom, bottomMove, far, farMove));
      near = far;
      nearMove = farMove;
    }
    return sum;
  }

  private double corner(double across, double acrossMove, double down, double downMove) {
    return (across * acrossMove + down * downMove) / size(across * across + down * down);
  }

  private static double square(double value) {
    return value * value;
  }

  /** Adds up a function of the first node of each row. */
  private double overRows(IntToDoubleFunction ofRow) {
    return Parallel.reduce(
        weights.length,
        Double::sum,
        (from, to) -> {
          double sum = 0;
          for (int row = (from + columns - 1) / columns * columns; row < to; row += columns) {
            sum += ofRow.applyAsDouble(row);
          }
          return sum;
        });
  }

  private int right(int node) {
    return (node + 1) % columns > 0 ? 1 : 0;
  }

  private int below(int node) {
    return node + columns < weights.length ? columns : 0;
  }
}
