package org.dsm.monotone.ui.view;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.SeriesTable;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;

/**
 * The table of a series. A click on a title sorts it, and a double click on a row opens its run.
 */
final class SeriesPane {
  private record Row(Run run, SweepPoint point, int index) {}

  /** How much of amber a row has that is doubtful or has failed. It suits light and dark themes. */
  private static final int TINT_PERCENT = 24;

  private final Table table;
  private final ResourceManager images;
  private List<SeriesTable.Column> columns = List.of();
  private List<Row> rows = List.of();
  private @Nullable SweepRuns series;

  SeriesPane(Composite parent, Consumer<Run> onOpen) {
    table = new Table(parent, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    images = new LocalResourceManager(JFaceResources.getResources(), table);
    table.addListener(SWT.SetData, event -> fill((TableItem) event.item, rows.get(event.index)));
    table.addListener(
        SWT.DefaultSelection,
        event -> selected().stream().findFirst().ifPresent(row -> onOpen.accept(row.run)));
  }

  Table control() {
    return table;
  }

  void show(SweepRuns shown) {
    List<Run> runs = shown.runs();
    SweepResult result = shown.result(runs, run -> run.outcome().digest());
    List<String> before = titles();
    columns = SeriesTable.of(result).columns();
    if (!shown.equals(series) || !titles().equals(before)) {
      series = shown;
      table.removeAll();
      Stream.of(table.getColumns()).forEach(TableColumn::dispose);
      columns.forEach(this::addColumn);
    }
    arrange(
        IntStream.range(0, runs.size())
            .mapToObj(i -> new Row(runs.get(i), result.points().get(i), i))
            .toList());
    widen();
  }

  /** Returns the titles and the selected rows, or all if at most one is, for a spreadsheet. */
  String text() {
    List<Row> chosen = table.getSelectionCount() > 1 ? selected() : rows;
    List<Run> runs = chosen.stream().map(Row::run).toList();
    return SeriesTable.of(
            Objects.requireNonNull(series).result(runs, run -> run.outcome().digest()))
        .cells()
        .stream()
        .map(cells -> RunColumn.row(cells.stream()))
        .collect(Collectors.joining());
  }

  private List<String> titles() {
    return columns.stream().map(SeriesTable.Column::title).toList();
  }

  private List<Row> selected() {
    return IntStream.of(table.getSelectionIndices()).sorted().mapToObj(rows::get).toList();
  }

  private void addColumn(SeriesTable.Column column) {
    TableColumn shown = new TableColumn(table, column.number() == null ? SWT.LEFT : SWT.RIGHT);
    shown.setText(LegacyActionTools.escapeMnemonics(column.title()));
    shown.addListener(
        SWT.Selection,
        event -> {
          boolean turns = shown.equals(table.getSortColumn()) && table.getSortDirection() == SWT.UP;
          table.setSortColumn(shown);
          table.setSortDirection(turns ? SWT.DOWN : SWT.UP);
          arrange(rows);
        });
  }

  private void arrange(List<Row> unsorted) {
    Set<Run> chosen = selected().stream().map(Row::run).collect(Collectors.toSet());
    rows = unsorted.stream().sorted(order().thenComparing(Row::index)).toList();
    table.setItemCount(rows.size());
    table.clearAll();
    table.deselectAll();
    table.select(
        IntStream.range(0, rows.size()).filter(i -> chosen.contains(rows.get(i).run)).toArray());
  }

  /** The names sort as the series has them, and an empty number comes last either way. */
  private Comparator<Row> order() {
    int index = table.getSortColumn() == null ? 0 : table.indexOf(table.getSortColumn());
    int sign = table.getSortColumn() != null && table.getSortDirection() == SWT.DOWN ? -1 : 1;
    SeriesTable.Column column = columns.get(index);
    ToDoubleFunction<SweepPoint> number = column.number();
    if (number != null) {
      return Comparator.comparingDouble(row -> sign * number.applyAsDouble(row.point));
    }
    Comparator<Row> words =
        index == 0
            ? Comparator.comparing(Row::index)
            : Comparator.comparing(row -> text(row, column));
    return sign > 0 ? words : words.reversed();
  }

  /** Columns grow with their longest cell, as a number that is cut off reads as another. */
  private void widen() {
    GC gc = new GC(table);
    for (int k = 0; k < columns.size(); k++) {
      SeriesTable.Column column = columns.get(k);
      String longest =
          Stream.concat(
                  Stream.of(column.title() + "  "), rows.stream().map(row -> text(row, column)))
              .max(Comparator.comparingInt(String::length))
              .orElseThrow();
      int width = gc.textExtent(longest).x + (k == 0 ? 3 : 2) * gc.getFontMetrics().getHeight();
      table.getColumn(k).setWidth(Math.max(width, table.getColumn(k).getWidth()));
    }
    gc.dispose();
  }

  /** The view knows more states of a run than a report does, and the names that the user gave. */
  private String text(Row row, SeriesTable.Column column) {
    if (column.equals(columns.get(0))) {
      return row.run.name();
    } else if (column.equals(SeriesTable.STATUS)) {
      return row.run.outcome().label();
    }
    boolean isOpen = row.run.outcome().status().isActive() && column.number() == null;
    return isOpen ? "" : column.text().apply(row.point);
  }

  private void fill(TableItem item, Row row) {
    item.setText(columns.stream().map(column -> text(row, column)).toArray(String[]::new));
    item.setImage(images.get(Icons.descriptor(Standing.of(List.of(row.run)).icon())));
    if (!row.run.outcome().status().isActive() && !SeriesTable.isSound(row.point)) {
      item.setBackground(Widgets.amber(table, TINT_PERCENT));
    }
  }
}
