package org.dsm.monotone.language.assist;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Pointwise;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;

/**
 * What there is to say about a name. Any part but the title may be empty.
 *
 * @param title how it is written, one way a line
 * @param terms parameters or options, each with its meaning
 */
public record Explanation(
    String title, String meaning, String formula, Map<String, String> terms, String example) {
  private static final int LONGEST_DEFINITION = 300;

  public static Explanation of(String title, String meaning) {
    return new Explanation(title, meaning, "", Map.of(), "");
  }

  public static Explanation of(Builtin builtin) {
    Map<String, String> terms = new LinkedHashMap<>();
    Pointwise pointwise = builtin.pointwise();
    if (pointwise == null) {
      builtin.parameters().forEach(parameter -> terms.put(parameter.name(), parameter.meaning()));
    } else if (pointwise.hasDerivative()) {
      terms.put("derivative", pointwise.derivativeFormula());
    }
    if (builtin.kind() == Builtin.Kind.SETTING) {
      Builtins.optionsOf(builtin.name())
          .forEach(option -> terms.put(option.name(), option.meaning()));
    }
    String value = Double.isFinite(builtin.value()) ? Double.toString(builtin.value()) : "";
    String aliases =
        builtin.aliases().isEmpty()
            ? ""
            : " Also written " + String.join(" or ", builtin.aliases()) + ".";
    return new Explanation(
        String.join("\n", builtin.usages()),
        builtin.meaning() + aliases,
        builtin.formula() + value,
        terms,
        builtin.example());
  }

  /** Shows a definition as it is written, with the comment above or beside it. */
  public static Explanation of(Program program, Definition definition) {
    String written = program.textOf(definition.span());
    if (written.length() > LONGEST_DEFINITION) {
      written = written.substring(0, LONGEST_DEFINITION) + "…";
    }
    String title = String.join("\n", written.lines().toList());
    return Builtins.setting(definition.name().id())
        .map(Explanation::of)
        .map(setting -> new Explanation(title, setting.meaning, "", setting.terms, ""))
        .orElseGet(() -> of(title, commentOn(program.text(), definition.span())));
  }

  public static Optional<Explanation> of(Program program, Reference reference) {
    String id = reference.name().id();
    Optional<Builtin> builtin = Optional.ofNullable(reference.builtin());
    return switch (reference.role()) {
      case DEFINITION -> program.definition(id).map(definition -> of(program, definition));
      case BUILTIN -> builtin.map(Explanation::of);
      case ARGUMENT -> builtin.flatMap(callee -> ofArgument(callee, id));
      case UNKNOWN ->
          Optional.of(
              of(
                  id,
                  "The unknown. Alone it is the value at the current node; "
                      + id
                      + "(y) is the value at y."));
      case PARAMETER -> Optional.of(of(id, "A parameter of this function."));
      case VARIABLE ->
          Optional.of(of(id, "The variable of this integral or sum. It runs over the grid."));
      case UNRESOLVED -> Optional.empty();
    };
  }

  static Optional<Explanation> ofArgument(Builtin callee, String name) {
    return callee.parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .map(p -> of(name, "An argument of " + callee.name() + ": " + p.meaning() + "."));
  }

  private static String commentOn(String text, Span definition) {
    String beside = text.substring(definition.end()).lines().findFirst().orElse("").strip();
    if (beside.startsWith("#")) {
      return beside.substring(1).strip();
    }
    List<String> above = text.substring(0, definition.start()).lines().map(String::strip).toList();
    int first = above.size();
    while (first > 0 && above.get(first - 1).startsWith("#")) {
      first--;
    }
    return above.subList(first, above.size()).stream()
        .map(line -> line.substring(1).strip())
        .collect(Collectors.joining(" "));
  }
}
