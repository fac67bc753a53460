package org.dsm.monotone.operator.assembly;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Stencils;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Imposes a boundary condition that fixes or ties nodes. With P the orthogonal projection on the
 * functions that satisfy it and g Dirichlet's values, F becomes P·F(Pu + g) + s·(u − Pu − g), and f
 * becomes Pf. That keeps F symmetric and monotone if it was, and every u is a valid argument.
 */
final class Constraint {
  private final Grid grid;
  private final Stages stages;
  private final Term unknown;
  private final Term admissible;
  private Term onBoundary = Terms.ZERO;
  private @Nullable SparseMatrix joining;
 private double @Nullable [] bv;
 double @Nullable [] bv() {return bv;}

  Constraint(
      Grid grid,
      Boundary boundary,
      List<Integer> axes,
      Term unknown,
      Stages stages,
      Budget budget) {
    this.grid = grid;
    this.stages = stages;
    this.unknown = unknown;
    Term value = Terms.ZERO;
    for (int axis : axes) {
      Axis along = grid.axis(axis);
      if (Interpolation.endsOnNodes(along) && boundary.has(Boundary.Kind.DIRICHLET)) {
        Term ends = boundary.atEnds(Boundary.Kind.DIRICHLET, grid, axis);
        onBoundary = Terms.add(onBoundary, ends);
        value = Terms.choice(ends, boundary.value(grid, axis), value);
      } else if (Interpolation.endsOnNodes(along) && boundary.is(Boundary.Kind.PERIODIC)) {
        budget.require(6L * grid.size());
        SparseMatrix join = new Stencils(along).joinEnds().along(axis, grid);
        joining = joining == null ? join : join.times(joining);
      }
    }
    if (!onBoundary.isConstant()) {
      onBoundary = Stages.data(grid, NodeFormulas.tabulate(onBoundary, grid, budget));
      value = Stages.data(grid, Assembler.tabulate(value, grid, budget, new Notes()));
    }
    if (!onBoundary.isConstant()) { bv = ((Field.Nodal) value.field()).values().clone(); for (int i=0;i<bv.length;i++) if (((Field.Nodal) onBoundary.field()).values()[i]==0) bv[i]=Double.NaN; }
 admissible = Terms.sample(stages.of(projected(unknown, value), grid));
  }

  private Term projected(Term term, Term boundaryValue) {
    return joining == null
        ? Terms.choice(onBoundary, boundaryValue, term)
        : stages.through(joining, term, grid, grid);
  }

  boolean isActive() {
    return !admissible.equals(unknown);
  }

  /** Returns Pu + g, which F is given in place of u. */
  Term admissible() {
    return admissible;
  }

  /** Returns the constrained form of a resolved formula, with s as the scale of the new rows. */
  Term impose(Term formula, double scale) {
    return Terms.add(
        projected(formula, Terms.ZERO), Terms.scale(scale, Terms.subtract(unknown, admissible)));
  }

  /** Returns Pf. */
  double[] project(double[] f) {
    if (!isActive()) {
      return f;
    }
    double[] projected = new double[f.length];
    if (joining != null) {
      joining.apply(f, projected);
    } else {
      double[] fixed = ((Field.Nodal) onBoundary.field()).values();
      Arrays.setAll(projected, node -> fixed[node] != 0 ? 0 : f[node]);
    }
    return projected;
  }
}
