package org.dsm.monotone.language;

import static org.dsm.monotone.language.Habit.statement;
import static org.dsm.monotone.language.Habit.term;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What people bring along from MATLAB, Python and paper. The first habit that fits is taken. */
final class HabitEntries {
  /** A group of this name holds a function that the habit meant to define. */
  static final String DEFINED = "(?<defined>\\w+)";

  /** A group of this name holds a unit such as m/s², unless the file gives its names a meaning. */
  static final String UNIT = "(?<unit>[\\p{L}°℃][\\p{L}°]*+(?:\\^-?\\d|[⁻²³¹]++|[/·]\\p{L}++)*+)";

  /** Stands in a replacement for the name of the first continuous coordinate. */
  static final String COORDINATE = "‹x›";

  private static final String NUMBER = "\\h*([-+]?\\d*\\.?\\d+(?:[eE][-+]?\\d{1,2})?)\\h*";
  private static final String PARAMETERS = "(\\w[\\w,\\h]*+)";
  private static final String BRACKETED = bracketed(5);

  /** One argument of a call, as short as the rest of the pattern allows. */
  private static final String ARGUMENT = "((?:[^(),#\\v]|" + BRACKETED + ")+?)";

  private static final String END = "(?=\\h*+(?:[;#]|$))";
  private static final String LINE_END = "\\h*+(?:\\R|\\z)";
  private static final String MODULE = "(?:np\\.|numpy\\.)?";
  private static final String FUNCTION =
      Builtins.all().stream()
          .filter(builtin -> builtin.pointwise() != null)
          .map(Builtin::name)
          .collect(Collectors.joining("|", "\\b(", ")"));

  private static final String ONE_FORMULA = "A function is one formula, as in k(s) = exp(-s).";
  private static final String GRID = "Write evenly spaced nodes as grid(a, b, n), n their number.";
  private static final String INTEGRAL =
      "Write an integral as integral(g, y), or with limits as integral(g, y, lo, hi).";
  private static final String DERIVATIVE = "Write u′ as diff(u, x), and u″ as diff(u, x, 2).";
  private static final String FILTER =
      "Multiply a spectrum with filter(u, H), where H(nu) is a function of the frequency.";
  private static final String RESPONSE =
      "Define the response on a line of its own, as H(nu) = ..., and give its name alone: filter(u, H).";
  private static final String PART = "Write the parts of a complex value as real(z) and imag(z).";
  private static final String TWO_SIDES =
      "Write an equation as two statements: F(u) = ... for the side with the unknown, and f = ..."
          + " for the other.";

  static final List<Habit> ALL =
      Stream.of(scripts(), functions(), grids(), paper(), formulas(), units())
          .flatMap(List::stream)
          .toList();

  private HabitEntries() {}

  private static List<Habit> scripts() {
    return List.of(
        statement(
                "(?:from\\h+[\\w.]+\\h+)?import\\h+[\\w*][^=\\v]*+" + LINE_END,
                "Nothing is imported: all functions are built in.")
            .becomes(""),
        statement(
                "(?:(?:clear|close|clc|format|hold|figure)\\b[\\w\\h]*+[;,]?\\h*+)++" + LINE_END,
                "An operator file holds definitions only, no commands.")
            .becomes(""),
        statement(
                "(?:plt\\.\\w+|plot|semilogy|loglog|disp|print|fprintf)"
                    + BRACKETED
                    + ";?"
                    + LINE_END,
                "Nothing is plotted or printed from here: Solve shows the solution.")
            .becomes(""),
        statement(
            "(?:\\w+\\h*=\\h*)?(?:solve|fsolve|fzero|root)" + BRACKETED + END,
            "No solver is called from here. Define F(u) and f, and Solve finds u."),
        statement(
            "(?:for\\h+\\w+\\h*(?:=|in\\b)|while\\h+[\\w(]).*",
            "There are no loops: a formula holds at every node at once."),
        term(
                "(?:\\.\\.\\.|\\\\)\\h*+(\\R)",
                "A statement goes on by itself while a bracket is open or its line ends in an"
                    + " operator.")
            .garbling()
            .becomes("$1"));
  }

  private static List<Habit> functions() {
    String def = "def\\h+" + DEFINED + "\\(" + PARAMETERS + "\\)\\h*:";
    String function = "function\\h+(\\w+)\\h*=\\h*" + DEFINED + "\\(" + PARAMETERS + "\\)";
    return List.of(
        statement("(\\w+)\\h*=\\h*@\\h*\\(" + PARAMETERS + "\\)\\h*", ONE_FORMULA)
            .becomes("$1($2) = "),
        statement("(\\w+)\\h*=\\h*lambda\\h+" + PARAMETERS + ":\\h*", ONE_FORMULA)
            .becomes("$1($2) = "),
        statement(def + "\\s*return\\b\\h*", ONE_FORMULA).becomes("$1($2) = "),
        statement(def, ONE_FORMULA),
        statement(function + "\\s+\\1\\h*=\\h*(.+)\\R\\h*end\\b", ONE_FORMULA)
            .becomes("$2($3) = $4"),
        statement(function, ONE_FORMULA));
  }

