package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.space.Numbers;

/** The settings of a run as statements. A parameter that the language cannot say is left out. */
public final class UsedSettings {
  private final Result result;
  private final Map<String, Object> parameters;
  private final Program file;

  private UsedSettings(Result result) {
    this.result = result;
    parameters = result.approach().parameters();
    file = Program.parse(result.source().text());
  }

  /** Returns those that the run's choices do not tell. */
  public static List<String> of(Result result) {
    UsedSettings settings = new UsedSettings(result);
    Program chosen = Program.parse(String.join("\n", result.assessment().choices()));
    List<String> statements = new ArrayList<>();
    for (String name : List.of("method", "stop", "noise", "smoothness", "bounds", "norm")) {
      if (chosen.definition(name).isEmpty()
          && (result.inputs().hasFunction() || name.equals("noise"))) {
        settings.value(name).ifPresent(value -> statements.add(name + " = " + value));
      }
    }
    return statements;
  }

  private Optional<String> value(String setting) {
    Optional<String> used = Optional.ofNullable(parameters.get(setting)).map(Object::toString);
    return switch (setting) {
      case "method" ->
          isAuto()
              ? Optional.of("auto")
              : option(setting, result.approach().method()).map(this::call);
      // Under auto, naming a default such as C would ask for another solution.
      case "stop" ->
          isAuto()
              ? written(setting).or(() -> bare(setting, used))
              : used.flatMap(name -> option(setting, name)).map(this::call);
      // Their arguments may be formulas, which only the file can tell.
      case "noise", "bounds" -> written(setting).or(() -> bare(setting, used));
      // Naming what was chosen would leave out the rest of its mixture.
      case "smoothness" ->
          isAuto() && result.assessment().band() != null
              ? written(setting)
                  .or(() -> used.filter(name -> !name.equals("none")).map(name -> "auto"))
              : used;
      default -> used;
    };
  }

  private boolean isAuto() {
    return written("method").orElse("auto").equals("auto");
  }

  private Optional<String> written(String setting) {
    return file.definition(setting)
        .map(definition -> file.textOf(definition.body().span()).replaceAll("\\s*\\R\\s*", " "));
  }

  private static Optional<String> bare(String setting, Optional<String> used) {
    return used.flatMap(name -> option(setting, name))
        .filter(Builtin::standsBare)
        .map(Builtin::name);
  }

  private static Optional<Builtin> option(String setting, String name) {
    return Builtins.optionsOf(setting).stream().filter(one -> one.name().equals(name)).findFirst();
  }

  private String call(Builtin option) {
    String arguments =
        option.parameters().stream()
            .map(Parameter::name)
            // C0 sets d, so the two cannot both be given.
            .filter(name -> !(name.equals("d") && parameters.containsKey("C0")))
            .flatMap(this::argument)
            .collect(Collectors.joining(", "));
    return option.name() + (arguments.isEmpty() ? "" : "(" + arguments + ")");
  }

  private Stream<String> argument(String name) {
    return parameters.get(name) instanceof Number number
        ? Stream.of(name + " = " + Numbers.brief(number.doubleValue()))
        : Stream.empty();
  }
}
