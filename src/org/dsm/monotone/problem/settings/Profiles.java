package org.dsm.monotone.problem.settings;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;

/** Reads the settings whose arguments change from place to place: sigma and the bounds. */
final class Profiles {
  /**
   * Stated errors: the option, whose argument is their root mean square, and one for each entry.
   */
  record Deviations(Option option, double[] values) {}

  private final Program program;
  private final Model model;

  Profiles(Program program, Model model) {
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
    return Optional.of(
        new Deviations(
            new Option(
                "sigma", Map.of("s", new Option.Argument(typical, expr.span())), call.span()),
            values));
  }

  /** Returns f. While it is in error, the deviations stand in for it, so their gaps pass. */
  private double[] data(double[] deviations) {
    return program
        .definition("f")
        .map(f -> program.isSound("f") ? model.data(f.body()) : deviations.clone())
        .orElseGet(() -> new double[deviations.length]);
  }

  /** Reads a call of between, unless both its arguments are numbers. */
  Optional<Bounds> bounds(Expr.Call call) {
    Expr lo = argument(call, "lo");
    Expr hi = argument(call, "hi");
    if (!model.variesOnGrid(lo) && !model.variesOnGrid(hi)) {
      return Optional.empty();
    }
    double[] lower = model.limits(lo);
    double[] upper = model.limits(hi);
    for (int node = 0; node < lower.length; node++) {
      if (lower[node] > upper[node]
          || lower[node] == Double.POSITIVE_INFINITY
          || upper[node] == Double.NEGATIVE_INFINITY) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            call.span(),
            "No value lies between the bounds at %s, where the lower is %s and the upper is %s."
                .formatted(
                    model.grid().describe(node),
                    Numbers.brief(lower[node]),
                    Numbers.brief(upper[node])));
      }
    }
    return Optional.of(
        new Bounds(
            lower,
            upper,
            "between(" + program.textOf(lo.span()) + ", " + program.textOf(hi.span()) + ")"));
  }

  private Expr argument(Expr.Call call, String name) {
    return Objects.requireNonNull(program.head(call).orElseThrow().bind(call).get(name));
  }
}
