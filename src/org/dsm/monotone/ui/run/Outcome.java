package org.dsm.monotone.ui.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run without reading its arrays.
 *
 * @param diagnostics the errors of bad input, or the warnings of a result
 * @param digest the result with its words and figures but no arrays, so that it is cheap to keep
 * @param found what the summary opens with, which also takes the arrays
 * @param figures the summary's numbers, some of which only the arrays could tell
 */
public record Outcome(
    RunStatus status,
    String message,
    List<Diagnostic> diagnostics,
    @Nullable Result digest,
    Map<String, String> found,
    Map<String, String> figures) {
  static final double[] NO_VALUES = {};
  static final int[] NO_INDICES = {};
  static final Assessment.Band NO_BAND = new Assessment.Band(NO_VALUES, NO_VALUES);
  static final Grid NO_GRID = Grid.of(Axis.index("", 0));
  static final History NO_HISTORY = new History(NO_VALUES, NO_VALUES, NO_VALUES, NO_VALUES, 0);

  static Outcome of(RunStatus status, String message) {
    return new Outcome(status, message, List.of(), null, Map.of(), Map.of());
  }

  static Outcome of(Result result) {
    return new Outcome(
        RunStatus.of(result.status()),
        result.message(),
        result.warnings(),
        ResultArrays.strip(result),
        Found.rows(result),
        Summary.figures(result));
  }

  static Outcome of(InvalidInputException refusal) {
    List<Diagnostic> errors =
        refusal.diagnostics().stream().filter(d -> d.severity() == Severity.ERROR).toList();
    String message = errors.stream().map(Diagnostic::message).findFirst().orElse("");
    return new Outcome(RunStatus.INVALID, message, errors, null, Map.of(), Map.of());
  }

  /** Returns whether the run converged, but must not be shown as a success. */
  public boolean isDoubtful() {
    return digest != null && DoubtCodes.isDoubtful(digest);
  }

  /** Returns whether the run has a solution that must not be taken on trust. */
  public boolean isUnsound() {
    return isDoubtful()
        || (digest != null && status != RunStatus.CONVERGED && status != RunStatus.CANCELLED);
  }

  /** Returns the status in a word or two. */
  public String label() {
    return isDoubtful() ? "Doubtful" : status.label();
  }

  /** Returns the first quick fix of a doubt, or else of a noise level that the data refutes. */
  public Optional<Fix> remedy() {
    Stream<Diagnostic> ofNoise = diagnostics.stream().filter(d -> d.code() == Code.NOISE_LEVEL);
    return Stream.concat(DoubtCodes.among(diagnostics).stream(), ofNoise)
        .flatMap(warning -> warning.fixes().stream())
        .findFirst();
  }

  public boolean hasContact() {
    return found.containsKey(Found.CONTACT);
  }

  public boolean hasBand() {
    return digest != null && digest.assessment().band() != null;
  }

  /** Returns a few words such as "Converged after 12 iterations, error 0.2 %". */
  public String brief() {
    return digest == null ? label() : label() + " after " + achievement();
  }

  /** Returns a few words such as "12 iterations, error 0.2 %", or the status if there are none. */
  public String achievement() {
    if (digest == null) {
      return status.label();
    }
    Snapshot last = digest.last();
    String steps = last.iterations() + (last.iterations() == 1 ? " iteration" : " iterations");
    String error =
        Double.isNaN(last.relativeError())
            ? ""
            : ", error " + Numbers.percent(last.relativeError());
    String constants = Found.constants(digest);
    return steps + error + (constants.isEmpty() ? "" : ", " + constants);
  }
}
