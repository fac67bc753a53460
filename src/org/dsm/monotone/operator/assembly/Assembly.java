package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.graph.GraphOperator;
import org.dsm.monotone.operator.graph.LinearStage;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.graph.StackStage;
import org.dsm.monotone.operator.graph.Stage;
import org.dsm.monotone.operator.graph.UnknownStage;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.operator.proof.Proof;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** The operator of a formula on a grid, with what its formula shows about it. */
public final class Assembly {
  /** F′h and F′*h may differ by this part of their norm, which a fast form's tolerance explains. */
  private static final double SYMMETRY = 1e-10;

  private final Blueprint blueprint;
  private final Grid space;
  private final Grid grid;
  private final Budget budget;
  private final UnknownStage unknown;
  private final List<Constraint> constraints = new ArrayList<>();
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
      Blueprint written,
      Map<String, Double> values,
      boolean prove,
      FormCache forms,
      Budget budget,
      Notes notes) {
    blueprint =
        new Blueprint(
            written.formulas(),
            written.grid(),
            written.range(),
            written.boundary().map(term -> Terms.withParameters(term, values)));
    this.budget = budget;
    space = blueprint.grid();
    grid = space.single();
    differential =
        IntStream.range(0, space.fields()).anyMatch(k -> !blueprint.conditionsOf(k).isEmpty());
    unknown = new UnknownStage(space);
    Stages stages = new Stages(budget);
    for (int field = 0; field < space.fields(); field++) {
      constraints.add(
          new Constraint(grid, blueprint.conditionsOf(field), part(field), stages, budget));
    }
    List<Term> admissible = constraints.stream().map(Constraint::admissible).toList();
    assembler = new Assembler(grid, blueprint.boundary(), admissible, stages, forms, budget, notes);
    List<Term> formulas = blueprint.at(values);
    List<Term> resolved =
        IntStream.range(0, formulas.size())
            .mapToObj(k -> assembler.on(formulas.get(k), target(k)))
            .toList();
    if (notes.structure().isEmpty()
        || resolved.stream()
            .anyMatch(term -> !Collections.disjoint(term.varyingSamples(), admissible))) {
      notes.addStructure("pointwise terms, O(N)");
    }
    if (!blueprint.range().isGrid()) {
      provedSign = 0;
      operator = rectangular(resolved);
      assembler.requireFinite(operator);
      return;
    }
    Optional<Proof> proof =
        prove && formulas.size() == 1
            ? Optional.of(new Proof(formulas.get(0), grid, blueprint.boundary()))
            : Optional.empty();
    Optional<Term> coupling = proof.flatMap(Proof::linearCoupling);
    Optional<Operator> linear =
        coupling.filter(Term::varies).map(part -> build(List.of(part), true, new double[1], false));
    boolean selfAdjoint = coupling.isPresent() && linear.map(this::isSelfAdjoint).orElse(true);
    provedSign = proof.map(found -> found.sign(linear, this::constrain, budget)).orElse(0);
    operator = build(formulas, blueprint.isLinear(), boundaryScales(formulas), selfAdjoint);
    assembler.requireFinite(operator);
    if (differential) {
      operator.setBoundaryValues(boundaryValues());
      // Iterations get nowhere without this matrix, so lack of room for it is a refusal now.
      operator.linearize(new double[space.size()]);
      operator.requireRoomForSparsePart(budget);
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
    return isConstrained()
        ? byField(field -> constraints.get(field).project(space.part(f, field)))
        : f;
  }

  private boolean isConstrained() {
    return constraints.stream().anyMatch(Constraint::isActive);
  }

  private double[] byField(IntFunction<double[]> part) {
    double[] all = new double[space.size()];
    for (int field = 0; field < space.fields(); field++) {
      System.arraycopy(part.apply(field), 0, all, field * grid.size(), grid.size());
    }
    return all;
  }

  /** Returns one of the unknown functions. */
  private Term part(int field) {
    if (space.fields() == 1) {
      return Terms.sample(unknown);
    }
    budget.require(2L * grid.size());
    SparseMatrix.Builder choice = new SparseMatrix.Builder(grid.size(), space.size(), grid.size());
    for (int node = 0; node < grid.size(); node++) {
      choice.add(field * grid.size() + node, 1);
      choice.endRow();
    }
    return Terms.sample(new LinearStage(grid, choice.build(), unknown));
  }

  private double @Nullable [] boundaryValues() {
    if (constraints.stream().allMatch(constraint -> constraint.outermost().isConstant())) {
      return null;
    }
    budget.require(space.size());
    return byField(
        field -> Assembler.tabulate(constraints.get(field).outermost(), grid, budget, new Notes()));
  }

  /** At the boundary, each function's condition takes the place of the equation in its position. */
  private GraphOperator build(
      List<Term> formulas, boolean linear, double[] scales, boolean selfAdjoint) {
    List<Term> imposed =
        IntStream.range(0, formulas.size())
            .mapToObj(k -> constraints.get(k).impose(assembler.atNodes(formulas.get(k)), scales[k]))
            .toList();
    return new GraphOperator(
        unknown, stacked(imposed), blueprint.range(), linear, differential, selfAdjoint, budget);
  }

  private GraphOperator rectangular(List<Term> resolved) {
    if (isConstrained()) {
      throw new FormulaException(
          FormulaException.Fault.UNSUPPORTED,
          "With samples, or with more or fewer equations than unknown functions, a boundary condition cannot fix or tie values of the unknown. Leave it out, or use neumann.");
    }
    budget.require(2L * blueprint.range().size());
    return new GraphOperator(
        unknown,
        stacked(resolved),
        blueprint.range(),
        blueprint.isLinear(),
        differential,
        false,
        budget);
  }

  private Grid target(int equation) {
    return assembler.target(blueprint.range().pointsOf(equation));
  }

  private Stage stacked(List<Term> resolved) {
    List<Stage> equations =
        IntStream.range(0, resolved.size())
            .mapToObj(k -> stageOf(resolved.get(k), target(k)))
            .toList();
    return equations.size() == 1
        ? equations.get(0)
        : new StackStage(equations, blueprint.range().points());
  }

  private Stage stageOf(Term resolved, Grid target) {
    return NodeFormulas.isAtNodes(resolved, target) && resolved.field() instanceof LinearStage alone
        ? alone
        : assembler.stages.pointwise(resolved, target);
  }

  private boolean isSelfAdjoint(Operator linear) {
    budget.require(3L * grid.size());
    double[] h = probe(0);
    double[] forward = new double[h.length];
    double[] backward = new double[h.length];
    Linearization at = linear.linearize(h);
    at.apply(h, forward);
    at.applyAdjoint(h, backward);
    Vectors.addScaled(backward, -1, forward, backward);
    return Vectors.maxAbs(backward) <= SYMMETRY * Vectors.maxAbs(forward);
  }

  private double[] boundaryScales(List<Term> formulas) {
    double[] scales = new double[space.fields()];
    if (isConstrained()) {
      Operator inside = build(formulas, blueprint.isLinear(), scales, false);
      budget.require(5L * space.size());
      Arrays.setAll(scales, field -> boundaryScale(inside, field));
    }
    return scales;
  }

  /** Returns a typical size of F′ with its sign, so that boundary rows weigh like the others. */
  private double boundaryScale(Operator inside, int field) {
    double[] h = constrain(probe(field));
    double[] image = new double[h.length];
    for (double level : new double[] {0, 1}) {
      inside.linearize(Vectors.filled(h.length, level)).apply(h, image);
      double size = grid.norm(space.part(image, field)) / space.norm(h);
      if (size > 0 && Double.isFinite(size)) {
        return Math.copySign(size, provedSign != 0 ? provedSign : space.dot(image, h));
      }
    }
    return provedSign < 0 ? -1 : 1;
  }

  private double[] probe(int field) {
    SplittableRandom random = new SplittableRandom(grid.size());
    double[] h = new double[space.size()];
    for (int node = 0; node < grid.size(); node++) {
      h[field * grid.size() + node] = random.nextDouble() - 0.5;
    }
    return h;
  }
}