  private static List<Habit> grids() {
    return List.of(
        term(MODULE + "\\blinspace(?=\\()", GRID).becomes("grid"),
        term(
                "(?<==\\h?)(?=\\S)\\[?"
                    + NUMBER
                    + ":"
                    + NUMBER
                    + ":"
                    + NUMBER
                    + "\\]?(?<=\\S)"
                    + END,
                GRID)
            .becomes(m -> grid(m.group(1), m.group(2), m.group(3), true)),
        term(MODULE + "\\barange\\(" + NUMBER + "," + NUMBER + "," + NUMBER + "\\)", GRID)
            .becomes(m -> grid(m.group(1), m.group(3), m.group(2), false)),
        term("(?<==\\h?)1:(\\w+)" + END, "Write the indices 1 to n as index(n).")
            .becomes("index($1)"),
        term("(?<==\\h?)(?=\\S)[^:=#\"'\\v]+:[^:=#\"'\\v]+:[^:=#;\\v]+", GRID),
        term(MODULE + "\\barange" + BRACKETED, GRID),
        term(
                MODULE + "\\b(?:zeros|ones)(?:_like)?" + BRACKETED,
                "A number stands for the same value at every node.")
            .becomes(m -> Optional.of(m.group().contains("zeros") ? "0" : "1")),
        term(MODULE + "\\b(?:as)?array\\((\\[[^()\\v]*\\])\\)", "A list needs no array(...).")
            .becomes("$1"),
        term(
            "\\w+[\\[(]\\h*:\\h*,[^\\])\\v]*[\\])]",
            "Choose a column as the file is read: file(\"data.csv\", column = 2). Columns count"
                + " from 1."));
  }

  private static List<Habit> units() {
    String quantity = "(?<![\\w.])(\\d*\\.?\\d++\\.?+(?:[eE][-+]?\\d++)?+)\\h*+" + UNIT;
    String advice =
        "This is no name of the file. If it is a unit, leave it out, and give the number in the"
            + " units of your data.";
    return List.of(
        term(quantity + "(?:\\h*+#|(?=\\h*+$))", advice).coded(Code.SYNTAX).becomes("$1  # $2"),
        term(quantity + "(?=\\h*+[-+*/,;)\\]])", advice).coded(Code.SYNTAX).becomes("$1"));
  }

  private static List<Habit> paper() {
    String side = "((?:[^=<>!~:#()\\v]|" + BRACKETED + ")+?)";
    return List.of(
        statement(
                "\\w+['′’]*\\(" + NUMBER + "\\)\\h*=.*",
                "A single value cannot be assigned. Fix the ends with boundary = dirichlet(left,"
                    + " right), or give all values as a formula or a list.")
            .coded(Code.SYNTAX),
        statement("F\\((\\w+)\\)\\(\\w+\\)\\h*=", "F has one parameter; the coordinate is implied.")
            .becomes("F($1) ="),
        statement("F\\(u\\)\\h*=\\h*" + side + "\\h*=\\h*" + side + END, TWO_SIDES)
            .coded(Code.SYNTAX)
            .becomes(HabitEntries::twoSides),
        statement("(?=[^=#\\v]*[-−+*/^])" + side + "\\h*=\\h*" + side + END, TWO_SIDES)
            .coded(Code.SYNTAX)
            .becomes(HabitEntries::twoSides),
        term("\\\\[A-Za-z]{2,}.*", "LaTeX is not read. Write formulas as in exp(-abs(x - y)) / 2.")
            .garbling(),
        term("∫\\h*+(?![_^\\p{No}\\p{Lm}])" + ARGUMENT + "\\h*\\bd(\\p{L})\\b", INTEGRAL)
            .garbling()
            .becomes("integral($1, $2)"),
        term("\\bintegral\\(" + ARGUMENT + "(?:\\h*[*,]\\h*|\\h+)d(\\p{L})\\)", INTEGRAL)
            .becomes("integral($1, $2)"),
        term("(?<!\\|)\\|(?!\\h)([^|\\v]+)(?<!\\h)\\|(?!\\|)", "Write an absolute value as abs(s).")
            .becomes("abs($1)"),
        term("\\b([uvwy])(?:''|’’|′′|″)(?:\\(\\w\\))?(?!['’′(])", DERIVATIVE)
            .becomes("diff($1, " + COORDINATE + ", 2)"),
        term("\\b([uvwy])['’′](?:\\(\\w\\))?(?!['’′(])", DERIVATIVE)
            .becomes("diff($1, " + COORDINATE + ")"),
        term("√(" + BRACKETED + ")", "Write a root as sqrt(s).").becomes("sqrt$1"),
        term("√([\\d.]++|\\p{L}++(?!\\())", "Write a root as sqrt(s).").becomes("sqrt($1)"),
        term(
                FUNCTION + "(\\^\\d+|[²³])(" + BRACKETED + ")",
                "The power follows the call: sin(x)^2.")
            .becomes("$1$3$2"),
        term(FUNCTION + "\\h+(\\p{L}\\w*+)(?!\\h*[(^²³])", "An argument goes in brackets: sin(x).")
            .becomes("$1($2)"));
  }

