package org.dsm.monotone.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;

/**
 * The smoothness of a file, taken apart so that its weight can be swept.
 *
 * @param space the option, such as matern
 * @param shape its other arguments as they are written
 * @param weight as it is written; empty if it is left to the data
 */
public record PriorWeight(String space, List<String> shape, String weight) {
  public static final String SETTING = "smoothness";
  public static final String PARAMETER = "penalty";

  /** The parameter of a run that spells the plain prior nearest to its own, with its weight. */
  public static final String NEAREST = "nearestPrior";

  /** Returns the smoothness that a text sets, if it is of a kind that has a weight. */
  public static Optional<PriorWeight> in(String text) {
    Program program = Program.parse(text);
    return program
        .definition(SETTING)
        .map(Definition::body)
        .flatMap(
            body ->
                program
                    .head(body)
                    .filter(PriorWeight::takesWeight)
                    .map(option -> of(program, option, body)));
  }

  /** Returns the plain prior that is nearest to a run's own, with its weight. */
  static Optional<PriorWeight> nearestTo(Result run) {
    return Optional.ofNullable(run.approach().parameters().get(NEAREST))
        .flatMap(nearest -> in(SETTING + " = " + nearest));
  }

  private static boolean takesWeight(Builtin option) {
    return option.parameters().stream().anyMatch(one -> one.name().equals(PARAMETER));
  }

  private static PriorWeight of(Program program, Builtin option, Expr body) {
    Map<String, Expr> given = body instanceof Expr.Call call ? option.bind(call) : Map.of();
    List<String> shape =
        option.parameters().stream()
            .filter(one -> !one.name().equals(PARAMETER))
            .flatMap(one -> Stream.ofNullable(given.get(one.name())))
            .map(argument -> program.textOf(argument.span()))
            .toList();
    Expr weight = given.get(PARAMETER);
    return new PriorWeight(
        option.name(), shape, weight == null ? "" : program.textOf(weight.span()));
  }

  /** Returns the statement that sets this smoothness with another weight. */
  public String weightedBy(String other) {
    String before = shape.stream().map(argument -> argument + ", ").collect(Collectors.joining());
    return SETTING + " = " + space + "(" + before + other + ")";
  }

  /** Returns whether the weight depends on a name, and the shape does not. */
  boolean aloneUses(String name) {
    return mentions(weight, name) && shape.stream().noneMatch(one -> mentions(one, name));
  }

  private static boolean mentions(String formula, String name) {
    return Program.parse("value = " + formula).definitions().stream()
        .flatMap(definition -> Trees.nodes(definition.body()).stream())
        .anyMatch(node -> node instanceof Expr.Name used && used.id().equals(name));
  }
}
