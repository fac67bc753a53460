package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;

/** Gives expressions their values, writing out the user's definitions. */
final class Meanings {
  private static final String TWO_GRIDS =
      ". Two grids make a 2-D problem. In 1-D the unknown and f share one grid, and the variable of an integral needs no definition";

  private final Program program;
  private final Model model;
  private final Lists lists;
  private final Couplings couplings;
  private final Map<String, Value> definitions = new HashMap<>();

  Meanings(Program program, Model model) {
    this.program = program;
    this.model = model;
    lists = new Lists(this, model);
    couplings = new Couplings(this, model);
  }

  Couplings couplings() {
    return couplings;
  }

  /**
   * Evaluates the constants from the first to the last, so that a long chain needs no recursion.
   */
  void evaluateConstants() {
    for (Definition definition : program.dependencyOrder()) {
      if (program.isConstant(definition.name().id())) {
        named(definition.name(), Map.of());
      }
    }
  }

  /**
   * Returns an expression as a formula; the scope holds parameters and variables of integration.
   */
  Term term(Expr expr, Map<String, Value> scope) {
    return asTerm(value(expr, scope), expr);
  }

  private Term asTerm(Value value, Expr expr) {
    if (value instanceof Value.Formula formula) {
      return formula.term();
    }
    if (value instanceof Value.Numbers numbers) {
      return lists.onGrid(numbers, expr.span());
    }
    if (value instanceof Value.File file) {
      return model.files().field(file.call());
    }
    if (value instanceof Value.Words) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          expr.span(),
          "A number or a formula is needed here, but this is text. A data file is read by file(...).",
          Fix.replace(
              "Read it as a file", expr.span(), "file(" + program.textOf(expr.span()) + ")"));
    }
    throw wrongKind(expr, "A number or a formula", value);
  }

  InvalidInputException wrongKind(Expr expr, String needed, Value found) {
    return new InvalidInputException(
        Code.WRONG_KIND,
        expr.span(),
        needed + " is needed here, but this is " + found.noun() + ".");
  }

  Value value(Expr expr, Map<String, Value> scope) {
    model.budget().checkCancelled();
    if (expr instanceof Expr.Literal literal) {
      return new Value.Formula(Terms.constant(literal.value()));
    } else if (expr instanceof Expr.Name name) {
      return program
          .builtin(name)
          .map(builtin -> bare(builtin, name))
          .orElseGet(() -> named(name, scope));
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary, value(binary.left(), scope), value(binary.right(), scope));
    } else if (expr instanceof Expr.Unary unary) {
      return unary(unary, value(unary.operand(), scope));
    } else if (expr instanceof Expr.Call call) {
      Optional<Builtin> builtin = program.builtin(call.callee());
      return builtin.isPresent() ? builtin(builtin.get(), call, scope) : call(call, scope);
    } else if (expr instanceof Expr.ListOf list) {
      return lists.of(list, scope);
    } else if (expr instanceof Expr.Text text) {
      return new Value.Words(text.value());
    }
    throw model.earlierErrors();
  }

  private Value bare(Builtin builtin, Expr.Name name) {
    if (builtin.kind() != Builtin.Kind.CONSTANT) {
      throw misplaced(builtin, name);
    }
    return new Value.Formula(Terms.constant(builtin.value()));
  }

  private InvalidInputException misplaced(Builtin builtin, Expr expr) {
    return new InvalidInputException(
        Code.WRONG_KIND,
        expr.span(),
        "'%s' cannot be part of a formula. It is used like this: %s"
            .formatted(builtin.name(), builtin.example()));
  }

  private Value named(Expr.Name name, Map<String, Value> scope) {
    Value value = scope.containsKey(name.id()) ? scope.get(name.id()) : definitions.get(name.id());
    if (value == null) {
      int axis = model.coordinates().axisOf(name.id());
      value =
          axis >= 0 ? new Value.Formula(Variables.node(axis)) : value(sound(name).body(), Map.of());
      definitions.put(name.id(), value);
    }
    return value;
  }

  private Definition sound(Expr.Name name) {
    return program
        .definition(name.id())
        .filter(found -> program.isSound(name.id()))
        .orElseThrow(model::earlierErrors);
  }

  private Value unary(Expr.Unary unary, Value operand) {
    if (operand instanceof Value.Linear matrix && unary.op() == Expr.UnaryOp.NEGATE) {
      return new Value.Linear(v -> Terms.negate(matrix.times().apply(v)));
    }
    return new Value.Formula(Arithmetic.of(unary.op(), asTerm(operand, unary.operand())));
  }

  private Value binary(Expr.Binary binary, Value left, Value right) {
    if (left instanceof Value.Linear || right instanceof Value.Linear) {
      return Arithmetic.ofMatrices(
              binary.op(),
              matrixOrFormula(left, binary.left()),
              matrixOrFormula(right, binary.right()))
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      Code.WRONG_KIND,
                      binary.span(),
                      "A matrix can multiply what follows it, as in A * u, and be scaled or added to another matrix. For A + c·I write A * u + c * u."));
    }
    return lists
        .withNumber(binary.op(), left, right)
        .orElseGet(
            () ->
                new Value.Formula(
                    Arithmetic.of(
                        binary.op(), asTerm(left, binary.left()), asTerm(right, binary.right()))));
  }

  private Value matrixOrFormula(Value value, Expr expr) {
    return value instanceof Value.Linear ? value : new Value.Formula(asTerm(value, expr));
  }

  private Value builtin(Builtin builtin, Expr.Call call, Map<String, Value> scope) {
    Arguments arguments = new Arguments(builtin, call);
    return switch (builtin.kind()) {
      case FUNCTION ->
          new Value.Formula(Functions.call(builtin, name -> term(arguments.get(name), scope)));
      case OPERATOR -> new Value.Formula(couplings.of(arguments, scope));
      case DATA ->
          switch (builtin.name()) {
            case "table" -> new Value.Measured(model.files().table(call));
            case "matrix" -> lists.matrix(model.files().matrix(call), call.span());
            default -> new Value.File(call);
          };
      default -> throw misplaced(builtin, call);
    };
  }

  private Value call(Expr.Call call, Map<String, Value> scope) {
    Expr.Name callee = call.callee();
    List<Expr> arguments = Trees.children(call);
    if (scope.containsKey(callee.id()) || sound(callee).parameters().isEmpty()) {
      return new Value.Formula(at(named(callee, scope), call, scope));
    }
    if (callee.id().equals(Program.OPERATOR)) {
      return new Value.Formula(model.image(term(arguments.get(0), scope), arguments.get(0).span()));
    }
    Definition function = sound(callee);
    Map<String, Value> parameters = new HashMap<>();
    for (int k = 0; k < arguments.size(); k++) {
      parameters.put(function.parameters().get(k).id(), value(arguments.get(k), scope));
    }
    return value(function.body(), parameters);
  }

  /** Returns a field, table, list or matrix at the position that a call gives. */
  private Term at(Value callee, Expr.Call call, Map<String, Value> scope) {
    List<Term> position = new ArrayList<>();
    for (Expr argument : Trees.children(call)) {
      position.add(term(argument, scope));
    }
    if (callee instanceof Value.Measured measured) {
      requireCount(call, 1, "one argument, as it is a table");
      return Terms.apply(measured.function(), position.get(0));
    }
    Optional<Field.Data> entries = lists.byIndex(callee);
    int count = entries.map(Field.Data::grid).orElseGet(model::grid).dimensions();
    requireCount(
        call,
        count,
        entries.isPresent()
            ? "one index for each of its dimensions"
            : "one argument for each coordinate, and the grid has "
                + count
                + (position.size() < count ? TWO_GRIDS : ""));
    Term field = entries.map(Terms::sample).orElseGet(() -> asTerm(callee, call.callee()));
    if (position.stream().anyMatch(Term::varies)
        && field.contains(part -> part.is(Term.Kind.SAMPLE) || part.is(Term.Kind.INTEGRAL))) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          call.span(),
          "'%s' cannot be taken at a position that depends on the unknown. For a product write '*'; for a measured function use table(...)."
              .formatted(call.callee().id()));
    }
    if (entries.isEmpty() && field.contains(part -> part.is(Term.Kind.SAMPLE))) {
      warnIfOutside(call, position);
    }
    return Variables.move(field, Variables.here(count), position);
  }

  /** Warns of a point that is written as a number, such as u(0) where indices start at 1. */
  private void warnIfOutside(Expr.Call call, List<Term> position) {
    for (int k = 0; k < position.size(); k++) {
      Axis axis = model.grid().axis(k);
      Term point = position.get(k);
      if (point.isConstant()
          && new Interpolation(axis).locate(point.value()) < 0
          && !Boundaries.isPeriodic(program)) {
        Interval domain = Interval.domain(axis);
        model.warn(
            Diagnostic.of(
                Code.LIMIT_OUTSIDE_GRID,
                call.span(),
                "This point lies outside the grid, on which %s runs from %s to %s, so the value counts as 0."
                    .formatted(
                        axis.name(), Numbers.brief(domain.low()), Numbers.brief(domain.high()))));
      }
    }
  }

  private static void requireCount(Expr.Call call, int count, String rule) {
    if (call.arguments().size() != count) {
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT, call.span(), "'" + call.callee().id() + "' takes " + rule + ".");
    }
  }
}
