package org.dsm.monotone.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of a table's columns.
 *
 * @param lines every line above the data that has a word for each column, the likeliest first. A
 *     title or a row of units can look like names, so a name is looked for in all of them.
 */
record Header(List<List<String>> lines) {
  static final Header NONE = new Header(List.of());

  private static final Pattern UNIT =
      Pattern.compile(
          "|-|[(\\[].*|.*[/°%²³^].*|[pnuµμmckMG]?(?:m|s|g|V|A|W|Hz|Pa|N|J|eV|K|Ohm|Ω|l|L|mol|rad|Gal|bar)"
              + "|(?i:sec|seconds|min|h|deg|degC|dB|counts|volts?|a\\.?u\\.?|arb.*|units?|ppm)");

  /** Ways to split a header that does not follow the separator of the data. */
  private static final List<Pattern> SPLITS =
      Stream.of("[,;|\\t]", "\\s{2,}|\\t", "\\s++(?![(\\[])").map(Pattern::compile).toList();

  static Header given(Row row, int width) {
    List<List<String>> readings = readings(row);
    return new Header(
        List.of(
            readings.stream().filter(n -> n.size() == width).findFirst().orElse(readings.get(0))));
  }

  /** Finds the names among the rows above the data, of which one complete row is given. */
  static Header find(DataFile file, List<Row> above, Row data, int width, Separator separator)
      throws DataException {
    List<List<String>> plain = new ArrayList<>();
    List<List<String>> commented = new ArrayList<>();
    for (Row row : above) {
      if (Layout.numbersItsColumns(row, data)) {
        plain.add(row.cells());
        continue;
      }
      boolean spaced = separator == Separator.SPACE;
      readings(row).stream()
          .filter(
              names -> names.size() == width || (!spaced && !row.comment() && names.size() > width))
          .filter(Header::looksLikeNames)
          .findFirst()
          .ifPresent(row.comment() ? commented::add : plain::add);
    }
    if (plain.isEmpty() && !above.isEmpty()) {
      Row last = above.get(above.size() - 1);
      if (!last.comment() && last.width() == width - 1 && isRowName(data, separator)) {
        // R writes no name above its row names.
        plain.add(Stream.concat(Stream.of(""), readings(last).get(0).stream()).toList());
      } else if (commented.isEmpty()) {
        refuseNarrow(file, last, data, width, separator);
      }
    }
    List<List<String>> lines = new ArrayList<>(commented);
    lines.addAll(plain);
    Collections.reverse(lines);
    lines.sort(
        Comparator.comparing(Header::looksLikeUnits)
            .thenComparing(names -> names.subList(1, names.size()).contains("")));
    return new Header(List.copyOf(lines));
  }

  private static boolean isRowName(Row data, Separator separator) {
    return data.cell(0).equals("1")
        ? separator != Separator.COMMA
        : data.cell(0).equals("0") && separator == Separator.SPACE;
  }

  /** Decimal commas in a file separated by commas show as more cells than names. */
  private static void refuseNarrow(
      DataFile file, Row names, Row data, int width, Separator separator) throws DataException {
    if (separator == Separator.COMMA
        && !names.comment()
        && names.width() > 1
        && names.width() < width
        && names.line() + 1 == data.line()
        && names.valueCells().isEmpty()) {
      throw file.error(
          data.line(),
          "this row has "
              + width
              + " cells, but the header has "
              + names.width()
              + ". Numbers with commas in them need quotes or another separator. If line "
              + names.line()
              + " is a title, add "
              + Remedy.of("skip", names.line())
              + ".",
          Remedy.of("skip", names.line()));
    }
  }

  private static List<List<String>> readings(Row row) {
    List<String> cells = new ArrayList<>(row.cells().subList(0, row.width()));
    if (row.comment()) {
      cells.set(0, Row.withoutCommentMark(cells.get(0)));
    }
    List<List<String>> readings = new ArrayList<>();
    String text = Row.withoutCommentMark(row.text());
    if (!text.isEmpty()) {
      SPLITS.forEach(split -> readings.add(split.splitAsStream(text).map(Row::trim).toList()));
    }
    // "# x f" split at spaces has the mark for a first cell, which names no column.
    boolean markAlone = row.comment() && cells.get(0).isEmpty() && !text.isEmpty();
    readings.add(markAlone ? readings.size() : 0, cells);
    return readings.stream().map(names -> names.stream().map(Header::unquoted).toList()).toList();
  }

  private static String unquoted(String name) {
    boolean quoted =
        name.length() > 1
            && "\"'".indexOf(name.charAt(0)) >= 0
            && name.endsWith(name.substring(0, 1));
    return quoted ? Row.trim(name.substring(1, name.length() - 1)) : name;
  }

  private static boolean looksLikeNames(List<String> names) {
    long words = names.stream().filter(name -> !name.isEmpty()).count();
    return words > 0
        && words >= Math.min(2, names.size() - 1)
        && names.stream().noneMatch(Numeral::isNumber);
  }

  private static boolean looksLikeUnits(List<String> names) {
    return names.stream().allMatch(name -> UNIT.matcher(name).matches());
  }

  List<String> names() {
    return lines.isEmpty() ? List.of() : lines.get(0);
  }

  String name(int column) {
    return column < names().size() ? names().get(column) : "";
  }

  /** Returns the columns that go by a name. */
  List<Integer> find(String name) {
    return lines.stream()
        .map(names -> Selector.matches(name, names))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
