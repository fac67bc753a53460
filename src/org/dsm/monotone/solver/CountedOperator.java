package org.dsm.monotone.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/** Counts the applications of F, F′ and F′*, and makes each of them a place to cancel. */
public final class CountedOperator implements Operator {
  private final Operator operator;
  private final BooleanSupplier cancelled;
  private final Counted counted = new Counted();
  private @Nullable Linearization current;
  private final Samples range;
  private final boolean isSquare;
  private final AtomicLong applications;

  public CountedOperator(Operator operator, BooleanSupplier cancelled) {
    this(operator, operator.range().isGrid(), cancelled, new AtomicLong());
  }

  private CountedOperator(
      Operator operator, boolean isSquare, BooleanSupplier cancelled, AtomicLong applications) {
    this.operator = operator;
    this.isSquare = isSquare;
    this.cancelled = cancelled;
    this.applications = applications;
    range = operator.range();
  }

  /** Returns another operator, whose applications add to the same count. */
  CountedOperator countingToo(Operator other) {
    return new CountedOperator(other, isSquare, cancelled, applications);
  }

  CountedOperator unweighted() {
    return operator instanceof WeightedOperator weighted
        ? new CountedOperator(weighted.unweighted(), range.isGrid(), cancelled, applications)
        : this;
  }

  Operator uncounted() {
    return operator;
  }

  /** Returns W·F, which adds to the same count. */
  CountedOperator through(LinearMap weighting) {
    return new CountedOperator(
        new WeightedOperator(operator, weighting), false, cancelled, applications);
  }

  @Override
  public boolean hasSparsePart() {
    return operator.hasSparsePart();
  }

  @Override
  public double @Nullable [] boundaryValues() {
    return operator.boundaryValues();
  }

  @Override
  public boolean hasBranches() {
    return operator.hasBranches();
  }

  boolean isSquare() {
    return isSquare;
  }

  @Override
  public Samples range() {
    return range;
  }

  public long applications() {
    return applications.get();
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
      applications.incrementAndGet();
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
    applications.incrementAndGet();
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
    public void termSizes(double[] sizes, double[] out) {
      count();
      Objects.requireNonNull(current).termSizes(sizes, out);
    }

    @Override
    public @Nullable RowSource sparsePart() {
      return Objects.requireNonNull(current).sparsePart();
    }
  }
}
