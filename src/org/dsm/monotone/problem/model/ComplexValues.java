package org.dsm.monotone.problem.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Expr.BinaryOp;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Pointwise;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;

/** Lowers operations on complex values to operations on their real parts. */
final class ComplexValues {
  private static final Value NONE = new Value.Formula(Terms.ZERO);

  private final Meanings meanings;

  ComplexValues(Meanings meanings) {
    this.meanings = meanings;
  }

  static Value.Parts parts(Value value) {
    return value instanceof Value.Parts parts ? parts : new Value.Parts(value, NONE);
  }

  Complex formula(Value value, Expr expr) {
    Value.Parts parts = parts(value);
    return new Complex(
        meanings.asTerm(parts.real(), expr), meanings.asTerm(parts.imaginary(), expr));
  }

  /** Returns a real linear operation, such as an integral, of a formula that may be complex. */
  Value linear(Value value, Expr expr, UnaryOperator<Term> operation) {
    UnaryOperator<Value> ofReal =
        part -> new Value.Formula(operation.apply(meanings.asTerm(part, expr)));
    return value instanceof Value.Parts parts
        ? parts.map(part -> part.equals(NONE) ? part : ofReal.apply(part))
        : ofReal.apply(value);
  }

  /** Returns the real and the imaginary part of each equation in turn. */
  List<Term> byEquation(int equations, Value.Parts value, Expr expr) {
    int count =
        Math.max(
            meanings.byEquation(equations, value.real(), expr).size(),
            meanings.byEquation(equations, value.imaginary(), expr).size());
    List<Term> real = meanings.forEach(count, value.real(), expr);
    List<Term> imaginary = meanings.forEach(count, value.imaginary(), expr);
    return IntStream.range(0, 2 * count)
        .mapToObj(k -> (k % 2 == 0 ? real : imaginary).get(k / 2))
        .toList();
  }

  /** Sums and products are taken part by part, so that they hold for lists and matrices too. */
  Value binary(Expr.Binary binary, Value left, Value right) {
    Value.Parts a = parts(left);
    Value.Parts b = parts(right);
    BinaryOp op = binary.op();
    return switch (op) {
      case ADD, SUBTRACT ->
          new Value.Parts(
              sum(op, binary, a.real(), b.real()), sum(op, binary, a.imaginary(), b.imaginary()));
      case MULTIPLY -> product(binary, a, b);
      case DIVIDE ->
          right instanceof Value.Parts
              ? product(binary, a, Value.Parts.of(formula(b, binary.right()).reciprocal()))
              : a.map(part -> part.equals(NONE) ? part : meanings.binary(binary, part, right));
      case POWER -> Value.Parts.of(formula(a, binary.left()).power(formula(b, binary.right())));
      default -> throw notReal(left instanceof Value.Parts ? binary.left() : binary.right());
    };
  }

  private Value product(Expr.Binary at, Value.Parts a, Value.Parts b) {
    BinaryOperator<Value> times =
        (p, q) -> p.equals(NONE) || q.equals(NONE) ? NONE : real(BinaryOp.MULTIPLY, at, p, q);
    return new Value.Parts(
        sum(
            BinaryOp.SUBTRACT,
            at,
            times.apply(a.real(), b.real()),
            times.apply(a.imaginary(), b.imaginary())),
        sum(
            BinaryOp.ADD,
            at,
            times.apply(a.real(), b.imaginary()),
            times.apply(a.imaginary(), b.real())));
  }

  private Value sum(BinaryOp op, Expr.Binary at, Value a, Value b) {
    if (b.equals(NONE)) {
      return a;
    } else if (!a.equals(NONE)) {
      return real(op, at, a, b);
    }
    return op == BinaryOp.ADD
        ? b
        : real(BinaryOp.MULTIPLY, at, new Value.Formula(Terms.constant(-1)), b);
  }

  private Value real(BinaryOp op, Expr.Binary at, Value a, Value b) {
    return meanings.binary(new Expr.Binary(op, at.left(), at.right(), at.span()), a, b);
  }

  /** Returns a built-in of kind FUNCTION at arguments that may be complex. */
  Value function(Builtin builtin, Arguments call, Map<String, Value> scope) {
    Map<String, Value> values = new HashMap<>();
    call.byName().forEach((name, expr) -> values.put(name, meanings.value(expr, scope)));
    Function<String, Value> given = name -> Objects.requireNonNull(values.get(name));
    Function<String, Term> real = name -> meanings.asTerm(given.apply(name), call.get(name));
    if (call.has(Pointwise.VARIABLE)) {
      Value argument = given.apply(Pointwise.VARIABLE);
      if (argument instanceof Value.Parts || builtin.pointwise() == null) {
        return ofOne(builtin.name(), argument, call.get(Pointwise.VARIABLE));
      }
    } else if (call.has("condition")
        && values.values().stream().anyMatch(Value.Parts.class::isInstance)) {
      Term condition = Arithmetic.truth(real.apply("condition"));
      Complex a = formula(given.apply("a"), call.get("a"));
      Complex b = formula(given.apply("b"), call.get("b"));
      return Value.Parts.of(
          new Complex(
              Terms.choice(condition, a.real(), b.real()),
              Terms.choice(condition, a.imaginary(), b.imaginary())));
    }
    return new Value.Formula(Functions.call(builtin, real));
  }

  private Value ofOne(String name, Value argument, Expr expr) {
    Value.Parts parts = parts(argument);
    if (name.equals("real") || name.equals("imag")) {
      return name.equals("real") ? parts.real() : parts.imaginary();
    } else if (name.equals("conj") && !(argument instanceof Value.Parts)) {
      return argument;
    }
    Complex z = formula(argument, expr);
    return switch (name) {
      case "abs" -> new Value.Formula(z.abs());
      case "angle" -> new Value.Formula(z.angle());
      default -> Value.Parts.of(ComplexFunctions.of(name, z).orElseThrow(() -> notReal(expr)));
    };
  }

  static InvalidInputException notReal(Expr expr) {
    return notReal(expr, "A real value is needed here, but this is complex.");
  }

  /** Returns an error with a fix for each way to make a value real. */
  static InvalidInputException notReal(Expr expr, String message) {
    Span span = expr.span();
    return new InvalidInputException(
        Code.WRONG_KIND,
        span,
        message + " Take a part of it with real, imag, abs or angle.",
        Stream.of("real", "imag", "abs")
            .map(
                part ->
                    new Fix(
                        "Take " + part + "(…)",
                        List.of(
                            new Fix.Edit(Span.at(span.start()), part + "("),
                            new Fix.Edit(Span.at(span.end()), ")"))))
            .toArray(Fix[]::new));
  }
}
