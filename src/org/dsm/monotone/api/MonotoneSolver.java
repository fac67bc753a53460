package org.dsm.monotone.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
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
    Source source = Source.read(file);
    for (String override : overrides) {
      try {
        source = source.with(List.of(override));
      } catch (InvalidInputException e) {
        throw invalid(new Source("override", source.directory(), override), e);
      }
    }
    try {
      return new Solution(Equations.solve(source, untilInterrupted()));
    } catch (InvalidInputException e) {
      throw invalid(source, e);
    }
  }

  /**
   * Solves an equation whose operator is written in Java. Interrupting the thread cancels the run.
   *
   * @param data f at the domain's nodes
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
    requireField("data", data, domain);
    requireField("start", start, domain);
    String text = String.join("\n", settings);
    try {
      Operator adapted = new OperatorAdapter(domain.asGrid(), operator);
      return new Solution(
          Equations.solve(adapted, data.clone(), start.clone(), text, untilInterrupted()));
    } catch (InvalidInputException e) {
      throw invalid(new Source("settings", Path.of(""), text), e);
    }
  }

  private static void requireField(String name, double[] values, Domain domain) {
    if (values.length != domain.size()) {
      throw new InvalidProblemException(
          "The " + name + " has " + values.length + " values for " + domain.size() + " nodes.");
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidProblemException("The " + name + " holds a value that is not finite.");
    }
  }

  private static InvalidProblemException invalid(Source source, InvalidInputException cause) {
    return new InvalidProblemException(
        String.join("\n", Summary.lines(source, cause.diagnostics())));
  }

  private static RunListener untilInterrupted() {
    Thread caller = Thread.currentThread();
    return new RunListener() {
      @Override
      public boolean isCancelled() {
        return caller.isInterrupted();
      }
    };
  }
}
