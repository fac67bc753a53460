package org.dsm.monotone.problem.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.space.Samples;

/** Writes the quick fixes that add what F lacks: a term with an unknown constant, or a margin. */
public final class MissingTerms {
  /** For an operator that has no text to mend. */
  public static final MissingTerms NONE = new MissingTerms(Program.parse(""), Samples.rows(1, 1));

  private final Program program;
  private final Samples range;

  public MissingTerms(Program program, Samples range) {
    this.program = program;
    this.range = range;
  }

  /** Returns the fix that adds an offset to an equation, counted from 0. */
  public Optional<Fix> offset(int equation) {
    return adding("offset", unused("c"), "", equation);
  }

  /** Returns the fix that adds a drift, if the data lies along one coordinate. */
  public Optional<Fix> drift(int equation) {
    Samples points = range.pointsOf(equation);
    if (points.dimensions() > 1 || !points.isContinuous()) {
      return Optional.empty();
    }
    double origin = points.coordinate(0, 0);
    String distance = BigDecimal.valueOf(Math.abs(origin)).stripTrailingZeros().toPlainString();
    String since =
        origin == 0
            ? points.name(0)
            : "(" + points.name(0) + (origin > 0 ? " - " : " + ") + distance + ")";
    return adding("drift", unused("slope"), " * " + since, equation);
  }

  /** Returns the fix that opens the boundary, if it is not set and an integral has no limits. */
  public Optional<Fix> openBoundary() {
    boolean mayOpen =
        program.definition("boundary").isEmpty()
            && program.definition("open").isEmpty()
            && program.definitions().stream()
                .flatMap(definition -> Trees.nodes(definition.body()).stream())
                .anyMatch(this::isUnlimitedIntegral);
    return mayOpen ? Optional.of(Model.adding(program, "boundary = open")) : Optional.empty();
  }

  /** Returns the fix that sets the noise. */
  public Fix noise(String label, String value) {
    return program
        .definition("noise")
        .map(noise -> Fix.replace(label, noise.body().span(), value))
        .orElseGet(() -> new Fix(label, Model.adding(program, "noise = " + value).edits()));
  }

  /** Returns the fix that says whether to keep or omit outliers, if the noise can take that. */
  public Optional<Fix> outliers(String choice) {
    String label = choice.equals("keep") ? "Keep the outliers" : "Leave the outliers out";
    String argument = "outliers = \"" + choice + "\"";
    Expr noise = program.definition("noise").map(Definition::body).orElse(null);
    String kind = noise == null ? "estimate" : program.head(noise).map(Builtin::name).orElse("");
    return noise != null && kind.equals("sigma")
        ? Optional.of(Fix.replace(label, Span.at(noise.span().end() - 1), ", " + argument))
        : Optional.of(noise(label, "estimate(" + argument + ")"))
            .filter(unused -> kind.equals("estimate"));
  }

  private boolean isUnlimitedIntegral(Expr expr) {
    return expr instanceof Expr.Call call
        && program
            .head(call)
            .filter(
                builtin ->
                    Set.of("integral", "filter").contains(builtin.name())
                        && !builtin.bind(call).containsKey("lo"))
            .isPresent();
  }

  private Optional<Fix> adding(String what, String name, String factor, int equation) {
    return program
        .definition(Program.OPERATOR)
        .flatMap(
            operator ->
                written(operator.body(), equation)
                    .map(
                        expr -> {
                          int start = expr.span().start();
                          boolean negative = program.text().charAt(start) == '-';
                          String lineEnd = program.text().contains("\r\n") ? "\r\n" : "\n";
                          return new Fix(
                              "Add an unknown "
                                  + what
                                  + (range.equations() == 1 ? "" : " to " + range.nameOf(equation)),
                              List.of(
                                  new Fix.Edit(
                                      Span.at(operator.span().start()),
                                      name + " = unknown" + lineEnd),
                                  new Fix.Edit(
                                      new Span(start, negative ? start + 1 : start),
                                      (range.isComplex() && equation % 2 == 1 ? "1i * " : "")
                                          + name
                                          + factor
                                          + (negative ? " - " : " + "))));
                        }))
        .filter(fix -> program.definition("unknown").isEmpty());
  }

  /** Returns where an equation is written, if it has a place of its own. */
  private Optional<Expr> written(Expr body, int equation) {
    int each = range.isComplex() ? 2 : 1;
    if (range.equations() == each) {
      return Optional.of(body);
    }
    return body instanceof Expr.ListOf list
        ? Optional.of(list.items().get(equation / each))
        : Optional.empty();
  }

  private String unused(String stem) {
    Set<String> taken =
        program.references().stream().map(use -> use.name().id()).collect(Collectors.toSet());
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> k == 1 ? stem : stem + k)
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }
}
