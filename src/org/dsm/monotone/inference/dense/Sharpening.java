package org.dsm.monotone.inference.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.space.Vectors;

/**
 * Lets a nonlinear F itself say where a step lies. Its linearisation cannot: moving a step changes
 * u by the whole height, and on the side where F′ is small that seems to cost nothing.
 */
final class Sharpening {
  private static final int REACH = 12;
  private static final double LEAST_GAIN = 9;

  private Sharpening() {}

  /**
   * Returns the prior with each step replaced by a sharp one nearby, if that clearly fits better.
   *
   * @param heights the multiple of each feature that the values hold
   * @param misfit the sum of squares of F(values) − f, in units of the noise's variance
   */
  static FittedPrior of(
      FittedPrior prior,
      double[] values,
      double[] heights,
      double[] nodes,
      ToDoubleFunction<double[]> misfit) {
    List<Feature> features = new ArrayList<>(prior.features());
    double[] best = values;
    for (int j = 0; j < features.size(); j++) {
      Feature soft = features.get(j);
      if (soft.kind() != Feature.Kind.STEP) {
        continue;
      }
      double least = misfit.applyAsDouble(best) - LEAST_GAIN;
      double[] without = new double[nodes.length];
      Vectors.addScaled(best, -heights[j], soft.shape(), without);
      int centre = Math.abs(Arrays.binarySearch(nodes, soft.position()) + 1);
      for (int node = Math.max(1, centre - REACH);
          node < Math.min(nodes.length, centre + REACH);
          node++) {
        Feature sharp = sharp(soft, nodes, node);
        double[] trial = new double[nodes.length];
        Vectors.addScaled(without, heights[j], sharp.shape(), trial);
        double found = misfit.applyAsDouble(trial);
        if (found < least) {
          least = found;
          best = trial;
          features.set(j, sharp);
        }
      }
    }
    return prior.with(features);
  }

  private static Feature sharp(Feature soft, double[] nodes, int node) {
    double[] shape = new double[nodes.length];
    Arrays.fill(shape, node, shape.length, soft.shape()[shape.length - 1]);
    return new Feature(
        soft.kind(), (nodes[node - 1] + nodes[node]) / 2, shape, Feature.Leeway.PLACE, soft.cost());
  }
}
