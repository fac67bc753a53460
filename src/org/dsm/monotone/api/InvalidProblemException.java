package org.dsm.monotone.api;

/** A problem that cannot be solved as it is stated. The message has a line for each fault. */
public final class InvalidProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  InvalidProblemException(String message) {
    super(message);
  }
}
