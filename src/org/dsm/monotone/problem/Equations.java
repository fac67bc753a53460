package org.dsm.monotone.problem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dsm.monotone.data.SharedFiles;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.assembly.SharedForms;
import org.dsm.monotone.problem.model.FinerGrid;
import org.dsm.monotone.problem.model.Memory;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.model.Records;
import org.dsm.monotone.problem.model.SharedWork;
import org.dsm.monotone.problem.settings.Collector;

/** The one way from the text of an operator file to findings or a result. */
public final class Equations {
  static final Monotonicity UNCHECKED =
      Monotonicity.unknown("F cannot be checked while it has errors.");

  private final Program program;
  private final Model model;
  private final Collector collector = new Collector();
  private final Loader loader;
  private final BooleanSupplier cancelled;
  private final SharedFiles files;

  /** The ways to a result. */
  private enum Route {
    CONSTANTS,
    PROPAGATION,
    EXECUTION;

    static Route of(InverseProblem posed) {
      return ConstantFit.suits(posed)
          ? CONSTANTS
          : Propagation.suits(posed) ? PROPAGATION : EXECUTION;
    }
  }

  private Equations(Source source, BooleanSupplier cancelled, SharedWork shared) {
    this(source, cancelled, shared, Map.of());
  }

  private Equations(
      Source source, BooleanSupplier cancelled, SharedWork shared, Map<String, Double> held) {
    this.cancelled = cancelled;
    files = shared.files();
    program = Program.parse(source.text());
    Series.refuse(program);
    model = new Model(program, source.directory(), cancelled, shared);
    model.hold(held);
    loader = new Loader(program, model, collector);
  }

  /**
   * Returns every error and warning, and whether F is monotone.
   *
   * @throws CancellationException once cancelled
   */
  public static Findings check(Source source, BooleanSupplier cancelled) {
    try {
      return Series.in(source, cancelled)
          .map(series -> series.check(run -> checkRun(run, cancelled)))
          .orElseGet(() -> checkRun(source, cancelled));
    } catch (InvalidInputException noSeries) {
      return new Findings(noSeries.diagnostics(), UNCHECKED);
    }
  }

  private static Findings checkRun(Source source, BooleanSupplier cancelled) {
    Equations equations = new Equations(source, cancelled, SharedWork.none());
    Optional<ForwardModel> subject = equations.loader.subject();
    Optional<InverseProblem> posed = equations.loader.pose(subject);
    Monotonicity monotonicity =
        subject.map(found -> equations.monotonicity(found, posed)).orElse(UNCHECKED);
    posed
        .filter(problem -> Route.of(problem) == Route.EXECUTION)
        .ifPresent(
            problem ->
                new Execution(problem, monotonicity, equations.collector, cancelled).checkMethod());
    return new Findings(equations.collector.inTextOrder(), monotonicity);
  }

  /**
   * Solves an operator file. A cancel while iterating gives a result with the best iterate.
   *
   * @throws InvalidInputException if the file has errors
   * @throws CancellationException if cancelled before the first iterate
   */
  public static Result solve(Source source, RunListener listener) {
    return solve(source, listener, SharedWork.none());
  }

  static Result solve(Source source, RunListener listener, SharedWork shared) {
    Pulse pulse = new Pulse(listener);
    pulse.creepTo(Execution.SET_UP_SHARE / 2);
    pulse.begin("Reading the problem");
    Equations equations = new Equations(source, pulse, shared);
    Optional<InverseProblem> posed = equations.loader.pose(equations.loader.subject());
    equations.collector.throwIfFailed();
    return equations.solve(source, posed.orElseThrow(), listener, pulse);
  }

  /**
   * Solves F(u) = data for an operator that is written in Java.
   *
   * @param settings statements such as {@code noise = 1%}
   */
  public static Result solve(
      Operator operator, double[] data, double[] start, String settings, RunListener listener) {
    Pulse pulse = new Pulse(listener);
    Source source = new Source("settings", Path.of(""), settings);
    Equations equations = new Equations(source, pulse, SharedWork.none());
    return equations.solve(source, equations.loader.pose(operator, data, start), listener, pulse);
  }

  private Result solve(Source source, InverseProblem posed, RunListener listener, Pulse pulse) {
    try {
      Result result = Spectra.addedTo(solution(source, posed, listener, pulse), posed.model());
      return withOmitted(Reporting.of(model.reports(), result, collector, pulse));
    } catch (OutOfMemoryError taken) {
      // The room was there when the problem was read, but another run can take it since.
      throw Memory.exhausted(posed.grid().size(), posed.model().span());
    }
  }

  /** Poses a file's problem and solves it in a way of the caller's, with no further checks. */
  static Result sketch(
      Source source,
      BooleanSupplier cancelled,
      SharedWork shared,
      Function<InverseProblem, Result> solver) {
    Equations equations = new Equations(source, cancelled, shared);
    Optional<InverseProblem> posed = equations.loader.pose(equations.loader.subject());
    equations.collector.throwIfFailed();
    return equations.withOmitted(
        new Cropping(posed.orElseThrow().model().window()).of(solver.apply(posed.get())));
  }

