package org.dsm.monotone.ui.wizard;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Numbers;

/** Writes the operator file of a model, for data that has no problem. */
final class OperatorText {
  /** The names that the models define or bind, which the data's coordinate must avoid. */
  private static final Set<String> TAKEN =
      Set.of(
          ("F f u v v0 T s k H nu natural damping sensitivity gain phase turn frequency_unit exponent arc lag first last level rate speed acceleration tau tau2 reading reading2 width sigma response origin area centre edge radius distance"
                  + " background density onset shortest longest offset age time_constant amplitude series inductance omega resistance place "
                  + Batch.NAME)
              .split(" "));

  private static final Pattern FIRST_WORD = Pattern.compile("[^\\p{L}\\p{N}_].*", Pattern.DOTALL);

  /** The most nodes of a grid that is not the data's own, where F is then a dense matrix. */
  private static final int MOST_NODES = 1001;

  /** Keeps a long pause from filling the memory with nodes that no sample sees. */
  private static final int MOST_NODES_PER_ROW = 10;

  private static final String LAG =
      """
      # What a sensor with the time constant T shows of the signal v, if it began at v0.
      lag(v, T, v0) = v0 * exp(-($x - first) / T) + integral(exp(-($x - s) / T) / T * v(s), s, first, $x)
      """;

  private final Recipe recipe;
  private final Draft draft;
  private final Answers answers;
  private final String path;
  private final String x;

  /** Prepares a text that reaches the data by a path. */
  OperatorText(Recipe recipe, Draft draft, Answers answers, String path) {
    this.recipe = recipe;
    this.draft = draft;
    this.answers = answers;
    this.path = path;
    x = coordinateName();
  }

  static boolean isAngular(Draft draft) {
    return draft.place().label().matches("(?i).*(?:rad|omega|ω).*");
  }

  String text() {
    String constants =
        Blank.of(recipe, draft).stream()
            .filter(blank -> !Set.of(Blank.NOISE, Blank.ARCS).contains(blank.name()))
            .map(
                blank ->
                    blank.name()
                        + " = "
                        + value(blank.name())
                        + "  # "
                        + blank.label().toLowerCase(Locale.ROOT)
                        + (blank.unit().isEmpty() ? "" : ", " + blank.unit())
                        + "\n")
            .collect(Collectors.joining());
    String noise =
        answers.fitted().contains(Blank.NOISE)
            ? "estimate"
            : "sigma(" + exactly(answers.number(Blank.NOISE)) + ")";
    return "# "
        + recipe.label
        + "\n"
        + draft.batch().statement(draft.table(), path)
        + places()
        + "f = "
        + data()
        + "\nnoise = "
        + noise
        + "\n\n"
        + constants
        + formula().replace("$x", x);
  }

  private String value(String name) {
    if (!answers.fitted().contains(name)) {
      return exactly(answers.number(name));
    }

    double centre = answers.number(name);
    return switch (name) {
      case "tau2" -> call("unknown", "2 * tau", "tau / 100", "100 * tau");
      case "centre" ->
          call("unknown", exactly(centre), exactly(centre - play()), exactly(centre + play()));
      case "exponent" -> call("unknown", "0.9", "0.3", "1");
      default -> "unknown";
    };
  }

  /** Returns how far the axis of an Abel inversion may move. */
  private double play() {
    return answers.fitted().contains("centre") ? draft.extent() / 10 : 0;
  }

  private String places() {
    int rows = draft.table().rows();
    if (recipe.isForPictures()) {
      return "row = " + counting(rows) + "\ncolumn = " + counting(draft.table().columns()) + "\n";
    }
    boolean isCounted = draft.coordinate() == Draft.ROW_NUMBERS;
    String places = isCounted ? counting(rows) : column(draft.coordinate());
    if (recipe == Recipe.ABEL || recipe == Recipe.RELAXATION || recipe.isForImpedances()) {
      return x + " = " + call("samples", places) + "\n";
    }
    Spacing spacing = Spacing.of(draft.places());
    boolean isRegular = recipe.filters() ? Spacing.isEven(draft) : !spacing.pauses();
    if (isCounted || (draft.table().isOrdered(draft.coordinate()) && isRegular)) {
      return x + " = " + (isCounted ? places : call("nodes", places)) + "\n";
    }
    boolean isDense = recipe == Recipe.BLUR || recipe == Recipe.RESPONSE;
    long most = isDense ? MOST_NODES : Math.max(MOST_NODES, (long) MOST_NODES_PER_ROW * rows);
    long nodes = Math.min(most, 1 + Math.round(draft.extent() / spacing.usual()));
    return x
        + " = "
        + call("samples", places)
        + (spacing.pauses()
            ? "  # they have gaps\n"
            : recipe.filters()
                ? "  # they are not even\n"
                : "  # they repeat, or are not in order\n")
        + (draft.isOverTime() && !x.equals("time") ? "time = " : "place = ")
        + call("grid", exactly(draft.first()), exactly(draft.last()), Long.toString(nodes))
        + "\n";
  }

  private String data() {
    if (recipe.isForPictures()) {
      return file("");
    } else if (recipe.secondColumn(draft).isEmpty()) {
      return draft.batch().columns().isEmpty()
          ? column(draft.values())
          : file(", column = " + Batch.NAME);
    }
    if (recipe.isForImpedances()) {
      return column(draft.values())
          + (new Impedance(draft, answers).isNegated() ? " -" : " +")
          + "\n    1i * "
          + column(answers.secondColumn());
    }
    return "[" + column(draft.values()) + ",\n     " + column(answers.secondColumn()) + "]";
  }

