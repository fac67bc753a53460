package org.dsm.monotone.data.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Layout;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Separator;
import org.dsm.monotone.data.time.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Finds the separator from the start of a file: it is the one that splits most lines into numbers
 * and leaves no run of numbers unsplit. A line such as {@code 1,5} is one number or two; where
 * nothing tells which, the user is asked.
 */
final class SeparatorGuess {
  private static final Pattern NUMBER_CHARACTERS = Pattern.compile("[-+−\\d.eEdD,;|\"\\s]*+");
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[,;|\\s]");

  /** A zero that pads, a negative zero, or more digits than a count would have. */
  private static final Pattern SURELY_A_FRACTION = Pattern.compile("-0,.*|[^,]*,(?:0\\d|\\d{8}).*");

  /** A word, perhaps with a unit. */
  private static final Pattern ONE_WORD = Pattern.compile("\\S++(?:\\s++[(\\[/].*)?");

  /** So many rows that count up in even steps are no accident. */
  private static final int COUNTING_ROWS = 10;

  private final DataFile file;
  private final Options options;
  private final String sample;
  private final boolean paddedQuotes;

  /** Why some separator could not split the sample. */
  private @Nullable DataException obstacle;

  SeparatorGuess(DataFile file, Options options, String sample, boolean paddedQuotes) {
    this.file = file;
    this.options = options;
    this.sample = sample;
    this.paddedQuotes = paddedQuotes;
  }

  Separator guess() throws IOException, DataException {
    Separator best = Separator.NONE;
    List<Row> bestRows = List.of();
    int bestScore = 0;
    for (Separator candidate : Separator.values()) {
      if (sample.indexOf(candidate.character()) >= 0) {
        List<Row> rows = split(candidate);
        int score = score(rows, candidate);
        if (score > bestScore) {
          best = candidate;
          bestRows = rows;
          bestScore = score;
        }
      }
    }
    if (best == Separator.SPACE && tabsPartTheData(bestRows)) {
      return Separator.TAB;
    }
    List<Row> single = singleNumbers();
    if (bestScore == 0 && single.isEmpty() && obstacle != null) {
      throw obstacle;
    }
    if (bestScore == 0 && single.isEmpty()) {
      return besideStamps();
    }
    Set<Integer> singleLines = single.stream().map(Row::line).collect(Collectors.toSet());
    List<Row> splitRows = bestRows.stream().filter(SeparatorGuess::splitsCleanly).toList();
    if (single.isEmpty() || hasNames(bestRows, best)) {
      return best;
    }
    if (2 * splitRows.size() < single.size()) {
      return Separator.NONE;
    }
    boolean mustSplit =
        splitRows.stream()
            .anyMatch(row -> !singleLines.contains(row.line()) && Numeral.isNumber(row.cell(0)));
    if (mustSplit || 2 * single.size() < splitRows.size()) {
      return best;
    }
    return best == Separator.COMMA || best == Separator.SPACE ? settle(best, single) : best;
  }

  /** Without any number, the separator is the first that leaves most dates or times whole. */
  private Separator besideStamps() throws IOException {
    Separator best = Separator.NONE;
    int most = Layout.commonest(split(best), Row::stampCells).size();
    for (Separator candidate : Separator.values()) {
      int stamped = Layout.commonest(split(candidate), Row::stampCells).size();
      if (stamped > most) {
        best = candidate;
        most = stamped;
      }
    }
    return best;
  }

  /** Spaces split whatever tabs do, and may score higher only by what is in titles and footers. */
  private boolean tabsPartTheData(List<Row> spaced) throws IOException {
    if (sample.indexOf('\t') < 0) {
      return false;
    }
    List<Row> tabbed = split(Separator.TAB);
    Map<Integer, Row> byLine =
        tabbed.stream().collect(Collectors.toMap(Row::line, row -> row, (a, b) -> a));
    boolean named = hasNames(tabbed, Separator.TAB);
    return Layout.commonest(spaced, Row::valueCells).stream()
        .allMatch(
            row -> {
              Row other = byLine.get(row.line());
              return other != null
                  && splitsCleanly(other)
                  && (named || other.width() == row.width());
            });
  }

