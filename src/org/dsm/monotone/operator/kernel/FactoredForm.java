package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.LowRankMap;
import org.dsm.monotone.operator.linear.SweepMap;
import org.dsm.monotone.operator.quadrature.Cells;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Applies a kernel that is a short sum of products p(x)·q(y): by its factors if that holds
 * everywhere, and by two sweeps if it holds on each side of the diagonal or x is a limit.
 */
final class FactoredForm {
  static final String EXACT = "separable kernel";
  static final String APPROXIMATE = "low-rank cross approximation";

  private final Quadrature quadrature;
  private final Kernel kernel;
  private final Cells cells;
  private final Function<Kernel, Optional<List<Factor>>> factoring;
  private final String origin;

  private FactoredForm(
      Quadrature quadrature, Function<Kernel, Optional<List<Factor>>> factoring, String origin) {
    this.quadrature = quadrature;
    this.factoring = factoring;
    this.origin = origin;
    kernel = quadrature.kernel();
    cells = quadrature.cells();
  }

  /** Returns the form whose factors are read off the formula. */
  static Optional<Form> exact(Quadrature quadrature, Budget budget) {
    return new FactoredForm(quadrature, kernel -> Factor.fromFormula(kernel, budget), EXACT)
        .build();
  }

  /** Returns the form whose factors come from cross approximation. */
  static Optional<Form> approximate(Quadrature quadrature, Budget budget) {
    return new FactoredForm(
            quadrature,
            kernel -> CrossApproximation.of(kernel.term(), Grid.of(kernel.axis()), budget),
            APPROXIMATE)
        .build();
  }

  private Optional<Form> build() {
    if (kernel.hasFixedLimits() && !kernel.term().uses(Variables.X)) {
      double[] row = new double[quadrature.size()];
      quadrature.rows().fill(0, row);
      return Optional.of(
          lowRank(List.of(Vectors.filled(row.length, 1)), List.of(row), row.length, origin));
    }
    if (quadrature.isProduct()) {
      return quadrature.isSingular() || !origin.equals(EXACT)
          ? Optional.empty()
          : SampledFactors.of(quadrature.asSamples(), kernel.budget())
              .flatMap(SampledFactors::exact);
    } else if (!isSimple(kernel.lower(), 1) || !isSimple(kernel.upper(), -1)) {
      return Optional.empty();
    }
    Term term = kernel.term();
    if (kernel.hasFixedLimits() && Branch.BELOW.of(term, kernel.axis()).equals(term)) {
      Optional<List<Factor>> factors = factoring.apply(kernel);
      if (factors.stream().flatMap(List::stream).allMatch(factor -> factor.rate() == 0)) {
        return factors.map(found -> byFactors(found, cells.weights(quadrature.range(0)), origin));
      }
    }
    return bySweeps();
  }

  /** A limit is fixed or x; a sum may also stop one index short of the diagonal. */
  private boolean isSimple(Term limit, int inward) {
    boolean index = kernel.axis().kind() == Axis.Kind.INDEX;
    return limit.isConstant()
        || Affine.shift(limit, Variables.X)
            .filter(c -> c == 0 || (index && c == inward))
            .isPresent();
  }

  static Form byFactors(List<Factor> factors, double[] weights, String origin) {
    List<double[]> left = new ArrayList<>();
    List<double[]> right = new ArrayList<>();
    for (Factor factor : factors) {
      left.add(factor.p().length == 1 ? Vectors.filled(weights.length, factor.p()[0]) : factor.p());
      right.add(factor.weightedQ(weights));
    }
    return lowRank(left, right, weights.length, origin);
  }

  static Form lowRank(List<double[]> left, List<double[]> right, int size, String origin) {
    return new Form(
        new LowRankMap(left, right, size),
        origin + " of rank " + left.size() + ", by its factors, O(rN)");
  }

  private Optional<Form> bySweeps() {
    int last = quadrature.size() - 1;
    List<SweepMap.Triangle> triangles = new ArrayList<>();
    for (Branch branch : Branch.values()) {
      boolean below = branch == Branch.BELOW;
      double[] weights = cells.weights(quadrature.range(below ? last : 0));
      if (Arrays.stream(weights, below ? 0 : 1, below ? last : last + 1).allMatch(w -> w == 0)) {
        continue;
      }
      Optional<List<Factor>> factors =
          factoring.apply(kernel.with(branch.of(kernel.term(), kernel.axis())));
      if (factors.isEmpty()) {
        return Optional.empty();
      }
      for (Factor factor : factors.get()) {
        double[] decay = decay(below ? factor.rate() : -factor.rate());
        triangles.add(new SweepMap.Triangle(below, factor.p(), factor.weightedQ(weights), decay));
      }
    }
    String name = origin + " on each side of the diagonal, by sweeps, O(N)";
    return Optional.of(new Form(new SweepMap(weightedDiagonal(), triangles), name));
  }

  private double[] decay(double rate) {
    Axis axis = kernel.axis();
    int cellCount = axis.size() - 1;
    if (rate == 0 || axis.isEvenlySpaced()) {
      return new double[] {Math.exp(rate * axis.extent() / cellCount)};
    }
    double[] decay = new double[cellCount];
    Arrays.setAll(decay, k -> Math.exp(rate * (axis.nodes()[k + 1] - axis.nodes()[k])));
    return decay;
  }

  private double[] weightedDiagonal() {
    double[] diagonal = quadrature.diagonal();
    double[] fixed = kernel.hasFixedLimits() ? cells.weights(quadrature.range(0)) : null;
    for (int node = 0; node < diagonal.length; node++) {
      double weight = fixed != null ? fixed[node] : cells.weight(node, quadrature.range(node));
      diagonal[node] = weight == 0 ? 0 : weight * diagonal[node];
    }
    return diagonal;
  }
}
