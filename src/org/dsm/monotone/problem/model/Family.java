package org.dsm.monotone.problem.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.operator.assembly.Assembly;
import org.dsm.monotone.operator.assembly.Blueprint;
import org.dsm.monotone.operator.assembly.FormCache;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.assembly.SharedForms;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.space.Vectors;

/** F for any values of its constants. Its members share the integrals that do not change. */
final class Family implements OperatorFamily {
  private final Blueprint blueprint;
  private final List<Constant> constants;
  private final Budget budget;
  private final FormCache forms;
  private final Assembly first;

  Family(
      Blueprint blueprint,
      List<Constant> constants,
      boolean prove,
      SharedForms shared,
      Budget budget,
      Notes notes) {
    forms = new FormCache(shared);
    this.blueprint = blueprint;
    this.constants = constants;
    this.budget = budget;
    first = new Assembly(blueprint, byName(starts()), prove, forms, budget, notes);
  }

  /** Returns the member at the starts. */
  Assembly first() {
    return first;
  }

  @Override
  public List<Constant> constants() {
    return constants;
  }

  @Override
  public Optional<Operator> at(double[] values) {
    if (Arrays.equals(values, starts())) {
      return Optional.of(first.operator());
    }
    if (Vectors.firstNotFinite(values) >= 0) {
      return Optional.empty();
    }
    forms.advance();
    try {
      return Optional.of(
          new Assembly(blueprint, byName(values), false, forms, budget, new Notes()).operator());
    } catch (FormulaException | Budget.Exceeded | OutOfMemoryError unusable) {
      return Optional.empty();
    }
  }

  private double[] starts() {
    return constants.stream().mapToDouble(Constant::start).toArray();
  }

  private Map<String, Double> byName(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .collect(Collectors.toMap(k -> constants.get(k).name(), k -> values[k]));
  }
}
