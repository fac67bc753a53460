package org.dsm.monotone.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the column that is meant, and asks where that is not plain. */
final class Columns {
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)|index|idx|id|i|n|no\\.?|nr\\.?|row|unnamed: 0");
  private static final int MOST_REMEDIES = 6;

  private final Table table;

  Columns(Table table) {
    this.table = table;
  }

  /** Returns the column that an option selects, or −1 if the option is not given. */
  int selected(Request request, String option) throws DataException {
    Selector selector = Selector.of(table.file(), request, option);
    if (selector == null) {
      return -1;
    }
    String name = selector.name();
    if (name == null) {
      if (selector.number() > table.columns()) {
        throw ask(
            option,
            "there is no column "
                + selector.number()
                + ", as it has only "
                + table.columns()
                + ".");
      }
      return selector.number() - 1;
    }
    int column = named(name, option);
    if (column >= 0) {
      return column;
    }
    throw ask(
        option,
        "there is no column "
            + Words.quote(name)
            + ". "
            + (table.header().names().isEmpty()
                ? "The file has no header, so give the column's number."
                : "Its columns are " + Words.list(table.names()) + "."));
  }

  /** Returns the one column with a name, or −1 if there is none. */
  int named(String name, String option) throws DataException {
    List<Integer> found =
        table.header().find(name).stream().filter(c -> c < table.columns()).toList();
    if (found.size() > 1) {
      throw table
          .file()
          .error(
              "columns "
                  + (found.get(0) + 1)
                  + " and "
                  + (found.get(1) + 1)
                  + " are both named "
                  + Words.quote(name)
                  + ". Rename one, or give the column's number.",
              remedies(option, found));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** Returns the columns of numbers, without a first one that is headed as an index. */
  List<Integer> candidates() {
    List<Integer> numeric =
        IntStream.range(0, table.columns())
            .filter(table::isNumeric)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    boolean index =
        numeric.size() > 1
            && !table.header().names().isEmpty()
            && INDEX_NAME.matcher(table.header().name(0)).matches()
            && table.countsRows(0);
    if (index) {
      numeric.remove(Integer.valueOf(0));
    }
    return numeric;
  }

  /**
   * Returns the candidates for values that may have gaps. Beside a lone column of numbers, those
   * are the columns that are mostly empty too.
   */
  List<Integer> candidates(boolean gaps) {
    List<Integer> candidates = candidates();
    if (gaps && candidates.size() == 1) {
      IntStream.range(candidates.get(0) + 1, table.columns())
          .filter(table::isFaultless)
          .forEach(candidates::add);
    }
    return candidates;
  }

  /** Returns the column of a coordinate: the one selected, or named so, or else the first. */
  int coordinate(Request request, String name) throws DataException {
    int column = selected(request, "column");
    column = column < 0 ? named(name, "column") : column;
    return column < 0 ? firstCoordinate("column") : column;
  }

  /** Returns the column of values: the one selected, or named so, or left by the coordinates. */
  int values(Request request, String name, List<String> coordinates, boolean gaps)
      throws DataException {
    int column = selected(request, "column");
    column = column < 0 ? named(name, "column") : column;
    if (column >= 0) {
      return column;
    }
    List<Integer> left = candidates(gaps);
    boolean found = false;
    for (String coordinate : coordinates) {
      found |= left.remove(Integer.valueOf(named(coordinate, "column")));
    }
    if (!found && !coordinates.isEmpty() && left.size() == 2) {
      left.remove(0);
    }
    return only(left);
  }

  /** Returns the column that holds a coordinate if none is selected or named so: the first. */
  int firstCoordinate(String option) throws DataException {
    List<Integer> candidates = candidates();
    int first = candidates.get(0);
    if (candidates.size() > 2
        && table.header().name(first).isEmpty()
        && table.countsRows(first)
        && table.isOrdered(candidates.get(1))) {
      throw ask(
          option,
          "the nodes could be in "
              + table.label(first)
              + " or in "
              + table.label(candidates.get(1))
              + ". Say which with "
              + option
              + " = ….");
    }
    return first;
  }

  /** Returns the only one of some columns. */
  int only(List<Integer> candidates) throws DataException {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (candidates.isEmpty()) {
      throw table.file().error("it has the nodes, but no column of values beside them.");
    }
    Remedy[] remedies = remedies("column", candidates);
    throw table
        .file()
        .error(
            "it is not clear which column holds the values: "
                + Words.list(
                    candidates.stream().limit(2 * MOST_REMEDIES).map(table::literal).toList())
                + ". Add, for example, "
                + remedies[remedies.length - 1]
                + ".",
            remedies);
  }

  DataException ask(String option, String cause) {
    return table.file().error(cause, remedies(option, candidates()));
  }

  private Remedy[] remedies(String option, List<Integer> columns) {
    return columns.stream()
        .limit(MOST_REMEDIES)
        .map(column -> new Remedy(option, table.literal(column)))
        .toArray(Remedy[]::new);
  }
}
