package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The definitions that are unknown constants: their limits, their starts and where they may stand.
 */
final class FittedConstants {
  private final Program program;
  private final Model model;
  private final List<Definition> definitions;
  private final Map<String, Double> held = new HashMap<>();

  FittedConstants(Program program, Model model) {
    this.program = program;
    this.model = model;
    definitions = new ArrayList<>(program.introducing(Introduction.UNKNOWN_CONSTANT));
  }

  void hold(Map<String, Double> values) {
    held.putAll(values);
    definitions.removeIf(constant -> held.containsKey(constant.name().id()));
  }

  Term named(String name) {
    Double value = held.get(name);
    return value == null ? Terms.parameter(name) : Terms.constant(value);
  }

  /** Returns whether a formula is a number that is known once the constants are. */
  static boolean isNumber(Term term) {
    return term.variables().isEmpty() && !term.varies() && firstIn(term).isPresent();
  }

  static Optional<String> firstIn(Term term) {
    List<String> found = new ArrayList<>();
    return term.contains(part -> part.is(Term.Kind.PARAMETER) && found.add(part.name()))
        ? Optional.of(found.get(0))
        : Optional.empty();
  }

  /** Throws if a formula outside F holds a constant. */
  void refuse(Term term, Span span) {
    Optional<String> name = definitions.isEmpty() ? Optional.empty() : firstIn(term);
    if (name.isPresent()) {
      throw new InvalidInputException(
          Code.UNKNOWN_OUTSIDE_OPERATOR,
          span,
          "'%s' is an unknown constant, so only F, its boundary condition and reports can use it."
              .formatted(name.get()));
    }
  }

  /**
   * Returns the constants with their starts, and then, if any start was left to be 0, the same with
   * 1 in its place, to be tried if F cannot be evaluated at the first.
   */
  List<List<Constant>> starts(List<Term> formulas) {
    requireUse(formulas);
    Map<String, Double> values = new HashMap<>();
    List<Constant> written = definitions.stream().map(this::read).toList();
    written.stream()
        .filter(constant -> !Double.isNaN(constant.start()))
        .forEach(constant -> values.put(constant.name(), constant.start()));
    List<Constant> chosen = new ArrayList<>();
    List<Constant> ones = new ArrayList<>();
    for (Constant constant : written) {
      boolean open = Double.isNaN(constant.start());
      Constant one = open ? startingAt(1, constant) : constant;
      Constant zero = open ? startingAt(0, constant) : constant;
      Constant better = open && spoils(zero, formulas, values) ? one : zero;
      values.put(better.name(), better.start());
      chosen.add(better);
      ones.add(one);
    }
    return Stream.of(chosen, ones).map(List::copyOf).distinct().toList();
  }

