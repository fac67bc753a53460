package org.dsm.monotone.ui.view;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Readings;
import org.dsm.monotone.report.Found;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;

/** The box over a chart that tells the figures of a range, with links that act on it. */
final class RangeBox extends Composite {
  private static final int ROWS = 4;
  private static final int GAP = 4;
  private static final int PLACES = 13;

  private final Label title = new Label(this, SWT.NONE);
  private final List<Label> names = new ArrayList<>();
  private final List<Label> amounts = new ArrayList<>();
  private final List<Link> keeps = new ArrayList<>();
  private final Link actions;
  private List<Readings.Reading> readings = List.of();
  private List<Runnable> targets = List.of();

  RangeBox(Composite parent, Consumer<Readings.Reading> keep) {
    super(parent, SWT.BORDER);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(8, 5).spacing(10, 1).applyTo(this);
    GridDataFactory wide = GridDataFactory.fillDefaults().span(3, 1);
    wide.applyTo(title);
    title.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    for (int k = 0; k < ROWS; k++) {
      int row = k;
      names.add(WidgetFactory.label(SWT.NONE).layoutData(new GridData()).create(this));
      amounts.add(
          WidgetFactory.label(SWT.NONE)
              .layoutData(new GridData(SWT.FILL, SWT.CENTER, true, false))
              .create(this));
      keeps.add(new Link(this, SWT.NONE));
      keeps.get(k).setLayoutData(new GridData());
      keeps.get(k).addListener(SWT.Selection, event -> keep.accept(readings.get(row)));
    }
    actions = new Link(this, SWT.NONE);
    wide.indent(0, 4).applyTo(actions);
    actions.addListener(SWT.Selection, event -> targets.get(Integer.parseInt(event.text)).run());
    setVisible(false);
  }

  void show(String heading, List<Readings.Reading> shown, Map<String, Runnable> offered) {
    readings = shown;
    // A theme colours the labels, but does not know this class.
    setBackground(title.getBackground());
    targets = List.copyOf(offered.values());
    Widgets.setText(title, heading);
    for (int k = 0; k < ROWS; k++) {
      for (Control cell : List.of(names.get(k), amounts.get(k), keeps.get(k))) {
        Widgets.setShown(cell, k < shown.size());
      }
      if (k < shown.size()) {
        Widgets.setText(names.get(k), shown.get(k).label());
        Widgets.setText(amounts.get(k), Found.amount(shown.get(k)));
        keeps.get(k).setText(shown.get(k).isKept() ? "Kept" : "<a>Keep</a>");
        keeps.get(k).setToolTipText(shown.get(k).report());
      }
    }
    List<String> labels = List.copyOf(offered.keySet());
    actions.setText(
        IntStream.range(0, labels.size())
            .mapToObj(k -> "<a href=\"" + k + "\">" + labels.get(k) + "</a>")
            .collect(Collectors.joining("   ")));
  }

  /** Takes the place along a chart's top or bottom that hides least, above all of a range. */
  void standBeside(ChartCanvas chart, ChartCanvas.Range range) {
    pack();
    layout();
    Rectangle plot = chart.dataArea().getBounds();
    plot.grow(-GAP, -GAP);
    Point size = getSize();
    List<Point2D> curves = chart.figure().plot().outline(chart.dataArea());
    int left = chart.column(range.from());
    int right = chart.column(range.to());
    Rectangle best =
        IntStream.range(0, 2 * PLACES)
            .mapToObj(
                k ->
                    new Rectangle(
                        plot.x + k / 2 * (plot.width - size.x) / (PLACES - 1),
                        plot.y + k % 2 * (plot.height - size.y),
                        size.x,
                        size.y))
            .min(
                Comparator.comparingInt(
                    place ->
                        curves.stream()
                            .filter(place::contains)
                            .mapToInt(
                                point ->
                                    left <= point.getX() && point.getX() <= right
                                        ? curves.size()
                                        : 1)
                            .sum()))
            .orElseThrow();
    Point room = getParent().getSize();
    setLocation(
        Math.max(0, Math.min(room.x - size.x, chart.getLocation().x + best.x)),
        Math.max(0, Math.min(room.y - size.y, chart.getLocation().y + best.y)));
    moveAbove(null);
    setVisible(true);
  }
}
