package org.dsm.monotone.operator.formula;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates formulas on arrays without allocating. It works through them in blocks that stay in the
 * cache, running each operation as one loop over the block. One thread uses it at a time.
 */
public final class Evaluator {
  private static final int LONGEST_BLOCK = 1024;

  /** The numbers in all registers together; a huge formula gets shorter blocks. */
  private static final int MOST_WORKSPACE = 1 << 18;

  private final Tape tape;
  private final int[] results;
  private final double[][] registers;
  private final double[][] inputs;
  private final int block;
  private final boolean isFixed;
  private @Nullable Budget budget;

  /**
   * Compiles formulas.
   *
   * @param inputs the subformulas whose values the caller binds; they cover all variables
   * @param length the most entries that one run will be asked for
   */
  public Evaluator(List<Term> formulas, List<Term> inputs, int length) {
    tape = new Tape(inputs);
    isFixed = formulas.stream().noneMatch(Term::varies);
    results = new int[formulas.size()];
    for (int k = 0; k < results.length; k++) {
      results[k] = tape.compile(formulas.get(k));
    }
    int affordable = MOST_WORKSPACE / Math.max(1, tape.registerCount());
    block = Math.max(1, Math.min(Math.min(length, LONGEST_BLOCK), affordable));
    registers = tape.newRegisters(block);
    this.inputs = new double[inputs.size()][0];
  }

  /** Returns a formula of one variable at each of some points. */
  public static double[] tabulate(Term formula, Term variable, double[] points) {
    double[] values = new double[points.length];
    new Evaluator(List.of(formula), List.of(variable), points.length)
        .bind(0, points)
        .run(0, points.length, values);
    return values;
  }

  /** Lets a budget cancel a run that takes more than a moment. */
  public Evaluator within(Budget newBudget) {
    budget = newBudget;
    // Integrals of the unknown are part of a product, which a cancelled run must still finish.
    if (isFixed) {
      tape.within(newBudget);
    }
    return this;
  }

  /** Gives an input a value for each entry. The array is read at each run. */
  public Evaluator bind(int input, double[] values) {
    inputs[input] = values;
    return this;
  }

  /** Gives an input the same value for all entries. */
  public Evaluator bind(int input, double value) {
    Arrays.fill(registers[input], value);
    inputs[input] = registers[input];
    return this;
  }

  /** Writes the first formula's values to out, between the same indices as the inputs are read. */
  public void run(int from, int to, double[] out) {
    for (int start = from; start < to; start += block) {
      int count = runBlock(start, to);
      System.arraycopy(registers[results[0]], 0, out, start, count);
    }
  }

  /** Writes each formula's values to its own array. */
  public void run(int from, int to, double[][] out) {
    for (int start = from; start < to; start += block) {
      int count = runBlock(start, to);
      for (int k = 0; k < results.length; k++) {
        System.arraycopy(registers[results[k]], 0, out[k], start, count);
      }
    }
  }

  private int runBlock(int start, int to) {
    if (budget != null) {
      budget.checkCancelledDuring((long) (to - start) * registers.length);
    }
    int count = Math.min(block, to - start);
    for (int k = 0; k < inputs.length; k++) {
      if (inputs[k] != registers[k]) {
        System.arraycopy(inputs[k], start, registers[k], 0, count);
      }
    }
    tape.run(registers, count);
    return count;
  }
}
