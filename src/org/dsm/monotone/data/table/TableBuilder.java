package org.dsm.monotone.data.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.time.TimeAxis;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a text or a sheet into a table, in one pass. */
public final class TableBuilder {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 50_000;

  private final DataFile file;
  private final Layout layout;
  private final Cells cells;
  private final DecimalMarks marks;
  private final List<StampColumn> stamps;
  private final List<String> labels = new ArrayList<>();

  /** Numbers that spell times, but stay numbers as no unit of time is given. */
  private final @Nullable StampCells unread;

  /** A line of words under the data. It is a footer unless more data follows. */
  private @Nullable Row footer;

  /** Rows such as Total and Mean. They too are data, with a bad cell, if more data follows. */
  private final List<Row> summaries = new ArrayList<>();

  private TableBuilder(DataFile file, Options options, Layout layout) {
    this.file = file;
    this.layout = layout;
    this.cells = new Cells(file, layout.width());
    this.marks = new DecimalMarks(layout.width());
    Body body = layout.body();
    TimeColumns times = new TimeColumns(body.usual(), layout.header());
    List<StampCells> places = times.shown(body.stamps());
    StampCells spelled =
        options.dates() == Stamp.Order.NONE
            ? null
            : times.spelled(places, body.numeric(), options.unit() != null).orElse(null);
    boolean isRead = options.unit() != null || !places.isEmpty();
    this.unread = isRead ? null : spelled;
    this.stamps =
        (spelled != null && isRead ? List.of(spelled) : places)
            .stream().map(place -> new StampColumn(file, place, cells, options)).toList();
  }

  /** Reads all rows; {@code how} is the start of the account of how they were read. */
  public static Table read(
      DataFile file, Options options, Row.Supply all, Separator separator, String how)
      throws IOException, DataException {
    Integer header = options.header();
    Row.Supply marked = options.missing().asGaps(Blocks.upTo(options.lastLine(), all));
    Row.Supply rows = header != null && header > 0 ? new Sections(file, marked, header) : marked;
    List<Row> sample = sample(file, rows);
    Layout layout = Layout.of(file, options, sample, separator);
    TableBuilder builder = new TableBuilder(file, options, layout);
    for (Row row : sample.subList(layout.start(), sample.size())) {
      builder.add(row);
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      builder.add(row);
    }
    return builder.finish(
        options, separator, how, Doubts.of(file, options, sample, layout, builder.unread));
  }

  private static List<Row> sample(DataFile file, Row.Supply rows)
      throws IOException, DataException {
    List<Row> sample = new ArrayList<>();
    int numberRows = 0;
    long cellCount = 0;
    long bytes = 0;
    while (numberRows < SAMPLE_ROWS
        && (cellCount < SAMPLE_CELLS || numberRows < 2)
        && sample.size() - numberRows <= Limits.PREAMBLE_LINES) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      sample.add(row);
      numberRows += row.valueCells().isEmpty() ? 0 : 1;
      cellCount += row.cells().size();
      bytes += row.bytes();
      file.checkRoom(bytes);
    }
    return sample;
  }

  private void add(Row row) throws DataException {
    if (row.comment()) {
      return;
    }
    if (cells.size() > 0 && layout.body().isAside(row)) {
      footer = footer == null ? row : footer;
      return;
    }
    if (cells.size() > 0 && summaries.size() < Table.MOST_SERIES && layout.body().isSummary(row)) {
      summaries.add(row);
      return;
    }
    if (footer != null) {
      throw file.error(
          footer.line(),
          Words.quote(String.join(" ", footer.cells()).strip())
              + " stands between rows of numbers. Remove it, or put # before it.");
    }
    for (Row broken : summaries) {
      addData(broken);
    }
    summaries.clear();
    addData(row);
  }

  private void addData(Row row) throws DataException {
    checkWidth(row);
    if (labels.size() < Table.MOST_SERIES) {
      labels.add(row.cell(Math.max(0, layout.body().numeric().nextSetBit(0) - 1)));
    }
    cells.startRow(row.line());
    for (int column = 0; column < layout.width(); column++) {
      String text = row.cell(column);
      Numeral numeral = Numeral.parse(text);
      if (numeral == null || Double.isInfinite(numeral.value())) {
        cells.addFlaw(new Flaw(cells.size(), text));
        cells.add(Numeral.isGap(text) ? Double.NaN : Cells.FAULT);
      } else {
        if (row.type(column) == Row.CellType.TEXT) {
          marks.add(numeral, text, cells.size());
        }
        cells.add(numeral.value(), numeral.imaginary());
      }
    }
    for (StampColumn column : stamps) {
      column.add(row);
    }
  }

  /** In a row of another length, any cell may have slipped into the wrong column. */
  private void checkWidth(Row row) throws DataException {
    boolean isShort = layout.body().isShort(row);
    // Behind an empty cell, numbers stand beside the table.
    boolean isLong =
        !row.inSheet()
            && row.width() > layout.width()
            && row.valueCells().length() > layout.width()
            && !(row.cell(layout.width()).isEmpty()
                && row.valueCells().get(0, layout.width()).equals(layout.body().numeric()));
    if (!isShort && !isLong) {
      return;
    }
    String cause =
        "this row has "
            + Words.count(isShort ? row.cells().size() : row.width(), "cell")
            + ", but the others have "
            + (isShort ? layout.body().numeric().length() : layout.width())
            + ".";
    if (cells.size() > 0) {
      throw file.error(row.line(), cause);
    }
    Remedy skip = Remedy.of("skip", row.line());
    throw file.error(row.line(), cause + " If it is not data, add " + skip + ".", skip);
  }

  private Table finish(Options options, Separator separator, String how, Doubts doubts)
      throws DataException {
    String account =
        how
            + ", "
            + marks.settle(file, options.decimal(), separator, cells)
            + ", data from "
            + file.lineWord()
            + " "
            + cells.line(0);
    if (footer != null || !summaries.isEmpty()) {
      account += " to " + cells.line(cells.rows() - 1);
    }
    BitSet numeric = new BitSet();
    numeric.or(layout.body().numeric());
    Map<Integer, TimeAxis> times = new TreeMap<>();
    for (StampColumn column : stamps) {
      StampCells place = column.place();
      TimeAxis axis = column.settle(Words.excerpt(layout.header().name(place.first())));
      place.columns().forEach(c -> times.put(c, axis));
      numeric.clear(place.first() + (column.keepsDayCounts() ? 1 : 0), place.last() + 1);
    }
    if (numeric.isEmpty()) {
      numeric.set(stamps.get(0).place().first());
    }
    return new Table(
        file, cells, new Table.Shape(layout.header(), numeric, times, labels, doubts), account);
  }
}
