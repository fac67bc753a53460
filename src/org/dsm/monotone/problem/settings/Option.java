package org.dsm.monotone.problem.settings;

import java.util.Map;
import java.util.OptionalDouble;
import org.dsm.monotone.language.Span;

/**
 * The value of one setting, such as {@code gradient(b = 0.2)}, with its numbers evaluated.
 *
 * @param span where it is written; the start of the file for a default
 */
public record Option(String name, Map<String, Argument> arguments, Span span) {
  /** The name of the option that a file leaves out, when its meaning depends on the problem. */
  public static final String UNSET = "";

  /** A number and where it is written. */
  public record Argument(double value, Span span) {}

  static Option byDefault(String name) {
    return new Option(name, Map.of(), Span.at(0));
  }

  public boolean is(String option) {
    return name.equals(option);
  }

  public boolean has(String parameter) {
    return arguments.containsKey(parameter);
  }

  public OptionalDouble find(String parameter) {
    Argument argument = arguments.get(parameter);
    return argument == null ? OptionalDouble.empty() : OptionalDouble.of(argument.value());
  }

  /** Returns an argument that the option cannot be written without. */
  public double get(String parameter) {
    return find(parameter).orElseThrow();
  }

  /** Returns where an argument is written, or else where the option is. */
  public Span spanOf(String parameter) {
    Argument argument = arguments.get(parameter);
    return argument == null ? span : argument.span();
  }
}
