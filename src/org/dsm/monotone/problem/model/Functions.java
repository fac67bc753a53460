package org.dsm.monotone.problem.model;

import java.util.Objects;
import java.util.function.Function;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Pointwise;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;

/** The table's pointwise functions, with their derivatives turned into formulas. */
final class Functions {
  private Functions() {}

  /** Returns a built-in of kind FUNCTION at its arguments, which are given by name. */
  static Term call(Builtin builtin, Function<String, Term> argument) {
    Pointwise pointwise = builtin.pointwise();
    if (pointwise != null) {
      RealFunction function =
          pointwise.derivativeFormula().equals("0")
              ? RealFunction.steps(builtin.name(), pointwise.function(), pointwise.increasing())
              : new RealFunction(
                  builtin.name(),
                  pointwise.function(),
                  at -> derivative(builtin.name(), pointwise, at),
                  pointwise.increasing());
      return Terms.apply(function, argument.apply(Pointwise.VARIABLE));
    }
    return switch (builtin.name()) {
      case "min" -> Terms.compare(Term.Kind.MIN, argument.apply("a"), argument.apply("b"));
      case "max" -> Terms.compare(Term.Kind.MAX, argument.apply("a"), argument.apply("b"));
      default ->
          Terms.choice(
              Arithmetic.truth(argument.apply("condition")),
              argument.apply("a"),
              argument.apply("b"));
    };
  }

  private static Term derivative(String name, Pointwise pointwise, Term at) {
    if (!pointwise.hasDerivative()) {
      throw new FormulaException(
          FormulaException.Fault.UNSUPPORTED,
          "'" + name + "' has no derivative here: keep the unknown out of it, and it out of diff.");
    }
    return of(pointwise.derivative(), at);
  }

  /** Returns a derivative's formula from the table, which names only built-ins, at an argument. */
  private static Term of(Expr expr, Term at) {
    if (expr instanceof Expr.Binary binary) {
      return Arithmetic.of(binary.op(), of(binary.left(), at), of(binary.right(), at));
    }
    if (expr instanceof Expr.Unary unary) {
      return Arithmetic.of(unary.op(), of(unary.operand(), at));
    }
    if (expr instanceof Expr.Name name) {
      return name.id().equals(Pointwise.VARIABLE)
          ? at
          : Terms.constant(Builtins.find(name.id()).orElseThrow().value());
    }
    if (expr instanceof Expr.Call call) {
      Builtin builtin = Builtins.find(call.callee().id()).orElseThrow();
      return call(builtin, name -> of(Objects.requireNonNull(builtin.bind(call).get(name)), at));
    }
    return Terms.constant(((Expr.Literal) expr).value());
  }
}
