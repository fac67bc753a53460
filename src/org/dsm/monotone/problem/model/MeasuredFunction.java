package org.dsm.monotone.problem.model;

import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.data.Curve;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Axis;

/**
 * What a call of {@code table} gives.
 *
 * @param outside what the call says that it is beyond its points, or empty
 */
record MeasuredFunction(
    Expr.Call call, RealFunction function, Curve curve, Heading heading, String outside) {
  static final String HOLD = "hold";
  static final String ZERO = "zero";

  /** Applies the options that a file's reader knows nothing of. */
  static MeasuredFunction of(
      Expr.Call call, Arguments options, Curve read, Heading heading, Model model) {
    String outside = "";
    if (options.has("outside")) {
      Expr written = options.get("outside");
      outside =
          model.meanings().value(written, Map.of()) instanceof Value.Words words
              ? words.text()
              : "";
      if (!outside.equals(HOLD) && !outside.equals(ZERO)) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            written.span(),
            "outside must be \"hold\" or \"zero\".",
            Stream.of(HOLD, ZERO)
                .map(word -> '"' + word + '"')
                .map(text -> Fix.replace("Change to " + text, written.span(), text))
                .toArray(Fix[]::new));
      }
    }
    double[] values = read.values().clone();
    if (options.has("period")) {
      double period = model.number(options.get("period"));
      if (!(period > 0 && Double.isFinite(period))) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            options.get("period").span(),
            "The period is a whole turn of the phase, such as 2 * pi or 360.");
      }
      for (int k = 1; k < values.length; k++) {
        values[k] -= period * Math.rint((values[k] - values[k - 1]) / period);
      }
    }
    RealFunction function =
        RealFunction.through(model.nameAt(call.span()), Axis.uneven("s", read.nodes()), values);
    return new MeasuredFunction(call, function, new Curve(read.nodes(), values), heading, outside);
  }

  double first() {
    return curve.nodes()[0];
  }

  double last() {
    return curve.nodes()[curve.nodes().length - 1];
  }

  Term at(Term argument) {
    return outside.equals(HOLD) ? held(argument) : Terms.apply(function, argument);
  }

  Term held(Term argument) {
    Term raised = Terms.compare(Term.Kind.MAX, argument, Terms.constant(first()));
    return Terms.apply(function, Terms.compare(Term.Kind.MIN, raised, Terms.constant(last())));
  }
}