  private static List<Habit> formulas() {
    String fft = "(?:\\w+\\.)*+r?fft\\(" + ARGUMENT + "\\)";
    String gain = "(\\w+)(?:" + BRACKETED + ")?";
    String times = "\\h*\\.?\\*\\h*";
    String filtered =
        "\\b(?:\\w+\\.)*+ir?fft\\((?:"
            + gain
            + times
            + fft
            + "|"
            + fft
            + times
            + gain
            + ")(?:,[^()\\v]*+)?\\)";
    String rest = "\\h*" + ARGUMENT + ",\\h*" + ARGUMENT + ",\\h*" + ARGUMENT + "\\)";
    return List.of(
        term("\\b(?:integral|quad|quadgk)\\((?:@\\(|lambda\\h+)(\\w+)[):]" + rest, INTEGRAL)
            .garbling()
            .becomes("integral($2, $1, $3, $4)"),
        term(
                "(?<==\\h?)(?=\\S)([^=#\\v]+?)\\h+if\\h+([^#\\v]+?)\\h+else\\h+([^#\\v]+?)" + END,
                "Write a choice as if(condition, a, b).")
            .becomes("if($2, $1, $3)"),
        term(
                "\\b(file|table|matrix)\\(([^\"'(),=\\v]+\\.\\p{L}{3,4})(?=[,)])",
                "A path goes in quotes.")
            .coded(Code.SYNTAX)
            .becomes("$1(\"$2\""),
        term(
                "(?<=[\\p{L})]\\h?)%\\h*[\\d.]++(?=\\h*(?:[-+*/),<>=]|$))",
                "Write the remainder of a / b as a - b * floor(a / b). A comment starts with '#'.")
            .garbling(),
        term(MODULE + "\\breal\\(" + filtered + "\\)", FILTER)
            .garbling()
            .becomes(HabitEntries::filter),
        term(filtered + "(?:\\.real\\b)?", FILTER).garbling().becomes(HabitEntries::filter),
        term("\\bfilter\\(" + ARGUMENT + ",\\h*(\\w+)\\(\\w+\\)\\)", RESPONSE)
            .becomes("filter($1, $2)"),
        term("\\bfilter\\(" + ARGUMENT + ",(?=.*\\b(?:nu|ν)\\b)" + ARGUMENT + "\\)", RESPONSE),
        term("\\b(?:\\w+\\.)+i?r?fft" + BRACKETED, FILTER).garbling(),
        term("\\b(?<!\\.)(?!np\\b|numpy\\b)(\\w+(?:" + BRACKETED + ")?)\\.(real|imag)\\b", PART)
            .garbling()
            .becomes("$2($1)"),
        term("(?<!\\w)(" + BRACKETED + ")\\.(real|imag)\\b", PART).garbling().becomes("$2$1"));
  }

  /** Returns a pattern for round brackets and all inside them, nested so deep at most. */
  private static String bracketed(int depth) {
    return "\\((?:[^()\\v]" + (depth > 1 ? "|" + bracketed(depth - 1) : "") + ")*+\\)";
  }

  private static Optional<String> filter(Matcher match) {
    boolean gainFirst = match.group(1) != null;
    return Optional.of(
        "filter(%s, %s)".formatted(match.group(gainFirst ? 2 : 3), match.group(gainFirst ? 1 : 4)));
  }

  private static Optional<String> twoSides(Matcher match) {
    String left = match.group(1);
    String right = match.group(2);
    if (!mentionsUnknown(left) || mentionsUnknown(right)) {
      return Optional.empty();
    }
    return Optional.of("F(u) = " + left + (right.equals("f") ? "" : "\nf = " + right));
  }

  private static boolean mentionsUnknown(String formula) {
    return Lexer.tokens(formula).stream().anyMatch(token -> token.text().equals("u"));
  }

  /** MATLAB's range takes in its end if a step lands there, and NumPy's never does. */
  private static Optional<String> grid(String from, String by, String to, boolean withEnd) {
    if (!(from + by + to).chars().allMatch(c -> c < 128)) {
      return Optional.empty();
    }
    BigDecimal first = new BigDecimal(from);
    BigDecimal step = new BigDecimal(by);
    if (step.signum() <= 0) {
      return Optional.empty();
    }
    BigDecimal length = new BigDecimal(to).subtract(first);
    BigDecimal steps =
        withEnd
            ? length.divide(step, 0, RoundingMode.FLOOR)
            : length.divide(step, 0, RoundingMode.CEILING).subtract(BigDecimal.ONE);
    String last = first.add(step.multiply(steps)).stripTrailingZeros().toPlainString();
    return Optional.of("grid(" + from + ", " + last + ", " + steps.add(BigDecimal.ONE) + ")")
        .filter(call -> steps.signum() > 0);
  }
}
