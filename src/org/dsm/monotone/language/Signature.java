package org.dsm.monotone.language;

import java.util.List;
import java.util.Optional;

/** One way to call a built-in. The first {@code required} parameters must be given. */
public record Signature(List<Parameter> parameters, int required) {
  public Optional<Parameter> parameter(String name) {
    return parameters.stream().filter(parameter -> parameter.name().equals(name)).findFirst();
  }

  /** Returns the parameter that the argument at a position stands for. */
  public Optional<Parameter> parameterOf(Expr.Argument argument, int position) {
    Expr.Name name = argument.name();
    if (name != null) {
      return parameter(name.id());
    }
    return position < parameters.size() ? Optional.of(parameters.get(position)) : Optional.empty();
  }

  boolean takes(int count) {
    return required <= count && count <= parameters.size();
  }

  /** Writes the signature out; optional parameters stand in square brackets. */
  public String format(String callee) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    String optional = String.join(", ", names.subList(required, names.size()));
    return callee
        + "("
        + String.join(", ", names.subList(0, required))
        + (optional.isEmpty() ? "" : (required > 0 ? "[, " : "[") + optional + "]")
        + ")";
  }
}
