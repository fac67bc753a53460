package org.dsm.monotone.problem.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Numbers;

/** Turns a setting's statement into an {@link Option}, or says what is wrong with it. */
final class OptionReader {
  private final Program program;
  private final Model model;

  OptionReader(Program program, Model model) {
    this.program = program;
    this.model = model;
  }

  Option read(Definition setting) {
    String name = setting.name().id();
    Expr value = resolve(setting.body());
    Optional<Builtin> option = optionIn(value);
    if (option.isEmpty() && name.equals("noise") && isNumeric(value)) {
      return noiseLevel(setting.body());
    }
    if (option.isEmpty() || !option.get().settings().contains(name)) {
      throw notAnOption(name, setting.body());
    }
    Map<String, Expr> written =
        value instanceof Expr.Call call ? option.get().bind(call) : Map.of();
    return evaluate(option.get().name(), written, value.span());
  }

  /** Follows names that only stand for something else, as in {@code method = favourite}. */
  private Expr resolve(Expr written) {
    Expr value = written;
    while (value instanceof Expr.Name name && program.builtin(name).isEmpty()) {
      Optional<Definition> definition = program.definition(name.id());
      if (definition.isEmpty()) {
        break;
      }
      value = definition.get().body();
    }
    return value;
  }

  private Optional<Builtin> optionIn(Expr value) {
    Expr head = value instanceof Expr.Call call ? call.callee() : value;
    return head instanceof Expr.Name name
        ? program.builtin(name).filter(builtin -> builtin.kind() == Builtin.Kind.OPTION)
        : Optional.empty();
  }

  private static boolean isNumeric(Expr value) {
    return !(value instanceof Expr.Text || value instanceof Expr.ListOf);
  }

  private Option noiseLevel(Expr level) {
    Option option = evaluate("relative", Map.of("level", level), level.span());
    if (option.get("level") == 0 || hasPercent(level)) {
      return option;
    }
    String text = program.textOf(level.span());
    throw new InvalidInputException(
        Code.AMBIGUOUS_NOISE,
        level.span(),
        "A bare number is ambiguous here. Write relative(%s) for a fraction of the data, absolute(%s) for the noise's norm, or sigma(%s) for each sample's standard deviation."
            .replace("%s", text),
        Stream.of("relative", "absolute", "sigma")
            .map(form -> form + "(" + text + ")")
            .map(call -> Fix.replace("Change to " + call, level.span(), call))
            .toArray(Fix[]::new));
  }

  private boolean hasPercent(Expr level) {
    return Trees.nodes(resolve(level)).stream()
        .anyMatch(node -> resolve(node) instanceof Expr.Literal literal && literal.percent());
  }

  private Option evaluate(String name, Map<String, Expr> written, Span span) {
    Map<String, Option.Argument> arguments = new LinkedHashMap<>();
    Collector collector = new Collector();
    written.forEach(
        (parameter, expr) ->
            collector
                .attempt(() -> argument(name, parameter, expr))
                .ifPresent(argument -> arguments.put(parameter, argument)));
    collector.throwIfFailed();
    return new Option(name, arguments, span);
  }

  private Option.Argument argument(String option, String parameter, Expr expr) {
    double value = model.number(expr);
    Range range = Range.of(parameter);
    if (!range.holds().test(value)) {
      String subject =
          Set.of("delta", "level", "s").contains(parameter)
              ? "The noise level"
              : "In " + option + "(...), " + parameter;
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          expr.span(),
          subject + " must be " + range.wording() + ", but it is " + Numbers.brief(value) + ".");
    }
    return new Option.Argument(value, expr.span());
  }

  private static InvalidInputException notAnOption(String setting, Expr value) {
    List<Builtin> options = Builtins.optionsOf(setting);
    String usages =
        options.stream()
            .map(option -> option.standsBare() ? option.name() : option.usages().get(0))
            .collect(Collectors.joining(", "));
    Fix[] fixes =
        options.stream()
            .filter(Builtin::standsBare)
            .map(option -> Fix.replace("Change to " + option.name(), value.span(), option.name()))
            .toArray(Fix[]::new);
    return new InvalidInputException(
        Code.WRONG_KIND, value.span(), "'" + setting + "' takes one of: " + usages + ".", fixes);
  }
}
