package org.dsm.monotone.data;

/**
 * An option that may settle a problem with a file.
 *
 * @param literal its value as it is written in an operator file
 */
public record Remedy(String option, String literal) {
  public static Remedy of(String option, String text) {
    return new Remedy(option, '"' + text + '"');
  }

  public static Remedy of(String option, int number) {
    return new Remedy(option, Integer.toString(number));
  }

  /** Returns the value as a {@link Request} takes it. */
  public Object value() {
    return literal.startsWith("\"")
        ? literal.substring(1, literal.length() - 1)
        : Double.valueOf(literal);
  }

  @Override
  public String toString() {
    return option + " = " + literal;
  }
}