  private String formula() {
    String first = "first = " + exactly(draft.first()) + "  # where the record begins\n";
    String omega = isAngular(draft) ? "$x" : "2 * pi * $x";
    return switch (recipe) {
      case RATE -> first + "F(rate) = level + integral(rate(s), s, first, $x)\n";
      case ACCELERATION ->
          first
              + "F(acceleration) = level + speed * ($x - first) + integral(($x - s) * acceleration(s), s, first, $x)\n";
      case LAG ->
          first
              + "F(u) = reading * exp(-($x - first) / tau) + integral(exp(-($x - s) / tau) / tau * u(s), s, first, $x)\n";
      case TWO_SENSORS ->
          first
              + "reading = unknown\nreading2 = unknown\n"
              + LAG
              + "F(u) = [lag(u, tau, reading), lag(u, tau2, reading2)]\n";
      case BLUR ->
          """
          sigma = width / sqrt(8 * log(2))
          k(s) = exp(-s^2 / (2 * sigma^2)) / (sigma * sqrt(2 * pi))
          F(u) = integral(k($x - s) * u(s), s)
          boundary = open  # the signal goes on past both ends of the record
          """;
      case RESPONSE ->
          """
          response = table("%s")
          area = integral(response(s), s, -inf, inf)
          F(u) = integral(response(origin + $x - s) * u(s), s) / area
          boundary = open  # the signal goes on past both ends of the record
          """
              .formatted(answers.response());
      case ABEL -> abel();
      case RELAXATION ->
          """
          time_constant = loggrid(shortest, longest, 101)
          age = max($x - onset, 0)
          F(amplitude) = offset + integral(%s * amplitude(s) / s, s)
          bounds = between(0, inf)
          """
              .formatted(rises() ? "(1 - exp(-age / s))" : "exp(-age / s)");
      case IMPEDANCE ->
          """
          time_constant = loggrid(shortest, longest, 121)
          omega = %s
          F(resistance) = series + integral(resistance(s) / (1 + 1i * omega * s) / s, s) + 1i * omega * inductance
          bounds = between(0, inf)
          """
              .formatted(omega);
      case CIRCUIT -> "omega = " + omega + "\n" + new Impedance(draft, answers).circuit();
      case RESONANCE ->
          """
          H(nu) = sensitivity / (1 + 2i * damping * nu / natural - (nu / natural)^2)
          F(u) = sensitivity * level + filter(u($x) - level, H)
          """;
      case CALIBRATION ->
          """
          # Beyond the table, the nearest row holds.
          gain = table("%1$s", nodes = 1, column = 2, outside = "hold")
          phase = table("%1$s", nodes = 1, column = 3, outside = "hold", period = turn)
          H(nu) = gain(nu / frequency_unit) * exp(2i * pi * phase(nu / frequency_unit) / turn)
          F(u) = real(H(0)) * level + filter(u($x) - level, H)
          """
              .formatted(answers.response());
      case SMOOTHING -> "F(u) = u($x)\n";
      case IMAGE ->
          """
          sigma = width / sqrt(8 * log(2))
          k(a, b) = exp(-(a^2 + b^2) / (2 * sigma^2)) / (2 * pi * sigma^2)
          F(u) = integral(k(row - s, column - t) * u(s, t), s, t)
          boundary = open  # the scene goes on outside the picture
          """;
      case IMAGE_RESPONSE ->
          """
          k = pointspread("%s", background = dark)
          F(u) = integral(k(row - s, column - t) * u(s, t), s, t)
          boundary = open  # the scene goes on outside the picture
          """
              .formatted(answers.response());
    };
  }

  private String abel() {
    double centre = answers.number("centre");
    double edge = Math.max(draft.last() - centre, centre - draft.first()) + play();
    long nodes =
        Math.min(MOST_NODES, 1 + Math.round(edge / draft.extent() * (draft.table().rows() - 1)));
    return """
        edge = %s
        radius = grid(0, edge, %s)
        distance = abs($x - centre)
        F(density) = background + integral(2 * s * density(s) / sqrt(s^2 - distance^2), s, distance, edge)
        """
        .formatted(exactly(edge), nodes);
  }

  private boolean rises() {
    List<DoubleSummaryStatistics> halves = draft.stretches(2);
    return halves.get(0).getAverage() < halves.get(1).getAverage();
  }

  private static String counting(int count) {
    return call("grid", "0", Integer.toString(count - 1), Integer.toString(count));
  }

  private String column(int column) {
    return file(", column = " + draft.table().literal(column));
  }

  private String file(String selection) {
    return "file("
        + (draft.batch().isOfFiles() ? Batch.NAME : '"' + path + '"')
        + selection
        + draft.settled().stream().map(option -> ", " + option).collect(Collectors.joining())
        + ")";
  }

  private static String call(String name, String... arguments) {
    return name + "(" + String.join(", ", arguments) + ")";
  }

  /** Returns a number in full, or a question mark for one that has not been filled in. */
  static String exactly(double value) {
    return Double.isFinite(value) ? Numbers.exactly(value) : "?";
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
    String usual =
        switch (recipe) {
          case IMPEDANCE, CIRCUIT -> "frequency";
          case LAG, TWO_SENSORS, RESONANCE, CALIBRATION, RELAXATION -> "t";
          default -> "x";
        };
    return Stream.concat(
            own,
            Stream.concat(
                Stream.of(usual, "x", "t"), Stream.iterate(1, i -> i + 1).map(i -> "x" + i)))
        .filter(name -> name.matches("[A-Za-z]\\w*") && !TAKEN.contains(name))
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
