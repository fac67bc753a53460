package org.dsm.monotone.problem.settings;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Numbers;

/** Reads the bounds: between or obstacle, once for all unknown functions or in a list. */
final class BoundsReader {
  private final Program program;
  private final Model model;
  private final OptionReader options;

  BoundsReader(Program program, Model model, OptionReader options) {
    this.program = program;
    this.model = model;
    this.options = options;
  }

  Bounds read(Definition setting) {
    Expr body = options.resolve(setting.body());
    int fields = model.unknowns().size();
    if (fields == 1 || !(body instanceof Expr.ListOf)) {
      Bounds one = read(setting, body);
      return fields == 1 || one.lower().length == 1
          ? one
          : joined(Collections.nCopies(fields, one), one.formula(), body);
    }
    List<Bounds> each =
        model.forEachUnknown(body).stream().map(item -> read(setting, item)).toList();
    return joined(each, program.textOf(body.span()), body);
  }

  private Bounds read(Definition setting, Expr written) {
    Optional<Builtin> option =
        program.head(options.resolve(written)).filter(found -> found.settings().contains("bounds"));
    if (option.isPresent() && options.resolve(written) instanceof Expr.Call call) {
      Map<String, Expr> limits = option.get().bind(call);
      Expr lo = limits.get("lo");
      Expr hi = limits.get("hi");
      if (lo != null && hi != null && (model.variesOnGrid(lo) || model.variesOnGrid(hi))) {
        return profiles(option.get().name(), lo, hi, call.span());
      }
    }
    Expr value = written.equals(options.resolve(setting.body())) ? setting.body() : written;
    return numbers(options.read(new Definition(setting.name(), List.of(), value, setting.span())));
  }

  private static Bounds numbers(Option option) {
    if (option.is("none")) {
      return Bounds.NONE;
    }
    double lo = option.get("lo");
    double hi = option.get("hi");
    if (lo >= hi) {
      throw new InvalidInputException(
          Code.INVALID_VALUE, option.span(), "The lower bound must be below the upper one.");
    }
    return new Bounds(
        new double[] {lo},
        new double[] {hi},
        option.name() + "(" + Numbers.brief(lo) + ", " + Numbers.brief(hi) + ")",
        option.is("obstacle"));
  }

  private Bounds profiles(String name, Expr lo, Expr hi, Span span) {
    double[] lower = model.limits(lo);
    double[] upper = model.limits(hi);
    for (int node = 0; node < lower.length; node++) {
      if (lower[node] > upper[node]
          || lower[node] == Double.POSITIVE_INFINITY
          || upper[node] == Double.NEGATIVE_INFINITY) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            span,
            "No value lies between the bounds at %s, where the lower is %s and the upper is %s."
                .formatted(
                    model.grid().describe(node),
                    Numbers.brief(lower[node]),
                    Numbers.brief(upper[node])));
      }
    }
    return new Bounds(
        lower,
        upper,
        name + "(" + program.textOf(lo.span()) + ", " + program.textOf(hi.span()) + ")",
        name.equals("obstacle"));
  }

  private Bounds joined(List<Bounds> each, String formula, Expr written) {
    boolean isObstacle = each.stream().anyMatch(Bounds::isObstacle);
    if (isObstacle && each.stream().anyMatch(one -> !one.isObstacle() && !one.isNone())) {
      throw new InvalidInputException(
          Code.UNSUPPORTED, written.span(), "One list cannot have both between and obstacle.");
    }
    int nodes = model.grid().size();
    double[] lower = new double[each.size() * nodes];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, k -> each.get(k / nodes).lower(k % nodes));
    Arrays.setAll(upper, k -> each.get(k / nodes).upper(k % nodes));
    return new Bounds(lower, upper, formula, isObstacle);
  }
}
