package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.AxisMap;
import org.dsm.monotone.operator.linear.ChainMap;
import org.dsm.monotone.operator.linear.DenseMap;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.operator.quadrature.PlaneQuadrature;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.operator.quadrature.Shifts;
import org.dsm.monotone.space.Grid;

/** Chooses how to apply a linear integral on a grid of one or two axes. */
public final class KernelForms {
  /** With more products than this, a 2-D FFT is faster than one axis at a time. */
  private static final int PRODUCTS_RATHER_THAN_FFT = 2;

  private final Grid grid;
  private final Budget budget;
  private final Consumer<String> warnings;

  private final AxisForms axisForms;

  /**
   * Creates a chooser.
   *
   * @param coarse receives a warning if the grid is too coarse for a kernel
   */
  public KernelForms(Grid grid, Budget budget, Consumer<String> coarse) {
    this.grid = grid;
    this.budget = budget;
    warnings = coarse;
    axisForms = new AxisForms(budget);
  }

  /** Returns the form of ∫ kernel·v over one range, or over two in the order of the axes. */
  public Form of(Term kernel, List<Limits> limits) {
    Form form = chosen(kernel, limits);
    if (limits.size() == 2 && PixelKernels.isMask(kernel) && PixelKernels.pixels(form, grid) <= 1) {
      warnings.accept(
          "The grid is too coarse for this kernel, which covers no more than one node. Use more nodes, or check the kernel's width and units.");
    }
    return form;
  }

  private Form chosen(Term kernel, List<Limits> limits) {
    if (grid.dimensions() == 1) {
      return axisForms.of(limits.get(0).kernel(kernel, grid, 0, budget));
    }
    budget.require(4L * grid.size());
    if (limits.size() == 1) {
      return alongAxis(kernel, limits.get(0));
    }
    Form general = overPlane(kernel, limits);
    return isFixed(limits) && Shifts.leaveUnchanged(kernel, 0) && Shifts.leaveUnchanged(kernel, 1)
        ? CompactConvolution.like(general, grid, budget).orElse(general)
        : general;
  }

  private Form alongAxis(Term kernel, Limits limits) {
    int axis = limits.axis();
    Term other = Variables.node(1 - axis);
    if (kernel.uses(other) || limits.uses(other)) {
      List<Term> source =
          axis == 0 ? List.of(limits.source(), other) : List.of(other, limits.source());
      Optional<Form> shared =
          Sandwich.of(kernel, Set.copyOf(Variables.here(2)), Set.copyOf(source))
              .filter(
                  parts ->
                      !parts.k().uses(other)
                          && !limits.uses(other)
                          && isPlain(kernel.replace(other, middle(1 - axis)), limits))
              .flatMap(
                  parts ->
                      parts.around(grid, source, budget, k -> Optional.of(alongAxis(k, limits))));
      if (shared.isPresent()) {
        return shared.get();
      }
      List<Form> forms = new ArrayList<>();
      for (double coordinate : grid.axis(1 - axis).nodes()) {
        forms.add(axisForms.of(limits.kernel(kernel, grid, coordinate, budget)));
      }
      return named(
          AxisMap.byLine(grid, axis, forms.stream().map(Form::map).toList()),
          axis,
          forms.get(forms.size() / 2));
    }
    Kernel line = limits.kernel(kernel, grid, 0, budget);
    Form form = axisForms.of(line);
    boolean isMatrix =
        form.map() instanceof DenseMap matrix
            && matrix.isStored()
            && budget.fits(4L * grid.axis(1 - axis).size() * grid.axis(1 - axis).size());
    return named(
        isMatrix
            ? TableForms.onEveryLine(form.map(), grid, axis, budget)
            : AxisMap.uniform(grid, axis, form.map(), () -> axisForms.of(line).map()),
        axis,
        form);
  }

  private Form named(LinearMap map, int axis, Form ofLine) {
    return new Form(map, "along " + grid.axis(axis).name() + ": " + ofLine.name());
  }

