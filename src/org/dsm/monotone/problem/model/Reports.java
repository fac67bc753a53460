package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A file's reports, as steps that each need only those before them. A step that gives a number
 * stands in later formulas as a parameter, so it may be a limit or a position there.
 */
public final class Reports {
  /**
   * One formula to evaluate.
   *
   * @param key a report's name, or one that no user can write
   * @param search what to read off the formula's curve; null to take it as it is
   */
  record Step(String key, Span span, Term term, @Nullable Search search) {}

  /**
   * A call of highest or one of its kind. The curve is a formula of the node, or of the row.
   *
   * @param along the axis, or the coordinate of the samples
   */
  record Search(String kind, int along, Term lo, Term hi) {}

  private static final Set<String> SEARCHES =
      Set.of("highest", "lowest", "argmax", "argmin", "fwhm");

  private final Program program;
  private final Model model;
  private final Meanings meanings;
  private final List<Step> steps = new ArrayList<>();

  Reports(Program program, Model model) {
    this.program = program;
    this.model = model;
    meanings = new Meanings(program, model, Domain.REPORT);
  }

  public static boolean isSearch(String builtin) {
    return SEARCHES.contains(builtin);
  }

  /** Returns the reports in the order of the text. */
  public List<Definition> definitions() {
    return program.introducing(Introduction.REPORT);
  }

  /** Reads them all. A report that has no meaning is a warning, which must not cost the solve. */
  public void check() {
    for (Definition report : definitions()) {
      try {
        model.located(report.span(), () -> meanings.value(report.name(), Map.of()));
      } catch (InvalidInputException meaningless) {
        for (Diagnostic cause :
            program.isSound(report.name().id())
                ? meaningless.diagnostics()
                : List.<Diagnostic>of()) {
          model.warn(
              new Diagnostic(
                  Code.UNDEFINED_REPORT,
                  cause.span(),
                  "'%s' cannot be reported. %s".formatted(report.name().id(), cause.message()),
                  cause.fixes()));
        }
      }
    }
  }

  /** Returns what evaluates the checked reports, for solutions on some grid over the domain. */
  public ReportValues on(Grid space) {
    return new ReportValues(List.copyOf(steps), space, model);
  }

  /** Returns what a report stands for in other reports. */
  Value define(Definition report) {
    Expr.Call call = (Expr.Call) report.body();
    Expr formula = call.arguments().get(0).value();
    Term term = meanings.term(formula, model.functions().inScope());
    if (term.uses(Variables.ROW)
        && (Variables.usesNode(term)
            || Variables.rowCounts(term).size() > 1
            || !model.sampling().isDeclared())) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          formula.span(),
          "A report is a number, a function on the grid or one of the samples, not a mixture.");
    }
    String name = report.name().id();
    steps.add(new Step(name, formula.span(), term, null));
    return new Value.Formula(term.variables().isEmpty() ? Terms.parameter(name) : term);
  }

  /** Returns the number that a call of highest, or of one of its kind, comes to. */
  Term search(Arguments call, Map<String, Value> scope) {
    String name = ((Expr.Name) call.get("x")).id();
    int axis = model.coordinates().axisOf(name);
    int column = model.sampling().names().indexOf(name);
    Term variable =
        axis >= 0
            ? Variables.node(axis)
            : column >= 0
                ? model.sampling().coordinate(name)
                : model.origins().newVariable(name, call.span());
    Map<String, Value> inner = new HashMap<>(scope);
    inner.put(name, new Value.Formula(variable));
    Term curve = meanings.term(call.get("g"), inner);
    int dimensions = model.grid().dimensions();
    Set<Term> allowed = axis >= 0 ? Set.copyOf(Variables.here(dimensions)) : variable.variables();
    if (!allowed.containsAll(curve.variables())
        || (axis < 0 && column < 0 && dimensions > 1)
        || (column >= 0
            && (model.sampling().coordinates(variable).size() > 1
                || (curve.uses(Variables.ROW)
                    && !model.sampling().coordinates(curve).contains(variable))
                || Variables.rowCounts(curve).size() > 1))) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          call.span(),
          "This must be a curve along '%1$s' alone, as in %2$s(u(%1$s), %1$s), or a function on a plane with one of its coordinates."
              .formatted(name, call.callee()));
    }
    Term ofNode = axis < 0 ? curve.replace(variable, Variables.X) : curve;
    Interval domain = domain(variable, Math.max(0, axis));

    Term lo = limit(call, "lo", scope, domain.low());
    Term hi = limit(call, "hi", scope, domain.high());
    steps.add(
        new Step(
            "#" + steps.size(),
            call.span(),
            column >= 0 && !ReportValues.isClosed(ofNode) ? curve : ofNode,
            new Search(call.callee(), Math.max(0, axis), lo, hi)));
    return Terms.parameter("#" + (steps.size() - 1));
  }

  private Interval domain(Term variable, int axis) {
    if (Sampling.dimensionOf(variable) < 0 && model.hasFunction()) {
      return Interval.domain(model.grid().axis(axis));
    }
    Field.Nodal samples = (Field.Nodal) model.sampling().coordinates(variable).get(0).field();
    DoubleSummaryStatistics range = Arrays.stream(samples.values()).summaryStatistics();
    return new Interval(range.getMin(), range.getMax());
  }

  private Term limit(Arguments call, String name, Map<String, Value> scope, double otherwise) {
    Term limit = call.has(name) ? meanings.term(call.get(name), scope) : Terms.constant(otherwise);
    if (!limit.variables().isEmpty()) {
      throw new InvalidInputException(
          Code.WRONG_KIND, call.get(name).span(), "This limit must be one number.");
    }
    return limit.isConstant() && Double.isInfinite(limit.value())
        ? Terms.constant(otherwise)
        : limit;
  }
}
