package org.dsm.monotone.problem.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.Matrix;
import org.jspecify.annotations.Nullable;

/** Gives expressions their values, writing out the user's definitions. */
final class Meanings {

  private final Program program;
  private final Model model;
  private final Domain domain;
  private final Lists lists;
  private final Placement placement;
  private final Function<Expr.Call, Term> files;
  private final Couplings couplings;
  private final Positions positions;
  private final ComplexValues complex = new ComplexValues(this);
  private final Map<String, Value> definitions = new HashMap<>();

  Meanings(Program program, Model model, Domain domain) {
    this(program, model, domain, null);
  }

  /** Creates meanings in which files are read in a way of the caller's, if one is given. */
  Meanings(Program program, Model model, Domain domain, @Nullable Function<Expr.Call, Term> files) {
    this.program = program;
    this.model = model;
    this.domain = domain;
    lists = new Lists(this, model);
    placement = new Placement(model, lists, domain);
    couplings =
        new Couplings(
            this, model, new GridExtent(program, model), new Filters(program, model, this));
    positions = new Positions(program, model, this, lists);
    this.files = files != null ? files : placement::of;
  }

  ComplexValues complex() {
    return complex;
  }

  /** Returns whether these are the meanings of one side of F(u) = f. */
  boolean isOfData() {
    return domain != Domain.GRID && domain != Domain.COLUMN;
  }

  boolean isOfReport() {
    return domain == Domain.REPORT;
  }

