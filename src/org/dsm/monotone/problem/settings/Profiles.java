package org.dsm.monotone.problem.settings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;

/** Reads a sigma that changes from sample to sample. */
final class Profiles {
  /**
   * Stated errors: the option, whose argument is their root mean square, and one for each entry.
   */
  record Deviations(Option option, double[] values) {}

  private final Program program;
  private final Model model;
  private final OptionReader reader;

  Profiles(Program program, Model model, OptionReader reader) {
    this.reader = reader;
    this.program = program;
    this.model = model;
  }

  /** Reads a call of sigma, unless its argument is one number. */
  Optional<Deviations> deviations(Expr.Call call) {
    Expr expr = argument(call, "s");
    if (!model.variesInData(expr)) {
      return Optional.empty();
    }
    double[] values = model.atData(expr);
    Samples range = model.range();
    double[] data = data(values);
    double largest = 0;
    for (int k = 0; k < values.length; k++) {
      if (!Double.isNaN(data[k]) && !(values[k] > 0)) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            expr.span(),
            "A sample that has a value needs a standard deviation above 0, but at %s it is %s."
                .formatted(
                    range.describe(k),
                    Double.isNaN(values[k]) ? "missing" : Numbers.brief(values[k])));
      }
      largest = Double.isNaN(data[k]) ? largest : Math.max(largest, values[k]);
    }
    double unit = largest;
    double typical =
        unit
            * Math.sqrt(
                IntStream.range(0, values.length)
                    .filter(k -> !Double.isNaN(data[k]))
                    .mapToDouble(k -> Math.pow(values[k] / unit, 2))
                    .average()
                    .orElse(0));
    Arrays.setAll(values, k -> Double.isNaN(data[k]) ? typical : values[k]);
    Map<String, Option.Argument> arguments = new HashMap<>();
    arguments.put("s", new Option.Argument(typical, expr.span()));
    Optional.ofNullable(program.head(call).orElseThrow().bind(call).get(OptionReader.OUTLIERS))
        .ifPresent(choice -> arguments.put(OptionReader.OUTLIERS, reader.outliers(choice)));
    return Optional.of(new Deviations(new Option("sigma", arguments, call.span()), values));
  }

  /** Returns f. While it is in error, the deviations stand in for it, so their gaps pass. */
  private double[] data(double[] deviations) {
    return program
        .definition("f")
        .map(f -> program.isSound("f") ? model.data(f.body()) : deviations.clone())
        .orElseGet(() -> new double[deviations.length]);
  }

  private Expr argument(Expr.Call call, String name) {
    return Objects.requireNonNull(program.head(call).orElseThrow().bind(call).get(name));
  }
}
