package org.dsm.monotone.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which one line above the data can be laid over its columns. */
record HeaderLine(Row row, Body body, Separator separator) {
  /** Ways to split a header that does not follow the separator of the data. */
  private static final List<Pattern> SPLITS =
      Stream.of("[,;|\\t]", "\\s{2,}|\\t", "\\s++(?![(\\[])").map(Pattern::compile).toList();

  private static final Pattern WORD = Pattern.compile("[^\\s#%!]\\S*+");

  /** Returns the readings that give each column a name, the surest first. */
  Stream<List<String>> fitting() {
    List<String> cells = cells();
    Stream<List<String>> special =
        Stream.of(byPosition(), withoutPadding(), withoutCommentCell(), overStamps())
            .flatMap(Optional::stream);
    Stream<List<String>> exact = readings().filter(names -> names.size() == body.width());
    boolean covers =
        separator != Separator.SPACE && !row.comment() && cells.size() >= body.narrowest();
    return Stream.of(special, exact, Stream.of(cells).filter(names -> covers))
        .flatMap(readings -> readings);
  }

  /** Returns the readings by separator, whatever their length. */
  Stream<List<String>> readings() {
    List<List<String>> readings = new ArrayList<>();
    String text = Row.withoutCommentMark(row.text());
    if (!text.isEmpty()) {
      SPLITS.forEach(
          split -> readings.add(split.splitAsStream(text).map(HeaderLine::name).toList()));
    }
    // "# x f" split at spaces has the mark for a first cell, which names no column.
    List<String> cells = cells();
    boolean markAlone = row.comment() && cells.get(0).isEmpty() && !text.isEmpty();
    readings.add(markAlone ? readings.size() : 0, cells);
    return readings.stream();
  }

  /** Returns the line's own cells, without a constant that stands beside the table. */
  List<String> cells() {
    List<String> cells = new ArrayList<>();
    for (String cell : row.cells().subList(0, row.width())) {
      boolean beside = cells.size() > body.numeric().length() && Numeral.isNumber(cell);
      boolean marked = row.comment() && cells.isEmpty();
      cells.add(
          beside && !body.numeric().isEmpty()
              ? ""
              : name(marked ? Row.withoutCommentMark(cell) : cell));
    }
    return cells;
  }

  /** A logger heads its count of the rows with "#", which then opens no comment. */
  private Optional<List<String>> withoutCommentCell() {
    boolean counted =
        separator != Separator.SPACE
            && row.cell(0).equals("#")
            && row.width() > 1
            && row.width() == body.mostCells()
            && body.first().cell(0).matches("\\d+")
            && (separator != Separator.TAB || row.width() != body.width() + 1);
    return counted ? Optional.of(cells()) : Optional.empty();
  }

  /** Tabs are doubled, in the names or in the data, to line the two up on a screen. */
  private Optional<List<String>> withoutPadding() {
    List<String> cells = cells();
    List<String> words = cells.stream().filter(name -> !name.isEmpty()).toList();
    if (separator != Separator.TAB
        || row.cells().size() == body.mostCells()
        || cells.size() == body.width()) {
      return Optional.empty();
    }
    int[] filled = body.filled();
    boolean inPlace =
        IntStream.of(filled).allMatch(c -> c < cells.size() && !cells.get(c).isEmpty());
    return words.size() == filled.length && !inPlace
        ? Optional.of(placed(words, filled))
        : Optional.empty();
  }

  /** Spaces part a date from its clock, although the two have one name. */
  private Optional<List<String>> overStamps() {
    if (separator != Separator.SPACE) {
      return Optional.empty();
    }
    int[] starts =
        IntStream.range(0, body.width())
            .filter(c -> body.stamps().stream().noneMatch(s -> c > s.first() && c <= s.last()))
            .toArray();
    int[] withClocks =
        IntStream.range(0, body.width())
            .filter(c -> body.stamps().stream().noneMatch(s -> c > s.first() + 1 && c <= s.last()))
            .toArray();
    return readings().anyMatch(names -> names.size() == body.width())
        ? Optional.empty()
        : Stream.of(withClocks, starts)
            .flatMap(
                columns ->
                    readings()
                        .filter(names -> names.size() == columns.length)
                        .map(names -> placed(names, columns)))
            .findFirst();
  }

  private List<String> placed(List<String> names, int[] columns) {
    List<String> placed = new ArrayList<>(Collections.nCopies(body.width(), ""));
    for (int i = 0; i < columns.length; i++) {
      placed.set(columns[i], names.get(i));
    }
    return placed;
  }

  /**
   * In columns of fixed width, a line that leaves the first without a name cannot be counted off
   * word by word. Each word then belongs to the column that it stands over.
   */
  private Optional<List<String>> byPosition() {
    if (separator != Separator.SPACE || !body.first().text().contains("  ")) {
      return Optional.empty();
    }
    List<MatchResult> words = WORD.matcher(row.text()).results().toList();
    List<MatchResult> cells = WORD.matcher(body.first().text()).results().toList();
    if (words.isEmpty()
        || cells.size() != body.width()
        || cells.size() < 2
        || words.get(0).start() < cells.get(1).start()
        || words.get(words.size() - 1).start() > cells.get(cells.size() - 1).end()) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>(Collections.nCopies(cells.size(), ""));
    int column = 0;
    for (MatchResult word : words) {
      while (column + 1 < cells.size()
          && word.start() + word.end() > cells.get(column).end() + cells.get(column + 1).start()) {
        column++;
      }
      names.set(column, (names.get(column) + " " + name(word.group())).strip());
    }
    return Optional.of(names);
  }

  private static String name(String cell) {
    String name = Row.trim(cell.replace("\0", ""));
    boolean quoted =
        name.length() > 1
            && "\"'".indexOf(name.charAt(0)) >= 0
            && name.endsWith(name.substring(0, 1));
    return quoted ? Row.trim(name.substring(1, name.length() - 1)) : name;
  }
}
