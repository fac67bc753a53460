package org.dsm.monotone.operator.assembly;

import java.util.Arrays;
import java.util.Map;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Stencils;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Imposes the boundary conditions that fix or tie nodes of one function. With P the orthogonal
 * projection on the functions that satisfy them and g Dirichlet's values, F becomes P·F(Pu + g) +
 * s·(u − Pu − g), and f becomes Pf. That keeps F symmetric and monotone if it was, and every u is a
 * valid argument.
 */
final class Constraint {
  private final Grid grid;
  private final Stages stages;
  private final Term unknown;
  private final Term admissible;
  private Term onBoundary = Terms.ZERO;
  private Term tied = Terms.ZERO;
  private Term outermost = Terms.constant(Double.NaN);
  private @Nullable Sparse joining;

  /** Takes the conditions of the axes along which F differentiates the function. */
  Constraint(Grid grid, Map<Integer, Boundary> byAxis, Term unknown, Stages stages, Budget budget) {
    this.grid = grid;
    this.stages = stages;
    this.unknown = unknown;
    Term value = Terms.ZERO;
    for (Map.Entry<Integer, Boundary> entry : byAxis.entrySet()) {
      int axis = entry.getKey();
      Boundary boundary = entry.getValue();
      Axis along = grid.axis(axis);
      if (boundary.has(Boundary.Kind.DIRICHLET)) {
        Term ends = boundary.atOutermostNodes(Boundary.Kind.DIRICHLET, grid, axis);
        Term held = boundary.value(Boundary.Kind.DIRICHLET, grid, axis);
        outermost = Terms.choice(ends, held, outermost);
        if (Interpolation.endsOnNodes(along)) {
          onBoundary = Terms.add(onBoundary, ends);
          value = Terms.choice(ends, held, value);
        }
      } else if (Interpolation.endsOnNodes(along) && boundary.is(Boundary.Kind.PERIODIC)) {
        budget.require(6L * grid.size());
        tied = Terms.add(tied, boundary.atEnds(Boundary.Kind.PERIODIC, grid, axis));
        Sparse join = new Stencils(along).joinEnds().along(axis, grid);
        joining = joining == null ? join : join.after(joining).orElseThrow();
      }
    }
    if (!onBoundary.isConstant()) {
      onBoundary = Stages.data(grid, NodeFormulas.tabulate(onBoundary, grid, budget));
      value = Stages.data(grid, Assembler.tabulate(value, grid, budget, new Notes()));
    }
    Term joined = joining == null ? unknown : stages.through(joining, unknown, grid, grid);
    admissible = Terms.sample(stages.of(Terms.choice(onBoundary, value, joined), grid));
  }

  boolean isActive() {
    return !admissible.equals(unknown);
  }

  /** Returns Pu + g, which F is given in place of u. */
  Term admissible() {
    return admissible;
  }

  /** Returns the formula that is Dirichlet's value at the nodes nearest to it, and else NaN. */
  Term outermost() {
    return outermost;
  }

  /** Returns the constrained form of a resolved formula, with s as the scale of the new rows. */
  Term impose(Term formula, double scale) {
    Term excess = Terms.scale(scale, Terms.subtract(unknown, admissible));
    // Where nothing is imposed the excess is left out, since s − s would round the slope away.
    Term inside =
        joining == null
            ? formula
            : Terms.add(
                stages.through(joining, formula, grid, grid),
                Terms.choice(tied, excess, Terms.ZERO));
    return Terms.choice(onBoundary, excess, inside);
  }

  /** Returns Pf. */
  double[] project(double[] f) {
    if (!isActive()) {
      return f;
    }
    double[] projected = f.clone();
    if (joining != null) {
      joining.apply(f, projected);
    }
    if (!onBoundary.isConstant()) {
      double[] fixed = ((Field.Nodal) onBoundary.field()).values();
      Arrays.setAll(projected, node -> fixed[node] != 0 ? 0 : projected[node]);
    }
    return projected;
  }
}
