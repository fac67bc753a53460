package org.dsm.monotone.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Methods in turn on one iterate: each goes on from where the one before it gave up. */
public final class Relay implements Method {
  private final Deque<Supplier<Method>> waiting;
  private final List<String> used = new ArrayList<>();
  private Method current;

  public Relay(List<Supplier<Method>> methods) {
    waiting = new ArrayDeque<>(methods);
    current = waiting.remove().get();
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
    while (!current.step()) {
      if (waiting.isEmpty()) {
        return false;
      }
      used.add(current.name());
      current = waiting.remove().get();
    }
    return true;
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
