package org.dsm.monotone.operator.kernel;

import java.util.stream.IntStream;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** One side of the diagonal, where abs, sign, min, max and comparisons of x − y are decided. */
enum Branch {
  BELOW(1),
  ABOVE(-1);

  private final int signOfDifference;

  Branch(int signOfDifference) {
    this.signOfDifference = signOfDifference;
  }

  /** Returns the kernel as it is on this side, at the nodes of an axis. */
  Term of(Term kernel, Axis axis) {
    Term term = kernel.map(part -> of(part, axis));
    if (term.applies("abs") && Interval.of(term.argument(0), Grid.of(axis)).low() >= 0) {
      return term.argument(0);
    }
    if (term.applies("abs") || term.applies("sign")) {
      double sign = sign(term.argument(0), axis);
      return sign == 0
          ? term
          : Terms.scale(sign, term.applies("abs") ? term.argument(0) : Terms.ONE);
    }
    return switch (term.kind()) {
      case MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL -> decide(term, axis);
      default -> term;
    };
  }

  private Term decide(Term comparison, Axis axis) {
    Term first = comparison.argument(0);
    Term second = comparison.argument(1);
    double sign = sign(Terms.subtract(first, second), axis);
    if (sign == 0) {
      return comparison;
    }
    if (comparison.is(Kind.MIN) || comparison.is(Kind.MAX)) {
      return comparison.is(Kind.MIN) == (sign < 0) ? first : second;
    }
    return Terms.compare(comparison.kind(), Terms.constant(sign), Terms.ZERO);
  }

  /** Returns the sign that a formula has all over this side, or 0 if that is not known. */
  private double sign(Term term, Axis axis) {
    return signOfDifference
        * Affine.of(term, Variables.X, Variables.Y)
            .filter(Affine::isMultipleOfDifference)
            .map(line -> Math.signum(line.a()))
            .orElseGet(() -> trend(term, axis));
  }

  /** Returns 1 for g(x) − g(y) if g rises from node to node, −1 if it falls, and else 0. */
  private static double trend(Term difference, Axis axis) {
    Term g =
        Terms.sum(
            Terms.summands(difference).stream().filter(part -> !part.uses(Variables.Y)).toList());
    Term rest = Terms.subtract(Terms.sum(Terms.summands(difference)), g);
    if (!g.uses(Variables.X)
        || !Terms.add(rest, g.replace(Variables.X, Variables.Y)).isConstant(0)) {
      return 0;
    }
    double[] values = Evaluator.tabulate(g, Variables.X, axis.nodes());
    double trend = Math.signum(values[1] - values[0]);
    return IntStream.range(1, values.length).allMatch(k -> trend * (values[k] - values[k - 1]) > 0)
        ? trend
        : 0;
  }
}
