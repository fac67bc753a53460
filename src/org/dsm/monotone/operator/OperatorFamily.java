package org.dsm.monotone.operator;

import java.util.List;
import java.util.Optional;

/** An operator for each value of some unknown constants. All share one grid and one range. */
public interface OperatorFamily {
  List<Constant> constants();

  /**
   * Returns F with the constants at some values, or nothing if it cannot be evaluated there.
   * Members may share workspace: using one invalidates the linearisations of the others.
   */
  Optional<Operator> at(double[] values);

  /** Returns the family of an operator that has no constants. */
  static OperatorFamily of(Operator operator) {
    return new OperatorFamily() {
      @Override
      public List<Constant> constants() {
        return List.of();
      }

      @Override
      public Optional<Operator> at(double[] values) {
        return Optional.of(operator);
      }
    };
  }
}
