package org.dsm.monotone.data;

/**
 * A change of options that may settle a problem with a file.
 *
 * @param literal the option's value as it is written in an operator file; empty to remove it
 * @param replaces the option in whose place it stands, which is mostly itself
 */
public record Remedy(String option, String literal, String replaces) {
  public Remedy(String option, String literal) {
    this(option, literal, option);
  }

  public static Remedy of(String option, String text) {
    return new Remedy(option, '"' + text + '"');
  }

  public static Remedy of(String option, int number) {
    return new Remedy(option, Integer.toString(number));
  }

  public static Remedy without(String option) {
    return new Remedy(option, "");
  }

  /** Returns a text or a number as a {@link Request} takes it. */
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
