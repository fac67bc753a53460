package org.dsm.monotone.operator.kernel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.Places;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.operator.quadrature.PlaneQuadrature;
import org.dsm.monotone.operator.quadrature.SamplePoints;
import org.dsm.monotone.operator.quadrature.SampleQuadrature;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Chooses how to apply a linear integral that is taken at samples. */
public final class SampleForms {
  private final Grid grid;
  private final Grid rows;
  private final Budget budget;

  /**
   * Creates a chooser.
   *
   * @param rows the indices of the samples
   */
  public SampleForms(Grid grid, Grid rows, Budget budget) {
    this.grid = grid;
    this.rows = rows;
    this.budget = budget;
  }

  /** Returns the form of ∫ kernel·v. Over one range, v has a value for each node of that axis. */
  public Form of(Term kernel, List<Limits> limits) {
    budget.require(4L * (grid.size() + rows.size()));
    Form form =
        limits.size() == 1
            ? alongAxis(kernel, limits.get(0))
            : new TableForms(grid, rows, budget)
                .overPlane(kernel, limits)
                .orElseGet(() -> overPlane(kernel, limits));
    return new Form(form.map(), "at the samples: " + form.name());
  }

  /** Returns the rows of the quadrature that a form stands for. */
  public Supplier<Rows> quadrature(Term kernel, List<Limits> limits) {
    if (limits.size() > 1) {
      return plane(kernel, limits, new SamplePoints(rows, kernel, limits))::rows;
    }
    SampleQuadrature quadrature = new SampleQuadrature(kernel, limits.get(0), grid, rows, budget);
    return quadrature.better().orElse(quadrature)::rows;
  }

  private Form alongAxis(Term kernel, Limits limits) {
    SampleQuadrature quadrature = new SampleQuadrature(kernel, limits, grid, rows, budget);
    Grid line = Grid.of(quadrature.axis());
    if (limits.isFixed() && !kernel.uses(Variables.ROW)) {
      double[] row = new double[line.size()];
      quadrature.better().orElse(quadrature).rows().fill(0, row);
      return lowRank(List.of(Vectors.filled(rows.size(), 1)), List.of(row), FactoredForm.EXACT);
    }
    return quadrature
        .better()
        .flatMap(this::byFactors)
        .or(() -> byFactors(quadrature))
        .orElseGet(
            () ->
                DenseForm.atSamples(
                    rows.size(), line.size(), quadrature::rows, quadrature.isProduct(), budget));
  }

  private Optional<Form> byFactors(SampleQuadrature quadrature) {
    Verification verification =
        new Verification(
            quadrature.rows(),
            quadrature.points(),
            Grid.of(quadrature.axis()),
            quadrature.isProduct(),
            budget);
    return SampledFactors.of(quadrature, budget)
        .flatMap(
            factors ->
                factors
                    .exact()
                    .filter(form -> verification.accepts(form.map(), 0))
                    .or(
                        () ->
                            factors
                                .approximate()
                                .filter(form -> verification.accepts(form.map(), 0))));
  }

  private Form overPlane(Term kernel, List<Limits> limits) {
    SamplePoints points = new SamplePoints(rows, kernel, limits);
    PlaneQuadrature quadrature = plane(kernel, limits, points);
    return Optional.of(points.named(kernel))
        .filter(named -> limits.stream().allMatch(Limits::isFixed) && !quadrature.isAveraged())
        .flatMap(
            named -> CrossApproximation.of(named, points, Places.ofNodes(grid).asSources(), budget))
        .map(
            factors -> {
              double[] weights =
                  Grid.of(limits.get(0).weighted(grid), limits.get(1).weighted(grid)).weights();
              return lowRank(
                  factors.stream().map(Factor::p).toList(),
                  factors.stream().map(factor -> factor.weightedQ(weights)).toList(),
                  FactoredForm.APPROXIMATE);
            })
        .filter(
            form ->
                new Verification(quadrature.rows(), points, grid, false, budget)
                    .accepts(form.map(), 0))
        .orElseGet(
            () ->
                DenseForm.atSamples(
                    rows.size(), grid.size(), quadrature::rows, quadrature.isAveraged(), budget));
  }

  private PlaneQuadrature plane(Term kernel, List<Limits> limits, SamplePoints points) {
    return new PlaneQuadrature(
        points.named(kernel), grid, limits.stream().map(points::named).toList(), points);
  }

  private Form lowRank(List<double[]> left, List<double[]> right, String origin) {
    return FactoredForm.lowRank(left, right, Math.max(rows.size(), grid.size()), origin);
  }
}
