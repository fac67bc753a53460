package org.dsm.monotone.language;

import java.util.Locale;

/** Every kind of diagnostic. The ids are stable, and the reference lists them all. */
public enum Code {
  SYNTAX(Severity.ERROR, "The text does not follow the grammar."),
  FOREIGN_SYNTAX(
      Severity.ERROR, "A habit from MATLAB, NumPy, C or paper is written another way here."),
  MISSING_OPERATOR(Severity.ERROR, "Two values stand side by side, as in 2u."),
  UNBALANCED_BRACKET(Severity.ERROR, "A bracket is not closed, or closes nothing."),
  UNKNOWN_NAME(Severity.ERROR, "A name is neither defined nor built in."),
  UNKNOWN_OUTSIDE_OPERATOR(Severity.ERROR, "The unknown is used outside F."),
  ARGUMENT_COUNT(Severity.ERROR, "A call has too many or too few arguments."),
  ARGUMENT_NAME(Severity.ERROR, "A named argument is unknown, repeated or out of place."),
  NOT_CALLABLE(Severity.ERROR, "A value is followed by brackets as if it were a function."),
  PARAMETERS(
      Severity.ERROR, "A definition has the wrong parameters, such as F without its unknown."),
  DUPLICATE(Severity.ERROR, "A name is defined twice."),
  CYCLE(Severity.ERROR, "A definition depends on itself."),
  MISSING_DEFINITION(Severity.ERROR, "The grid, F or the data is not defined."),
  WRONG_KIND(Severity.ERROR, "A value of another kind is needed here, such as a number."),
  INVALID_VALUE(Severity.ERROR, "A value makes no sense, such as a negative noise level."),
  INVALID_GRID(Severity.ERROR, "The nodes do not form a grid."),
  SIZE_MISMATCH(
      Severity.ERROR,
      "A list, file or matrix does not fit the grid, the samples or the equations."),
  GRID_MISMATCH(
      Severity.ERROR,
      "A data file's coordinate column disagrees with the grid, or samples lie past it."),
  DATA_FILE(Severity.ERROR, "A data file is missing, unreadable, broken or ambiguous."),
  NOT_FINITE(Severity.ERROR, "A value is infinite or undefined at a node."),
  MISSING_BOUNDARY(Severity.ERROR, "F has derivatives but no boundary condition is given."),
  UNSUPPORTED(Severity.ERROR, "These parts of the language cannot be combined."),
  TOO_LARGE(Severity.ERROR, "The problem passes a limit or does not fit in memory."),
  AMBIGUOUS_NOISE(Severity.ERROR, "A bare number could be an absolute or a relative noise level."),
  OUTSIDE_THEOREM(Severity.WARNING, "A parameter leaves the range of the convergence theorem."),
  THRESHOLD_BELOW_NOISE(Severity.WARNING, "The stopping threshold is below the noise level."),
  NOISE_LEVEL(Severity.WARNING, "The noise level disagrees with the data, or is in doubt."),
  COARSE_GRID(Severity.WARNING, "The grid is too coarse for this solution."),
  LIMIT_OUTSIDE_GRID(
      Severity.WARNING, "A limit of an integral, or a fixed point, lies outside the grid."),
  OVERDETERMINED(Severity.WARNING, "A first-order equation has a value fixed at both ends."),
  CONSTANT_IN_INTEGRAL(Severity.WARNING, "An integrand has u where u(y) is probably meant."),
  DATA_ASSUMPTION(Severity.WARNING, "A data file was read on an assumption that deserves a look."),
  MISSING_CONSTANT(Severity.WARNING, "The data needs an offset or a drift that F cannot make."),
  OPEN_BORDER(Severity.WARNING, "The data needs signal from outside the grid."),
  POOR_FIT(Severity.WARNING, "The misfit has a pattern that the noise does not explain."),
  UNDERDETERMINED(
      Severity.WARNING,
      "The data cannot fix a constant, or an equation has too few conditions to fix its solution."),
  LOCAL_MINIMUM(Severity.WARNING, "Other constants, far from these, may fit as well or better."),
  OUTLIERS(Severity.WARNING, "A fit of constants counts samples that are too far off to be noise."),
  UNDEFINED_REPORT(Severity.WARNING, "A report has no meaning, or no value for this solution."),
  UNSTABLE_REPORT(Severity.WARNING, "A report jumps between the solutions that the data allows."),
  STILL_MOVING(
      Severity.WARNING, "The residual met a given tolerance, but the solution is still changing."),
  BOUNDS_TOUCHED(
      Severity.WARNING,
      "A monotone equation has no solution within bounds that may be meant as obstacles."),
  UNCERTAIN_NOISE(
      Severity.WARNING, "The noise cannot be told from the signal, so the band may be far off."),
  NOT_MONOTONE(
      Severity.WARNING, "F is not monotone, and the file names one of the paper's methods."),
  CLIPPED(Severity.WARNING, "Samples at the end of a sensor's range count only as limits."),
  UNUSED(Severity.WARNING, "A definition is never used."),
  NO_EFFECT(Severity.WARNING, "A setting has no effect on this problem.");

  private final Severity severity;
  private final String summary;

  Code(Severity severity, String summary) {
    this.severity = severity;
    this.summary = summary;
  }

  /** Returns the name that users and programs see, such as {@code size-mismatch}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Severity severity() {
    return severity;
  }

  public String summary() {
    return summary;
  }
}
