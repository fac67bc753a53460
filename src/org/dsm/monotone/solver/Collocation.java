package org.dsm.monotone.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.operator.assembly.Evolution;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.TermSizes;
import org.dsm.monotone.operator.formula.Variables;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * One step of the Radau IIA method with three stages, which is of order 5 and L-stable (Hairer and
 * Wanner, Solving Ordinary Differential Equations II, IV.8). The equations hold at the stages, and
 * each state is its start plus the integral of the parabola through its derivatives there. Newton's
 * method solves for all variables at all stages.
 */
final class Collocation {
  private static final int STAGES = 3;
  private static final double ROOT = Math.sqrt(6);
  private static final double[] PLACES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};
  private static final double[][] WEIGHTS = {
    {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
    {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
    {(16 - ROOT) / 36, (16 + ROOT) / 36, 1.0 / 9}
  };

  /** The weights of the stages in that parabola's value at the start of the step. */
  private static final double[] BACK = {(2 + 3 * ROOT) / 6, (2 - 3 * ROOT) / 6, 1.0 / 3};

  /** The weight of the start in the embedded formula of order 3. */
  private static final double EMBEDDED = 0.275;

  /** An equation is solved if its residual is this share of its terms. */
  private static final double SOLVED = 1e-13;

  /** A value is followed digit by digit down to this share of its peak. */
  private static final double FLOOR = 1e-9;

  private static final int MOST_ITERATIONS = 12;

  /** An iteration that gains less than this factor gets a new matrix. */
  private static final double GAIN = 100;

  private record Slope(int row, int column) {}

  private final int count;
  private final int firstState;
  private final List<Slope> slopes = new ArrayList<>();
  private final Evaluator formulas;
  private final double[][] values;
  private final double[] times = new double[STAGES];
  private final double[][] stages;
  private final double[] variables;
  private final double[] states;
  private final double[] peaks;
  private final double[] statePeaks;
  private final double[] seen;
  private final DMatrixRMaj matrix;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final DMatrixRMaj right;
  private final DMatrixRMaj correction;
  private final double[] rowScales;
  private final double[] sizes;
  private double length;
  private double factorisedLength = Double.NaN;

  /** Takes a first guess of the unknown functions at the start. */
  Collocation(Evolution system, double[] guess) {
    List<Term> unknowns = system.variables();
    count = unknowns.size();
    firstState = system.equations().size();
    List<Term> rows = Stream.concat(system.equations().stream(), system.states().stream()).toList();
    List<Term> all = new ArrayList<>(rows);
    rows.forEach(row -> all.add(TermSizes.of(row)));
    for (int row = 0; row < count; row++) {
      for (Term leaf : rows.get(row).varyingSamples()) {
        slopes.add(new Slope(row, unknowns.indexOf(leaf)));
        all.add(Calculus.partial(rows.get(row), leaf));
      }
    }
    List<Term> inputs = Stream.concat(unknowns.stream(), Stream.of(Variables.X)).toList();
    formulas = new Evaluator(all, inputs, STAGES).bind(count, times);
    values = new double[all.size()][STAGES];
    stages = new double[count][STAGES];
    variables = Arrays.copyOf(guess, count);
    states = system.initial();
    for (int k = 0; k < count; k++) {
      formulas.bind(k, stages[k]);
      int state = system.states().indexOf(unknowns.get(k));
      variables[k] = state < 0 ? variables[k] : states[state];
    }
    peaks = new double[count];
    seen = new double[count];
    statePeaks = new double[states.length];
    int size = STAGES * count;
    matrix = new DMatrixRMaj(size, size);
    solver = LinearSolverFactory_DDRM.lu(size);
    right = new DMatrixRMaj(size, 1);
    correction = new DMatrixRMaj(size, 1);
    rowScales = new double[size];
    sizes = new double[size];
  }

  /** Returns a variable at the end of the last step that was accepted. */
  double variable(int index) {
    return variables[index];
  }

  /** Solves for a step between two times, and returns whether that succeeded. */
  boolean attempt(double from, double to, int patience) {
    length = to - from;
    // The end is taken from inside, so that a force which is switched there has no part yet.
    Arrays.setAll(
        times, i -> i < STAGES - 1 ? from + PLACES[i] * length : Math.nextAfter(to, from));
    for (int k = 0; k < count; k++) {
      Arrays.fill(stages[k], variables[k]);
      seen[k] = Math.max(peaks[k], Math.abs(variables[k]));
    }
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < patience * MOST_ITERATIONS; iteration++) {
      double imbalance = imbalance();
      if (imbalance <= SOLVED) {
        return true;
      }
      boolean isStale =
          !(Math.abs(length / factorisedLength - 1) < 1 / GAIN) || imbalance > last / GAIN;
      if (Double.isNaN(imbalance) || (isStale && !factorise())) {
        break;
      }
      last = imbalance;
      solve();
      for (int k = 0; k < count; k++) {
        for (int i = 0; i < STAGES; i++) {
          stages[k][i] -= correction.data[STAGES * k + i];
          seen[k] = Math.max(seen[k], Math.abs(stages[k][i]));
        }
      }
    }
    factorisedLength = Double.NaN;
    return false;
  }

  /** Sets the residuals, and returns the largest share of its terms that one has. */
  private double imbalance() {
    formulas.run(0, STAGES, values);
    for (int row = 0; row < count; row++) {
      for (int i = 0; i < STAGES; i++) {
        double residual = values[row][i];
        double size = finite(values[count + row][i]);
        if (row >= firstState) {
          residual -= states[row - firstState];
          size += Math.abs(states[row - firstState]);
          for (int j = 0; j < STAGES; j++) {
            residual -= length * WEIGHTS[i][j] * stages[row][j];
            size += Math.abs(length * WEIGHTS[i][j]) * sizeOf(row, j);
          }
        }
        right.data[STAGES * row + i] = residual;
        sizes[STAGES * row + i] = size + Double.MIN_NORMAL / SOLVED;
      }
    }
    for (int k = 0; k < slopes.size(); k++) {
      for (int i = 0; i < STAGES; i++) {
        sizes[STAGES * slopes.get(k).row + i] +=
            Math.abs(finite(values[2 * count + k][i])) * sizeOf(slopes.get(k).column, i);
      }
    }
    double largest = 0;
    for (int k = 0; k < sizes.length; k++) {
      double share = Math.abs(right.data[k]) / sizes[k];
      largest = Math.max(largest, Double.isFinite(sizes[k]) ? share : Double.NaN);
      // The rounding errors of one equation would drown a variable that is far smaller.
      right.data[k] = share <= Balance.ROUNDING / 8 ? 0 : right.data[k];
    }
    return largest;
  }

  private double sizeOf(int variable, int stage) {
    return Math.max(Math.abs(stages[variable][stage]), FLOOR * seen[variable]);
  }

  /** A slope may be infinite where the value is not, as that of √u is at 0. */
  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  private boolean factorise() {
    matrix.zero();
    for (int i = 0; i < STAGES; i++) {
      for (int k = 0; k < slopes.size(); k++) {
        Slope slope = slopes.get(k);
        matrix.add(
            STAGES * slope.row + i, STAGES * slope.column + i, finite(values[2 * count + k][i]));
      }
      for (int row = firstState; row < count; row++) {
        for (int j = 0; j < STAGES; j++) {
          matrix.add(STAGES * row + i, STAGES * row + j, -length * WEIGHTS[i][j]);
        }
      }
    }
    int size = rowScales.length;
    for (int row = 0; row < size; row++) {
      double largest = 0;
      for (int k = row * size; k < (row + 1) * size; k++) {
        largest = Math.max(largest, Math.abs(matrix.data[k]));
      }
      rowScales[row] = Math.scalb(1.0, -Math.getExponent(largest));
      for (int k = row * size; k < (row + 1) * size; k++) {
        matrix.data[k] *= rowScales[row];
      }
    }
    factorisedLength = length;
    return solver.setA(matrix);
  }

  private void solve() {
    for (int k = 0; k < rowScales.length; k++) {
      right.data[k] *= rowScales[k];
    }
    solver.solve(right, correction);
  }

  /** Returns the error of the step that was just solved, as a multiple of a relative tolerance. */
  double error(double tolerance) {
    Arrays.fill(correction.data, 0);
    double error = errorBeyondRounding(tolerance);
    if (error <= 1 || Double.isNaN(factorisedLength)) {
      return error;
    }
    // No step is short enough for a derivative that is all rounding. Uneven shares do not cancel.
    Arrays.setAll(
        right.data, k -> SOLVED * sizes[k] * (8 + 4 * Math.sin(Math.floorDiv(k, STAGES))));
    solve();
    return errorBeyondRounding(tolerance);
  }

  private double errorBeyondRounding(double tolerance) {
    double largest = 0;
    for (int row = firstState; row < count; row++) {
      double gap = variables[row];
      for (int i = 0; i < STAGES; i++) {
        gap -= BACK[i] * stages[row][i];
      }
      double excess = Math.abs(gap) - Math.abs(correction.data[STAGES * row]);
      double size =
          Math.max(
              Math.max(Math.abs(states[row - firstState]), Math.abs(values[row][STAGES - 1])),
              FLOOR * Math.max(statePeaks[row - firstState], Math.abs(length) * seen[row]));
      largest =
          excess > 0 ? Math.max(largest, EMBEDDED * Math.abs(length) * excess / size) : largest;
    }
    return largest / tolerance;
  }

  /** Moves to the end of the step that was just solved. */
  void accept() {
    for (int k = 0; k < count; k++) {
      variables[k] = stages[k][STAGES - 1];
      peaks[k] = seen[k];
    }
    for (int k = 0; k < states.length; k++) {
      for (int j = 0; j < STAGES; j++) {
        states[k] += length * WEIGHTS[STAGES - 1][j] * stages[firstState + k][j];
      }
      statePeaks[k] = Math.max(statePeaks[k], Math.abs(states[k]));
    }
  }
}
