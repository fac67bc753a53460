package org.dsm.monotone.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dsm.monotone.data.Row.CellType;
import org.jspecify.annotations.Nullable;

/** The rows of a worksheet. Cells that the file leaves out come back empty. */
final class SheetRows implements Row.Supply {
  /** The most columns that the format allows. */
  private static final int COLUMNS = 16_384;

  private final DataFile file;
  private final WorkbookPart part;
  private final List<String> strings;
  private final List<CellType> styles;
  private final int firstLine;
  private int line;

  SheetRows(
      DataFile file,
      WorkbookPart part,
      List<String> strings,
      List<CellType> styles,
      int firstLine) {
    this.file = file;
    this.part = part;
    this.strings = strings;
    this.styles = styles;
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
      // Programs that only write formulas leave their results to the next spreadsheet.
      if (content.isEmpty() && part.heldFormula() && !type.equals("str")) {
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
        cells.add(iso == null ? text(type, content) : dayCount(iso));
        types.add(
            iso == null
                ? type(type, style)
                : iso.form() == Stamp.Form.CLOCK ? CellType.CLOCK : CellType.DATE);
        startsWithError |= column == 0 && type.equals("e");
      }
    }
    return new Row(line, cells, !startsWithError && Row.isComment(cells), "", types);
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
    return index < styles.size() ? styles.get(index) : CellType.NUMBER;
  }

  private String text(String type, String content) throws DataException {
    if (type.equals("b")) {
      return content.equals("0") ? "FALSE" : "TRUE";
    }
    if (!type.equals("s")) {
      return content;
    }
    int index = whole(content);
    if (index >= strings.size()) {
      throw WorkbookPart.damaged(file);
    }
    return strings.get(index);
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
