package org.dsm.monotone.problem.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.language.Builtin;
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
  static final String OUTLIERS = "outliers";

  private final Program program;
  private final Model model;

  private final Collector findings;

  OptionReader(Program program, Model model, Collector findings) {
    this.program = program;
    this.model = model;
    this.findings = findings;
  }

  Option read(Definition setting) {
    String name = setting.name().id();
    Expr value = resolve(setting.body());
    Optional<Builtin> option = optionIn(value);

    if (option.isEmpty() && name.equals("noise") && isNumeric(value)) {
      return noiseLevel(setting.body());
    }
    if (option.isEmpty() || !option.get().settings().contains(name)) {
      throw Mistakes.notAnOption(name, setting.body(), program);
    }
    Map<String, Expr> written =
        value instanceof Expr.Call call ? option.get().bind(call) : Map.of();
    // These two need none of their arguments, so the sound ones can still be checked.
    return name.equals("method") || name.equals("stop")
        ? evaluate(option.get().name(), written, value.span(), findings)
        : evaluate(option.get().name(), written, value.span());
  }

  /**
   * Reads a setting that has one value for all the unknown functions, or a list with one for each.
   */
  List<Option> readEach(Definition setting) {
    Expr body = resolve(setting.body());
    int fields = model.unknowns().size();
    return fields > 1 && body instanceof Expr.ListOf
        ? model.forEachUnknown(body).stream()
            .map(item -> read(new Definition(setting.name(), List.of(), item, setting.span())))
            .toList()
        : Collections.nCopies(Math.max(1, fields), read(setting));
  }

  /** Returns a setting's value if it is a call of one option, whatever its arguments are. */
  Optional<Expr.Call> call(String setting, String option) {
    return program
        .definition(setting)
        .filter(definition -> program.isSound(setting))
        .map(definition -> resolve(definition.body()))
        .filter(value -> optionIn(value).filter(found -> found.name().equals(option)).isPresent())
        .flatMap(value -> value instanceof Expr.Call call ? Optional.of(call) : Optional.empty());
  }

  /** Follows names that only stand for something else, as in {@code method = favourite}. */
  Expr resolve(Expr written) {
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
    return program.head(value).filter(builtin -> builtin.kind() == Builtin.Kind.OPTION);
  }

  private static boolean isNumeric(Expr value) {
    return !(value instanceof Expr.Text || value instanceof Expr.ListOf);
  }

  private Option noiseLevel(Expr level) {
    Option option = evaluate("relative", Map.of("level", level), level.span());
    if (option.get("level") == 0 || hasPercent(level)) {
      return option;
    }
    throw Mistakes.bareNoiseLevel(level, option.get("level"), program, model);
  }

  private boolean hasPercent(Expr level) {
    return Trees.nodes(resolve(level)).stream()
        .anyMatch(node -> resolve(node) instanceof Expr.Literal literal && literal.percent());
  }

  private Option evaluate(String name, Map<String, Expr> written, Span span) {
    Collector collector = new Collector();
    Option option = evaluate(name, written, span, collector);
    collector.throwIfFailed();
    return option;
  }

  private Option evaluate(String name, Map<String, Expr> written, Span span, Collector collector) {
    Map<String, Option.Argument> arguments = new LinkedHashMap<>();
    written.forEach(
        (parameter, expr) ->
            collector
                .attempt(() -> argument(name, parameter, expr))
                .ifPresent(argument -> arguments.put(parameter, argument)));
    return new Option(name, arguments, span);
  }

  /** Reads whether outliers are kept, as 1, or omitted, as −1. */
  Option.Argument outliers(Expr expr) {
    if (resolve(expr) instanceof Expr.Text text && Set.of("keep", "omit").contains(text.value())) {
      return new Option.Argument(text.value().equals("keep") ? 1 : -1, expr.span());
    }
    throw new InvalidInputException(
        Code.INVALID_VALUE,
        expr.span(),
        "Say what becomes of outliers: \"keep\" or \"omit\".",
        Fix.replace("Keep them", expr.span(), "\"keep\""),
        Fix.replace("Leave them out", expr.span(), "\"omit\""));
  }

  private Option.Argument argument(String option, String parameter, Expr expr) {
    if (parameter.equals(OUTLIERS)) {
      return outliers(expr);
    }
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
}
