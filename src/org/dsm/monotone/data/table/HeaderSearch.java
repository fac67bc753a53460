package org.dsm.monotone.data.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;

/** Finds the names of the columns among the lines above the data. */
record HeaderSearch(DataFile file, Body body, Separator separator) {
  private static final Pattern UNIT =
      Pattern.compile(
          "|-|[(\\[].*|.*[/°%²³^].*|[pnuµμmckMG]?(?:m|s|g|V|A|W|Hz|Pa|N|J|eV|K|Ohm|Ω|l|L|mol|rad|Gal|bar)"
              + "|(?i:sec|seconds?|min|h|deg|degC|dB|counts|volts?|amperes?|a\\.?u\\.?|arb.*|units?|ppm)");

  /** A column that rows leave out when they have nothing to say. */
  private static final Pattern OPTIONAL =
      Pattern.compile("(?i)|.*(?:comment|remark|note|event|flag|mark|status).*");

  Header given(Row row) {
    HeaderLine line = line(row);
    List<String> names = Stream.concat(line.fitting(), line.readings()).findFirst().orElseThrow();
    return checked(List.of(names), row);
  }

  Header among(List<Row> above) throws DataException {
    if (above.isEmpty()) {
      return Header.NONE;
    }
    List<List<String>> plain = new ArrayList<>();
    List<List<String>> commented = new ArrayList<>();
    for (int i = 0; i < above.size(); i++) {
      Row row = above.get(i);
      boolean overUnits =
          i + 1 < above.size()
              && above.get(i + 1).width() == row.width()
              && looksLikeUnits(above.get(i + 1).cells());
      if (numbersItsColumns(row, body.first(), body)) {
        plain.add(row.cells());
        continue;
      }
      line(row)
          .fitting()
          .filter(names -> looksLikeNames(names) || (overUnits && startsWithWord(row)))
          .findFirst()
          .ifPresent(row.comment() ? commented::add : plain::add);
    }
    Row last = above.get(above.size() - 1);
    if (plain.isEmpty() && !last.comment()) {
      List<String> names = line(last).cells();
      if (last.width() == body.width() - 1 && hasRowNames()) {
        // R writes no name above its row names.
        plain.add(Stream.concat(Stream.of(""), names.stream()).toList());
      } else if (last.inSheet()
          && last.width() >= body.numeric().length()
          && looksLikeNames(names)) {
        plain.add(names);
      } else if (commented.isEmpty()) {
        refuseNarrow(last);
      }
    }
    List<List<String>> lines = new ArrayList<>(commented);
    lines.addAll(plain);
    Collections.reverse(lines);
    lines.sort(
        Comparator.comparing(HeaderSearch::looksLikeUnits)
            .thenComparing(names -> names.subList(1, names.size()).contains("")));
    return checked(List.copyOf(lines), last);
  }

  /**
   * Returns whether a row is the ",0,1,2" that pandas writes above an index and unnamed columns, or
   * the "time,1,2" of an instrument with numbered channels.
   */
  static boolean numbersItsColumns(Row row, Row below, Body body) {
    if (row.cell(0).isEmpty()) {
      return below.cell(0).equals("0") && countsFrom(0, row);
    }
    boolean overCoordinate = body.numeric().get(0) || Stamp.isStamp(below.cell(0));
    return overCoordinate
        && row.width() > 2
        && startsWithWord(row)
        && (countsFrom(0, row) || countsFrom(1, row));
  }

  private static boolean countsFrom(int first, Row row) {
    return IntStream.range(1, row.width())
        .allMatch(i -> row.cell(i).equals(Integer.toString(first + i - 1)));
  }

  private static boolean startsWithWord(Row row) {
    String first = row.cell(0);
    return !first.isEmpty() && !Numeral.isValue(first) && !Stamp.isStamp(first);
  }

  /** With too many or too few names, any of them may stand over the wrong column. */
  private Header checked(List<List<String>> lines, Row last) {
    List<String> names = lines.isEmpty() ? line(last).cells() : lines.get(0);
    int cells = Math.max(body.mostCells(), body.width());
    List<String> spare = names.subList(Math.min(cells, names.size()), names.size());
    boolean fits =
        last.inSheet()
            || (lines.isEmpty()
                ? names.size() < 2 || !looksLikeNames(names)
                : names.size() >= body.numeric().length()
                    && spare.stream().allMatch(name -> OPTIONAL.matcher(name).matches()));
    if (fits) {
      return new Header(lines, "");
    }
    String misfit =
        "The names in the header do not line up with the columns: it has "
            + Words.count(names.size(), "cell")
            + ", and the rows have "
            + cells
            + ".";
    boolean padded = !spare.isEmpty() && names.subList(1, names.size()).contains("");
    return new Header(padded ? List.of() : lines, misfit);
  }

  private HeaderLine line(Row row) {
    return new HeaderLine(row, body, separator);
  }

  private boolean hasRowNames() {
    Row data = body.first();
    return data.cell(0).equals("1")
        ? separator != Separator.COMMA && !data.inSheet()
        : data.cell(0).equals("0") && separator == Separator.SPACE;
  }

  /** Decimal commas in a file separated by commas show as more cells than names. */
  private void refuseNarrow(Row names) throws DataException {
    int dataLine = body.first().line();
    if (separator == Separator.COMMA
        && names.width() > 1
        && names.width() < body.width()
        && names.line() + 1 == dataLine
        && names.valueCells().isEmpty()) {
      throw file.error(
          dataLine,
          "this row has "
              + body.width()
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

  private static boolean looksLikeNames(List<String> names) {
    long words = names.stream().filter(name -> !name.isEmpty()).count();
    return words > 0
        && words >= Math.min(2, names.size() - 1)
        && names.stream().noneMatch(Numeral::isNumber);
  }

  static boolean looksLikeUnits(List<String> names) {
    return names.stream().allMatch(name -> UNIT.matcher(name).matches());
  }
}
