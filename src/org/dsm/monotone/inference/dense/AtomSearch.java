package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.prior.feature.FeatureFinder;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Fits a {@link SparsePrior} to a linear model, as any number of its atoms on a gentle background.
 * That is a Gaussian prior with features, whose evidence compares with that of all others.
 */
final class AtomSearch {
  private static final int ROUNDS = 2;

  private AtomSearch() {}

  /**
   * Returns the best prior, or {@link FittedPrior#NONE} if the data needs too many atoms.
   *
   * @param size about the solution's largest value
   * @param wanted how many are too many
   */
  static FittedPrior best(PriorFits fits, SparsePrior.Atoms atoms, double size, double wanted) {
    LinearModel model = fits.model();
    FittedPrior best = FittedPrior.NONE;
    FittedPrior background = FeatureSearch.gentle(model, size);
    int[] support = {};
    double height = size;
    for (int round = 0; round < ROUNDS; round++) {
      SupportSearch search =
          search(background.smoothness().isNone() ? model : fits.beside(background), atoms, height);
      support = search.climb(support, wanted, model::checkCancelled);
      if (support.length == 0) {
        break;
      }
      height = search.typicalHeight();
      List<Feature> features = features(atoms, support, height, model.grid());
      background =
          model
              .under(0, background.smoothness())
              .fit(
                  model.data(),
                  features,
                  features.stream().map(feature -> model.image(feature.shape())).toList(),
                  OptionalDouble.empty());
      best = best.or(background);
    }
    return best;
  }

  private static SupportSearch search(LinearModel model, SparsePrior.Atoms atoms, double height) {
    int nodes = model.grid().size();
    double[][] rows = Arrays.stream(model.rows()).map(atoms::overlaps).toArray(double[][]::new);
    Arrays.stream(rows).forEach(row -> Vectors.scale(1 / model.sigma(), row, row));
    UnaryOperator<double[]> transposed =
        values -> {
          double[] sums = new double[nodes];
          Combination.add(sums, values, rows, rows.length);
          return sums;
        };
    int[] signs = new int[nodes];
    model
        .box()
        .filter(box -> atoms.kind() == Feature.Kind.SPIKE)
        .ifPresent(
            box ->
                Arrays.setAll(signs, j -> box.lower()[j] >= 0 ? 1 : box.upper()[j] <= 0 ? -1 : 0));
    // An atom takes two numbers from the data: its place and its height.
    int most = Math.min(nodes, rows.length) / 2 + 1;
    return new SupportSearch(
        column -> transposed.apply(Arrays.stream(rows).mapToDouble(row -> row[column]).toArray()),
        Vectors.squaresOfColumns(rows, nodes),
        transposed.apply(Arrays.stream(model.data()).map(value -> value / model.sigma()).toArray()),
        signs,
        height,
        most);
  }

  private static List<Feature> features(
      SparsePrior.Atoms atoms, int[] support, double height, Grid grid) {
    // The first few are as unlikely as any feature; after them the rate is anyone's guess.
    double cost =
        SupportSearch.costOfEach(support.length, grid.size())
            + FeatureFinder.COST_OF_ANY
                * Math.min(1.0, (double) FeatureSearch.MOST_FEATURES / support.length);
    Feature.Leeway leeway =
        grid.dimensions() == 1 && grid.isContinuous() ? Feature.Leeway.PLACE : Feature.Leeway.NONE;
    return Arrays.stream(support)
        .mapToObj(
            node ->
                new Feature(atoms.kind(), grid.coordinate(node, 0), atoms.at(node), leeway, cost)
                    .scaled(height))
        .toList();
  }
}
