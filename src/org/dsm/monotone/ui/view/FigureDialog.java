package org.dsm.monotone.ui.view;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.FigureEdits;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.TypedNumber;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.preference.ColorSelector;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;

/** Edits a chart's words, axes, colours and size. */
final class FigureDialog extends Dialog {
  private static final int DEFAULTS_ID = IDialogConstants.CLIENT_ID;
  private static final int TEXT_CHARACTERS = 40;
  private static final int SMALLEST = 200;
  private static final int LARGEST = 4000;
  private static final Map<String, String> LABELS =
      Map.of(
          FigureEdits.TITLE, "&Title:",
          FigureEdits.ACROSS, "&Horizontal axis:",
          FigureEdits.UP, "&Vertical axis:",
          FigureEdits.RIGHT, "&Right axis:");

  private static final String ADVICE =
      "An empty limit follows the data, and an empty name hides its entry of the legend. A logarithmic axis leaves out zero and negative values. Later runs of the file take the changes over.";

  private final Figure shown;
  private final Map<String, Text> texts = new LinkedHashMap<>();
  private final Map<String, Button> scales = new LinkedHashMap<>();
  private final Map<String, Text> limits = new LinkedHashMap<>();
  private final Map<String, ColorSelector> colors = new LinkedHashMap<>();
  private FigureEdits edits;
  private Button clock;
  private Label note;
  private Spinner width;
  private Spinner height;

  /** Opens on a figure as it is shown, with the edits that made it so. */
  FigureDialog(Shell parent, Figure shown, FigureEdits edits) {
    super(parent);
    this.shown = shown;
    this.edits = edits;
  }

