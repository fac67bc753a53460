package org.dsm.monotone.solver;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Methods in turn on one iterate. When the first gives up, a fast method takes over; when that
 * does, a sure one, which hands back after ever longer stints, since the obstacle may be behind it.
 */
public final class MethodChain implements Method {
  private static final int FIRST_STINT = 16;

  private final Supplier<Method> fast;
  private final Supplier<Method> sure;
  private final Set<String> used = new LinkedHashSet<>();
  private Method current;
  private boolean hasTriedFast;
  private boolean isSure;
  private long stint = FIRST_STINT;
  private long sureSteps;

  /** Makes the relay, which starts with the fast method if the first is null. */
  public MethodChain(@Nullable Method first, Supplier<Method> fast, Supplier<Method> sure) {
    this.fast = fast;
    this.sure = sure;
    hasTriedFast = first == null;
    current = first == null ? fast.get() : first;
  }

  @Override
  public String name() {
    return current.name();
  }

  @Override
  public Iterate iterate() {
    return current.iterate();
  }

  @Override
  public boolean step() {
    if (isSure && sureSteps >= stint) {
      stint *= 2;
      handOver(false);
    }
    while (!current.step()) {
      if (isSure && sureSteps == 0) {
        return false;
      }
      handOver(hasTriedFast && !isSure);
    }
    sureSteps++;
    return true;
  }

  private void handOver(boolean toSure) {
    used.add(current.name());
    current = (toSure ? sure : fast).get();
    hasTriedFast = true;
    isSure = toSure;
    sureSteps = 0;
  }

  @Override
  public double regularization() {
    return current.regularization();
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    if (!used.isEmpty()) {
      parameters.put("after", String.join(", ", used));
    }
    current.describe(parameters);
  }
}