  private Form overPlane(Term kernel, List<Limits> limits) {
    PlaneQuadrature quadrature = new PlaneQuadrature(kernel, grid, limits);
    boolean convolution = quadrature.isConvolution();
    boolean independent =
        !limits.get(0).uses(Variables.node(1)) && !limits.get(1).uses(Variables.node(0));
    Optional<Form> form =
        Separation.ofAxes(kernel)
            .filter(products -> independent && !products.isEmpty())
            .filter(products -> !(convolution && isFixed(limits) && PixelKernels.isMask(kernel)))
            .filter(
                products ->
                    !convolution || !isFixed(limits) || products.size() <= PRODUCTS_RATHER_THAN_FFT)
            .flatMap(products -> byAxes(products, limits, quadrature))
            .or(() -> withFactorsOutside(kernel, limits));
    if (form.isPresent()) {
      return form.get();
    }

    if (convolution) {
      int onJumps =
          kernel.contains(Calculus::jumps) ? 2 * (grid.axis(0).size() + grid.axis(1).size()) : 0;
      Optional<Form> byFft =
          PlaneConvolution.of(kernel, grid, limits, quadrature.isAveraged(), budget);
      if (byFft.isPresent() && verification(quadrature).accepts(byFft.get().map(), onJumps)) {
        return byFft.get();
      }
    }
    return Optional.of(kernel)
        .filter(whole -> isFixed(limits) && !quadrature.isAveraged())
        .flatMap(whole -> CrossApproximation.of(whole, grid, budget))
        .map(factors -> FactoredForm.byFactors(factors, weights(limits), FactoredForm.APPROXIMATE))
        .filter(lowRank -> verification(quadrature).accepts(lowRank.map(), 0))
        .orElseGet(
            () -> DenseForm.of(grid.size(), quadrature::rows, quadrature.isAveraged(), budget));
  }

  private static boolean isFixed(List<Limits> limits) {
    return limits.stream().allMatch(Limits::isFixed);
  }

  private double[] weights(List<Limits> limits) {
    return Grid.of(limits.get(0).weighted(grid), limits.get(1).weighted(grid)).weights();
  }

  private Optional<Form> withFactorsOutside(Term kernel, List<Limits> limits) {
    List<Term> source = List.of(Variables.source(0), Variables.source(1));
    return Sandwich.of(kernel, Set.copyOf(Variables.here(2)), Set.copyOf(source))
        .filter(parts -> Shifts.leaveUnchanged(parts.k(), 0) && Shifts.leaveUnchanged(parts.k(), 1))
        .flatMap(
            parts -> parts.around(grid, source, budget, k -> Optional.of(overPlane(k, limits))));
  }

  private Optional<Form> byAxes(
      List<Separation.Product> products, List<Limits> limits, PlaneQuadrature quadrature) {
    List<Form> forms = new ArrayList<>();
    boolean comparable = true;
    for (Separation.Product product : products) {
      Form first = alongAxis(product.p(), limits.get(0));
      Form second = alongAxis(product.q(), limits.get(1));
      forms.add(
          new Form(
              new ChainMap(first.map(), second.map(), grid.size()), first.joined(second, "; ")));
      comparable &= isPlain(product.p(), limits.get(0)) && isPlain(product.q(), limits.get(1));
    }
    Form sum = forms.stream().reduce((a, b) -> a.plus(b, grid.size())).orElseThrow();
    return !comparable || verification(quadrature).accepts(sum.map(), 0)
        ? Optional.of(
            new Form(sum.map(), "kernel that factors, one axis at a time (" + sum.name() + ")"))
        : Optional.empty();
  }

  /**
   * Under product integration and at jumps an axis has a rule of its own, and is checked against
   * that.
   */
  private boolean isPlain(Term factor, Limits limits) {
    Quadrature rule = new Quadrature(limits.kernel(factor, grid, 0, budget));
    return !factor.contains(Calculus::jumps) && !rule.isProduct() && rule.better().isEmpty();
  }

  private Term middle(int axis) {
    return Terms.constant(grid.axis(axis).nodes()[grid.axis(axis).size() / 2]);
  }

  private Verification verification(PlaneQuadrature quadrature) {
    return new Verification(quadrature.rows(), grid, quadrature.isAveraged(), budget);
  }
}
