package org.dsm.monotone.ui.wizard;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Previews;
import org.dsm.monotone.space.Numbers;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, as they were understood. */
final class DataPreview {
  /** The most columns that are shown or offered. */
  static final int COLUMNS = 200;

  private static final int ROWS = 50;

  private final Table grid;

  DataPreview(Composite parent) {
    grid = new Table(parent, SWT.BORDER | SWT.FULL_SELECTION);
    grid.setHeaderVisible(true);
  }

  /** Returns what each column is called on screen. */
  static List<String> titles(Draft draft) {
    return IntStream.range(0, draft.isImage() ? 0 : Math.min(draft.table().columns(), COLUMNS))
        .mapToObj(column -> title(draft, column))
        .toList();
  }

  static String title(Draft draft, int column) {
    String name = draft.table().header().name(column);
    return (name.isEmpty() ? "Column " + (column + 1) : name.replaceAll("\\s+", " "))
        + (draft.table().isComplex(column) ? ", real part shown" : "");
  }

  /** Returns the chosen columns as a chart, or the picture. It takes O(N) time. */
  static Figure figure(Draft draft, ChartStyle style) {
    if (!draft.isImage()) {
      return Previews.ofColumn(
          draft.place(),
          draft.places(),
          draft.quantity(draft.values()),
          draft.column(draft.values()),
          style);
    }
    int columns = draft.table().columns();
    double[] pixels = new double[draft.table().rows() * columns];
    Arrays.setAll(pixels, i -> draft.table().value(i / columns, i % columns));
    return Previews.ofPicture(draft.table().rows(), columns, pixels, style);
  }

  void show(@Nullable Draft draft) {
    grid.setRedraw(false);
    grid.removeAll();
    Stream.of(grid.getColumns()).forEach(TableColumn::dispose);
    if (draft != null && !draft.isImage()) {
      fill(draft);
    }
    grid.setRedraw(true);
  }

  private void fill(Draft draft) {
    List<String> titles = titles(draft);
    titles.forEach(
        title -> new TableColumn(grid, SWT.LEFT).setText(LegacyActionTools.escapeMnemonics(title)));
    for (int row = 0; row < Math.min(ROWS, draft.table().rows()); row++) {
      TableItem item = new TableItem(grid, SWT.NONE);
      for (int column = 0; column < titles.size(); column++) {
        double value = draft.table().value(row, column);
        item.setText(
            column,
            !Double.isFinite(value)
                ? "no number"
                : draft.table().timeAxis(column).isPresent()
                    ? Numbers.brief(value)
                    : Double.toString(value + 0.0).replaceFirst("\\.0$", ""));
      }
    }
    for (TableColumn column : grid.getColumns()) {
      column.pack();
      column.setWidth(column.getWidth() + grid.getItemHeight());
    }
  }
}