  /** Returns a formula with each constant as the entry of an unknown on an index. */
  Term asUnknown(Term formula, Span span) {
    Term moved =
        formula.replace(
            IntStream.range(0, definitions.size())
                .boxed()
                .collect(
                    Collectors.toMap(
                        k -> Terms.parameter(definitions.get(k).name().id()),
                        k ->
                            Terms.sample(Field.Unknown.INSTANCE, List.of(Terms.constant(k + 1))))));
    if (firstIn(moved).isPresent()
        || moved.contains(
            part ->
                part.is(Term.Kind.SAMPLE) && part.arguments().stream().anyMatch(Term::varies))) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          span,
          "Without a grid, a constant cannot stand behind a matrix or pick an entry of a list. For a measured function use table(...).");
    }
    return moved;
  }

  private static Constant startingAt(double start, Constant constant) {
    return new Constant(
        constant.name(),
        Math.max(constant.lower(), Math.min(constant.upper(), start)),
        constant.lower(),
        constant.upper(),
        constant.sigma());
  }

  /** Returns whether a start takes the unknown out of an equation, or makes a part infinite. */
  private static boolean spoils(
      Constant constant, List<Term> formulas, Map<String, Double> others) {
    for (Term formula : formulas) {
      Term before = Terms.withParameters(formula, others);
      Term after = Terms.withParameters(before, Map.of(constant.name(), constant.start()));
      if ((before.varies() && !after.varies()) || countNotFinite(after) > countNotFinite(before)) {
        return true;
      }
    }
    return false;
  }

  private static double countNotFinite(Term term) {
    return term.walk(FittedConstants::countNotFinite);
  }

  private static double countNotFinite(Term term, Function<Term, Double> inner) {
    double own = term.isConstant() && !Double.isFinite(term.value()) ? 1 : 0;
    if (term.is(Term.Kind.SAMPLE) && term.field() instanceof Field.Derived derived) {
      own += derived.formulas().stream().mapToDouble(inner::apply).sum();
    }
    return own + term.arguments().stream().mapToDouble(inner::apply).sum();
  }

  private void requireUse(List<Term> formulas) {
    List<Diagnostic> unused = new ArrayList<>();
    for (Definition definition : definitions) {
      Term parameter = Terms.parameter(definition.name().id());
      if (formulas.stream().noneMatch(formula -> formula.contains(parameter::equals))) {
        boolean mentioned =
            program.references().stream()
                .anyMatch(
                    use -> !use.isDeclaration() && definition.name().equals(use.declaration()));
        // A term may vanish in one run of a series, where the others have told its constant.
        if (mentioned && read(definition).isKnownRoughly()) {
          continue;
        }
        unused.add(
            new Diagnostic(
                Code.INVALID_VALUE,
                definition.name().span(),
                "F does not depend on '%s', so the data cannot tell its value."
                    .formatted(parameter.name()),
                mentioned ? List.of() : List.of(program.removing(definition))));
      }
    }
    if (!unused.isEmpty()) {
      throw new InvalidInputException(unused);
    }
  }

  /** Returns the constants that all runs of a series share, as they are written. */
  List<Constant> common() {
    return definitions.stream().filter(this::isCommon).map(this::read).toList();
  }

  private boolean isCommon(Definition definition) {
    return program.head(definition.body()).filter(head -> head.name().equals("common")).isPresent();
  }

  /** Returns a constant as it is written. Its start is NaN if that is left open. */
  private Constant read(Definition definition) {
    String name = definition.name().id();
    if (!program.isSound(name)) {
      throw model.earlierErrors();
    }
    Expr own = isCommon(definition) ? Trees.children(definition.body()).get(0) : definition.body();
    Builtin unknown =
        program
            .head(own)
            .filter(builtin -> builtin.name().equals("unknown"))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        Code.WRONG_KIND,
                        own.span(),
                        "common takes an unknown constant, as in common(unknown(1)).",
                        Fix.replace(
                            "Fit it from this start",
                            own.span(),
                            "unknown(" + program.textOf(own.span()) + ")")));
    Map<String, Expr> written = own instanceof Expr.Call call ? unknown.bind(call) : Map.of();
    double start = number(written.get("start"), Double.NaN);
    double lower = number(written.get("lo"), Double.NEGATIVE_INFINITY);
    double upper = number(written.get("hi"), Double.POSITIVE_INFINITY);
    Span span = definition.body().span();
    if (lower >= upper) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          span,
          "The lower limit of '%s' must be below the upper one, but they are %s and %s."
              .formatted(name, Numbers.brief(lower), Numbers.brief(upper)));
    } else if (Double.isInfinite(start) || start < lower || start > upper) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          span,
          "The start of '%s' must be a finite number from %s to %s, but it is %s. Write unknown(start, lo, hi)."
              .formatted(name, Numbers.brief(lower), Numbers.brief(upper), Numbers.brief(start)));
    }
    Expr spread = written.get("sigma");
    double sigma = number(spread, Double.POSITIVE_INFINITY);
    if (spread != null && (sigma <= 0 || Double.isNaN(start))) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          spread.span(),
          "sigma is the standard deviation, above 0, of a value that stands first, as in unknown(30, sigma = 2).");
    }
    return new Constant(name, start, lower, upper, sigma);
  }

  private double number(@Nullable Expr expr, double otherwise) {
    return expr == null ? otherwise : model.number(expr);
  }
}
