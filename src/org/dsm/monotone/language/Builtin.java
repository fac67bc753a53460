package org.dsm.monotone.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the table of built-ins.
 *
 * @param aliases other spellings that work
 * @param foreignNames what other languages call it; these only lead to a quick fix
 * @param signatures the ways to call it; none for a constant, a word or a setting
 * @param settings the settings that an option is a value of
 * @param formula the meaning in mathematical notation, or empty
 * @param example a whole statement
 * @param value a constant's value; NaN for all other entries
 */
public record Builtin(
    String name,
    Kind kind,
    List<String> aliases,
    List<String> foreignNames,
    List<Signature> signatures,
    List<String> settings,
    String meaning,
    String formula,
    String example,
    @Nullable Pointwise pointwise,
    double value) {

  /** The groups of built-ins. */
  public enum Kind {
    /** {@code pi}, {@code e} and {@code inf}. */
    CONSTANT,
    /** Acts at each node: the functions of one number, {@code min}, {@code max} and {@code if}. */
    FUNCTION,
    /** Defines a coordinate. */
    GRID,
    /** Defines a coordinate of the data. */
    SAMPLES,
    /** Defines a number that is fitted. */
    UNKNOWN,
    /** Defines something that is worked out from the solution. */
    REPORT,
    /** Speaks of the samples as a whole. */
    RECORD,
    /** Couples nodes: integrals, sums and derivatives. */
    OPERATOR,
    /** Reads a file. */
    DATA,
    /** Stands for another value in each run of a series. */
    SERIES,
    /** A value of a setting, such as {@code newton} or {@code relative(1%)}. */
    OPTION,
    /** A name with a meaning, which the user defines, such as {@code noise}. */
    SETTING
  }

  /** Tells whether the name may stand without brackets. */
  public boolean standsBare() {
    return signatures.isEmpty() || signatures.get(0).required() == 0;
  }

  /** Returns the signature that takes this many arguments. */
  public Optional<Signature> signatureFor(int argumentCount) {
    for (Signature signature : signatures) {
      if (signature.takes(argumentCount)) {
        return Optional.of(signature);
      }
    }
    return Optional.empty();
  }

  /** Returns the parameters of all signatures, each once. */
  public List<Parameter> parameters() {
    return signatures.stream().flatMap(s -> s.parameters().stream()).distinct().toList();
  }

  /** Returns every way to write this built-in, such as {@code grid(a, b, n)}. */
  public List<String> usages() {
    return signatures.isEmpty()
        ? List.of(name)
        : signatures.stream().map(signature -> signature.format(name)).toList();
  }

  /**
   * Returns a call's arguments by parameter name, in their order. Those that fit none are left out.
   */
  public Map<String, Expr> bind(Expr.Call call) {
    Map<String, Expr> bound = new LinkedHashMap<>();
    List<Expr.Argument> arguments = call.arguments();
    Optional<Signature> signature = signatureFor(arguments.size());
    for (int i = 0; signature.isPresent() && i < arguments.size(); i++) {
      Expr.Argument argument = arguments.get(i);
      signature
          .get()
          .parameterOf(argument, i)
          .ifPresent(parameter -> bound.putIfAbsent(parameter.name(), argument.value()));
    }
    return bound;
  }
}
