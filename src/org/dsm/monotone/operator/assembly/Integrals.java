package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.graph.UrysohnStage;
import org.dsm.monotone.operator.kernel.DenseForm;
import org.dsm.monotone.operator.kernel.Form;
import org.dsm.monotone.operator.kernel.KernelForms;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.operator.quadrature.PlaneQuadrature;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

/** Resolves integrals and sums, each into linear integrals of pointwise functions where it can. */
final class Integrals {
  /** A limit may pass the grid's end by this part of the domain without a warning. */
  private static final double ROUNDING = 1e-6;

  private final Assembler assembler;
  private final Grid grid;

  Integrals(Assembler assembler) {
    this.assembler = assembler;
    grid = assembler.grid;
  }

  Term resolve(Term integral) {
    try {
      if (Rearranging.needsTwoPoints(integral)) {
        return assembler.resolve(Rearranging.ofTwoPoints(integral, grid));
      }
      List<Term> point = pointWith(integral::uses);
      if (!point.equals(assembler.here())) {
        Term here = assembler.resolve(Variables.move(integral, point, assembler.here()));
        return Variables.move(here, assembler.here(), point);
      }
      return ofNode(integral);
    } catch (FormulaException fault) {
      throw fault.inIntegralOver(integral.argument(1));
    }
  }

  /** Returns the node at hand, but with the variables of integration that pass a test. */
  private List<Term> pointWith(Predicate<Term> test) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(
            axis ->
                test.test(Variables.source(axis)) ? Variables.source(axis) : Variables.node(axis))
        .toList();
  }

  private Term ofNode(Term integral) {
    List<Limits> limits = new ArrayList<>();
    Term integrand = assembler.resolve(open(integral, limits));
    limits.sort(Comparator.comparingInt(Limits::axis));
    for (int k = 0; k < limits.size(); k++) {
      Rearranging.Substituted moved = Rearranging.withUnknownAtSource(integrand, limits.get(k));
      integrand = moved.integrand();
      limits.set(k, moved.limits());
      checkLimits(integral, moved.limits());
    }
    Set<Term> bound = limits.stream().map(Limits::source).collect(Collectors.toSet());
    List<Term> source = pointWith(bound::contains);
    List<Term> terms = new ArrayList<>();
    for (Integrand.Piece piece : new Integrand(bound, source).split(integrand)) {
      Term applied =
          piece.mixed()
              ? nonlinear(piece, limits, source)
              : linear(piece, limits, source, integral.argument(1));
      terms.add(Terms.multiply(piece.outer(), applied));
    }
    Term sum = Terms.sum(terms);
    return integral.variables().isEmpty() && !integral.varies()
        ? Terms.constant(NodeFormulas.tabulate(sum, grid, assembler.budget)[0])
        : sum;
  }

  /** Returns the integrand in the standard variables, taking in an inner integral of the plane. */
  private Term open(Term integral, List<Limits> limits) {
    int axis = integral.axis();
    Term variable = integral.argument(1);
    limits.add(
        new Limits(
            axis,
            assembler.resolve(integral.argument(2)),
            assembler.resolve(integral.argument(3)),
            variable.name()));
    Term y = Variables.source(axis);
    Term integrand = integral.argument(0).replace(variable, y);
    for (Term factor : Terms.factors(integrand)) {
      if (limits.size() == 1
          && factor.is(Kind.INTEGRAL)
          && factor.axis() != axis
          && Rearranging.needsTwoPoints(factor)
          && !factor.argument(2).uses(y)
          && !factor.argument(3).uses(y)) {
        return Terms.multiply(
            Terms.factorsWhere(integrand, other -> !other.equals(factor)), open(factor, limits));
      }
    }
    return integrand;
  }

  private void checkLimits(Term integral, Limits limits) {
    Axis axis = grid.axis(limits.axis());
    Interval domain = Interval.domain(axis);
    double slack = ROUNDING * (domain.high() - domain.low());
    for (Term limit : List.of(limits.lower(), limits.upper())) {
      if (limit.isConstant()
          && (limit.value() < domain.low() - slack || limit.value() > domain.high() + slack)) {
        String outside =
            "The limit %s lies outside the grid, on which %s runs from %s to %s."
                .formatted(
                    Numbers.brief(limit.value()),
                    axis.name(),
                    Numbers.brief(domain.low()),
                    Numbers.brief(domain.high()));
        if (integral.variables().isEmpty() && !integral.varies()) {
          throw new FormulaException(
              FormulaException.Fault.UNSUPPORTED, outside + " Integrals are taken on the grid.");
        } else if (Double.isFinite(limit.value())) {
          assembler.notes.warn(
              Notes.Concern.LIMIT_OUTSIDE_GRID,
              integral.argument(1),
              outside + " What lies beyond counts as 0.");
        }
      }
    }
  }

  private Term linear(
      Integrand.Piece piece, List<Limits> limits, List<Term> source, Term variable) {
    Form form =
        new KernelForms(
                grid,
                assembler.budget,
                text -> assembler.notes.warn(Notes.Concern.COARSE_GRID, variable, text))
            .of(piece.kernel(), limits);
    assembler.note(piece.inner(), form.name());
    return assembler.through(form.map(), Variables.move(piece.inner(), source, assembler.here()));
  }

  private Term nonlinear(Integrand.Piece piece, List<Limits> limits, List<Term> source) {
    DenseForm.requireFeasible(grid.size());
    assembler.note(piece.inner(), "general integrand, evaluated at every pair of nodes, O(N²)");
    Supplier<Rows> weights =
        grid.dimensions() == 1
            ? new Quadrature(limits.get(0).kernel(piece.kernel(), grid, 0))::rows
            : new PlaneQuadrature(piece.kernel(), grid, limits)::rows;
    Rows all = weights.get();
    double[] row = new double[grid.size()];
    for (int node = 0; node < row.length; node++) {
      assembler.budget.checkCancelled();
      // A weight that is not finite is an error now, rather than in the middle of a solve.
      all.fill(node, row);
    }
    return Terms.sample(new UrysohnStage(piece.inner(), source, weights, grid, assembler.budget));
  }
}
