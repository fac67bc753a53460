package org.dsm.monotone.problem;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A number of a run's text that can be moved by hand, or the weight of its prior.
 *
 * @param key the same for this number in a text whose numbers alone differ
 * @param prior the one whose weight it is; null for a number
 */
public record Slider(
    String key, String label, double value, boolean isWhole, @Nullable PriorWeight prior) {
  private static final String SMOOTHNESS = "Smoothness";

  /** A longer list is data. */
  private static final int LONGEST_LIST = 8;

  private static final int MOST = 100;
  private static final int CONTEXT = 10;

  /**
   * Returns the numbers of a text, those first that have a name of their own, and the grid's last.
   */
  public static List<Slider> ofNumbers(String text) {
    Program program = Program.parse(text);
    Set<Object> counts = new HashSet<>();
    Map<Expr, String> parameters = new HashMap<>();
    for (Definition definition : program.definitions()) {
      for (Expr node : Trees.nodes(definition.body())) {
        if (node instanceof Expr.Call call) {
          program
              .head(call)
              .map(head -> head.bind(call))
              .orElse(Map.of())
              .forEach(
                  (parameter, given) -> {
                    if (call.equals(definition.body())
                        && definition.parameters().isEmpty()
                        && parameter.length() > 1) {
                      parameters.put(given, parameter);
                    }
                    if (Set.of("n", "seed", "limit", "order").contains(parameter)) {
                      Trees.nodes(given)
                          .forEach(
                              part ->
                                  counts.add(part instanceof Expr.Name name ? name.id() : part));
                    }
                  });
        }
      }
    }
    Map<Slider, Integer> ranks = new LinkedHashMap<>();
    numbers(program)
        .forEach(
            (key, number) -> {
              Definition definition = program.definitionAt(number.span().start()).orElseThrow();
              String name = definition.name().id();
              boolean isWhole = counts.contains(name) || counts.contains(number);
              boolean isAlone = definition.body().equals(number);
              String label =
                  isAlone
                      ? name
                      : name
                          + ": "
                          + parameters.getOrDefault(
                              number, context(program, definition.body().span(), number.span()));
              ranks.put(
                  new Slider(
                      key,
                      number.percent() ? label + " [%]" : label,
                      Numbers.rounded(number.value() * (number.percent() ? 100 : 1), 15),
                      isWhole,
                      null),
                  isWhole || program.namesPlaces(definition)
                      ? 3
                      : isAlone ? 0 : parameters.containsKey(number) ? 1 : 2);
            });
    return ranks.keySet().stream().sorted(Comparator.comparing(ranks::get)).limit(MOST).toList();
  }

  private static Map<String, Expr.Literal> numbers(Program program) {
    Map<String, Expr.Literal> numbers = new LinkedHashMap<>();
    for (Definition definition : program.definitions()) {
      List<Expr.Literal> own = literals(program, definition.body()).toList();
      IntStream.range(0, numbers.size() < MOST ? own.size() : 0)
          .forEach(
              k -> numbers.put(definition.name().id() + " " + k + " of " + own.size(), own.get(k)));
    }
    return numbers;
  }

  /** The options of a reader say how to read, and no value lies between two of them. */
  private static Stream<Expr.Literal> literals(Program program, Expr expr) {
    if (program.head(expr).filter(head -> head.kind() == Builtin.Kind.DATA).isPresent()
        || (expr instanceof Expr.ListOf list && list.items().size() > LONGEST_LIST)) {
      return Stream.empty();
    }
    return expr instanceof Expr.Literal number
        ? Stream.of(number)
        : Trees.children(expr).stream().flatMap(part -> literals(program, part));
  }

  private static String context(Program program, Span body, Span number) {
    int from = Math.max(body.start(), number.start() - CONTEXT);
    int to = Math.min(body.end(), number.end() + CONTEXT / 2);
    return ((from > body.start() ? "…" : "")
            + program.textOf(new Span(from, number.start()))
            + "□"
            + program.textOf(new Span(number.end(), to))
            + (to < body.end() ? "…" : ""))
        .replaceAll("\\s+", " ");
  }

  /** Returns the weight of the plain prior that is nearest to a run's own, if it has one. */
  public static Optional<Slider> ofSmoothness(Result run) {
    return PriorWeight.nearestTo(run)
        .map(
            prior ->
                new Slider(
                    SMOOTHNESS, SMOOTHNESS, Double.parseDouble(prior.weight()), false, prior));
  }

  /** Returns the edit that writes a value into a text, unless that no longer has this number. */
  public Optional<Fix> writing(double other, String text) {
    Program program = Program.parse(text);
    String written = Numbers.exactly(other);
    return prior != null
        ? Optional.of(
            new Fix(label, List.of(Overrides.setting(program, prior.weightedBy(written)))))
        : Optional.ofNullable(numbers(program).get(key))
            .map(
                number ->
                    Fix.replace(label, number.span(), written + (number.percent() ? "%" : "")));
  }

  /**
   * Returns the value at a position from −1 to 1, round a centre. From a centre of 0 it runs to 1.
   */
  public double at(double position, double centre) {
    double moved = centre == 0 ? (position + 1) / 2 : centre * Math.pow(reach(), position);
    return position == 0 && centre != 0
        ? centre
        : isWhole ? Math.rint(moved) : Numbers.rounded(moved, 3);
  }

  /** Returns the position of the value, which lies past ±1 if it is far from that centre. */
  public double position(double centre) {
    return centre == 0 ? 2 * value - 1 : Math.log(value / centre) / Math.log(reach());
  }

  /**
   * Returns a value in a few signs. A weight means little by itself, so it is given as a factor.
   */
  public String words(double other, double centre) {
    return prior == null
        ? Numbers.brief(other)
        : "× " + Numbers.brief(Numbers.rounded(other / centre, 2));
  }

  private double reach() {
    return prior != null ? 1e4 : 4;
  }
}
