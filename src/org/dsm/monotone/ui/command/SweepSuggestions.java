package org.dsm.monotone.ui.command;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Numbers;

/** The names that a file could be swept over, each with values to start from. */
final class SweepSuggestions {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  private SweepSuggestions() {}

  static Map<String, String> of(String text) {
    Program program = Program.parse(text);
    Map<String, String> suggestions = new LinkedHashMap<>();
    suggestions.put("noise", noise(program));
    suggestions.put("method", "gradient, newton, conjugate");
    suggestions.put("smoothness", "none, matern(0.5, 0.3), matern(2.5, 0.3)");
    for (Definition definition : program.definitions()) {
      String value = program.textOf(definition.body().span());
      if (definition.parameters().isEmpty() && NUMBER.matcher(value).matches()) {
        suggestions.putIfAbsent(definition.name().id(), around(new BigDecimal(value)));
      }
    }
    return suggestions;
  }

  /** Data that is computed from the exact solution gets noise added; measured data has its own. */
  private static String noise(Program program) {
    boolean computed =
        program.definition("f").isEmpty() || written(program, "noise").startsWith("simulate");
    return computed
        ? Stream.of("10%", "3%", "1%", "0.3%", "0.1%", "0.03%")
            .map(level -> "simulate(" + level + ")")
            .collect(Collectors.joining(", "))
        : "0.5%, 1%, 2%, 5%";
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
        .map(scaled -> Numbers.brief(scaled.doubleValue()))
        .collect(Collectors.joining(", "));
  }
}
