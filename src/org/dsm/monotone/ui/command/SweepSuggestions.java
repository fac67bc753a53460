package org.dsm.monotone.ui.command;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Numbers;

/** The names that a file could be swept over, each with values to start from. */
final class SweepSuggestions {
  static final String FROM_EXACT = "F(exact)";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  private SweepSuggestions() {}

  /** Returns whether the file brings its own data, although it could be made from {@code exact}. */
  static boolean couldSimulate(String text) {
    Program program = Program.parse(text);
    return program.definition("exact").isPresent() && !simulates(program);
  }

  static Map<String, String> of(String text, Optional<WeightSweep> weight) {
    Program program = Program.parse(text);
    Map<String, String> suggestions = new LinkedHashMap<>();
    // The first is what the dialog opens with: without exact, no error can be drawn against noise.
    if (program.definition("exact").isPresent()) {
      suggestions.put("noise", noise(program));
    }
    weight.ifPresent(sweep -> suggestions.put(sweep.name(), sweep.values()));
    suggestions.putIfAbsent("noise", noise(program));
    suggestions.put("method", "gradient, newton, conjugate");
    suggestions.put("smoothness", "none, matern(0.5, 0.3), matern(2.5, 0.3), edges");
    for (Definition definition : program.definitions()) {
      String value = program.textOf(definition.body().span());
      if (definition.parameters().isEmpty()) {
        number(value)
            .ifPresent(given -> suggestions.putIfAbsent(definition.name().id(), around(given)));
      }
    }
    return suggestions;
  }

  static Optional<BigDecimal> number(String text) {
    return Optional.of(text).filter(NUMBER.asMatchPredicate()).map(BigDecimal::new);
  }

  /** Data that is computed from the exact solution gets noise added; measured data has its own. */
  private static String noise(Program program) {
    return simulates(program)
        ? Stream.of("10%", "3%", "1%", "0.3%", "0.1%", "0.03%")
            .map(level -> "simulate(" + level + ")")
            .collect(Collectors.joining(", "))
        : "0.5%, 1%, 2%, 5%";
  }

  private static boolean simulates(Program program) {
    return List.of("", FROM_EXACT).contains(written(program, "f"))
        || written(program, "noise").startsWith("simulate");
  }

  private static String written(Program program, String name) {
    return program.definition(name).map(found -> program.textOf(found.body().span())).orElse("");
  }

  private static String around(BigDecimal value) {
    return Stream.of("0.5", "1", "2", "4")
        .map(
            factor ->
                value.signum() == 0
                    ? new BigDecimal(factor)
                    : value.multiply(new BigDecimal(factor)))
        .mapToDouble(BigDecimal::doubleValue)
        // A large whole number is likely to be a count, such as that of the nodes.
        .map(scaled -> value.scale() <= 0 && scaled > 4 ? Math.rint(scaled) : scaled)
        .mapToObj(Numbers::brief)
        .collect(Collectors.joining(", "));
  }
}
