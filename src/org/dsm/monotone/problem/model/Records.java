package org.dsm.monotone.problem.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Pauses;

/** The built-ins that speak of the samples as a whole: their ends and steps, and which to omit. */
public final class Records {
  /** Keeps a long pause from filling the memory with nodes that no sample sees. */
  private static final int MOST_STEPS_PER_PLACE = 10;

  private static final int ALWAYS_ALLOWED = 1000;

  private Records() {}

  /** Returns the arguments of f by name, if it omits samples; and else none. */
  public static Map<String, Expr> omission(Program program) {
    return program.definition("f").map(Definition::body).orElse(null) instanceof Expr.Call call
        ? program
            .head(call)
            .filter(head -> head.name().equals("omit"))
            .map(omit -> omit.bind(call))
            .orElse(Map.of())
        : Map.of();
  }

  /** Returns the values of an expression with NaN where it omits them. */
  static double[] masked(double[] values, Expr expr, Program program, Model model) {
    Expr where = omission(program).get("where");
    if (where != null && Trees.children(expr).contains(where)) {
      double[] holds = model.atData(where);
      Arrays.setAll(values, i -> Math.abs(holds[i]) > 0 ? Double.NaN : values[i]);
      if (Arrays.stream(values).allMatch(Double::isNaN)) {
        throw new InvalidInputException(
            Code.INVALID_VALUE, where.span(), "This holds at every sample, so no data is left.");
      }
    }
    return values;
  }

  static Value of(Arguments call, Meanings meanings, Program program, Model model) {
    if (call.has("data")) {
      if (!call.byName().equals(omission(program))) {
        throw new InvalidInputException(
            Code.WRONG_KIND,
            call.span(),
            "omit must be the whole of f, as in f = omit(2 * file(...), t > 60).");
      }
      return meanings.value(call.get("data"), Map.of());
    }
    Expr expr = call.get("places");
    if (FileUses.hasLocal(program, expr)) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          expr.span(),
          "These places cannot depend on the unknown, a parameter or a variable.");
    }
    double[] places = new Column(program, model, model.nameAt(call.span()), false).values(expr);
    DoubleSummaryStatistics ends = Arrays.stream(places).summaryStatistics();
    return new Value.Formula(
        Terms.constant(
            switch (call.callee()) {
              case "first" -> ends.getMin();
              case "last" -> ends.getMax();
              default -> steps(Pauses.steps(places), ends);
            }));
  }

  private static double steps(double[] steps, DoubleSummaryStatistics ends) {
    return steps.length == 0
        ? 0
        : Math.min(
            Math.max(ALWAYS_ALLOWED, MOST_STEPS_PER_PLACE * (double) ends.getCount()),
            Math.rint((ends.getMax() - ends.getMin()) / steps[steps.length / 2]));
  }
}
