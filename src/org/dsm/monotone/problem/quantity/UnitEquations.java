package org.dsm.monotone.problem.quantity;

import java.util.HashMap;
import java.util.Map;

/** Equations between units. They are linear in the powers, and are solved by elimination. */
final class UnitEquations {
  /** A unit that is sought. */
  private record Variable(int number) {}

  /** What some variables are, in terms of units and of the other variables alone. */
  private final Map<Object, Units> solved = new HashMap<>();

  private int variables;
  private boolean isContradictory;

  Units newVariable() {
    return Units.of(new Variable(variables++));
  }

  /** Notes that two units are the same, and returns the first. */
  Units equate(Units one, Units other) {
    Units ratio = reduced(one.times(other, -1));
    for (Map.Entry<Object, Double> factor : ratio.powers().entrySet()) {
      if (factor.getKey() instanceof Variable variable) {
        solved.put(variable, Units.of(variable).times(ratio, -1 / factor.getValue()));
        solved.replaceAll(
            (known, value) -> value.powers().containsKey(variable) ? reduced(value) : value);
        return one;
      }
    }
    isContradictory |= !ratio.isOne();
    return one;
  }

  /** Notes that the equations are not all known, so that nothing follows from them. */
  void giveUp() {
    isContradictory = true;
  }

  boolean isSound() {
    return !isContradictory;
  }

  /** Drops the equations that contradicted the others. */
  void forgive() {
    isContradictory = false;
  }

  /** Returns a unit as it is written, or nothing if the equations do not fix it. */
  String text(Units units) {
    return isContradictory ? "" : reduced(units).text();
  }

  boolean areSame(Units one, Units other) {
    return !isContradictory && reduced(one.times(other, -1)).isOne();
  }

  private Units reduced(Units units) {
    Units product = Units.ONE;
    for (Map.Entry<Object, Double> factor : units.powers().entrySet()) {
      Units known = solved.get(factor.getKey());
      product = product.times(known == null ? Units.of(factor.getKey()) : known, factor.getValue());
    }
    return product;
  }
}
