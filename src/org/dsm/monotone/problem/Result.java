package org.dsm.monotone.problem;

import java.util.List;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.solver.Status;

/**
 * A finished run, as plain data.
 *
 * @param message why it ended and what to try
 * @param last the best iterate, with the whole history
 * @param frames some iterates in order, bounded in number and in total size
 * @param applications of F, F′ or F′*, in all phases of the solve
 * @param seconds from reading the text to this result
 */
public record Result(
    Source source,
    Status status,
    String message,
    Inputs inputs,
    Approach approach,
    Snapshot last,
    Assessment assessment,
    List<Frame> frames,
    Monotonicity monotonicity,
    List<Diagnostic> warnings,
    long applications,
    double seconds) {
  /** Returns this after further checks. A doubt takes the place of the news of success. */
  Result checked(Assessment found, List<Diagnostic> allWarnings, double allSeconds) {
    List<Diagnostic> doubts = DoubtCodes.among(allWarnings);
    String told =
        status == Status.CONVERGED && !doubts.isEmpty()
            ? doubts.stream().map(Diagnostic::message).collect(Collectors.joining(" "))
            : message;
    return new Result(
        source,
        status,
        told,
        inputs,
        approach,
        last,
        found,
        frames,
        monotonicity,
        allWarnings,
        applications,
        allSeconds);
  }

  Result with(Inputs other) {
    return new Result(
        source,
        status,
        message,
        other,
        approach,
        last,
        assessment,
        frames,
        monotonicity,
        warnings,
        applications,
        seconds);
  }

  /** Returns the entries of the data that have a value, but that the file omits. */
  public int[] omitted() {
    return assessment.omitted(inputs.data());
  }

  /** Returns this without its frames, and without its draws, which keep the operator in memory. */
  Result light() {
    return new Result(
        source,
        status,
        message,
        inputs,
        approach,
        last,
        assessment.withDraws(null),
        List.of(),
        monotonicity,
        warnings,
        applications,
        seconds);
  }
}
