package org.dsm.monotone.data.workbook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Row.CellType;
import org.dsm.monotone.data.table.StampCells;
import org.dsm.monotone.data.time.Stamp;
import org.jspecify.annotations.Nullable;

/** The rows of a worksheet. Cells that the file leaves out come back empty. */
final class SheetRows implements Row.Supply {
  /** The most columns that the format allows. */
  private static final int COLUMNS = 16_384;

  /** The days from the start of the usual calendar to that of old Macs. */
  private static final int DAYS_TO_1904 = 1462;

  /**
   * What the sheets of a workbook share.
   *
   * @param uncalculated whether its writer asks the next spreadsheet to calculate every formula
   */
  record Book(
      List<String> strings, List<CellType> styles, boolean from1904, boolean uncalculated) {}

  private final DataFile file;
  private final WorkbookPart part;
  private final Book book;
  private final int firstLine;

  /** For each column, the last row that a formula over several cells fills. */
  private final int[] filledTo = new int[COLUMNS];

  private int line;

  SheetRows(DataFile file, WorkbookPart part, Book book, int firstLine) {
    this.file = file;
    this.part = part;
    this.book = book;
    this.firstLine = firstLine;
  }

  @Override
  public @Nullable Row next() throws DataException {
    while (part.find("row", "sheetData")) {
      line = part.attribute("r").isEmpty() ? line + 1 : whole(part.attribute("r"));
      Row row = row();
      if (line >= firstLine && row.width() > 0) {
        return row;
      }
    }
    return null;
  }

  private Row row() throws DataException {
    List<String> cells = new ArrayList<>();
    List<CellType> types = new ArrayList<>();
    long characters = 0;
    int column = -1;
    boolean startsWithError = false;
    while (part.find("c", "row")) {
      column = Math.max(column + 1, column(part.attribute("r")));
      String type = part.attribute("t");
      String style = part.attribute("s");
      String content = part.content();
      // Programs that only write formulas store nothing for their results, or 0.
      if (isFormula(column)
          && (content.isEmpty() ? !type.equals("str") : book.uncalculated && content.equals("0"))) {
        content = Numeral.UNCALCULATED;
        type = "e";
      }
      characters += content.length();
      if (column >= COLUMNS || characters > Limits.CELL_CHARACTERS) {
        throw WorkbookPart.damaged(file);
      }
      if (!content.isEmpty()) {
        cells.addAll(Collections.nCopies(column - cells.size(), ""));
        types.addAll(Collections.nCopies(column - types.size(), CellType.TEXT));
        Stamp iso = type.equals("d") ? Stamp.parse(content) : null;
        CellType kind =
            iso == null
                ? type(type, style)
                : iso.form() == Stamp.Form.CLOCK ? CellType.CLOCK : CellType.DATE;
        cells.add(iso == null ? since1900(text(type, content), kind) : dayCount(iso));
        types.add(kind);
        startsWithError |= column == 0 && type.equals("e");
      }
    }
    return new Row(line, cells, !startsWithError && Row.isComment(cells), "", types);
  }

  private boolean isFormula(int column) throws DataException {
    String filled = part.formula();
    if (filled != null && filled.contains(":")) {
      String end = filled.substring(filled.indexOf(':') + 1);
      for (int c = column; c <= Math.min(column(end), COLUMNS - 1); c++) {
        filledTo[c] = whole(end.replaceAll("\\D", ""));
      }
    }
    return filled != null || (book.uncalculated && column < COLUMNS && line <= filledTo[column]);
  }

  private String since1900(String number, CellType kind) {
    Numeral days = book.from1904 && kind == CellType.DATE ? Numeral.parse(number) : null;
    return days == null ? number : Double.toString(days.value() + DAYS_TO_1904);
  }

  /** A date that is stored as ISO text means the same as one that is stored as a number. */
  private static String dayCount(Stamp iso) {
    long days = iso.form() == Stamp.Form.CLOCK ? 0 : iso.yearFirst() - StampCells.WORKBOOK_EPOCH;
    return Double.toString(days + (double) iso.nanos() / Stamp.DAY);
  }

  private CellType type(String type, String style) throws DataException {
    if (!type.isEmpty() && !type.equals("n")) {
      return CellType.TEXT;
    }
    int index = style.isEmpty() ? 0 : whole(style);
    return index < book.styles.size() ? book.styles.get(index) : CellType.NUMBER;
  }

  private String text(String type, String content) throws DataException {
    if (type.equals("b")) {
      return content.equals("0") ? "FALSE" : "TRUE";
    }
    if (!type.equals("s")) {
      return content;
    }
    int index = whole(content);
    if (index >= book.strings.size()) {
      throw WorkbookPart.damaged(file);
    }
    return book.strings.get(index);
  }

  /** Returns the column, from 0, of a reference such as AB12; −1 if there is none. */
  private static int column(String reference) {
    int column = 0;
    for (int i = 0;
        i < reference.length() && reference.charAt(i) >= 'A' && column <= COLUMNS;
        i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }

  private int whole(String text) throws DataException {
    try {
      return Integer.parseUnsignedInt(text) & Integer.MAX_VALUE;
    } catch (NumberFormatException e) {
      throw WorkbookPart.damaged(file);
    }
  }
}
