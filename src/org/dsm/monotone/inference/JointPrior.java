package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.space.Grid;

/**
 * An independent prior for each unknown function.
 *
 * @param evidence the logarithm of the data's marginal likelihood, up to a constant
 */
public record JointPrior(List<FittedPrior> parts, double evidence) {
  /** Returns the first function's, in whose units the others are measured. */
  public double penalty() {
    return parts.get(0).penalty();
  }

  /** Returns the covariance without the features, in units of σ²/penalty. */
  public Covariance covariance(Grid grid) {
    return new Covariance(grid, parts.stream().map(FittedPrior::smoothness).toList(), factors());
  }

  private double[] factors() {
    return IntStream.range(0, parts.size())
        .mapToDouble(k -> k == 0 ? 1 : penalty() / parts.get(k).penalty())
        .toArray();
  }

  /** Returns whether the norm under another prior is a multiple of that under this one. */
  public boolean sharesSpaceWith(JointPrior other) {
    return features().isEmpty()
        && other.features().isEmpty()
        && IntStream.range(0, parts.size())
            .allMatch(
                k ->
                    parts.get(k).smoothness().equals(other.parts.get(k).smoothness())
                        && Math.abs(factors()[k] / other.factors()[k] - 1) < 1e-9);
  }

  public List<Feature> features() {
    return parts.stream().flatMap(part -> part.features().stream()).toList();
  }

  /** Returns the shape of each of the {@link #features} in an array of all the functions. */
  public List<double[]> shapes() {
    List<double[]> shapes = new ArrayList<>();
    for (int field = 0; field < parts.size(); field++) {
      for (Feature feature : parts.get(field).features()) {
        int nodes = feature.shape().length;
        double[] shape = new double[parts.size() * nodes];
        System.arraycopy(feature.shape(), 0, shape, field * nodes, nodes);
        shapes.add(shape);
      }
    }
    return shapes;
  }

  /** Returns minus the logarithm of the probability of the choices that make it up. */
  public double cost() {
    return parts.stream()
        .mapToDouble(part -> FittedPrior.cost(part.smoothness(), part.features()))
        .sum();
  }

  /** Returns whether it is a covariance that cannot imitate noise, on at most a baseline. */
  public boolean isSmooth() {
    return parts.stream().noneMatch(FittedPrior::isRough)
        && features().stream().allMatch(feature -> feature.kind() == Feature.Kind.BASELINE);
  }

  public JointPrior with(int field, FittedPrior part, double otherEvidence) {
    List<FittedPrior> others = new ArrayList<>(parts);
    others.set(field, part);
    return new JointPrior(others, otherEvidence);
  }

  /** Returns this prior with all its variances divided by a factor. */
  public JointPrior stiffened(double factor) {
    return new JointPrior(parts.stream().map(part -> part.stiffened(factor)).toList(), evidence);
  }

  /**
   * Returns this prior with room for what was read off the data and then taken as known: the form
   * of each feature, and the scale of each covariance.
   *
   * @param heights the multiple of each feature that the solution holds
   */
  public JointPrior loosened(double[] heights, double inflation) {
    List<FittedPrior> loose = new ArrayList<>();
    int next = 0;
    for (FittedPrior part : parts) {
      List<Feature> features = new ArrayList<>(part.features());
      for (Feature feature : part.features()) {
        feature.deformations(heights[next++]).forEach(features::add);
      }
      loose.add(
          new FittedPrior(
              part.smoothness(), part.penalty() / inflation, features, part.evidence()));
    }
    return new JointPrior(loose, evidence);
  }
}