  /** Returns the reports, unless something that is worked out from the solution is out of place. */
  private Reports reportsFor(Expr.Name name) {
    if (!isOfReport()) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          name.span(),
          "'%s' is worked out from the solution, so only a report(...) can use it."
              .formatted(name.id()));
    }
    return model.reports();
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

  Term asTerm(Value value, Expr expr) {
    if (value instanceof Value.Formula formula) {
      return formula.term();
    }
    if (value instanceof Value.Numbers numbers) {
      return placement.of(numbers, expr.span());
    }
    if (value instanceof Value.File file) {
      return files.apply(file.call());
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
    if (found instanceof Value.Parts) {
      return ComplexValues.notReal(expr);
    }
    return new InvalidInputException(
        Code.WRONG_KIND,
        expr.span(),
        needed + " is needed here, but this is " + found.noun() + ".");
  }

  Value value(Expr expr, Map<String, Value> scope) {
    model.budget().checkCancelled();
    if (expr instanceof Expr.Literal literal) {
      return new Value.Formula(Terms.constant(literal.value()));
    } else if (expr instanceof Expr.Imaginary literal) {
      return Value.Parts.of(Complex.I.scaled(literal.value()));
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
      value = defined(name);
      definitions.put(name.id(), value);
    }
    return value;
  }

  private Value defined(Expr.Name name) {
    int axis = model.coordinates().axisOf(name.id());
    if (axis >= 0) {
      return new Value.Formula(Variables.node(axis));
    }
    if (domain != Domain.GRID && program.isConstant(name.id())) {
      return model.meanings().named(name, Map.of());
    }
    Definition definition = sound(name);
    return switch (program.introduces(definition)) {
      case SAMPLES -> new Value.Formula(model.sampling().coordinate(definition));
      case UNKNOWN_CONSTANT -> new Value.Formula(model.fitted().named(name.id()));
      case REPORT -> reportsFor(name).define(definition);
      default -> value(definition.body(), Map.of());
    };
  }

  private Definition sound(Expr.Name name) {
    return program
        .definition(name.id())
        .filter(found -> program.isSound(name.id()))
        .orElseThrow(model::earlierErrors);
  }

  private Value unary(Expr.Unary unary, Value operand) {
    if (operand instanceof Value.Parts parts && unary.op() == Expr.UnaryOp.NEGATE) {
      return parts.map(part -> unary(unary, part));
    }
    if (operand instanceof Value.Linear matrix && unary.op() == Expr.UnaryOp.NEGATE) {
      return new Value.Linear(v -> Terms.negate(matrix.times().apply(v)));
    }
    if (operand instanceof Value.Several several) {
      return new Value.Several(
          several.terms().stream().map(term -> Arithmetic.of(unary.op(), term)).toList());
    }
    return new Value.Formula(Arithmetic.of(unary.op(), asTerm(operand, unary.operand())));
  }

  Value binary(Expr.Binary binary, Value left, Value right) {
    if (left instanceof Value.Parts || right instanceof Value.Parts) {
      return complex.binary(binary, left, right);
    }
    if (left instanceof Value.Linear || right instanceof Value.Linear) {
      return Arithmetic.ofMatrices(
              binary.op(),
              matrixOrFormula(left, binary.left()),
              right instanceof Value.Linear
                  ? right
                  : new Value.Formula(multiplicand(right, binary.right())))
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      Code.WRONG_KIND,
                      binary.span(),
                      "A matrix can multiply what follows it, as in A * u, and be scaled or added to another matrix. For A + c·I write A * u + c * u."));
    }
    if (left instanceof Value.Several || right instanceof Value.Several) {
      int count = ((Value.Several) (left instanceof Value.Several ? left : right)).terms().size();
      List<Term> lefts = forEach(count, left, binary.left());
      List<Term> rights = forEach(count, right, binary.right());
      return new Value.Several(
          IntStream.range(0, count)
              .mapToObj(k -> Arithmetic.of(binary.op(), lefts.get(k), rights.get(k)))
              .toList());
    }
    return lists
        .withNumber(binary.op(), left, right)
        .orElseGet(
            () ->
                new Value.Formula(
                    Arithmetic.of(
                        binary.op(), asTerm(left, binary.left()), asTerm(right, binary.right()))));
  }

  /** Returns a formula for each of several equations, from a list of them or one for all. */
  List<Term> forEach(int equations, Value value, Expr expr) {
    List<Term> terms = byEquation(equations, value, expr);
    if (terms.size() != 1 && terms.size() != equations) {
      throw new InvalidInputException(
          Code.SIZE_MISMATCH,
          expr.span(),
          "This list has %s entries, but it needs one for each equation, and there %s."
              .formatted(terms.size(), equations == 1 ? "is 1" : "are " + equations));
    }
    return terms.size() == 1 ? Collections.nCopies(equations, terms.get(0)) : terms;
  }

  /** Returns a list's entries or rows if they are meant for equations, and else one formula. */
  List<Term> byEquation(int equations, Value value, Expr expr) {
    if (value instanceof Value.Several several) {
      return several.terms();
    }
    if (equations > 1 && value instanceof Value.Numbers list && list.values().length == equations) {
      return Arrays.stream(list.values()).mapToObj(Terms::constant).toList();
    }
    if (equations > 1 && value instanceof Value.Linear linear && linear.entries().isPresent()) {
      Matrix rows = linear.entries().get();
      return IntStream.range(0, rows.rows())
          .mapToObj(
              row ->
                  IntStream.range(0, rows.columns())
                      .mapToDouble(column -> rows.get(row, column))
                      .toArray())
          .map(row -> asTerm(new Value.Numbers(model.nameAt(expr.span()), row), expr))
          .toList();
    }
    return List.of(asTerm(value, expr));
  }

  /** What a matrix multiplies in the data, as in f = A * exact, is a function on the grid. */
  private Term multiplicand(Value value, Expr expr) {
    return (domain == Domain.DATA ? ofFields() : this).asTerm(value, expr);
  }

  /** Returns the meanings under which a list or a file lies on the grid. */
  Meanings ofFields() {
    return domain == Domain.DATA && !placement.hasOwnPoints() ? this : model.meanings();
  }

  private Value matrixOrFormula(Value value, Expr expr) {
    return value instanceof Value.Linear ? value : new Value.Formula(asTerm(value, expr));
  }

  private Value builtin(Builtin builtin, Expr.Call call, Map<String, Value> scope) {
    Arguments arguments = new Arguments(builtin, call);
    return switch (builtin.kind()) {
      case FUNCTION -> complex.function(builtin, arguments, scope);
      case OPERATOR ->
          Reports.isSearch(builtin.name())
              ? new Value.Formula(reportsFor(call.callee()).search(arguments, scope))
              : couplings.of(arguments, scope);
      case DATA ->
          builtin.name().equals("pointspread")
              ? new Value.Spread(model.files().pointSpread(call))
              : model.files().inParts(call, domain == Domain.COLUMN, part -> data(builtin, part));
      case RECORD -> Records.of(arguments, this, program, model);
      case SERIES -> model.dataSets().first(call);
      case GRID -> {
        if (domain != Domain.COLUMN) {
          throw misplaced(builtin, call);
        }
        yield new Value.Numbers(
            builtin.name(), model.coordinates().axis(call, builtin.name(), 1).nodes());
      }
      default -> throw misplaced(builtin, call);
    };
  }

  private Value data(Builtin reader, Expr.Call call) {
    return switch (reader.name()) {
      case "table" -> new Value.Measured(model.files().table(call));
      case "matrix" -> lists.matrix(model.files().matrix(call, lists::stored), call.span());
      default -> {
        List<Term> colours =
            Colours.each(program, call).stream()
                .map(one -> asTerm(new Value.File(one), call))
                .toList();
        yield colours.isEmpty() ? new Value.File(call) : new Value.Several(colours);
      }
    };
  }

  private boolean isOfSolution(Expr.Name callee) {
    return isOfReport()
        && FileUses.reaches(
            program, callee, name -> Set.of(Program.OPERATOR, "report").contains(name.id()));
  }

  private Value call(Expr.Call call, Map<String, Value> scope) {
    Expr.Name callee = call.callee();
    List<Expr> arguments = Trees.children(call);
    if (scope.containsKey(callee.id()) || sound(callee).parameters().isEmpty()) {
      boolean ofSamples =
          model.sampling().isDeclared()
              && !scope.containsKey(callee.id())
              && model.sampling().isUsedBy(callee);
      return positions.of(
          (ofSamples || isOfSolution(callee) || !model.sampling().isDeclared()
                  ? this
                  : model.meanings())
              .named(callee, scope),
          call,
          scope);
    }
    if (callee.id().equals(Program.OPERATOR) && !isOfReport()) {
      Expr first = arguments.get(0);
      return model.image(
          arguments.size() == 1
              ? model.functions().formulas(model.meanings().value(first, scope), first)
              : arguments.stream().map(argument -> model.meanings().term(argument, scope)).toList(),
          first.span());
    }
    Definition function = sound(callee);
    if (arguments.size() != function.parameters().size()) {
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT, call.span(), "Write this as " + function.head() + ".");
    }
    Map<String, Value> parameters = new HashMap<>();
    for (int k = 0; k < arguments.size(); k++) {
      parameters.put(function.parameters().get(k).id(), value(arguments.get(k), scope));
    }
    return value(function.body(), parameters);
  }
}