  /** Returns a run with the reports of another text, which has the same grid and unknowns. */
  static Result reported(Source source, Result run, BooleanSupplier cancelled, SharedWork shared) {
    Equations equations = new Equations(source, cancelled, shared);
    equations.model.reports().check();
    return Reporting.of(
        equations.model.reports(),
        run,
        equations.collector,
        new Pulse(RunListener.until(cancelled)));
  }

  /** Omitted samples stay missing, but get their values back, so that they can be shown. */
  private Result withOmitted(Result result) {
    Expr all = Records.omission(program).get("data");
    if (all == null) {
      return result;
    }
    double[] given = model.data(all);
    double[] data = result.inputs().data().clone();
    Arrays.stream(result.assessment().missing()).forEach(entry -> data[entry] = given[entry]);
    return result.with(result.inputs().withData(data));
  }

  private Result solution(Source source, InverseProblem posed, RunListener listener, Pulse pulse) {
    return switch (Route.of(posed)) {
      case CONSTANTS -> {
        Result fit = new ConstantFit(posed, pulse).solve(source, collector);
        yield fit.checked(fit.assessment(), fit.warnings(), fit.seconds());
      }
      case PROPAGATION -> {
        Result run = holding(Propagation.given(posed), source, listener, pulse);
        collector.addAll(run.warnings());
        Assessment assessment =
            Propagation.of(
                posed,
                run,
                values -> holding(values, source, new RunListener() {}, pulse),
                collector);
        yield run.checked(assessment, collector.inTextOrder(), pulse.seconds());
      }
      case EXECUTION -> {
        Cropping cropping = new Cropping(posed.model().window());
        yield posed.model().window().hasMargin()
            ? cropping.of(checkAndRun(source, posed, cropping.around(listener), pulse))
            : checkAndRun(source, posed, listener, pulse);
      }
    };
  }

  private Result holding(
      Map<String, Double> constants, Source source, RunListener listener, Pulse pulse) {
    Equations held =
        new Equations(source, pulse, new SharedWork(files, new SharedForms(false)), constants);
    Optional<InverseProblem> posed = held.loader.pose(held.loader.subject());
    held.collector.throwIfFailed();
    return held.solution(source, posed.orElseThrow(), listener, pulse);
  }

  private Result checkAndRun(
      Source source, InverseProblem posed, RunListener listener, Pulse pulse) {
    pulse.creepTo(Execution.SET_UP_SHARE);
    pulse.begin("Checking that F is monotone");
    Monotonicity monotonicity = monotonicity(posed.model(), Optional.of(posed));
    pulse.begin("Choosing the method");
    Result result =
        new Execution(posed, monotonicity, collector, cancelled).solve(source, listener, pulse);
    Assessment assessment =
        new GridCheck(posed, factor -> FinerGrid.of(program, model, factor), collector, pulse)
            .of(result);
    return result.checked(assessment, collector.inTextOrder(), pulse.seconds());
  }

  private Monotonicity monotonicity(ForwardModel subject, Optional<InverseProblem> posed) {
    if (subject.window().hasMargin()) {
      return new Monotonicity(
          Monotonicity.Verdict.INAPPLICABLE,
          "The unknown goes on past the data, so the methods solve the normal equation.",
          null);
    }
    MonotonicityCheck check =
        new MonotonicityCheck(subject, loader.bounds(), posed.orElse(null), cancelled);
    Monotonicity monotonicity = check.run();
    // Only the paper's methods rest on it, and a measurement's F is seldom monotone.
    if (monotonicity.verdict() == Monotonicity.Verdict.VIOLATED && namesMethodOfPaper()) {
      Fix[] fixes =
          check.isNegationMonotone() ? negation().stream().toArray(Fix[]::new) : new Fix[0];
      collector.add(Code.NOT_MONOTONE, subject.span(), monotonicity.explanation(), fixes);
    }
    return monotonicity;
  }

  private boolean namesMethodOfPaper() {
    return program
        .definition("method")
        .flatMap(method -> program.head(method.body()))
        .filter(option -> Set.of("gradient", "flow", "newton").contains(option.name()))
        .isPresent();
  }

  private Optional<Fix> negation() {
    List<Fix.Edit> edits =
        Stream.of(Program.OPERATOR, "f")
            .filter(name -> name.equals(Program.OPERATOR) || !loader.usesOperator())
            .flatMap(name -> program.definition(name).stream())
            .map(Definition::body)
            .map(body -> new Fix.Edit(body.span(), negated(body)))
            .sorted(Comparator.comparingInt(edit -> edit.span().start()))
            .toList();
    return edits.isEmpty()
        ? Optional.empty()
        : Optional.of(new Fix("Change the sign of both sides", edits));
  }

  private String negated(Expr body) {
    String text = program.textOf(body.span());
    if (body instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE) {
      return text.substring(1).strip();
    }
    return body instanceof Expr.Binary ? "-(" + text + ")" : "-" + text;
  }
}
