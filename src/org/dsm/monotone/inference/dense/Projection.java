package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.dsm.monotone.inference.Bins;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.SizeLimits;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Samples;

/** A whitened problem seen through some test vectors, with the unknown on bins. */
record Projection(Problem problem, Bins bins, TestVectors tests) {

  /** Returns the projection, or nothing if the problem has too much detail for a dense model. */
  static Optional<Projection> of(
      Problem problem, NoiseModel noise, double[] pilot, FitSettings settings) {
    Grid grid = problem.grid();
    Samples range = problem.range();
    List<Integer> counts = settings.limits().bins();
    boolean isLine =
        grid.dimensions() == 1
            && grid.isContinuous()
            && range.isContinuous()
            && range.dimensions() == 1;
    boolean hasOwnPoints = range.grid().isEmpty() && problem.operator().traits().linear();
    boolean isImage = grid.dimensions() > 1 && range.grid().isPresent();
    if (counts.isEmpty() || isImage) {
      return Optional.empty();
    }
    double rank = Math.min(range.size(), grid.size());
    if (!isLine
        || (hasOwnPoints
            && rank <= counts.get(0)
            && rank * range.size() * grid.size() <= settings.limits().work())) {
      Bins bins =
          new Bins(
              grid,
              grid.dimensions() > 1
                  ? settings.limits().atomNodes()
                  : counts.get(counts.size() - 1));
      return RangeBasis.of(problem, pilot, bins, settings.sigma(), settings.limits().work())
          .map(basis -> new Projection(problem, bins, basis));
    }
    for (int count : counts) {
      problem.operator().checkCancelled();
      Optional<TestVectors> modes = SlowModes.of(noise, problem.data(), settings.sigma(), count);
      problem.operator().checkCancelled();
      if (modes.isPresent()) {
        return Optional.of(new Projection(problem, new Bins(grid, count), modes.get()));
      }
    }
    return Optional.empty();
  }

  /** Returns the same with a bin for each node, if it lacks that and the limits allow it. */
  Optional<Projection> atNodes(SizeLimits limits) {
    Grid grid = problem.grid();
    return bins.grid().size() < grid.size() && grid.size() <= limits.atomNodes()
        ? Optional.of(new Projection(problem, new Bins(grid, grid.size()), tests))
        : Optional.empty();
  }

  /** Returns, for each test vector, the ρ on the bins for which ⟨ρ, h⟩ is its part of F′h. */
  double[][] rows(Linearization at) {
    double[][] rows = new double[tests.size()][];
    double[] test = problem.newData();
    double[] functional = problem.newVector();
    for (int k = 0; k < rows.length; k++) {
      tests.write(k, test);
      problem.functional(at, test, test, functional);
      rows[k] = bins.toBins(functional);
    }
    return rows;
  }

  /** Returns a covariance of one function on the bins as one on the problem's own nodes. */
  Smoothness onNodes(Smoothness ofBins) {
    Envelope envelope = ofBins.envelope();
    if (envelope.form() != Envelope.Form.LOCAL) {
      return ofBins;
    }
    // A cubic through the sizes themselves could pass through zero.
    double[] logarithms =
        Resampling.onto(
            problem.grid().unwarped().single(),
            bins.grid().single(),
            Arrays.stream(envelope.sizes()).map(Math::log).toArray());
    return ofBins.under(
        Envelope.local(Arrays.stream(logarithms).map(Math::exp).toArray(), envelope.cost()));
  }

  /** Returns the bounds on u − start on the bins, if there are any. */
  Optional<Box> box() {
    Bounds bounds = problem.bounds();
    return bounds.isNone()
        ? Optional.empty()
        : Optional.of(new Box(limit(bounds::lower), limit(bounds::upper)));
  }

  private double[] limit(IntToDoubleFunction bound) {
    double[] limit = problem.newVector();
    Arrays.setAll(limit, i -> bound.applyAsDouble(i) - problem.start()[i]);
    return bins.toBins(limit);
  }
}
