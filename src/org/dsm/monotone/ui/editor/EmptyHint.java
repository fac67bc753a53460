package org.dsm.monotone.ui.editor;

import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.events.PaintListener;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.keys.IBindingService;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;

/** Says how to begin, in a file that has no statement yet. */
final class EmptyHint implements PaintListener {
  private static final int MOST_LINES = 40;

  private final StyledText widget;
  private boolean shown;

  private EmptyHint(StyledText widget) {
    this.widget = widget;
  }

  static void install(StyledText widget) {
    EmptyHint hint = new EmptyHint(widget);
    widget.addPaintListener(hint);
    widget.addModifyListener(event -> hint.redraw());
  }

  static String text() {
    IBindingService bindings = PlatformUI.getWorkbench().getService(IBindingService.class);
    String keys =
        bindings.getBestActiveBindingFormattedFor(
            ITextEditorActionDefinitionIds.CONTENT_ASSIST_PROPOSALS);
    return (keys == null ? "Use Edit > Content Assist" : "Press " + keys)
        + " to start from a template, or write a grid, F and f:\n\n"
        + "    x = grid(0, 1, 100)\n"
        + "    F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3\n"
        + "    f = 1 + x";
  }

  private void redraw() {
    if (shown || isBlank()) {
      widget.redraw();
    }
  }

  private boolean isBlank() {
    return widget.getLineCount() < MOST_LINES
        && IntStream.range(0, widget.getLineCount())
            .mapToObj(line -> widget.getLine(line).strip())
            .allMatch(line -> line.isEmpty() || line.startsWith("#"));
  }

  @Override
  public void paintControl(PaintEvent event) {
    shown = isBlank();
    if (shown) {
      event.gc.setForeground(JFaceResources.getColorRegistry().get(Highlighter.DETAIL_COLOR));
      int left = widget.getLeftMargin() + widget.getLineHeight();
      event.gc.drawText(
          text(),
          left,
          widget.getLinePixel(widget.getLineCount()) + widget.getLineHeight() / 2,
          true);
    }
  }
}
