package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.InitialValues;
import org.dsm.monotone.operator.formula.Cuts;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/**
 * An initial-value problem on a line as a system of first order, which needs no grid. Each
 * derivative in F is a variable of its own, whose integral is a state: what was differentiated.
 */
public final class Evolution {
  private final InitialValues start;
  private final Budget budget;
  private final List<Term> equations = new ArrayList<>();
  private final Term[] functions;
  private final Set<Term> integrals = new LinkedHashSet<>();
  private final Map<Term, Term> statesByRate = new LinkedHashMap<>();
  private final List<Double> initial = new ArrayList<>();
  private boolean isLocal = true;

  private Evolution(InitialValues start, int fields, Budget budget) {
    this.start = start;
    this.budget = budget;
    functions = new Term[fields];
  }

  /**
   * Returns an equation on a line that has a {@link #sense} as such a system, unless F reads the
   * unknown at another time other than in a running total.
   *
   * @param data a formula for each equation
   */
  public static Optional<Evolution> of(Blueprint blueprint, List<Term> data, Budget budget) {
    Grid space = blueprint.grid();
    InitialValues start =
        new InitialValues(blueprint.boundary(), space.single(), 0, sense(blueprint, 0));
    Evolution system = new Evolution(start, space.fields(), budget);
    for (int k = 0; k < data.size(); k++) {
      Term equation = system.lowered(Terms.subtract(blueprint.formulas().get(k), data.get(k)));
      system.equations.add(equation);
    }
    return Optional.of(system)
        .filter(
            found -> found.isLocal && Arrays.stream(found.functions).allMatch(Objects::nonNull));
  }

  /** Returns 1 if all functions evolve from the left end of an axis, −1 if from the right, or 0. */
  public static int sense(Blueprint blueprint, int axis) {
    List<Integer> senses =
        IntStream.range(0, blueprint.grid().fields())
            .boxed()
            .flatMap(field -> Stream.ofNullable(blueprint.conditionsOf(field).get(axis)))
            .map(Boundary::sense)
            .distinct()
            .toList();
    return blueprint.range().isGrid() && senses.size() == 1 ? senses.get(0) : 0;
  }

  /** Returns the formulas that are 0, in the coordinate and the variables. */
  public List<Term> equations() {
    return equations;
  }

  /** Returns the unknown functions, the running totals, and last the derivative of each state. */
  public List<Term> variables() {
    return Stream.of(Arrays.asList(functions), integrals, statesByRate.keySet())
        .flatMap(Collection::stream)
        .toList();
  }

  public List<Term> states() {
    return List.copyOf(statesByRate.values());
  }

  /** Returns the states at the start. */
  public double[] initial() {
    return initial.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * Returns the times, ascending, at which the formulas show a switch, a pulse or a table's point.
   */
  public double[] events() {
    List<Term> fixed =
        equations.stream()
            .flatMap(equation -> equation.find(part -> !part.varies()).stream())
            .toList();
    Interval domain = Interval.domain(start.grid().axis(0));
    double cell = (domain.high() - domain.low()) / start.grid().size();
    return new Cuts(fixed, Variables.X, List.of(Variables.X))
        .between(domain.low(), domain.high(), time -> cell, 2)
        .all();
  }

  public InitialValues start() {
    return start;
  }

  public int functions() {
    return functions.length;
  }

  private Term lowered(Term term) {
    return term.walk(this::lowered);
  }

  private Term lowered(Term term, Function<Term, Term> inner) {
    if (!term.is(Kind.SAMPLE) && !term.is(Kind.INTEGRAL)) {
      return term.map(inner);
    } else if (!term.varies()) {
      return term.is(Kind.SAMPLE) && term.field() instanceof Field.Nodal
          ? term.map(inner)
          : Stages.data(start.grid(), Assembler.tabulate(term, start.grid(), budget, new Notes()));
    } else if (term.is(Kind.INTEGRAL)) {
      return total(term);
    } else if (Variables.isSampleHere(term) && term.field() instanceof Field.Unknown unknown) {
      functions[unknown.index()] = term;
      return term;
    } else if (Variables.isSampleHere(term) && term.field() instanceof Field.Difference of) {
      Term once = rateOf(lowered(of.operand()));
      return of.order() == 1 ? once : rateOf(once);
    }
    isLocal = false;
    return term;
  }

  private Term rateOf(Term state) {
    Optional<Term> value =
        integrals.contains(state) ? Optional.of(Terms.ZERO) : start.valueOf(state);
    Term rate = Terms.sample(new Field.Difference(state, 0, 1), Variables.here(1));
    isLocal &= value.isPresent();
    if (isLocal && statesByRate.put(rate, state) == null) {
      initial.add(Assembler.tabulate(value.orElseThrow(), start.grid(), budget, new Notes())[0]);
    }
    return rate;
  }

  /** An integral from the start is a state whose derivative is its integrand. */
  private Term total(Term integral) {
    Term variable = integral.argument(1);
    Term outside = Terms.factorsWhere(integral.argument(0), factor -> !factor.uses(variable));
    Term inside = Terms.factorsWhere(integral.argument(0), factor -> factor.uses(variable));
    boolean isForward = start.sense() > 0;
    if (inside.uses(Variables.X)
        || !integral.argument(isForward ? 2 : 3).isConstant(start.place())
        || !integral.argument(isForward ? 3 : 2).equals(Variables.X)) {
      isLocal = false;
      return integral;
    }
    Term total =
        Terms.sample(new Field.Unknown(functions.length + integrals.size(), ""), Variables.here(1));
    integrals.add(total);
    Term integrand = Terms.scale(start.sense(), lowered(inside.replace(variable, Variables.X)));
    equations.add(Terms.subtract(rateOf(total), integrand));
    return Terms.multiply(lowered(outside), total);
  }
}
