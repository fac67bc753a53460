package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Formulas compiled to a list of array operations, each writing a register of its own. A subformula
 * that occurs twice is computed once, and small powers become products.
 */
final class Tape {
  private static final int HIGHEST_MULTIPLIED_POWER = 64;

  private enum Operation {
    ADD_SCALED,
    AFFINE,
    MULTIPLY,
    DIVIDE,
    ROOT,
    POWER,
    APPLY,
    COMPARE,
    CHOOSE,
    SAMPLE,
    INTEGRATE
  }

  private record Step(
      Operation operation, Term term, double factor, double shift, int[] in, int out) {}

  private final List<Step> steps = new ArrayList<>();
  private final Map<Term, Integer> registers = new HashMap<>();
  private final Map<Integer, Double> constants = new HashMap<>();
  private final Map<Grid, Sampler> samplers = new HashMap<>();
  private final Map<Term, DefiniteRule> rules = new HashMap<>();
  private int used;
  private @Nullable Budget budget;

  /** Starts a tape whose first registers hold the inputs. */
  Tape(List<Term> inputs) {
    for (Term input : inputs) {
      registers.put(input, used++);
    }
  }

  /** Lets a budget cancel ordinary integrals, each of which is long work. */
  void within(Budget newBudget) {
    budget = newBudget;
    rules.values().forEach(rule -> rule.within(newBudget));
  }

  int registerCount() {
    return used;
  }

  /** Returns registers of the given length with the constants in place. */
  double[][] newRegisters(int length) {
    double[][] all = new double[used][length];
    constants.forEach((register, value) -> Arrays.fill(all[register], value));
    return all;
  }

  /** Runs every step on the first n entries of the registers. */
  void run(double[][] r, int n) {
    for (int k = 0; k < steps.size(); k++) {
      Step step = steps.get(k);
      double[] a = r[step.in[0]];
      double[] z = r[step.in[step.in.length - 1]];
      double[] out = r[step.out];
      switch (step.operation) {
        case ADD_SCALED -> Loops.addScaled(a, step.factor, z, out, n);
        case AFFINE -> Loops.affine(step.factor, a, step.shift, out, n);
        case MULTIPLY -> Loops.multiply(a, z, out, n);
        case DIVIDE -> Loops.divide(a, z, out, n);
        case ROOT -> Loops.root(a, out, n);
        case POWER -> Loops.power(a, z, out, n);
        case APPLY -> Loops.apply(step.term.function(), a, out, n);
        case COMPARE -> Loops.compare(step.term.kind(), a, z, out, n);
        case CHOOSE -> Loops.choose(a, r[step.in[1]], z, out, n);
        case SAMPLE -> sample(step.term, a, z, out, n);
        case INTEGRATE -> integrate(step, r, n);
      }
    }
  }

  private void integrate(Step step, double[][] r, int n) {
    DefiniteRule rule = Objects.requireNonNull(rules.get(step.term));
    double[] arguments = new double[step.in.length];
    for (int i = 0; i < n; i++) {
      if (budget != null) {
        budget.checkCancelled();
      }
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = r[step.in[k]][i];
      }
      r[step.out][i] = rule.at(arguments);
    }
  }

  private void sample(Term sample, double[] x, double[] y, double[] out, int n) {
    Field.Nodal field = (Field.Nodal) sample.field();
    Sampler sampler = samplers.computeIfAbsent(field.grid(), Sampler::new);
    double[] values = field.values();
    for (int i = 0; i < n; i++) {
      out[i] = sampler.at(values, x[i], y[i]);
    }
  }

  /** Adds the steps that compute a formula and returns the register that will hold it. */
  int compile(Term term) {
    Integer register = registers.get(term);
    if (register == null) {
      register = emit(term);
      registers.put(term, register);
    }
    return register;
  }

  private int emit(Term term) {
    return switch (term.kind()) {
      case CONSTANT -> {
        constants.put(used, term.value());
        yield used++;
      }
      case SUM -> emitSum(term);
      case PRODUCT -> emitProduct(term);
      case POWER -> emitPower(term);
      case APPLY -> onArguments(Operation.APPLY, term);
      case MIN, MAX, ANGLE, LESS, LESS_OR_EQUAL, EQUAL -> onArguments(Operation.COMPARE, term);
      case CHOICE -> onArguments(Operation.CHOOSE, term);
      case SAMPLE -> onArguments(Operation.SAMPLE, term);
      case DEFINITE -> {
        rules.put(term, new DefiniteRule(term.definite()));
        yield onArguments(Operation.INTEGRATE, term);
      }
      case PARAMETER, VARIABLE, INTEGRAL ->
          throw new IllegalArgumentException("No input gives " + term);
    };
  }

  private int emitSum(Term sum) {
    int total = compile(sum.argument(0));
    for (Term part : sum.arguments().subList(1, sum.arguments().size())) {
      boolean whole = registers.containsKey(part);
      total =
          part.isConstant()
              ? add(new Step(Operation.AFFINE, sum, 1, part.value(), new int[] {total}, used))
              : step(
                  Operation.ADD_SCALED,
                  sum,
                  whole ? 1 : Terms.coefficient(part),
                  total,
                  compile(whole ? part : Terms.withoutCoefficient(part)));
    }
    return total;
  }

  private int emitProduct(Term product) {
    if (product.argument(0).isConstant()) {
      int rest = compile(Terms.withoutCoefficient(product));
      return step(Operation.AFFINE, product, Terms.coefficient(product), rest);
    }
    int total = compile(product.argument(0));
    for (Term factor : product.arguments().subList(1, product.arguments().size())) {
      total =
          isReciprocal(factor) && !registers.containsKey(factor)
              ? step(Operation.DIVIDE, product, 1, total, compile(Terms.power(factor, -1)))
              : step(Operation.MULTIPLY, product, 1, total, compile(factor));
    }
    return total;
  }

  private static boolean isReciprocal(Term term) {
    return term.is(Kind.POWER) && term.argument(1).isConstant() && term.argument(1).value() < 0;
  }

  private int emitPower(Term power) {
    Term base = power.argument(0);
    double exponent = power.argument(1).isConstant() ? power.argument(1).value() : Double.NaN;
    if (exponent % 0.5 != 0 || Math.abs(exponent) > HIGHEST_MULTIPLIED_POWER) {
      return onArguments(Operation.POWER, power);
    }
    if (exponent < 0) {
      return step(Operation.DIVIDE, power, 1, compile(Terms.ONE), raised(base, -exponent));
    }
    if (exponent == 0.5) {
      return step(Operation.ROOT, power, 1, compile(base));
    }
    double part = exponent % 1 != 0 ? 0.5 : exponent % 2 != 0 ? 1 : exponent / 2;
    return step(Operation.MULTIPLY, power, 1, raised(base, exponent - part), raised(base, part));
  }

  private int raised(Term base, double exponent) {
    return compile(exponent == 1 ? base : Terms.node(Kind.POWER, base, Terms.constant(exponent)));
  }

  private int onArguments(Operation operation, Term term) {
    int[] in = new int[term.arguments().size()];
    for (int k = 0; k < in.length; k++) {
      in[k] = compile(term.argument(k));
    }
    return step(operation, term, 1, in);
  }

  private int step(Operation operation, Term term, double factor, int... in) {
    return add(new Step(operation, term, factor, 0, in, used));
  }

  private int add(Step step) {
    steps.add(step);
    return used++;
  }
}
