package org.dsm.monotone.ui.editor;

import java.util.Objects;
import org.dsm.monotone.ui.view.ChartPreview;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IInformationControlExtension2;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Shows rich text in a hover. It needs no browser, and text never passes through markup. */
final class InfoControl extends AbstractInformationControl
    implements IInformationControlExtension2 {
  /** Creates the control as it first appears; it can be entered with the mouse or F2. */
  static final IInformationControlCreator CREATOR = shell -> new InfoControl(shell, false);

  /**
   * Creates the control with the focus in it, so that it can be scrolled and its links followed.
   */
  static final IInformationControlCreator ENTERED = shell -> new InfoControl(shell, true);

  private static final int MARGIN = 7;
  private static final Point PLOT = new Point(460, 190);
  private static final int WIDTH_IN_CHARACTERS = 88;

  private final boolean entered;
  private @Nullable StyledText widget;
  private @Nullable ChartPreview plot;
  private boolean hasPlot;

  private InfoControl(Shell parent, boolean entered) {
    super(parent, entered);
    this.entered = entered;
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    plot = new ChartPreview(parent);
    GridDataFactory.fillDefaults().hint(PLOT).exclude(true).applyTo(plot.control());
    StyledText text =
        new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | (entered ? SWT.V_SCROLL : SWT.NONE));
    text.setAlwaysShowScrollBars(false);
    text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
    text.setFont(JFaceResources.getDialogFont());
    text.setForeground(parent.getForeground());
    text.setBackground(parent.getBackground());
    text.setCaret(null);
    text.addListener(SWT.MouseUp, event -> follow(text, new Point(event.x, event.y)));

    widget = text;
    // Some themes give a hover the editor's own background, and no edge to tell them apart.
    GridLayoutFactory.fillDefaults().margins(1, 1).spacing(0, 0).applyTo(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(text);
    parent.addPaintListener(
        event -> {
          event.gc.setBackground(JFaceResources.getColorRegistry().get(Highlighter.DETAIL_COLOR));
          event.gc.fillRectangle(parent.getClientArea());
        });
  }

  private StyledText widget() {
    return Objects.requireNonNull(widget);
  }

  private void follow(StyledText text, Point click) {
    int offset = text.getOffsetAtPoint(click);
    StyleRange range =
        offset < 0 || offset >= text.getCharCount() ? null : text.getStyleRangeAtOffset(offset);
    if (range != null && range.data instanceof Runnable action) {
      dispose();
      action.run();
    }
  }

  @Override
  public void setInput(Object input) {
    widget().setText(input.toString());
    ChartPreview chart = Objects.requireNonNull(plot);
    chart.clear("");
    hasPlot = input instanceof RichText shown && shown.chart().isPresent();
    ((GridData) chart.control().getLayoutData()).exclude = !hasPlot;
    chart.control().setVisible(hasPlot);
    chart.control().requestLayout();
    if (input instanceof RichText rich) {
      rich.chart().ifPresent(chart::show);
      int offset = 0;
      for (RichText.Piece piece : rich.pieces()) {
        widget().setStyleRange(styleOf(piece, offset));
        offset += piece.text().length();
      }
    }
  }

  private StyleRange styleOf(RichText.Piece piece, int offset) {
    StyleRange range = new StyleRange(offset, piece.text().length(), null, null);
    switch (piece.look()) {
      case BOLD -> range.fontStyle = SWT.BOLD;
      case CODE -> range.font = JFaceResources.getTextFont();
      case LINK -> {
        range.underline = true;
        range.underlineStyle = SWT.UNDERLINE_LINK;
        range.foreground = JFaceColors.getHyperlinkText(widget().getDisplay());
        range.data = piece.action();
      }
      case PLAIN -> {}
    }
    return range;
  }

  @Override
  public boolean hasContents() {
    return hasPlot || widget().getCharCount() > 0;
  }

  @Override
  public Point computeSizeHint() {
    int widest = computeSizeConstraints(WIDTH_IN_CHARACTERS, 1).x;
    Point size = widget().computeSize(SWT.DEFAULT, SWT.DEFAULT);
    Point limit = getSizeConstraints();
    int width =
        Math.min(size.x, limit == null || limit.x <= 0 ? widest : Math.min(widest, limit.x));
    Rectangle trim = computeTrim();
    // Measured a little narrow, so that no line wraps that was not counted.
    int height = width < size.x ? widget().computeSize(width - 4 * MARGIN, SWT.DEFAULT).y : size.y;
    return new Point(
        Math.max(width, hasPlot ? PLOT.x : 0) + trim.width + MARGIN,
        height + (hasPlot ? PLOT.y : 0) + trim.height + 2);
  }

  @Override
  public Point computeSizeConstraints(int widthInChars, int heightInChars) {
    // The platform's 100 by 12 would cut off the list of a method's arguments.
    return super.computeSizeConstraints(widthInChars, 2 * heightInChars);
  }

  @Override
  public IInformationControlCreator getInformationPresenterControlCreator() {
    return ENTERED;
  }
}
