package org.dsm.monotone.ui.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.PriorWeight;
import org.dsm.monotone.space.Numbers;

/**
 * A sweep of the prior's weight that the dialog suggests.
 *
 * @param name what stands for the weight
 * @param statement the smoothness with that name as its weight
 */
record WeightSweep(String name, String statement, String values) {
  private static final List<Double> FACTORS = List.of(0.001, 0.01, 0.1, 1.0, 10.0, 100.0, 1000.0);

  /** Starts from the weight that the file sets, or else from the one that its last run chose. */
  static Optional<WeightSweep> of(String text, List<String> choices) {
    Program file = Program.parse(text);
    return PriorWeight.in(text)
        .flatMap(prior -> around(prior, file))
        .or(() -> PriorWeight.in(String.join("\n", choices)).flatMap(prior -> around(prior, file)));
  }

  private static Optional<WeightSweep> around(PriorWeight prior, Program file) {
    Optional<String> named =
        file.definition(prior.weight()).map(found -> file.textOf(found.body().span()));
    String name = named.isPresent() ? prior.weight() : freeName(file);
    return SweepSuggestions.number(named.orElse(prior.weight()))
        .filter(weight -> weight.signum() > 0)
        .map(weight -> new WeightSweep(name, prior.weightedBy(name), values(weight)));
  }

  private static String freeName(Program file) {
    String name = PriorWeight.PARAMETER;
    for (int number = 2; file.definition(name).isPresent(); number++) {
      name = PriorWeight.PARAMETER + number;
    }
    return name;
  }

  private static String values(BigDecimal weight) {
    double rounded = weight.round(new MathContext(2)).doubleValue();
    return FACTORS.stream()
        .map(factor -> Numbers.brief(factor * rounded))
        .collect(Collectors.joining(", "));
  }
}
