package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds one entry of the table of built-ins. */
final class Entry {
  private final String name;
  private final Builtin.Kind kind;
  private final String meaning;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private List<String> forms = List.of();
  private List<String> aliases = List.of();
  private List<String> foreignNames = List.of();
  private List<String> settings = List.of();
  private String formula = "";
  private String example = "";
  private @Nullable Pointwise pointwise;
  private double value = Double.NaN;

  Entry(Builtin.Kind kind, String name, String meaning) {
    this.kind = kind;
    this.name = name;
    this.meaning = meaning;
  }

  /**
   * Sets the signatures, each as {@code "g, x, order?"}. Without any, all parameters are required.
   */
  Entry forms(String... parameterLists) {
    forms = List.of(parameterLists);
    return this;
  }

  Entry parameter(String id, String description) {
    return parameter(id, Parameter.Type.VALUE, description);
  }

  Entry parameter(String id, Parameter.Type type, String description, String... choices) {
    parameters.put(id, new Parameter(id, type, description, List.of(choices)));
    return this;
  }

  Entry aliases(String... spellings) {
    aliases = List.of(spellings);
    return this;
  }

  Entry elsewhere(String... names) {
    foreignNames = List.of(names);
    return this;
  }

  Entry valueOf(String... names) {
    settings = List.of(names);
    return this;
  }

  Entry formula(String notation) {
    formula = notation;
    return this;
  }

  Entry example(String statement) {
    example = statement;
    return this;
  }

  Entry pointwise(Pointwise function) {
    pointwise = function;
    return this;
  }

  Entry value(double constant) {
    value = constant;
    return this;
  }

  Builtin build() {
    List<String> lists =
        forms.isEmpty() && !parameters.isEmpty()
            ? List.of(String.join(", ", parameters.keySet()))
            : forms;
    List<Signature> signatures = lists.stream().map(this::signature).toList();
    return new Builtin(
        name,
        kind,
        aliases,
        foreignNames,
        signatures,
        settings,
        meaning,
        formula,
        example,
        pointwise,
        value);
  }

  private Signature signature(String form) {
    List<Parameter> listed = new ArrayList<>();
    int required = 0;
    for (String id : form.split(", ", -1)) {
      listed.add(Objects.requireNonNull(parameters.get(id.replace("?", "")), id));
      required += id.endsWith("?") ? 0 : 1;
    }
    return new Signature(List.copyOf(listed), required);
  }
}
