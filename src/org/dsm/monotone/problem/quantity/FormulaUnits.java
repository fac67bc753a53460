package org.dsm.monotone.problem.quantity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;

/**
 * Dimensional analysis of formulas: terms of a sum share a unit, and the argument of a function
 * such as exp has none. A constant may have any unit, and so may a bare number other than 1, 2, π
 * and e, since the 12 in {@code exp(-t / 12)} is a time.
 */
final class FormulaUnits {
  /** Bounds the time and the depth of the walk. No formula of a measurement comes near it. */
  private static final int MOST_TERMS = 600;

  private final Program program;
  private final UnitEquations equations;
  private final Function<Expr.Call, Units> ofFile;
  private final List<String> coordinates;

  /** The units of names, of numbers and of the arguments of tables. */
  private final Map<Object, Units> known = new HashMap<>();

  private int terms;

  FormulaUnits(Program program, UnitEquations equations, Function<Expr.Call, Units> ofFile) {
    this.program = program;
    this.equations = equations;
    this.ofFile = ofFile;
    coordinates =
        program.introducing(Introduction.COORDINATE).stream()
            .map(axis -> axis.name().id())
            .toList();
  }

  /** Returns the unit of a coordinate, a constant or an unknown function. */
  Units ofName(String name) {
    return variable(name);
  }

  /** Begins the count of terms again, for another formula. */
  Units ofWhole(Expr expr, Map<String, Units> scope) {
    terms = 0;
    return of(expr, scope);
  }

  private Units variable(Object key) {
    return known.computeIfAbsent(key, unused -> equations.newVariable());
  }

  Units of(Expr expr, Map<String, Units> scope) {
    if (++terms > MOST_TERMS) {
      equations.giveUp();
    } else if (expr instanceof Expr.Literal number && number.value() != 0) {
      return number.value() == 1 || number.value() == 2 ? Units.ONE : variable(number.value());
    } else if (expr instanceof Expr.Imaginary number) {
      return of(new Expr.Literal(number.value(), false, number.span()), scope);
    } else if (expr instanceof Expr.Name name) {
      return ofName(name, List.of(), scope);
    } else if (expr instanceof Expr.Unary unary) {
      return of(unary.operand(), scope);
    } else if (expr instanceof Expr.Binary binary) {
      return ofOperation(binary, scope);
    } else if (expr instanceof Expr.Call call) {
      Optional<Builtin> builtin = program.builtin(call.callee());
      return builtin.isPresent()
          ? ofBuiltin(builtin.get(), call, scope)
          : ofName(call.callee(), Trees.children(call), scope);
    }
    return equations.newVariable();
  }

  private Units ofName(Expr.Name name, List<Expr> arguments, Map<String, Units> scope) {
    Optional<Builtin> builtin = program.builtin(name);
    if (builtin.isPresent()) {
      return Double.isFinite(builtin.get().value()) ? Units.ONE : equations.newVariable();
    }
    List<Units> given = arguments.stream().map(argument -> of(argument, scope)).toList();
    Units local = scope.get(name.id());
    Definition definition = local == null ? program.definition(name.id()).orElse(null) : null;
    if (definition != null && !definition.parameters().isEmpty()) {
      Map<String, Units> inner = new HashMap<>();
      for (int i = 0; i < definition.parameters().size(); i++) {
        inner.put(
            definition.parameters().get(i).id(),
            i < given.size() ? given.get(i) : equations.newVariable());
      }
      return of(definition.body(), inner);
    }
    Optional<Definition> table =
        Optional.ofNullable(definition)
            .filter(
                found ->
                    program
                        .head(found.body())
                        .filter(head -> head.name().equals("table"))
                        .isPresent());
    for (int i = 0; i < Math.min(given.size(), coordinates.size()); i++) {
      equations.equate(
          given.get(i), table.isPresent() ? variable(table.get()) : ofName(coordinates.get(i)));
    }
    if (local != null) {
      return local;
    }
    if (definition != null
        && !known.containsKey(name.id())
        && !program.isConstant(name.id())
        && program.introduces(definition) == Introduction.NOTHING) {
      equations.equate(ofName(name.id()), of(definition.body(), Map.of()));
    }
    return ofName(name.id());
  }

