package org.dsm.monotone.operator.formula;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A formula that cannot be evaluated, with the reason in the user's terms. */
public final class FormulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What is wrong. */
  public enum Fault {
    NOT_FINITE,
    UNSUPPORTED,
    TOO_LARGE
  }

  private final Fault fault;
  private final transient @Nullable Term variable;

  public FormulaException(Fault fault, String message) {
    this(fault, message, null);
  }

  private FormulaException(Fault fault, String message, @Nullable Term variable) {
    super(message);
    this.fault = fault;
    this.variable = variable;
  }

  /** Returns this fault as one of the integral over a variable, unless an inner one has it. */
  public FormulaException inIntegralOver(Term bound) {
    return variable == null ? new FormulaException(fault, reason(), bound) : this;
  }

  public Fault fault() {
    return fault;
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }

  /** Returns the variable of the integral at fault, if one is. */
  public Optional<Term> variable() {
    return Optional.ofNullable(variable);
  }
}
