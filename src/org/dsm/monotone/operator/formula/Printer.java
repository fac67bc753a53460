package org.dsm.monotone.operator.formula;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;

/** Writes formulas in the language of operator files. */
public final class Printer {
  private static final int COMPARISON = 0;
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  private final List<Axis> axes;
  private final String unknown;

  /** Creates a printer that uses the names of the axes and of the unknown. */
  public Printer(List<Axis> axes, String unknown) {
    this.axes = axes;
    this.unknown = unknown;
  }

  public String print(Term term) {
    if (term.isLong()) {
      return "(a formula that is too long to show)";
    }
    return switch (term.kind()) {
      case CONSTANT -> Numbers.brief(term.value());
      case PARAMETER -> term.name();
      case VARIABLE -> variable(term);
      case SUM -> sum(term);
      case PRODUCT -> product(term);
      case POWER -> isDivisor(term) ? product(term) : power(term);
      case APPLY -> call(term.function().label(), term.arguments());
      case MIN -> call("min", term.arguments());
      case MAX -> call("max", term.arguments());
      case ANGLE ->
          "angle(%s + 1i * %s)"
              .formatted(operand(term.argument(1), SUM), operand(term.argument(0), PRODUCT));
      case LESS -> comparison(term, " < ");
      case LESS_OR_EQUAL -> comparison(term, " <= ");
      case EQUAL -> comparison(term, " == ");
      case CHOICE -> call("if", term.arguments());
      case SAMPLE -> sample(term);
      case INTEGRAL -> integral(term);
      case DEFINITE -> definite(term);
    };
  }

  private String variable(Term variable) {
    int axis = Variables.here(axes.size()).indexOf(variable);
    return axis >= 0 ? axes.get(axis).name() : variable.name();
  }

  private String sum(Term sum) {
    StringBuilder text = new StringBuilder(operand(sum.argument(0), SUM));
    for (Term part : sum.arguments().subList(1, sum.arguments().size())) {
      boolean negative = Terms.coefficient(part) < 0;
      text.append(negative ? " - " : " + ");
      text.append(operand(negative ? Terms.negate(part) : part, PRODUCT));
    }
    return text.toString();
  }

  private String product(Term product) {
    double size = Math.abs(Terms.coefficient(product));
    StringJoiner above = new StringJoiner(" * ").setEmptyValue("1");
    StringBuilder below = new StringBuilder();
    if (size < 1 && 1 / size <= 1000 && 1 / size % 1 == 0) {
      below.append(" / ").append(Numbers.brief(1 / size));
    } else if (size != 1) {
      above.add(Numbers.brief(size));
    }
    for (Term factor : Terms.factors(Terms.withoutCoefficient(product))) {
      if (isDivisor(factor)) {
        below.append(" / ").append(operand(Terms.power(factor, -1), POWER));
      } else {
        above.add(operand(factor, PRODUCT));
      }
    }
    return (Terms.coefficient(product) < 0 ? "-" : "") + above + below;
  }

  private static boolean isDivisor(Term term) {
    return term.is(Kind.POWER) && term.argument(1).isConstant() && term.argument(1).value() < 0;
  }

  private String power(Term power) {
    return power.argument(1).isConstant(0.5)
        ? "sqrt(" + print(power.argument(0)) + ")"
        : operand(power.argument(0), ATOM) + "^" + operand(power.argument(1), ATOM);
  }

  private String comparison(Term term, String sign) {
    return operand(term.argument(0), SUM) + sign + operand(term.argument(1), SUM);
  }

  private String sample(Term sample) {
    boolean here = Variables.isSampleHere(sample) || Variables.isAtRow(sample);
    Field field = sample.field();
    if (field instanceof Field.Projected lines) {
      return call(
          lines.origin().name(),
          Stream.concat(Stream.of(lines.operand()), sample.arguments().stream()).toList());
    }
    String name =
        field instanceof Field.Unknown several && !several.name().isEmpty()
            ? several.name()
            : unknown;
    if (field instanceof Field.Difference difference) {
      String order = difference.order() == 1 ? "" : ", " + difference.order();
      name =
          "diff("
              + print(difference.operand())
              + ", "
              + variable(Variables.node(difference.axis()))
              + order
              + ")";
    } else if (field instanceof Field.MatrixProduct product) {
      name = "(" + product.name() + " * " + operand(product.operand(), POWER) + ")";
    } else if (field instanceof Field.Filtered filtered) {
      name = "filter(" + print(filtered.operand()) + ", " + filtered.origin().name() + ")";
    } else if (field instanceof Field.Data data) {
      name = data.name();
    } else if (field instanceof Field.Coordinate coordinate) {
      name = coordinate.name();
    }
    return here ? name : call(name, sample.arguments());
  }

  private String integral(Term integral) {
    if (axes.isEmpty()) {
      return call("integral", integral.arguments());
    }
    Axis axis = axes.get(integral.axis());
    Interval domain = Interval.domain(axis);
    boolean whole =
        integral.argument(2).isConstant(domain.low())
            && integral.argument(3).isConstant(domain.high());
    String name = axis.kind() == Axis.Kind.INDEX ? "sum" : "integral";
    return call(name, integral.arguments().subList(0, whole ? 2 : 4));
  }

  private String definite(Term term) {
    Term variable = Variables.variable(term.definite().name(), 0);
    Term integrand = term.definite().integrandAt(variable, term.arguments());
    return call("integral", List.of(integrand, variable, term.argument(0), term.argument(1)));
  }

  private String call(String name, List<Term> arguments) {
    return arguments.stream().map(this::print).collect(Collectors.joining(", ", name + "(", ")"));
  }

  private String operand(Term term, int weakestAllowed) {
    return strength(term) < weakestAllowed ? "(" + print(term) + ")" : print(term);
  }

  private static int strength(Term term) {
    return switch (term.kind()) {
      case LESS, LESS_OR_EQUAL, EQUAL -> COMPARISON;
      case SUM -> SUM;
      case PRODUCT -> PRODUCT;
      case POWER -> isDivisor(term) ? PRODUCT : POWER;
      case CONSTANT -> term.value() < 0 ? PRODUCT : ATOM;
      default -> ATOM;
    };
  }
}