  FigureEdits edits() {
    return edits;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Edit Chart");
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    ((GridLayout) area.getLayout()).numColumns = 3;
    shown.words().forEach((key, words) -> addRow(area, key, words));
    new Label(area, SWT.NONE);
    clock =
        WidgetFactory.button(SWT.CHECK)
            .text("Show the time of the &clock")
            .enabled(shown.hasClock())
            .layoutData(GridDataFactory.fillDefaults().span(2, 1).create())
            .create(area);
    clock.setSelection(edits.clock());
    WidgetFactory.label(SWT.NONE).text("&Size in a file:").create(area);
    Composite size = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).applyTo(size);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(size);
    width = spinner(size, shown.widthOr(usualWidth()), "×");
    height = spinner(size, shown.heightOr(usualHeight()), "pixels");
    note = WidgetFactory.label(SWT.WRAP).text(ADVICE).create(area);
    GridDataFactory.fillDefaults()
        .span(3, 1)
        .indent(0, 6)
        .hint(convertWidthInCharsToPixels(TEXT_CHARACTERS), SWT.DEFAULT)
        .applyTo(note);
    return area;
  }

  private void addRow(Composite area, String key, String words) {
    boolean opensLegend = texts.keySet().stream().allMatch(LABELS::containsKey);
    WidgetFactory.label(SWT.NONE)
        .text(LABELS.getOrDefault(key, opensLegend ? "&Legend:" : ""))
        .create(area);
    Text text = new Text(area, SWT.BORDER);
    text.setText(words);
    if (key.startsWith(FigureEdits.SERIES)) {
      text.setMessage(key.substring(FigureEdits.SERIES.length()) + " (hidden)");
    }
    texts.put(key, text);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(convertWidthInCharsToPixels(TEXT_CHARACTERS), SWT.DEFAULT)
        .applyTo(text);
    Composite more = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).applyTo(more);
    if (LABELS.containsKey(key) && !key.equals(FigureEdits.TITLE)) {
      addLimit(more, key + FigureEdits.LOW, "from");
      addLimit(more, key + FigureEdits.HIGH, "to");
    }
    Boolean logarithmic = shown.scales().get(key);
    if (logarithmic != null) {
      Button box =
          WidgetFactory.button(SWT.CHECK)
              .text("Logarithmic")
              .onSelect(event -> check())
              .create(more);
      box.setSelection(logarithmic);
      scales.put(key, box);
    }
    Integer color = shown.colors().get(key);
    if (color != null) {
      ColorSelector selector = new ColorSelector(more);
      selector.setColorValue(new RGB(color >> 16, color >> 8 & 0xFF, color & 0xFF));
      colors.put(key, selector);
    }
  }

  private void addLimit(Composite parent, String key, String hint) {
    Text text =
        WidgetFactory.text(SWT.BORDER)
            .message(hint)
            .text(Double.isNaN(edits.limit(key)) ? "" : Numbers.exactly(edits.limit(key)))
            .onModify(event -> check())
            .create(parent);
    GridDataFactory.swtDefaults().hint(convertWidthInCharsToPixels(10), SWT.DEFAULT).applyTo(text);
    limits.put(key, text);
  }

  /** Returns the limits that are filled in, with NaN for what is no number. */
  private Map<String, Double> typedLimits() {
    return limits.entrySet().stream()
        .filter(field -> !field.getValue().getText().isBlank())
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, field -> TypedNumber.parse(field.getValue().getText(), "")));
  }

  private void check() {
    Map<String, Double> typed = typedLimits();
    String problem =
        typed.containsValue(Double.NaN) ? "A limit must be a number, such as 2.5 or 1200." : "";
    for (String axis : LABELS.keySet()) {
      double low = typed.getOrDefault(axis + FigureEdits.LOW, Double.NaN);
      double high = typed.getOrDefault(axis + FigureEdits.HIGH, Double.NaN);
      if (low >= high) {
        problem = "An axis must run from a lower limit to a higher one.";
      } else if ((low <= 0 || high <= 0)
          && Optional.ofNullable(scales.get(axis)).filter(Button::getSelection).isPresent()) {
        problem = "The limits of a logarithmic axis must be above 0.";
      }
    }
    note.setText(problem.isEmpty() ? ADVICE : problem);
    getButton(IDialogConstants.OK_ID).setEnabled(problem.isEmpty());
  }

  private static Spinner spinner(Composite parent, int value, String after) {
    Spinner spinner = new Spinner(parent, SWT.BORDER);
    spinner.setValues(value, Math.min(value, SMALLEST), Math.max(value, LARGEST), 0, 20, 100);
    WidgetFactory.label(SWT.NONE).text(after).create(parent);
    return spinner;
  }

  private static int usualWidth() {
    return Settings.store().getInt(Settings.FIGURE_WIDTH);
  }

  private static int usualHeight() {
    return Settings.store().getInt(Settings.FIGURE_HEIGHT);
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, DEFAULTS_ID, "Restore &Defaults", false)
        .setEnabled(!edits.equals(FigureEdits.NONE));
    super.createButtonsForButtonBar(parent);
  }

  @Override
  protected void buttonPressed(int id) {
    if (id == DEFAULTS_ID) {
      edits = FigureEdits.NONE;
      super.okPressed();
    } else {
      super.buttonPressed(id);
    }
  }

  /** Keeps only what was changed, so that the rest still follows the run. */
  @Override
  protected void okPressed() {
    Map<String, String> words = new HashMap<>(edits.words());
    Map<String, Boolean> logarithmic = new HashMap<>(edits.logarithmic());
    texts.forEach(
        (key, text) -> {
          if (!text.getText().equals(shown.words().get(key))) {
            words.put(key, text.getText().strip());
          }
        });
    scales.forEach(
        (key, box) -> {
          if (!Boolean.valueOf(box.getSelection()).equals(shown.scales().get(key))) {
            logarithmic.put(key, box.getSelection());
          }
        });
    Map<String, Integer> chosen = new HashMap<>(edits.colors());
    colors.forEach(
        (key, selector) -> {
          RGB rgb = selector.getColorValue();
          Integer packed = rgb.red << 16 | rgb.green << 8 | rgb.blue;
          if (!packed.equals(shown.colors().get(key))) {
            chosen.put(key, packed);
          }
        });
    boolean isUsual =
        width.getSelection() == usualWidth() && height.getSelection() == usualHeight();
    edits =
        new FigureEdits(
            words,
            logarithmic,
            typedLimits(),
            chosen,
            clock.getSelection(),
            isUsual ? 0 : width.getSelection(),
            isUsual ? 0 : height.getSelection());
    super.okPressed();
  }
}