  private Units ofOperation(Expr.Binary binary, Map<String, Units> scope) {
    Units left = of(binary.left(), scope);
    OptionalDouble power = number(binary.right());
    if (binary.op() == Expr.BinaryOp.POWER && power.isPresent()) {
      return Units.ONE.times(left, power.getAsDouble());
    }
    Units right = of(binary.right(), scope);
    return switch (binary.op()) {
      case ADD, SUBTRACT -> equations.equate(left, right);
      case MULTIPLY -> left.times(right, 1);
      case DIVIDE -> left.times(right, -1);
      case POWER ->
          equations.equate(Units.ONE, equations.equate(left, equations.equate(right, Units.ONE)));
      default -> Units.ONE;
    };
  }

  private static OptionalDouble number(Expr expr) {
    if (expr instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE) {
      return number(unary.operand()).stream().map(value -> -value).findFirst();
    }
    return expr instanceof Expr.Literal literal
        ? OptionalDouble.of(literal.value())
        : OptionalDouble.empty();
  }

  private Units ofBuiltin(Builtin builtin, Expr.Call call, Map<String, Units> scope) {
    Map<String, Expr> arguments = builtin.bind(call);
    Expr curve = arguments.get("g");
    if (curve != null
        && arguments.get("x") instanceof Expr.Name along
        && !builtin.name().equals("diff")) {
      Units place =
          ofName(
              coordinates.size() == 1 && program.definition(along.id()).isEmpty()
                  ? coordinates.get(0)
                  : along.id());
      Map<String, Units> inner = new HashMap<>(scope);
      inner.put(along.id(), place);
      return Set.of("highest", "lowest").contains(builtin.name()) ? of(curve, inner) : place;
    } else if (builtin.kind() == Builtin.Kind.OPERATOR) {
      return ofOperator(builtin.name(), arguments, scope);
    } else if (builtin.name().equals("pointspread")) {
      return coordinates.stream()
          .map(this::ofName)
          .reduce(Units.ONE, (all, axis) -> all.times(axis, -1));
    } else if (builtin.kind() == Builtin.Kind.RECORD) {
      return builtin.name().equals("steps")
          ? Units.ONE
          : of(arguments.getOrDefault("data", Trees.children(call).get(0)), scope);
    } else if (builtin.kind() == Builtin.Kind.DATA) {
      return ofFile.apply(call);
    } else if (builtin.kind() != Builtin.Kind.FUNCTION) {
      return equations.newVariable();
    }
    List<Units> given =
        arguments.entrySet().stream()
            .filter(argument -> !argument.getKey().equals("condition"))
            .map(argument -> of(argument.getValue(), scope))
            .toList();
    Units argument = given.stream().reduce(equations::equate).orElseGet(equations::newVariable);
    return switch (builtin.name()) {
      case "abs", "real", "imag", "conj", "min", "max", "if" -> argument;
      case "sqrt" -> Units.ONE.times(argument, 1.0 / 2);
      case "cbrt" -> Units.ONE.times(argument, 1.0 / 3);
      case "sign", "angle" -> Units.ONE;
      default -> equations.equate(Units.ONE, argument);
    };
  }

  private Units ofOperator(String name, Map<String, Expr> arguments, Map<String, Units> scope) {
    Expr operand = arguments.get("g");
    Map<String, Units> inner = new HashMap<>(scope);
    Units measure = Units.ONE;
    for (String parameter : List.of("y", "j", "s", "t")) {
      if (arguments.get(parameter) instanceof Expr.Name bound) {
        Units variable =
            !name.equals("integral")
                ? Units.ONE
                : coordinates.size() == 1
                    ? ofName(coordinates.get(0))
                    : program.definition(bound.id()).filter(program::namesPlaces).isPresent()
                        ? ofName(bound.id())
                        : equations.newVariable();
        inner.put(bound.id(), variable);
        measure = measure.times(variable, 1);
        Stream.of("lo", "hi")
            .map(arguments::get)
            .filter(limit -> limit != null && number(limit).isEmpty())
            .forEach(limit -> equations.equate(variable, of(limit, scope)));
      }
    }
    Expr along = arguments.get("x");
    if (along != null) {
      Expr written = arguments.get("order");
      OptionalDouble order = written == null ? OptionalDouble.of(1) : number(written);
      measure =
          order.isEmpty()
              ? equations.newVariable()
              : Units.ONE.times(of(along, scope), -order.getAsDouble());
    } else if (name.equals("laplace")) {
      measure =
          Units.ONE.times(
              coordinates.stream()
                  .map(this::ofName)
                  .reduce(equations::equate)
                  .orElseGet(equations::newVariable),
              -2);
    }
    return operand == null || name.equals("prod") || name.equals("filter")
        ? equations.newVariable()
        : of(operand, inner).times(measure, 1);
  }
}
