package org.dsm.monotone.data.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Separator;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV. */
final class DelimitedRows implements Row.Supply {
  /** What a cell of a long line costs as a string, with the lists that hold it. */
  private static final int BYTES_PER_CELL = 160;

  private static final Pattern SWALLOWED_ROW =
      Pattern.compile("[\\r\\n][ \\t]*+[-+]?\\d[-+.\\deE]*+[,;|\\t\\r\\n ]");

  private final DataFile file;
  private final Separator separator;
  private final int firstLine;
  private final Iterator<CsvRecord> records;
  private int line;

  /**
   * Reads from a text that the caller closes.
   *
   * @param firstLine the number of the text's first line in the file
   * @param paddedQuotes whether spaces may stand between a separator and a quote, which is slower
   */
  DelimitedRows(
      DataFile file, Reader text, int firstLine, Separator separator, boolean paddedQuotes) {
    this.file = file;
    this.separator = separator;
    this.firstLine = firstLine;
    this.line = firstLine - 1;
    boolean trimsQuotes = paddedQuotes && separator.character() > ' ';
    int cells = (int) Math.max(1024, Math.min(Limits.VALUES, Limits.memory() / BYTES_PER_CELL));
    CsvRecordHandler handler =
        CsvRecordHandler.builder()
            .maxFields(cells)
            .maxFieldSize(Limits.CELL_CHARACTERS)
            .maxRecordSize((int) Math.min(Integer.MAX_VALUE, 32L * cells + Limits.CELL_CHARACTERS))
            .build();
    this.records =
        CsvReader.builder()
            .fieldSeparator(separator.character())
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(!trimsQuotes)
            .trimWhitespacesAroundQuotes(trimsQuotes)
            .maxBufferSize(Limits.CELL_CHARACTERS)
            .build(handler, trimsQuotes ? text : new QuoteGuard(text, separator.character()))
            .iterator();
  }

  @Override
  public @Nullable Row next() throws IOException, DataException {
    try {
      while (records.hasNext()) {
        file.checkCancelled();
        CsvRecord record = records.next();
        line = (int) record.getStartingLineNumber() + firstLine - 1;
        Row row = row(record.getFields());
        if (row.width() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (CsvParseException e) {
      throw file.error(
          line + 1,
          "the text from here on cannot be split into cells: a quote is misplaced, a cell is longer than "
              + Words.count(Limits.CELL_CHARACTERS)
              + " characters, or the line has more cells than fit in memory.");
    }
  }

  private Row row(List<String> fields) throws DataException {
    List<String> cells = new ArrayList<>(fields.size());
    for (String field : fields) {
      if ((field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0)
          && SWALLOWED_ROW.matcher(field).find()) {
        throw file.error(
            line, "a quote is opened here and not closed, so it swallows the rows below.");
      }
      if (separator != Separator.SPACE) {
        cells.add(Row.trim(field));
      } else if (!field.isEmpty()) {
        Stream.of(field.split("\t")).map(Row::trim).filter(c -> !c.isEmpty()).forEach(cells::add);
      }
    }
    boolean comment = Row.isComment(cells);
    boolean spaced =
        separator == Separator.SPACE
            || (separator == Separator.TAB && cells.stream().skip(1).allMatch(String::isEmpty));
    boolean resplit = comment || (spaced && line - firstLine <= Limits.PREAMBLE_LINES);
    String text = resplit ? String.join(String.valueOf(separator.character()), fields) : "";
    if (!comment) {
      dropRemark(cells);
    }
    return new Row(line, cells, comment, text, List.of());
  }

  /** Removes "# remark" from behind a number. */
  private static void dropRemark(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      int mark = cell.indexOf('#');
      if (mark < 0 || Numeral.isMissing(cell)) {
        continue;
      }
      String before = Row.trim(cell.substring(0, mark));
      boolean lastOfRow = i == cells.size() - 1 || cell.length() == 1 || cell.contains("# ");
      if (lastOfRow && Numeral.isNumber(mark == 0 && i > 0 ? cells.get(i - 1) : before)) {
        cells.set(i, before);
        cells.subList(i + 1, cells.size()).clear();
      }
    }
  }
}
