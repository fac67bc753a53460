package org.dsm.monotone.problem;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.jspecify.annotations.Nullable;

/**
 * One value of a sweep, with its result or with the reason that it has none.
 *
 * @param label the value as the user wrote it
 * @param value the value as a number; NaN if it is none, as for a method
 */
public record SweepPoint(
    String label, double value, @Nullable Result result, @Nullable String failure) {
  static final String CANCELLED = "Cancelled before there was a result.";

  static SweepPoint of(Sweep.Member member, Supplier<Result> solver) {
    try {
      return new SweepPoint(member.label(), member.value(), solver.get().light(), null);
    } catch (InvalidInputException refused) {
      String errors =
          refused.diagnostics().stream()
              .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
              .map(Diagnostic::message)
              .distinct()
              .collect(Collectors.joining(" "));
      return new SweepPoint(member.label(), member.value(), null, errors);
    } catch (CancellationException cancelled) {
      return new SweepPoint(member.label(), member.value(), null, CANCELLED);
    }
  }

  /** Returns one of the numbers that its run estimated. */
  public Optional<FittedConstant> estimate(String name) {
    return Stream.ofNullable(result)
        .flatMap(run -> run.assessment().numbers().stream())
        .filter(one -> one.name().equals(name))
        .findFirst();
  }

  /** Returns the standard deviation of a sample of one equation, or NaN. */
  public double noise(int equation) {
    List<Assessment.EquationNoise> noise = result == null ? List.of() : result.assessment().noise();
    return equation < noise.size() ? noise.get(equation).sigma() : Double.NaN;
  }

  /** Returns whether its input was bad. */
  public boolean isRefused() {
    return result == null && !CANCELLED.equals(failure);
  }
}
