package org.dsm.monotone.ui.wizard;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.space.Numbers;

/** Fills in the braces of a model's text, from the data and from what the user has answered. */
final class Placeholders {
  private static final Pattern REPEAT = Pattern.compile("(\\w+) to (\\w+): (.*)", Pattern.DOTALL);
  private static final Pattern CHOICE = Pattern.compile("([^{?]*) \\? (.*)", Pattern.DOTALL);

  /** Keeps a mistyped count from filling the memory. */
  private static final int MOST_REPEATS = 10;

  private static final Map<String, Double> SECONDS =
      Map.of("s", 1.0, "ms", 1e-3, "µs", 1e-6, "μs", 1e-6, "us", 1e-6, "ns", 1e-9, "min", 60.0);

  final Map<String, String> words = new HashMap<>();
  final Map<String, Double> numbers = new HashMap<>();
  final Set<String> fitted = new HashSet<>();

  private final Recipe recipe;
  private final Draft draft;

  Placeholders(Recipe recipe, Draft draft) {
    this.recipe = recipe;
    this.draft = draft;
  }

  Placeholders with(Answers answers) {
    numbers.putAll(answers.numbers());
    fitted.addAll(answers.fitted());
    return this;
  }

  String fill(String text) {
    int open = text.indexOf('{');
    if (open < 0) {
      return text;
    }
    int close = outside(text, open + 1, '}');
    return text.substring(0, open)
        + meaning(text.substring(open + 1, close))
        + fill(text.substring(close + 1));
  }

  /** Returns the place of a sign that no inner braces hold, or else the text's end. */
  private static int outside(String text, int from, char sign) {
    int at = from;
    for (int depth = 0; at < text.length() && (depth > 0 || text.charAt(at) != sign); at++) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
    }
    return at;
  }

  private String meaning(String inside) {
    Matcher repeat = REPEAT.matcher(inside);
    Matcher choice = CHOICE.matcher(inside);
    if (repeat.matches()) {
      StringBuilder all = new StringBuilder();
      for (int k = 1; k <= Math.min(MOST_REPEATS, number(repeat.group(2))); k++) {
        numbers.put(repeat.group(1), (double) k);
        all.append(fill(repeat.group(3)));
      }
      return all.toString();
    } else if (choice.matches()) {
      String both = choice.group(2);
      int bar = outside(both, 0, '|');
      return fill(
          holds(choice.group(1))
              ? both.substring(0, bar)
              : both.substring(Math.min(both.length(), bar + 1)));
    }
    return words.containsKey(inside) ? words.get(inside) : exactly(number(inside));
  }

  /** Returns a number in full, or a question mark for one that has not been filled in. */
  static String exactly(double value) {
    return Double.isFinite(value) ? Numbers.exactly(value) : "?";
  }

  boolean holds(String condition) {
    return number(condition) > 0;
  }

  /** Returns the value of a formula, which is NaN if it needs a number that is still open. */
  double number(String formula) {
    return value(Program.parse("value = " + formula).definitions().get(0).body());
  }

  private double value(Expr expr) {
    if (expr instanceof Expr.Name name) {
      return numbers.containsKey(name.id()) ? numbers.get(name.id()) : fact(name.id());
    } else if (expr instanceof Expr.Call call && call.callee().id().equals("fitted")) {
      return truth(fitted.contains(((Expr.Name) Trees.children(call).get(0)).id()));
    }
    double[] parts = Trees.children(expr).stream().mapToDouble(this::value).toArray();
    if (expr instanceof Expr.Binary binary) {
      return operation(binary.op(), parts[0], parts[1]);
    } else if (expr instanceof Expr.Unary unary) {
      return unary.op() == Expr.UnaryOp.NEGATE ? -parts[0] : truth(parts[0] == 0);
    }
    return expr instanceof Expr.Call call
        ? function(call.callee().id(), parts)
        : ((Expr.Literal) expr).value();
  }

  private static double operation(Expr.BinaryOp op, double a, double b) {
    return switch (op) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case LESS -> truth(a < b);
      case LESS_OR_EQUAL -> truth(a <= b);
      case GREATER -> truth(a > b);
      case GREATER_OR_EQUAL -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case NOT_EQUAL -> truth(a != b);
      case AND -> truth(a > 0 && b > 0);
      case OR -> truth(a > 0 || b > 0);
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private double function(String name, double[] of) {
    return switch (name) {
      case "if" -> of[0] > 0 ? of[1] : of[2];
      case "min" -> Math.min(of[0], of[1]);
      case "max" -> Math.max(of[0], of[1]);
      case "round" -> Math.rint(of[0]);
      case "rounded" -> Numbers.rounded(of[0], 2);
      case "brief" -> Numbers.rounded(of[0], 3);
      case "after" ->
          Arrays.stream(draft.places()).filter(place -> place > of[0]).min().orElse(Double.NaN);
      case "crossing" -> crossing(fact("low") + of[0] * (fact("high") - fact("low")));
      default ->
          Builtins.find(name).map(Builtin::pointwise).orElseThrow().function().applyAsDouble(of[0]);
    };
  }

  private double fact(String name) {
    Table table = draft.table();
    // An empty corner marks coordinates in the first row and column.
    int margin = recipe.shape() == Recipe.Shape.TABLE && Double.isNaN(table.value(0, 0)) ? 1 : 0;
    return switch (name) {
      case "first" -> draft.first();
      case "last" -> draft.last();
      case "extent" ->
          recipe.isForPictures() ? Math.min(table.rows(), table.columns()) - 1 : draft.extent();
      case "step" -> recipe.isForPictures() ? 1 : draft.step();
      case "rows" -> table.rows() - margin;
      case "columns" -> table.columns() - margin;
      case "low" -> draft.stretches(1).get(0).getMin();
      case "high" -> draft.stretches(1).get(0).getMax();
      case "rises" ->
          truth(draft.stretches(2).get(0).getAverage() < draft.stretches(2).get(1).getAverage());
      case "counts" ->
          truth(
              Arrays.stream(draft.column(draft.values()))
                  .noneMatch(value -> value < 0 || value % 1 > 0));
      case "angular" -> truth(draft.place().label().matches("(?i).*(?:rad|omega|ω).*"));
      case "seconds" -> SECONDS.getOrDefault(draft.place().unit(), Double.NaN);
      default -> Builtins.find(name).orElseThrow().value();
    };
  }

  /** Returns the place whose value is nearest to a level. */
  private double crossing(double level) {
    double[] values = draft.column(draft.values());
    return draft
        .places()[
        IntStream.range(0, values.length)
            .boxed()
            .min(Comparator.comparingDouble(row -> Math.abs(values[row] - level)))
            .orElseThrow()];
  }
}
