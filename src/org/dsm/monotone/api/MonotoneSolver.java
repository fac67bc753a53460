package org.dsm.monotone.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.Summary;

/** Solves F(u) = f. It needs no running Eclipse, and several threads may use it at once. */
public final class MonotoneSolver {
  private MonotoneSolver() {}

  /**
   * Solves an operator file. Interrupting the thread cancels the run.
   *
   * @param overrides statements that replace or add to those of the file, such as "noise = 1%"
   * @return the outcome, also of a run that missed its stopping rule
   * @throws IOException if the operator file cannot be read
   * @throws InvalidProblemException if the file, its data or an override is wrong
   * @throws CancellationException if the thread is interrupted before there is an iterate
   */
  public static Solution solve(Path file, String... overrides) throws IOException {
    Source source = read(file, overrides);
    try {
      return new Solution(Equations.solve(source, untilInterrupted()));
    } catch (InvalidInputException e) {
      throw invalid(source, e);
    }
  }

  /**
   * Solves an operator file with {@code each} in it once for each data set, on all processors.
   * Interrupting the thread cancels the runs that have not finished.
   *
   * @param overrides statements that replace or add to those of the file
   * @return the data sets in their order, also those that were refused
   * @throws IOException if the operator file cannot be read
   * @throws InvalidProblemException if the file is no series, or its data sets cannot be told
   * @throws CancellationException if the thread is interrupted before they are
   */
  public static List<DataSet> solveEach(Path file, String... overrides) throws IOException {
    Source source = read(file, overrides);
    try {
      Sweep series =
          Sweep.series(source, Thread.currentThread()::isInterrupted)
              .orElseThrow(
                  () ->
                      new InvalidProblemException(
                          source.name() + " has no each(…), so it is no series."));
      return untilInterrupted(series).points().stream()
          .map(
              point ->
                  new DataSet(
                      point.label(),
                      Optional.ofNullable(point.result()).map(Solution::new),
                      Summary.message(point)))
          .toList();
    } catch (InvalidInputException e) {
      throw invalid(source, e);
    }
  }

  private static Source read(Path file, String[] overrides) throws IOException {
    Source source = Source.read(file);
    for (String override : overrides) {
      try {
        source = source.with(List.of(override));
      } catch (InvalidInputException e) {
        throw invalid(new Source("override", source.directory(), override), e);
      }
    }
    return source;
  }

  /**
   * Solves an equation whose operator is written in Java. Interrupting the thread cancels the run.
   *
   * @param data f at the domain's nodes; NaN where a sample is missing
   * @param settings statements as in an operator file, such as "noise = 1%" or "method = newton"
   * @return the outcome, also of a run that missed its stopping rule
   * @throws InvalidProblemException if the data or a setting is wrong, or the operator's transpose
   *     does not belong to its derivative
   * @throws CancellationException if the thread is interrupted before there is an iterate
   */
  public static Solution solve(
      Domain domain, DifferentiableOperator operator, double[] data, String... settings) {
    return solve(domain, operator, data, new double[domain.size()], settings);
  }

  /**
   * Solves as {@link #solve(Domain, DifferentiableOperator, double[], String...)} does, but from a
   * given start instead of zero.
   */
  public static Solution solve(
      Domain domain,
      DifferentiableOperator operator,
      double[] data,
      double[] start,
      String... settings) {
    requireOneForEachNode("data", data, domain);
    requireInputs(domain, data, start);
    return run(OperatorAdapter.atNodes(domain.asGrid(), operator), data, start, settings);
  }

  /**
   * Solves as {@link #solve(Domain, DifferentiableOperator, double[], String...)} does, but from
   * data that does not lie at the nodes.
   *
   * @param data f at each sample; NaN where one is missing
   */
  public static Solution solve(
      Domain domain, SampledOperator operator, double[] data, String... settings) {
    return solve(domain, operator, data, new double[domain.size()], settings);
  }

  /**
   * Solves as {@link #solve(Domain, SampledOperator, double[], String...)} does, but from a given
   * start instead of zero.
   */
  public static Solution solve(
      Domain domain, SampledOperator operator, double[] data, double[] start, String... settings) {
    requireInputs(domain, data, start);
    Operator adapted = OperatorAdapter.atSamples(domain.asGrid(), operator, data.length);
    return run(adapted, data, start, settings);
  }

  private static Solution run(Operator operator, double[] data, double[] start, String[] settings) {
    String text = String.join("\n", settings);
    try {
      return new Solution(
          Equations.solve(operator, data.clone(), start.clone(), text, untilInterrupted()));
    } catch (InvalidInputException e) {
      throw invalid(new Source("settings", Path.of(""), text), e);
    }
  }

  private static void requireInputs(Domain domain, double[] data, double[] start) {
    if (Arrays.stream(data).anyMatch(Double::isInfinite)) {
      throw new InvalidProblemException("The data holds a value that is not finite.");
    }
    if (Arrays.stream(data).allMatch(Double::isNaN)) {
      throw new InvalidProblemException("The data has no sample that is not missing.");
    }
    requireOneForEachNode("start", start, domain);
    if (!Arrays.stream(start).allMatch(Double::isFinite)) {
      throw new InvalidProblemException("The start holds a value that is not finite.");
    }
  }

  private static void requireOneForEachNode(String name, double[] values, Domain domain) {
    if (values.length != domain.size()) {
      throw new InvalidProblemException(
          "The " + name + " has " + values.length + " values for " + domain.size() + " nodes.");
    }
  }

  private static InvalidProblemException invalid(Source source, InvalidInputException cause) {
    return new InvalidProblemException(
        String.join("\n", Summary.lines(source, cause.diagnostics())));
  }

  /** A thread that waits has its interrupt cleared meanwhile, so the runs get a flag instead. */
  private static SweepResult untilInterrupted(Sweep series) {
    AtomicBoolean cancelled = new AtomicBoolean();
    CompletableFuture<SweepResult> solving =
        CompletableFuture.supplyAsync(
            () -> series.solve(RunListener.until(cancelled::get)),
            work -> new Thread(work).start());
    try {
      solving.get();
    } catch (InterruptedException e) {
      cancelled.set(true);
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      // The join throws it.
    }
    return solving.join();
  }

  private static RunListener untilInterrupted() {
    return RunListener.until(Thread.currentThread()::isInterrupted);
  }
}
