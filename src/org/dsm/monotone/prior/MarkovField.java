package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * A {@link Smoothness} by its inverse (1 + a·D₁ᵀD₁ + b·D₂ᵀD₂)ᵖ, in differences between neighbours
 * (Lindgren, Rue and Lindström). Multiplied out, that is a sum of squares of which none reaches
 * past the grid, so the ends are free. On an even line it is the Matérn prior. In a plane p would
 * have to be a half-integer, so it is rounded down, and a and b make up for that at a middling
 * frequency.
 */
final class MarkovField implements Reweighting {
  /** Higher differences are too stiff for steps, and change little. */
  private static final int HIGHEST_POWER = 3;

  /** In radians per node. Data with less detail than about this gets a dense model. */
  private static final double MIDDLING = 0.7;

  private final int rows;
  private final int columns;
  private final int power;
  private final double down;
  private final double across;
  private final double cell;

  /** The differences of each order in all, and what they add to the result. */
  private final double[][] terms;

  private final double[][] sums;
  private final double[] moved;

  /** Under a local envelope, the terms have a variance in proportion to it. */
  private final double[] weights;

  private final double mean;
  private double weight;

  MarkovField(Grid grid, Smoothness smoothness) {
    columns = grid.columns();
    rows = grid.size() / columns;
    power = Math.min(HIGHEST_POWER, (int) (smoothness.order() + 0.5));
    DoubleBinaryOperator response = smoothness.response(grid);
    down = rows == 1 ? 0 : stiffness(response.applyAsDouble(MIDDLING, 0));
    across = stiffness(response.applyAsDouble(0, MIDDLING));
    cell = grid.volume() / grid.size();
    terms = new double[power + 1][grid.size()];
    sums = new double[power + 1][grid.size()];
    moved = new double[grid.size()];
    weights = Vectors.filled(grid.size(), 1);
    smoothness.envelope().scale(weights);
    Arrays.setAll(weights, node -> 1 / weights[node]);
    mean = Math.exp(Arrays.stream(weights).map(Math::log).average().orElseThrow());
  }

  private double stiffness(double response) {
    return power == 0 ? 0 : (Math.pow(response, -1.0 / power) - 1) / (2 - 2 * Math.cos(MIDDLING));
  }

  @Override
  public double symbol(double first, double second) {
    return Math.pow(
        1 + down * (2 - 2 * Math.cos(first)) + across * (2 - 2 * Math.cos(second)), power);
  }

  @Override
  public int degree() {
    return 2;
  }

  @Override
  public double unitPenalty(Samples range) {
    return 1 / cell;
  }

  @Override
  public double[] squaredTerms(double[] u) {
    double[] squares = new double[u.length];
    inverse(u, (factor, own, out, i, j) -> Vectors.addSquares(factor, own, squares));
    Vectors.multiply(weights, squares, squares);
    return squares;
  }

  @Override
  public double size(double[] u) {
    return Math.sqrt(cell * Math.max(0, Vectors.dot(u, inverse(u))));
  }

  @Override
  public double moveTo(double rate, double[] u) {
    weight = rate * rate;
    return curvature(u) / 2;
  }

  @Override
  public void addGradient(double[] u, double[] gradient) {
    Vectors.addScaled(gradient, weight, inverse(u), gradient);
  }

  @Override
  public void addPerturbation(RandomGenerator random, double[] gradient) {
    Leaf noise =
        (factor, own, out, i, j) ->
            Arrays.setAll(
                out,
                node ->
                    node / columns < rows - i && node % columns < columns - j
                        ? Math.sqrt(weight * factor * weights[node]) * random.nextGaussian()
                        : 0);
    Vectors.addScaled(gradient, 1, inverse(moved, noise), gradient);
  }

  @Override
  public double curvature(double[] direction) {
    return weight * Vectors.dot(direction, inverse(direction));
  }

  @Override
  public double slope(double[] u, double[] direction, double length) {
    Vectors.addScaled(u, length, direction, moved);
    return weight * Vectors.dot(direction, inverse(moved));
  }

  @Override
  public double meanWeight() {
    return weight * mean;
  }

  @Override
  public double weight(int node) {
    return weight * weights[node];
  }

  /** Sets what the differences of order i down and j across give, before they are transposed. */
  private interface Leaf {
    void set(double factor, double[] differences, double[] out, int i, int j);
  }

  private double[] inverse(double[] u) {
    return inverse(
        u,
        (factor, own, out, i, j) -> {
          for (int node = 0; node < out.length; node++) {
            out[node] = factor * weights[node] * own[node];
          }
        });
  }

  private double[] inverse(double[] u, Leaf leaf) {
    Vectors.copy(u, terms[0]);
    nest(0, 0, 1, leaf);
    return sums[0];
  }

  /** Horner's rule: a term, and then all that follow from it by further differences. */
  private void nest(int i, int j, double factor, Leaf leaf) {
    int level = i + j;
    leaf.set(factor, terms[level], sums[level], i, j);
    if (level < power && j == 0 && i + 1 < rows) {
      differences(terms[level], columns, rows - i - 1, columns, terms[level + 1]);
      nest(i + 1, j, factor * down * (power - level) / (i + 1), leaf);
      addTransposed(sums[level + 1], columns, sums[level]);
    }
    if (level < power && j + 1 < columns) {
      differences(terms[level], 1, rows - i, columns - j - 1, terms[level + 1]);
      nest(i, j + 1, factor * across * (power - level) / (j + 1), leaf);
      addTransposed(sums[level + 1], 1, sums[level]);
    }
  }

  /** Outside the rectangle in which they are defined, they are 0. */
  private void differences(double[] in, int stride, int height, int width, double[] out) {
    for (int start = 0; start < height * columns; start += columns) {
      for (int node = start; node < start + width; node++) {
        out[node] = in[node + stride] - in[node];
      }
      Arrays.fill(out, start + width, start + columns, 0);
    }
    Arrays.fill(out, height * columns, out.length, 0);
  }

  private static void addTransposed(double[] in, int stride, double[] out) {
    for (int node = 0; node < stride; node++) {
      out[node] -= in[node];
    }
    for (int node = stride; node < out.length; node++) {
      out[node] += in[node - stride] - in[node];
    }
  }
}