  /** Decides between one column and two where every line of numbers reads both ways. */
  private Separator settle(Separator separator, List<Row> lines) throws DataException {
    List<String> numbers = lines.stream().map(row -> row.cell(0)).toList();
    if (options.severalColumns()) {
      return separator;
    }
    if (numbers.stream().anyMatch(number -> number.indexOf(separator.character()) < 0)) {
      return Separator.NONE;
    }
    if (separator == Separator.SPACE) {
      return separator;
    }
    Character decimal = options.decimal();
    if (decimal != null) {
      boolean mayBeGrouped = numbers.stream().allMatch(n -> n.matches("[^,]*(,\\d{3})+(\\..*)?"));
      return decimal == ',' || mayBeGrouped ? Separator.NONE : separator;
    }
    if (numbers.stream().anyMatch(number -> SURELY_A_FRACTION.matcher(number).matches())) {
      return Separator.NONE;
    }
    List<String> firsts = numbers.stream().map(n -> n.substring(0, n.indexOf(','))).toList();
    long seconds = numbers.stream().map(n -> n.substring(n.indexOf(','))).distinct().count();
    if (countsUp(firsts) && seconds > 1) {
      return separator;
    }
    if (hasOneName(lines.get(0).line(), isOrdered(firsts))
        || 2 * Set.copyOf(firsts).size() <= firsts.size()) {
      return Separator.NONE;
    }
    throw file.error(
        lines.get(0).line(),
        Words.quote(numbers.get(0))
            + " is ambiguous: it could be one number or two. Add "
            + separator.remedy()
            + " for two columns, decimal = \",\" for a decimal comma, or decimal = \".\" if the comma separates thousands.",
        separator.remedy(),
        Remedy.of("decimal", ","),
        Remedy.of("decimal", "."));
  }

  private static boolean countsUp(List<String> cells) {
    if (cells.size() < COUNTING_ROWS || !cells.stream().allMatch(c -> c.matches("-?\\d{1,15}"))) {
      return false;
    }
    long[] counts = cells.stream().mapToLong(Long::parseLong).toArray();
    long step = counts[1] - counts[0];
    return step != 0
        && IntStream.range(1, counts.length).allMatch(i -> counts[i] - counts[i - 1] == step);
  }

  private static boolean isOrdered(List<String> cells) {
    double[] numbers =
        cells.stream().map(Numeral::parse).mapToDouble(n -> n == null ? 0 : n.value()).toArray();
    return IntStream.range(1, numbers.length)
            .map(i -> Double.compare(numbers[i], numbers[i - 1]))
            .distinct()
            .count()
        <= 1;
  }

  /** Several words may be a title instead, if what precedes the commas could be nodes. */
  private boolean hasOneName(int firstNumberLine, boolean mayHaveNodes) {
    return sample
        .lines()
        .limit(firstNumberLine - options.firstLine())
        .map(Row::trim)
        .filter(line -> !line.isEmpty() && !Row.isComment(List.of(line)))
        .anyMatch(line -> !mayHaveNodes || ONE_WORD.matcher(line).matches());
  }

  private List<Row> singleNumbers() throws IOException {
    return split(Separator.NONE).stream()
        .filter(row -> row.cells().size() == 1 && Numeral.isNumber(row.cell(0)))
        .toList();
  }

  private List<Row> split(Separator separator) throws IOException {
    Row.Supply supply =
        new DelimitedRows(
            file, new StringReader(sample), options.firstLine(), separator, paddedQuotes);
    List<Row> rows = new ArrayList<>();
    try {
      for (Row row = supply.next(); row != null; row = supply.next()) {
        rows.add(row);
      }
    } catch (DataException e) {
      // The separator may just be the wrong one.
      obstacle = e;
    }
    return rows;
  }

  private static int score(List<Row> rows, Separator separator) {
    int score = 0;
    for (Row row : rows) {
      if (splitsCleanly(row)) {
        // Spaces inside "1 234,5" more likely part two numbers than group the digits of one.
        boolean spaced =
            separator == Separator.COMMA
                && row.cells().stream().anyMatch(c -> c.contains(" ") && Numeral.isNumber(c));
        score += (spaced ? 1 : 2) * row.weight();
      }
    }
    return score > 0 && hasNames(rows, separator) ? score + 1 : score;
  }

  private static boolean splitsCleanly(Row row) {
    return !row.comment()
        && row.cells().size() > 1
        && row.cells().stream().anyMatch(Numeral::isNumber)
        && row.cells().stream().noneMatch(SeparatorGuess::isUnsplit);
  }

  private static boolean isUnsplit(String cell) {
    if (NUMBER_CHARACTERS.matcher(cell).matches()) {
      return ANY_SEPARATOR.matcher(cell).find() && !Numeral.isNumber(cell) && !Stamp.isStamp(cell);
    }
    String[] words = cell.split("\\s+", -1);
    return words.length > 1
        && Numeral.isNumber(words[words.length - 1])
        && Stamp.isStamp(words[0])
        && !Stamp.isStamp(cell);
  }

  /** Returns whether two or more names stand right above as many cells with numbers. */
  private static boolean hasNames(List<Row> rows, Separator separator) {
    for (int i = 1; i < rows.size(); i++) {
      Row above = rows.get(i - 1);
      Row row = rows.get(i);
      boolean prose =
          above.comment() && (separator == Separator.SPACE || above.text().contains(", "));
      if (!prose
          && above.width() > 1
          && above.width() == row.width()
          && splitsCleanly(row)
          && above.cells().stream().noneMatch(Numeral::isValue)) {
        return true;
      }
    }
    return false;
  }
}
