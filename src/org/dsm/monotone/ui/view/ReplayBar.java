package org.dsm.monotone.ui.view;

import java.util.List;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.space.Numbers;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;

/** A slider over the iterates that a run kept. Its right end is the result. */
final class ReplayBar extends Composite {
  private static final int NARROWEST = 80;
  private static final int WIDEST_SLIDER = 320;
  private static final int FRAME_MILLIS = 70;

  private final Scale slider = new Scale(this, SWT.HORIZONTAL);
  private List<Frame> frames = List.of();
  private String unit = "";
  private final Runnable onMove;
  private final Runnable player = this::advance;

  ReplayBar(Composite parent, Runnable onMove) {
    super(parent, SWT.NONE);
    this.onMove = onMove;
    slider.setToolTipText("Drag left to replay the earlier iterates");
    slider.setPageIncrement(5);
    slider.setVisible(false);
    slider.addListener(
        SWT.Selection,
        event -> {
          stop();
          redraw();
          onMove.run();
        });
    addListener(SWT.Resize, event -> placeSlider());
    // Themes would give a label the background of the page, not that of the tab row it sits in.
    addPaintListener(event -> paintCaption(event.gc));
  }

  /** Asks for little width, so that the tabs come first and the bar takes what is left. */
  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    return new Point(NARROWEST, slider.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
  }

  void show(Scene.Drawing drawing) {
    frames = drawing.frames();
    if (frames.size() > 1) {
      unit = Double.isNaN(drawing.results().get(0).last().time()) ? "iteration " : "time ";
      slider.setMaximum(frames.size() - 1);
      if (drawing.scene().frame() == Scene.LATEST) {
        slider.setSelection(frames.size() - 1);
      }
    }
    slider.setVisible(frames.size() > 1);
    redraw();
  }

  /** Runs through the iterates from the first. */
  void play() {
    slider.setSelection(0);
    advance();
  }

  void stop() {
    getDisplay().timerExec(-1, player);
  }

  private void advance() {
    if (!isDisposed()) {
      slider.setSelection(slider.getSelection() + 1);
      getDisplay().timerExec(frame() == Scene.LATEST ? -1 : FRAME_MILLIS, player);
      redraw();
      onMove.run();
    }
  }

  void hide() {
    slider.setVisible(false);
    redraw();
  }

  int frame() {
    return slider.getSelection() >= frames.size() - 1 ? Scene.LATEST : slider.getSelection();
  }

  private void placeSlider() {
    Point size = getSize();
    int width = Math.max(NARROWEST, Math.min(WIDEST_SLIDER, size.x / 2));
    slider.setBounds(size.x - width, 0, width, size.y);
  }

  private void paintCaption(GC gc) {
    int frame = frame();
    String caption =
        frame == Scene.LATEST ? "Replay" : unit + Numbers.brief(frames.get(frame).position());
    Point extent = gc.textExtent(caption);
    int left = slider.getLocation().x - extent.x;
    if (slider.getVisible() && left >= 0) {
      gc.setForeground(getParent().getForeground());
      gc.drawString(caption, left, (getSize().y - extent.y) / 2, true);
    }
  }
}
