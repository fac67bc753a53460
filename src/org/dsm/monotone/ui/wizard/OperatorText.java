package org.dsm.monotone.ui.wizard;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.grid.EvenNodes;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Pauses;
import org.dsm.monotone.space.Vectors;

/** Writes the operator file of a model, for data that has no problem. */
final class OperatorText {
  private static final Pattern FIRST_WORD = Pattern.compile("[^\\p{L}\\p{N}_].*", Pattern.DOTALL);

  private final Recipe recipe;
  private final Draft draft;
  private final Answers answers;
  private final String path;
  private final String x;
  private final Placeholders placeholders;

  /** Prepares a text that reaches the data by a path. */
  OperatorText(Recipe recipe, Draft draft, Answers answers, String path) {
    this.recipe = recipe;
    this.draft = draft;
    this.answers = answers;
    this.path = path;
    x = coordinateName();
    placeholders = new Placeholders(recipe, draft).with(answers);
    placeholders.words.putAll(
        Map.of("x", x, "grid", x, "response", answers.response(), "file", source("")));
  }

  String text() {
    String noise =
        !recipe.get(Blank.NOISE).isEmpty()
            ? placeholders.fill(recipe.get(Blank.NOISE))
            : answers.fitted().contains(Blank.NOISE)
                ? "estimate"
                : call("sigma", Placeholders.exactly(answers.number(Blank.NOISE)));
    String data =
        recipe.get("omit").isEmpty()
            ? data()
            : call("omit", data(), placeholders.fill(recipe.get("omit")));
    return "# "
        + recipe.title()
        + "\n"
        + draft.batch().statement(draft.table(), path)
        + (recipe.shape() == Recipe.Shape.TABLE ? "" : places() + "f = " + data + "\n")
        + "noise = "
        + noise
        + "\n\n"
        + Blank.of(recipe, draft).stream()
            .filter(blank -> !blank.traits().containsKey("unwritten"))
            .map(this::constant)
            .collect(Collectors.joining())
        + placeholders.fill(recipe.template());
  }

  private String constant(Blank blank) {
    return blank.name()
        + " = "
        + (answers.fitted().contains(blank.name())
            ? placeholders.fill(blank.asFitted())
            : Placeholders.exactly(answers.number(blank.name())))
        + "  # "
        + blank.label().toLowerCase(Locale.ROOT)
        + (blank.unit().isEmpty() ? "" : ", " + blank.unit())
        + "\n";
  }

  private String places() {
    int rows = draft.table().rows();
    if (recipe.isForPictures()) {
      return "row = " + counting(rows) + "\ncolumn = " + counting(draft.table().columns()) + "\n";
    }
    boolean isCounted = draft.coordinate() == Draft.ROW_NUMBERS;
    String places = isCounted ? counting(rows) : column(draft.coordinate());
    boolean needsEven = recipe.shape() == Recipe.Shape.EVEN;
    if (!needsEven && recipe.shape() != Recipe.Shape.RECORD) {
      return x + " = " + call("samples", places) + "\n";
    }
    boolean pauses = !Pauses.in(draft.places()).isEmpty();
    if (isCounted
        || (draft.table().isOrdered(draft.coordinate()) && (needsEven ? isEven() : !pauses))) {
      return x + " = " + (isCounted ? places : call("nodes", places)) + "\n";
    }
    String grid = draft.isOverTime() && !x.equals("time") ? "time" : "place";
    placeholders.words.put("grid", grid);
    String steps =
        recipe.get("steps").isEmpty()
            ? call("steps", x)
            : call("min", call("steps", x), recipe.get("steps"));
    return x
        + " = "
        + call("samples", places)
        + (pauses
            ? "  # they have gaps\n"
            : needsEven ? "  # they are not even\n" : "  # they repeat, or are not in order\n")
        + grid
        + " = "
        + call("grid", call("first", x), call("last", x), steps + " + 1")
        + "\n";
  }

  /** Returns whether the places, if they are in order, become even nodes. */
  private boolean isEven() {
    double[] sorted = Arrays.stream(draft.places()).sorted().toArray();
    double[] nodes = EvenNodes.restore(sorted, draft.timeUnit().isPresent());
    double[] even = Axis.even("", draft.first(), draft.last(), nodes.length).nodes();
    return Vectors.maxAbs(Vectors.sum(nodes, -1, even)) <= 4 * Math.ulp(Vectors.maxAbs(nodes));
  }

  private String data() {
    if (recipe.isForPictures()) {
      return file("");
    } else if (recipe.secondColumn(draft).isEmpty()) {
      return draft.batch().columns().isEmpty()
          ? column(draft.values())
          : file(", column = " + Batch.NAME);
    } else if (recipe.shape() == Recipe.Shape.IMPEDANCE) {
      return column(draft.values())
          + (isNegated() ? " -" : " +")
          + "\n    1i * "
          + column(answers.secondColumn());
    }
    return "[" + column(draft.values()) + ",\n     " + column(answers.secondColumn()) + "]";
  }

  /**
   * Instruments list either the imaginary part, which a capacitance makes negative, or its
   * negative.
   */
  private boolean isNegated() {
    double[] places = draft.places();
    double[] values = draft.column(answers.secondColumn());
    // An inductance shows at the high frequencies, so the low ones tell.
    double middle = Math.sqrt(draft.first() * draft.last());
    return IntStream.range(0, places.length)
            .filter(row -> places[row] <= middle)
            .mapToDouble(row -> values[row])
            .filter(Double::isFinite)
            .sum()
        > 0;
  }

  private static String counting(int count) {
    return call("grid", "0", Integer.toString(count - 1), Integer.toString(count));
  }

  private String column(int column) {
    return file(", column = " + draft.table().literal(column));
  }

  private String file(String selection) {
    return call("file", source(selection));
  }

  private String source(String selection) {
    return (draft.batch().isOfFiles() ? Batch.NAME : '"' + path + '"')
        + selection
        + draft.settled().stream().map(option -> ", " + option).collect(Collectors.joining());
  }

  private static String call(String name, String... arguments) {
    return name + "(" + String.join(", ", arguments) + ")";
  }

  /** Returns the column's own name if the language allows it, and never that of another column. */
  private String coordinateName() {
    int coordinate = draft.coordinate();
    List<String> words =
        draft.table().names().stream()
            .map(name -> FIRST_WORD.matcher(name).replaceFirst(""))
            .toList();
    Stream<String> own =
        Stream.of(
            coordinate == Draft.ROW_NUMBERS
                ? "row"
                : draft.timeUnit().isPresent() ? "t" : words.get(coordinate));
    String usual = recipe.keys().getOrDefault("coordinate", "x");
    String written =
        recipe.template().replaceAll("#.*|\\{\\w+}", " ")
            + " "
            + String.join(" ", recipe.all("ask").keySet());
    Set<String> taken = Set.copyOf(List.of((written + " place " + Batch.NAME).split("\\W+")));
    return Stream.concat(
            own,
            Stream.concat(
                Stream.of(usual, "x", "t"), Stream.iterate(1, i -> i + 1).map(i -> "x" + i)))
        .filter(name -> name.matches("[A-Za-z]\\w*") && !taken.contains(name))
        .filter(name -> Builtins.find(name).isEmpty() && Builtins.setting(name).isEmpty())
        .filter(name -> Program.parse(name + " = 1").definition(name).isPresent())
        .filter(
            name ->
                IntStream.range(0, words.size())
                    .noneMatch(c -> c != coordinate && words.get(c).equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow();
  }
}
