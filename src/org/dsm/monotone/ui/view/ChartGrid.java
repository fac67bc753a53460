package org.dsm.monotone.ui.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dsm.monotone.report.chart.Figure;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** Charts in as many rows as suit the space, or a few words where there are none. */
final class ChartGrid extends Composite {
  private static final double BEST_ASPECT = 1.35;
  private static final int NARROW = 300;

  private final List<ChartCanvas> canvases = new ArrayList<>();
  private final Consumer<ChartCanvas> onCreate;
  private final Label placeholder;

  ChartGrid(Composite parent, Consumer<ChartCanvas> onCreate) {
    super(parent, SWT.NONE);
    this.onCreate = onCreate;
    placeholder = new Label(this, SWT.CENTER | SWT.WRAP);
    addListener(SWT.Resize, event -> arrange());
  }

  List<ChartCanvas> canvases() {
    return List.copyOf(canvases);
  }

  void show(List<Figure> figures, boolean keepZoom, String otherwise) {
    while (canvases.size() > figures.size()) {
      canvases.remove(canvases.size() - 1).dispose();
    }
    for (int i = 0; i < figures.size(); i++) {
      if (i < canvases.size()) {
        canvases.get(i).show(figures.get(i), keepZoom);
      } else {
        canvases.add(new ChartCanvas(this, figures.get(i)));
        onCreate.accept(canvases.get(i));
      }
    }
    placeholder.setText(LegacyActionTools.escapeMnemonics(otherwise));
    placeholder.setVisible(figures.isEmpty());
    arrange();
  }

  private void arrange() {
    Rectangle area = getClientArea();
    placeholder.setBounds(0, area.height / 3, area.width, 2 * area.height / 3);
    int count = canvases.size();
    int rows =
        IntStream.rangeClosed(1, count)
            .boxed()
            .min(Comparator.comparingDouble(tried -> awkwardness(tried, area)))
            .orElse(0);
    for (int row = 0; row < rows; row++) {
      int first = row * count / rows;
      int columns = (row + 1) * count / rows - first;
      int top = row * area.height / rows;
      arrangeRow(
          canvases.subList(first, first + columns),
          area.width,
          top,
          (row + 1) * area.height / rows - top);
    }
  }

  /** Where charts are narrow, a long legend gets more width, so that it need not wrap. */
  private static void arrangeRow(List<ChartCanvas> row, int width, int top, int height) {
    boolean narrow = width < NARROW * row.size();
    int[] shares =
        row.stream()
            .mapToInt(
                chart ->
                    narrow ? Math.max(3, chart.figure().plot().getLegendItems().getItemCount()) : 1)
            .toArray();
    int total = IntStream.of(shares).sum();
    int used = 0;
    for (int i = 0; i < shares.length; i++) {
      int left = used * width / total;
      used += shares[i];
      row.get(i).setBounds(left, top, used * width / total - left, height);
    }
  }

  private double awkwardness(int rows, Rectangle area) {
    double columns = (double) canvases.size() / rows;
    return Math.abs(Math.log(area.width / columns / (area.height / (double) rows) / BEST_ASPECT));
  }
}
