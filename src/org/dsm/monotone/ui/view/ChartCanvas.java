package org.dsm.monotone.ui.view;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Profile;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.SwtImages;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.events.MouseEvent;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.swt.ChartComposite;
import org.jspecify.annotations.Nullable;

/** One chart, with a crosshair, a range that can be dragged, and zoom by mouse and by keyboard. */
final class ChartCanvas extends ChartComposite {
  private static final double ZOOM_STEP = 0.8;
  private static final double PAN_STEP = 0.1;

  /** A shorter move, in pixels, is a click. */
  private static final int LEAST_DRAG = 4;

  private static final Set<Class<?>> WARM = ConcurrentHashMap.newKeySet();

  private final Control canvas;
  private Figure figure;
  private boolean focusShown;
  private @Nullable Point pointer;
  private int lastX;
  private @Nullable Point pressed;
  private @Nullable Range range;
  private @Nullable Consumer<@Nullable Range> onRange;
  private @Nullable Consumer<@Nullable Profile> onCut;

  /** A stretch of the horizontal axis. */
  record Range(double from, double to) {}

  ChartCanvas(Composite parent, Figure figure) {
    // Only this constructor can stop the stretching past 800 pixels. The buffer would blur on a
    // dense screen, and the built-in menu calls a class that JFreeChart no longer has.
    super(
        parent,
        SWT.NONE,
        figure.chart(),
        DEFAULT_WIDTH,
        DEFAULT_HEIGHT,
        0,
        0,
        Integer.MAX_VALUE,
        Integer.MAX_VALUE,
        /* usingBuffer= */ false,
        /* properties= */ false,
        /* save= */ false,
        /* print= */ false,
        /* zoom= */ false,
        /* tooltips= */ true);
    this.figure = figure;
    canvas = getChildren()[0];
    canvas.addListener(SWT.KeyDown, this::keyPressed);
    canvas.addListener(SWT.MouseVerticalWheel, this::wheelTurned);
    canvas.addListener(SWT.MenuDetect, event -> canvas.setToolTipText(null));
    canvas.addListener(SWT.MouseExit, event -> point(null));
    canvas.addListener(SWT.Traverse, ChartCanvas::leaveOnTab);
    // The release of the Tab key arrives here, so a click alone draws no frame.
    canvas.addListener(SWT.KeyUp, event -> showFocus(true));
    canvas.addListener(SWT.FocusOut, event -> showFocus(false));
    canvas
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = figure().title() + " chart"));
    // Disposing a parent does not call dispose(), which is where the superclass stops listening.
    addDisposeListener(event -> setChart(null));
  }

  /**
   * Loads fonts and classes, which would hold the UI thread for half a second at the first paint.
   */
  static void warmUp(List<Figure> figures) {
    for (Figure figure : figures) {
      if (WARM.add(figure.plot().getClass())) {
        figure.chart().createBufferedImage(300, 200);
      }
    }
  }

  Figure figure() {
    return figure;
  }

  Control canvas() {
    return canvas;
  }

  void show(Figure next, boolean keepZoom) {
    if (keepZoom && next.id().equals(figure.id())) {
      next.plot().zoomLike(figure.plot());
    }
    figure = next;
    setChart(next.chart());
    canvas.redraw();
  }

  /** Has a drag choose a range, and a click take it away. Without a listener, a drag zooms. */
  void offerRange(@Nullable Consumer<@Nullable Range> listener) {
    onRange = listener;
  }

  /** Has a drag across a map ask for its profile, and a click take that away. */
  void offerCut(Consumer<@Nullable Profile> listener) {
    onCut = Profile.suits(figure) ? listener : null;
  }

  /** Cuts a map from side to side, through the middle of what it shows. */
  void cutAcross() {
    java.awt.Rectangle area = dataArea().getBounds();
    int middle = area.y + area.height / 2;
    cut(new Point(area.x, middle), new Point(area.x + area.width, middle));
  }

  private void cut(Point from, Point to) {
    if (onCut != null) {
      onCut.accept(
          from.equals(to)
              ? null
              : new Profile(figure.id(), new Line2D.Double(valuesAt(from), valuesAt(to))));
    }
  }

  /** A hand is not steady, so a line that is nearly level or upright becomes so. */
  private static Point straightened(Point from, int x, int y) {
    return new Point(
        Math.abs(x - from.x) < LEAST_DRAG ? from.x : x,
        Math.abs(y - from.y) < LEAST_DRAG ? from.y : y);
  }

  /** Returns the values at a pixel of the plot, with no more digits than pixels tell apart. */
  private Point2D valuesAt(Point pixel) {
    Rectangle2D area = dataArea();
    return new Point2D.Double(
        plainest(
            x -> figure.plot().valueAtX(x, area),
            Numbers.clamp(pixel.x, area.getMinX(), area.getMaxX())),
        plainest(
            y -> figure.plot().valueAtY(y, area),
            Numbers.clamp(pixel.y, area.getMinY(), area.getMaxY())));
  }

  private static double plainest(DoubleUnaryOperator axis, double pixel) {
    double value = axis.applyAsDouble(pixel);
    return Numbers.plainest(value, Math.abs(axis.applyAsDouble(pixel + 1) - value));
  }

  void shade(@Nullable Range shaded) {
    range = shaded;
    canvas.redraw();
  }

  /** Returns the range between two columns of pixels. */
  Range between(int left, int right) {
    return new Range(
        valuesAt(new Point(Math.min(left, right), 0)).getX(),
        valuesAt(new Point(Math.max(left, right), 0)).getX());
  }

  /** Returns the few pixels round the pointer, or round where it left for a menu. */
  Range nearPointer() {
    return between(lastX - LEAST_DRAG, lastX + LEAST_DRAG);
  }

  private void point(@Nullable Point place) {
    if (place != null || pointer != null) {
      canvas.redraw();
    }
    pointer = place;
  }

  /** Zooms about a point given as shares of the width and the height; below 1 zooms in. */
  void zoom(double factor, double x, double y) {
    zoom(figure.plot().getDomainAxis(), factor, x);
    zoom(figure.plot().getRangeAxis(), factor, y);
  }

  private static void zoom(ValueAxis axis, double factor, double centre) {
    axis.zoomRange(centre * (1 - factor), centre + (1 - centre) * factor);
  }

  private void keyPressed(Event event) {
    ValueAxis across = figure.plot().getDomainAxis();
    ValueAxis up = figure.plot().getRangeAxis();
    switch (event.character == 0 ? event.keyCode : event.character) {
      case '+', '=' -> zoom(ZOOM_STEP, 0.5, 0.5);
      case '-' -> zoom(1 / ZOOM_STEP, 0.5, 0.5);
      case SWT.ESC ->
          Stream.of(onRange, onCut).filter(Objects::nonNull).forEach(one -> one.accept(null));
      case '0', SWT.HOME -> restoreAutoBounds();
      case SWT.ARROW_LEFT -> across.zoomRange(-PAN_STEP, 1 - PAN_STEP);
      case SWT.ARROW_RIGHT -> across.zoomRange(PAN_STEP, 1 + PAN_STEP);
      case SWT.ARROW_DOWN -> up.zoomRange(-PAN_STEP, 1 - PAN_STEP);
      case SWT.ARROW_UP -> up.zoomRange(PAN_STEP, 1 + PAN_STEP);
      default -> {}
    }
  }

  private void showFocus(boolean shown) {
    focusShown = shown;
    canvas.redraw();
  }

  private static void leaveOnTab(Event event) {
    event.doit =
        event.detail != SWT.TRAVERSE_ARROW_NEXT && event.detail != SWT.TRAVERSE_ARROW_PREVIOUS;
  }

  private void wheelTurned(Event event) {
    Rectangle2D area = dataArea();
    if (event.count != 0 && area.contains(event.x, event.y)) {
      zoom(
          event.count > 0 ? ZOOM_STEP : 1 / ZOOM_STEP,
          (event.x - area.getMinX()) / area.getWidth(),
          (area.getMaxY() - event.y) / area.getHeight());
    }
  }

  Rectangle2D dataArea() {
    return getChartRenderingInfo().getPlotInfo().getDataArea();
  }

  @Override
  public void mouseDown(MouseEvent event) {
    canvas.setFocus();
    // A context menu swallows the release of its button, which would leave a zoom box hanging.
    if (event.button != 1 || event.count != 1) {
      return;
    }
    if ((onRange != null || onCut != null) && (event.stateMask & SWT.SHIFT) == 0) {
      pressed = new Point(event.x, event.y);
      Optional.ofNullable(onRange).ifPresent(listener -> listener.accept(null));
    } else {
      super.mouseDown(event);
    }
  }

  @Override
  public void mouseMove(MouseEvent event) {
    lastX = event.x;
    point(dataArea().contains(event.x, event.y) ? new Point(event.x, event.y) : null);
    if (pressed != null && onRange != null && Math.abs(event.x - pressed.x) >= LEAST_DRAG) {
      onRange.accept(between(pressed.x, event.x));
    }
    super.mouseMove(event);
  }

  @Override
  public void mouseUp(MouseEvent event) {
    if (pressed != null) {
      cut(pressed, straightened(pressed, event.x, event.y));
    }
    pressed = null;
    super.mouseUp(event);
  }

  @Override
  public void mouseDoubleClick(MouseEvent event) {
    restoreAutoBounds();
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    Point2D point = new Point2D.Double(event.x, event.y);
    return dataArea().contains(point) && range == null && pressed == null
        ? LegacyActionTools.escapeMnemonics(figure.plot().describe(point, dataArea()))
            + (onRange == null ? "" : "\nDrag across a range to measure it or to choose data.")
            + (onCut == null ? "" : "\nDrag a line for its profile.")
        : null;
  }

  @Override
  public void paintControl(PaintEvent event) {
    figure
        .plot()
        .setPictureDrawer(
            (picture, where) -> {
              ImageDataProvider pixels = zoom -> SwtImages.of(picture.apply(zoom / 100.0));
              Image image = new Image(getDisplay(), pixels);
              event.gc.drawImage(image, where.x, where.y);
              image.dispose();
            });
    // Or dots that overlap would cancel.
    event.gc.setFillRule(SWT.FILL_WINDING);
    Rectangle2D before = dataArea().getBounds2D();
    super.paintControl(event);
    if (range != null && !before.equals(dataArea())) {
      // Whatever stands beside the range must move with it.
      Plugin.onUiThread(
          () ->
              Optional.ofNullable(onRange)
                  .filter(unused -> range != null && !isDisposed())
                  .ifPresent(listener -> listener.accept(range)));
    }
    figure.plot().setPictureDrawer(null);
    paintMarks(event.gc);
    if (focusShown) {
      Point size = canvas.getSize();
      event.gc.setClipping((Rectangle) null);
      event.gc.drawFocus(1, 1, size.x - 2, size.y - 2);
    }
  }

  private void paintMarks(GC gc) {
    java.awt.Rectangle area = dataArea().getBounds();
    gc.setClipping(area.x, area.y, area.width, area.height);
    gc.setLineAttributes(new LineAttributes(1));
    Color blue = new Color(0x2F, 0x8F, 0xD6);
    gc.setBackground(blue);
    gc.setForeground(blue);
    if (range != null) {
      int left = column(range.from());
      int width = column(range.to()) - left;
      gc.setAlpha(36);
      gc.fillRectangle(left, area.y, width, area.height);
      gc.setAlpha(255);
      gc.drawRectangle(left, area.y - 1, width, area.height + 2);
    }
    if (pointer != null && pressed != null && onCut != null) {
      Point end = straightened(pressed, pointer.x, pointer.y);
      gc.setLineWidth(2);
      gc.drawLine(pressed.x, pressed.y, end.x, end.y);
    } else if (pointer != null) {
      gc.setForeground(new Color(0x84, 0x8C, 0x95));
      gc.setAlpha(150);
      gc.drawLine(pointer.x, area.y, pointer.x, area.y + area.height);
      gc.drawLine(area.x, pointer.y, area.x + area.width, pointer.y);
    }
    gc.setAlpha(255);
  }

  /** Returns the column of pixels of a value, or one just outside the plot. */
  int column(double value) {
    Rectangle2D area = dataArea();
    return (int)
        Math.round(
            Numbers.clamp(
                figure.plot().screenX(value, area), area.getMinX() - 2, area.getMaxX() + 2));
  }
}
