package org.dsm.monotone.operator.assembly;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Printer;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.graph.GraphOperator;
import org.dsm.monotone.operator.graph.LinearStage;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.graph.Stage;
import org.dsm.monotone.operator.graph.UnknownStage;
import org.dsm.monotone.operator.proof.Proof;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** The operator of a formula on a grid, with what its formula shows about it. */
public final class Assembly {
  /** F′h and F′*h may differ by this part of their norm, which a fast form's tolerance explains. */
  private static final double SYMMETRY = 1e-10;

  private final Term formula;
  private final Grid grid;
  private final Budget budget;
  private final UnknownStage unknown;
  private final Constraint constraint;
  private final Assembler assembler;
  private final boolean differential;
  private final int provedSign;
  private final GraphOperator operator;

  /**
   * Builds the operator.
   *
   * @throws FormulaException if the formula cannot be evaluated
   * @throws Budget.Exceeded if it does not fit in memory
   */
  public Assembly(Term formula, Grid grid, Boundary boundary, Budget budget, Notes notes) {
    this.formula = formula;
    this.grid = grid;
    this.budget = budget;
    List<Integer> axes = Boundary.axesOf(formula);
    differential = !axes.isEmpty();
    unknown = new UnknownStage(grid);
    Stages stages = new Stages(budget);
    constraint = new Constraint(grid, boundary, axes, Terms.sample(unknown), stages, budget);
    assembler = new Assembler(grid, boundary, constraint.admissible(), stages, budget, notes);
    Term resolved = assembler.atNodes(formula);
    if (notes.structure().isEmpty()
        || resolved.varyingSamples().contains(constraint.admissible())) {
      notes.addStructure("pointwise terms, O(N)");
    }
    Proof proof = new Proof(formula, grid, boundary);
    Optional<Term> coupling = proof.linearCoupling();
    Optional<Operator> linear = coupling.filter(Term::varies).map(part -> build(part, 0, false));
    boolean selfAdjoint = coupling.isPresent() && linear.map(this::isSelfAdjoint).orElse(true);
    provedSign = proof.sign(linear, constraint::project, budget);
    operator = build(formula, constraint.isActive() ? boundaryScale() : 0, selfAdjoint);
    requireFinite(stages.notFinite());
    if (differential) {
      // Iterations get nowhere without this matrix, so lack of room for it is a refusal now.
      operator.linearize(new double[grid.size()]);
      operator.formSparsePart(budget);
    }
  }

  public Operator operator() {
    return operator;
  }

  /** Returns 1 if F is proved monotone, −1 if −F is, and else 0. */
  public int provedSign() {
    return provedSign;
  }

  /** Returns the data as the operator must match it, which differs only at boundary nodes. */
  public double[] constrain(double[] f) {
    return constraint.project(f);
  }

  private GraphOperator build(Term term, double scale, boolean selfAdjoint) {
    Term resolved = constraint.impose(assembler.atNodes(term), scale);
    Stage result =
        NodeFormulas.isAtNodes(resolved, grid) && resolved.field() instanceof LinearStage alone
            ? alone
            : assembler.stages.pointwise(resolved, grid);
    return new GraphOperator(
        unknown, result, Calculus.isLinear(term), differential, selfAdjoint, budget);
  }

  private boolean isSelfAdjoint(Operator linear) {
    budget.require(3L * grid.size());
    double[] h = probe();
    double[] forward = new double[h.length];
    double[] backward = new double[h.length];
    Linearization at = linear.linearize(h);
    at.apply(h, forward);
    at.applyAdjoint(h, backward);
    Vectors.addScaled(backward, -1, forward, backward);
    return Vectors.maxAbs(backward) <= SYMMETRY * Vectors.maxAbs(forward);
  }

  /** Returns a typical size of F′ with its sign, so that boundary rows weigh like the others. */
  private double boundaryScale() {
    Operator inside = build(formula, 0, false);
    budget.require(4L * grid.size());
    double[] h = constrain(probe());
    double[] image = new double[h.length];
    for (double level : new double[] {0, 1}) {
      inside.linearize(Vectors.filled(h.length, level)).apply(h, image);
      double size = grid.norm(image) / grid.norm(h);
      if (size > 0 && Double.isFinite(size)) {
        return Math.copySign(size, provedSign != 0 ? provedSign : grid.dot(image, h));
      }
    }
    return provedSign < 0 ? -1 : 1;
  }

  private double[] probe() {
    SplittableRandom random = new SplittableRandom(grid.size());
    double[] h = new double[grid.size()];
    for (int node = 0; node < h.length; node++) {
      h[node] = random.nextDouble() - 0.5;
    }
    return h;
  }

  /** A fixed part may be infinite where an if, or the boundary condition, leaves it unused. */
  private void requireFinite(List<Term> suspects) {
    if (suspects.isEmpty()) {
      return;
    }
    int node = Vectors.firstNotFinite(operator.linearize(Vectors.filled(grid.size(), 0.5)).value());
    if (node >= 0) {
      Term suspect = suspects.get(0);
      String part =
          suspect.isConstant() ? "a constant" : new Printer(grid.axes(), "").print(suspect);
      boolean atEnd =
          (node == 0 || node == grid.size() - 1) && grid.axis(0).kind() == Axis.Kind.EVEN;
      String advice =
          atEnd && !suspect.isConstant()
              ? " A grid made by midpoints has no node at its ends."
              : "";
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "F is not finite at %s, because of %s in it.%s"
              .formatted(grid.describe(node), part, advice));
    }
  }
}
