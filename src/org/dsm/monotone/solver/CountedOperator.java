package org.dsm.monotone.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Counts the applications of F, F′ and F′*, and makes each of them a place to cancel. */
public final class CountedOperator implements Operator {
  private final Operator operator;
  private final BooleanSupplier cancelled;
  private final Counted counted = new Counted();
  private @Nullable Linearization current;
  private long applications;

  public CountedOperator(Operator operator, BooleanSupplier cancelled) {
    this.operator = operator;
    this.cancelled = cancelled;
  }

  public long applications() {
    return applications;
  }

  /** Throws a {@link CancellationException} if the run has been cancelled. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** Returns a copy of F(u), even after a cancel unless F takes too long to wait for. */
  public Optional<double[]> finalValue(double[] u) {
    try {
      applications++;
      return Optional.of(operator.linearize(u).value().clone());
    } catch (CancellationException tooSlow) {
      return Optional.empty();
    }
  }

  @Override
  public Grid grid() {
    return operator.grid();
  }

  @Override
  public Traits traits() {
    return operator.traits();
  }

  @Override
  public Linearization linearize(double[] u) {
    count();
    current = operator.linearize(u);
    return counted;
  }

  private void count() {
    checkCancelled();
    applications++;
  }

  private final class Counted implements Linearization {
    @Override
    public double[] value() {
      return Objects.requireNonNull(current).value();
    }

    @Override
    public void apply(double[] h, double[] out) {
      count();
      Objects.requireNonNull(current).apply(h, out);
    }

    @Override
    public void applyAdjoint(double[] r, double[] out) {
      count();
      Objects.requireNonNull(current).applyAdjoint(r, out);
    }

    @Override
    public @Nullable DMatrixSparseCSC sparsePart() {
      return Objects.requireNonNull(current).sparsePart();
    }
  }
}
