package org.dsm.monotone.operator.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.TermSizes;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** A formula of other stages' values at the same node. Its Jacobian is one slope for each input. */
public final class PointwiseStage extends Stage {
  /** An infinite slope is taken this share of the largest input further on. */
  private static final double NUDGE = 1e-14;

  private final Term term;
  private final NodeFormulas formula;
  private final List<Term> slopeFormulas = new ArrayList<>();

  /** For each input its slope at every node, or one number if that is constant. */
  private final List<double[]> slopes = new ArrayList<>();

  private final double[][] output = new double[1][];
  private @Nullable NodeFormulas varyingFormulas;
  private @Nullable NodeFormulas ownTerms;
  private double[][] varyingSlopes = {};

  /** Creates the stage of a formula whose every sample of a stage is at the node at hand. */
  public PointwiseStage(Term term, Grid grid) {
    super(
        grid,
        term.varyingSamples().stream().map(sample -> (Stage) sample.field()).toList(),
        Operator.Reach.POINTWISE);
    this.term = term;
    formula = new NodeFormulas(List.of(term), grid);
    for (Term sample : term.varyingSamples()) {
      slopeFormulas.add(Calculus.partial(term, sample));
    }
  }

  @Override
  void allocate(Budget budget) {
    if (values.length > 0) {
      return;
    }
    super.allocate(budget);
    output[0] = values;
    Map<Term, double[]> varying = new LinkedHashMap<>();
    for (Term slope : slopeFormulas) {
      budget.checkCancelled();
      if (slope.isConstant()) {
        slopes.add(new double[] {slope.value()});
      } else if (slope.varies()) {
        budget.require(values.length);
        slopes.add(varying.computeIfAbsent(slope, same -> new double[values.length]));
      } else {
        slopes.add(NodeFormulas.tabulate(slope, grid(), budget));
      }
    }
    varyingSlopes = varying.values().toArray(double[][]::new);
    varyingFormulas =
        varying.isEmpty() ? null : new NodeFormulas(List.copyOf(varying.keySet()), grid());
  }

  @Override
  void evaluate() {
    formula.run(output);
  }

  @Override
  void differentiate() {
    if (varyingFormulas != null) {
      varyingFormulas.run(varyingSlopes);
      for (double[] slope : varyingSlopes) {
        if (Vectors.firstNotFinite(slope) >= 0) {
          mendSlopes(varyingFormulas);
          return;
        }
      }
    }
  }

  /** One node at which √u has no slope would spoil every product, even where it is not used. */
  private void mendSlopes(NodeFormulas formulas) {
    List<double[]> kept = inputs().stream().map(Stage::values).toList();
    double[][] nearby = new double[varyingSlopes.length][values.length];
    try {
      for (Stage input : inputs()) {
        double nudge = NUDGE * Vectors.maxAbs(input.values);
        input.values = Arrays.stream(input.values).map(value -> value + nudge).toArray();
      }
      formulas.run(nearby);
    } finally {
      for (int k = 0; k < kept.size(); k++) {
        inputs().get(k).values = kept.get(k);
      }
    }
    for (int k = 0; k < nearby.length; k++) {
      double[] slope = varyingSlopes[k];
      for (int i = 0; i < slope.length; i++) {
        slope[i] = Double.isFinite(slope[i]) ? slope[i] : nearby[k][i];
      }
    }
  }

  @Override
  boolean hasBranches() {
    return term.contains(
        part ->
            part.varies()
                && (part.is(Term.Kind.MIN)
                    || part.is(Term.Kind.MAX)
                    || (part.is(Term.Kind.CHOICE) && part.argument(0).varies())));
  }

  @Override
  void measure() {
    ownTerms = ownTerms == null ? new NodeFormulas(List.of(TermSizes.of(term)), grid()) : ownTerms;
    ownTerms.run(new double[][] {change});
    for (int i = 0; i < change.length; i++) {
      change[i] = Math.abs(values[i]) + (Double.isFinite(change[i]) ? change[i] : 0);
    }
    for (int k = 0; k < slopes.size(); k++) {
      double[] slope = slopes.get(k);
      double[] sizes = inputs().get(k).change;
      for (int i = 0; i < change.length; i++) {
        double carried = Math.abs(slope[slope.length == 1 ? 0 : i]) * sizes[i];
        change[i] += Double.isFinite(carried) ? carried : 0;
      }
    }
  }

  @Override
  void forward() {
    if (slopes.isEmpty()) {
      Arrays.fill(change, 0);
    }
    for (int k = 0; k < slopes.size(); k++) {
      accumulate(slopes.get(k), inputs().get(k).change, k > 0, change);
    }
  }

  @Override
  void backward(Scratch scratch) {
    for (int k = 0; k < slopes.size(); k++) {
      Stage input = inputs().get(k);
      accumulate(slopes.get(k), change, input.reached, input.change);
      input.reached = true;
    }
  }

  private static void accumulate(double[] slope, double[] in, boolean adding, double[] out) {
    if (slope.length == 1 && adding) {
      Vectors.addScaled(out, slope[0], in, out);
    } else if (slope.length == 1) {
      Vectors.scale(slope[0], in, out);
    } else if (adding) {
      addProduct(slope, in, out);
    } else {
      Vectors.multiply(slope, in, out);
    }
  }

  private static void addProduct(double[] slope, double[] in, double[] out) {
    Parallel.over(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] += slope[i] * in[i];
          }
        });
  }

  @Override
  void pullBack(SparseRow own, @Nullable SparseRow[] ofInputs) {
    for (int k = 0; k < ofInputs.length; k++) {
      SparseRow input = ofInputs[k];
      double[] slope = slopes.get(k);
      for (int entry = 0; input != null && entry < own.size(); entry++) {
        double factor = slope[slope.length == 1 ? 0 : own.column(entry)];
        if (factor != 0) {
          input.add(own.column(entry), factor * own.value(entry));
        }
      }
    }
  }
}
