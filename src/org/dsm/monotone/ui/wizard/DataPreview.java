package org.dsm.monotone.ui.wizard;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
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

  DataPreview(Composite parent, GridData layout) {
    grid = new Table(parent, SWT.BORDER | SWT.FULL_SELECTION);
    grid.setHeaderVisible(true);
    grid.setLayoutData(layout);
  }

  /** Returns what each column is called on screen. */
  static List<String> titles(Draft draft) {
    List<String> names = draft.table().names();
    return IntStream.range(0, Math.min(names.size(), COLUMNS))
        .mapToObj(
            c ->
                names.get(c).isEmpty() ? "Column " + (c + 1) : names.get(c).replaceAll("\\s+", " "))
        .toList();
  }

  void show(@Nullable Draft draft) {
    grid.setRedraw(false);
    grid.removeAll();
    Stream.of(grid.getColumns()).forEach(TableColumn::dispose);
    if (draft != null) {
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
            Double.isNaN(value)
                ? "no number"
                : Double.toString(value + 0.0).replaceFirst("\\.0$", ""));
      }
    }
    for (TableColumn column : grid.getColumns()) {
      column.pack();
      column.setWidth(column.getWidth() + grid.getItemHeight());
    }
  }
}
