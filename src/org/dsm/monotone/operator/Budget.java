package org.dsm.monotone.operator;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/** The time and memory that building an operator may use. */
public final class Budget {
  /** For work that is known to be short and small. */
  public static final Budget UNLIMITED = new Budget(() -> false, bytes -> true);

  private static final long A_MOMENT = 1 << 24;

  private final BooleanSupplier cancelled;
  private final LongPredicate affordable;

  /**
   * Creates a budget.
   *
   * @param cancelled whether the caller has lost interest; any thread may ask
   * @param affordable whether so many more bytes may be allocated now
   */
  public Budget(BooleanSupplier cancelled, LongPredicate affordable) {
    this.cancelled = cancelled;
    this.affordable = affordable;
  }

  /** Throws {@link CancellationException} once the caller has cancelled. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /**
   * Checks for cancellation inside one product of an operator, which evaluates so many kernel
   * values. A short product is left to finish, so that a cancelled run can still report F(u).
   */
  public void checkCancelledDuring(long evaluations) {
    if (evaluations > A_MOMENT) {
      checkCancelled();
    }
  }

  /** Returns the budget that leaves so many bytes of this one's memory to someone else. */
  public Budget leaving(long bytes) {
    return new Budget(cancelled, more -> affordable.test(more + bytes));
  }

  /** Returns whether so many more numbers fit in memory. It is a place to cancel too. */
  public boolean fits(long doubles) {
    checkCancelled();
    return affordable.test(Double.BYTES * doubles);
  }

  /** Throws {@link Exceeded} unless so many more numbers fit in memory. */
  public void require(long doubles) {
    if (!fits(doubles)) {
      throw new Exceeded();
    }
  }

  /** Even the leanest form of an operator does not fit in memory. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
