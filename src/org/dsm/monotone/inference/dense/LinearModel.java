package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Gram;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The model cₖ = ⟨ρₖ, u⟩ + white noise of some coefficients c, for functions on bins. It keeps the
 * Gram matrix of each covariance that it is asked about, and several threads may ask.
 */
final class LinearModel {
  private final Grid grid;
  private final double[][] rows;
  private final double[] data;
  private final double sigma;
  private final Optional<Box> box;
  private final Runnable checkCancelled;
  private final List<double[][]> rowsOfFields;
  private final Map<List<Object>, GaussianModel> models = new ConcurrentHashMap<>();

  /** One function's model, in which the others count as noise, and the evidence that they add. */
  record Conditional(LinearModel model, double evidence) {}

  LinearModel(
      Grid grid,
      double[][] rows,
      double[] data,
      double sigma,
      Optional<Box> box,
      Runnable checkCancelled) {
    this.grid = grid;
    this.rows = rows;
    this.data = data;
    this.sigma = sigma;
    this.box = box;
    this.checkCancelled = checkCancelled;
    rowsOfFields =
        IntStream.range(0, grid.fields()).mapToObj(k -> Gram.parts(grid, rows, k)).toList();
  }

  Grid grid() {
    return grid;
  }

  double[][] rows() {
    return rows;
  }

  double[] data() {
    return data;
  }

  double sigma() {
    return sigma;
  }

  Optional<Box> box() {
    return box;
  }

  void checkCancelled() {
    checkCancelled.run();
  }

  /** Returns the model of one function under a covariance, as if the others were 0. */
  GaussianModel under(int field, Smoothness smoothness) {
    checkCancelled.run();
    return models.computeIfAbsent(
        List.of(field, smoothness),
        unused ->
            new GaussianModel(
                grid.single(), smoothness, rowsOfFields.get(field), sigma, checkCancelled));
  }

  /** Returns the model of only some of the coefficients. */
  LinearModel part(int[] kept) {
    return new LinearModel(
        grid,
        Arrays.stream(kept).mapToObj(k -> rows[k]).toArray(double[][]::new),
        Arrays.stream(kept).mapToDouble(k -> data[k]).toArray(),
        sigma,
        box,
        checkCancelled);
  }

  /** Returns a function's image over σ, which is the same under every covariance. */
  double[] image(double[] shape) {
    return Arrays.stream(rows).mapToDouble(row -> grid.dot(row, shape) / sigma).toArray();
  }

  GaussianPosterior posterior(JointPrior prior) {
    return new GaussianPosterior(this, prior, factor(prior).orElse(null));
  }

  /** Returns the model of one function, with the others integrated out under their priors. */
  Conditional given(JointPrior prior, int field) {
    JointPrior others = prior.with(field, FittedPrior.NONE, 0);
    return grid.fields() == 1 ? new Conditional(this, 0) : without(others, field);
  }

  /** Returns the model of one function, with all that a prior describes counted as noise. */
  Conditional without(JointPrior described, int field) {
    double[][] whitened =
        Arrays.stream(rowsOfFields.get(field)).map(double[]::clone).toArray(double[][]::new);
    double[] rest = data.clone();
    Optional<GrowingCholesky> factor = factor(described);
    factor.ifPresent(
        lower -> {
          lower.solveLower(whitened, checkCancelled);
          lower.solveLower(rest);
        });
    Optional<Box> limits =
        box.map(all -> new Box(grid.part(all.lower(), field), grid.part(all.upper(), field)));
    return new Conditional(
        new LinearModel(grid.single(), whitened, rest, sigma, limits, checkCancelled),
        factor
            .map(lower -> -lower.logDeterminant() / 2 - described.cost())
            .orElse(Double.NEGATIVE_INFINITY));
  }

  /** Returns the factor of the coefficients' covariance over σ². */
  private Optional<GrowingCholesky> factor(JointPrior prior) {
    double[][] sum = new double[rows.length][rows.length];
    for (int field = 0; field < grid.fields(); field++) {
      FittedPrior part = prior.parts().get(field);
      if (!part.equals(FittedPrior.NONE)) {
        double[][] gram = under(field, part.smoothness()).gram();
        for (int k = 0; k < rows.length; k++) {
          Vectors.addScaled(sum[k], 1 / part.penalty(), gram[k], sum[k]);
        }
      }
    }
    return GaussianModel.factor(sum, 1, prior.shapes().stream().map(this::image).toList());
  }
}
