package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A discrete operator less its truncation error at a solution that is known more exactly, so that
 * this solution is its root (defect correction). Until there is one, it is the operator itself.
 */
public final class CorrectedOperator implements Operator, Linearization {
  private final Operator plain;
  private final double[] defect;
  private final double[] value;
  private @Nullable Linearization at;

  public CorrectedOperator(Operator plain) {
    this.plain = plain;
    defect = new double[plain.range().size()];
    value = new double[defect.length];
  }

  /** Makes u meet the data in the rows that pass a test. */
  void correct(double[] u, double[] data, IntPredicate rows) {
    double[] image = plain.linearize(u).value();
    Arrays.setAll(defect, row -> rows.test(row) ? image[row] - data[row] : 0);
  }

  @Override
  public Grid grid() {
    return plain.grid();
  }

  @Override
  public Samples range() {
    return plain.range();
  }

  @Override
  public Traits traits() {
    return plain.traits();
  }

  @Override
  public boolean hasSparsePart() {
    return plain.hasSparsePart();
  }

  @Override
  public boolean hasBranches() {
    return plain.hasBranches();
  }

  @Override
  public double @Nullable [] boundaryValues() {
    return plain.boundaryValues();
  }

  @Override
  public Linearization linearize(double[] u) {
    at = plain.linearize(u);
    Vectors.addScaled(at.value(), -1, defect, value);
    return this;
  }

  @Override
  public double[] value() {
    return value;
  }

  @Override
  public void apply(double[] h, double[] out) {
    Objects.requireNonNull(at).apply(h, out);
  }

  @Override
  public void applyAdjoint(double[] r, double[] out) {
    Objects.requireNonNull(at).applyAdjoint(r, out);
  }

  @Override
  public void termSizes(double[] sizes, double[] out) {
    Objects.requireNonNull(at).termSizes(sizes, out);
  }

  @Override
  public @Nullable RowSource sparsePart() {
    return Objects.requireNonNull(at).sparsePart();
  }
}
