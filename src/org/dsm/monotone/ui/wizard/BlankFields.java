package org.dsm.monotone.ui.wizard;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dsm.monotone.ui.TypedNumber;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The fields of one model: its second column, its measured response and its numbers. */
final class BlankFields extends Composite {
  private static final int NUMBER_CHARACTERS = 11;

  private final Recipe recipe;
  private final List<Blank> blanks;
  private final List<Integer> columns;
  private final Map<String, Text> numbers = new LinkedHashMap<>();
  private final Map<String, Button> fits = new HashMap<>();
  private final Runnable changed;
  private @Nullable Combo second;
  private @Nullable Text response;

  BlankFields(Composite parent, Recipe recipe, Draft draft, Runnable changed) {
    super(parent, SWT.NONE);
    this.recipe = recipe;
    this.changed = changed;
    blanks = Blank.of(recipe, draft);
    columns = draft.otherColumns();
    GridLayoutFactory.fillDefaults().numColumns(4).applyTo(this);
    if (!recipe.secondColumn(draft).isEmpty()) {
      addSecondColumn(draft);
    }
    if (recipe.takesResponse()) {
      addResponse(draft);
    }
    blanks.forEach(this::add);
  }

  private void addSecondColumn(Draft draft) {
    label(recipe.secondColumn(draft) + ":");
    Combo combo = new Combo(this, SWT.READ_ONLY);
    columns.forEach(column -> combo.add(DataPreview.title(draft, column)));
    combo.select(0);
    combo.addListener(SWT.Selection, event -> changed.run());
    GridDataFactory.fillDefaults().span(3, 1).hint(0, SWT.DEFAULT).applyTo(combo);
    second = combo;
  }

  private void addResponse(Draft draft) {
    label(recipe.get("response") + ":");
    Composite row = new Composite(this, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    GridDataFactory.fillDefaults().span(3, 1).grab(true, false).applyTo(row);
    Text text = new Text(row, SWT.BORDER);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(0, SWT.DEFAULT)
        .applyTo(text);
    text.addModifyListener(event -> changed.run());
    WidgetFactory.button(SWT.PUSH)
        .text("Bro&wse...")
        .onSelect(
            event -> {
              FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
              dialog.setFilterPath(String.valueOf(draft.data().getParent()));
              Optional.ofNullable(dialog.open()).ifPresent(text::setText);
            })
        .create(row);
    response = text;
  }

  private void add(Blank blank) {
    label(blank.label() + ":");
    Text text = new Text(this, SWT.BORDER);
    text.setText(Double.isNaN(blank.preset()) ? "" : Placeholders.exactly(blank.preset()));
    text.addModifyListener(event -> changed.run());
    int width = new PixelConverter(text).convertWidthInCharsToPixels(NUMBER_CHARACTERS);
    GridDataFactory.swtDefaults().hint(width, SWT.DEFAULT).applyTo(text);
    numbers.put(blank.name(), text);
    label(blank.unit());
    if (blank.fitting() == Blank.Fitting.NEVER) {
      label("");
      return;
    }
    Button fit = new Button(this, SWT.CHECK);
    fit.setText(blank.needsStart() ? "Fit it, from there" : "Fit it");
    fit.setSelection(blank.fitting() == Blank.Fitting.USUAL);
    Runnable follow = () -> text.setEnabled(blank.needsStart() || !fit.getSelection());
    follow.run();
    fit.addListener(
        SWT.Selection,
        event -> {
          follow.run();
          text.setFocus();
          changed.run();
        });
    fits.put(blank.name(), fit);
  }

  private void label(String text) {
    WidgetFactory.label(SWT.NONE).text(LegacyActionTools.escapeMnemonics(text)).create(this);
  }

  /** Returns the path of the response as it was typed, or nothing. */
  String typedResponse() {
    return response == null ? "" : Batch.unquoted(response.getText());
  }

  /** Returns the answers, with the path by which the operator file reaches the response. */
  Answers answers(String responsePath) {
    Map<String, Double> typed = new HashMap<>();
    blanks.forEach(
        blank -> typed.put(blank.name(), TypedNumber.parse(field(blank).getText(), blank.unit())));
    Set<String> fitted =
        fits.keySet().stream()
            .filter(name -> Objects.requireNonNull(fits.get(name)).getSelection())
            .collect(Collectors.toSet());
    return new Answers(
        typed, fitted, second == null ? -1 : columns.get(second.getSelectionIndex()), responsePath);
  }

  /** Returns the first blank that still needs a valid number. */
  Optional<Blank> firstOpen() {
    return answers("").firstOpen(blanks);
  }

  Text field(Blank blank) {
    return Objects.requireNonNull(numbers.get(blank.name()));
  }

  /** Returns the field that a number is most likely meant for. */
  Optional<Text> next() {
    return firstOpen()
        .or(() -> blanks.stream().filter(blank -> field(blank).isEnabled()).findFirst())
        .map(this::field);
  }
}
