package org.dsm.monotone.operator.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.graph.GraphOperator;
import org.dsm.monotone.operator.graph.LinearStage;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.graph.StackStage;
import org.dsm.monotone.operator.graph.Stage;
import org.dsm.monotone.operator.graph.UnknownStage;
import org.dsm.monotone.operator.proof.Proof;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** The operator of a formula on a grid, with what its formula shows about it. */
public final class Assembly {
  /** F′h and F′*h may differ by this part of their norm, which a fast form's tolerance explains. */
  private static final double SYMMETRY = 1e-10;

  private final Blueprint blueprint;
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
   * @param values of all parameters
   * @param prove whether to look for monotonicity and symmetry, which can cost more than the rest
   * @throws FormulaException if the formula cannot be evaluated
   * @throws Budget.Exceeded if it does not fit in memory
   */
  public Assembly(
      Blueprint blueprint,
      Map<String, Double> values,
      boolean prove,
      FormCache forms,
      Budget budget,
      Notes notes) {
    this.blueprint = blueprint;
    this.budget = budget;
    grid = blueprint.grid();
    Boundary boundary = blueprint.boundary();
    List<Integer> axes = blueprint.differentiatedAxes();
    differential = !axes.isEmpty();
    unknown = new UnknownStage(grid);
    Stages stages = new Stages(budget);
    constraint = new Constraint(grid, boundary, axes, Terms.sample(unknown), stages, budget);
    assembler =
        new Assembler(grid, boundary, constraint.admissible(), stages, forms, budget, notes);
    List<Term> formulas = blueprint.at(values);
    Grid target = assembler.target(blueprint.range());
    List<Term> resolved = formulas.stream().map(formula -> assembler.on(formula, target)).toList();
    if (notes.structure().isEmpty()
        || resolved.stream()
            .anyMatch(term -> term.varyingSamples().contains(constraint.admissible()))) {
      notes.addStructure("pointwise terms, O(N)");
    }
    if (!blueprint.range().isGrid()) {
      provedSign = 0;
      operator = rectangular(resolved, target);
      assembler.requireFinite(operator);
      return;
    }
    Term formula = formulas.get(0);
    Proof proof = new Proof(formula, grid, boundary);
    Optional<Term> coupling = prove ? proof.linearCoupling() : Optional.empty();
    Optional<Operator> linear =
        coupling.filter(Term::varies).map(part -> build(part, true, 0, false));
    boolean selfAdjoint = coupling.isPresent() && linear.map(this::isSelfAdjoint).orElse(true);
    provedSign = prove ? proof.sign(linear, constraint::project, budget) : 0;
    operator =
        build(
            formula,
            blueprint.isLinear(),
            constraint.isActive() ? boundaryScale(formula) : 0,
            selfAdjoint);
    assembler.requireFinite(operator);
    operator.setBoundaryValues(constraint.bv());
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

  private GraphOperator build(Term term, boolean linear, double scale, boolean selfAdjoint) {
    Stage result = stageOf(constraint.impose(assembler.atNodes(term), scale), grid);
    return new GraphOperator(
        unknown, result, blueprint.range(), linear, differential, selfAdjoint, budget);
  }

  private GraphOperator rectangular(List<Term> resolved, Grid target) {
    if (constraint.isActive()) {
      throw new FormulaException(
          FormulaException.Fault.UNSUPPORTED,
          "With samples or several equations, a boundary condition cannot fix or tie values of the unknown. Leave it out, or use neumann.");
    }
    budget.require(2L * blueprint.range().size());
    List<Stage> equations = resolved.stream().map(term -> stageOf(term, target)).toList();
    Stage result = equations.size() == 1 ? equations.get(0) : new StackStage(equations);
    return new GraphOperator(
        unknown, result, blueprint.range(), blueprint.isLinear(), differential, false, budget);
  }

  private Stage stageOf(Term resolved, Grid target) {
    return NodeFormulas.isAtNodes(resolved, target) && resolved.field() instanceof LinearStage alone
        ? alone
        : assembler.stages.pointwise(resolved, target);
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
  private double boundaryScale(Term formula) {
    Operator inside = build(formula, blueprint.isLinear(), 0, false);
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
}
