package org.dsm.monotone.ui.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Asks for a name and its values, and checks them as they are typed. */
final class SweepDialog extends TitleAreaDialog {
  private record Choice(String name, String values, boolean fromExact) {}

  /** What was last swept in each file, to start from next time. */
  private static final Map<Path, Choice> LAST = new HashMap<>();

  private final Source source;
  private final Optional<WeightSweep> weight;

  private Combo name;
  private Text values;
  private Button fromExact;
  private @Nullable Sweep sweep;

  /** The choices are those of the file's last run. */
  SweepDialog(Shell parent, Source source, List<String> choices) {
    super(parent);
    this.source = source;
    weight = WeightSweep.of(source.text(), choices);
    setHelpAvailable(false);
  }

  Optional<Sweep> ask() {
    return open() == OK ? Optional.ofNullable(sweep) : Optional.empty();
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Sweep");
    setTitle(LegacyActionTools.escapeMnemonics("Sweep " + source.name()));
    Composite area = (Composite) super.createDialogArea(parent);
    Composite fields = new Composite(area, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(10, 10).applyTo(fields);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(fields);
    new Label(fields, SWT.NONE).setText("&Name:");
    name = new Combo(fields, SWT.DROP_DOWN);
    name.setItems(SweepSuggestions.of(source.text(), weight).keySet().toArray(String[]::new));
    GridDataFactory.fillDefaults().grab(true, false).applyTo(name);
    new Label(fields, SWT.NONE).setText("&Values:");
    values = new Text(fields, SWT.BORDER);
    values.setMessage(
        "Separated by commas, as they would be written in the file, or a range such as 8:2:14");
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(convertWidthInCharsToPixels(96), SWT.DEFAULT)
        .applyTo(values);

    fromExact = new Button(fields, SWT.CHECK);
    fromExact.setText("Simulate the &data from exact, with f = " + SweepSuggestions.FROM_EXACT);
    fromExact.setToolTipText(
        "Measured data has the noise that it has. Only simulated data can show how the error falls with the noise.");
    fromExact.setVisible(SweepSuggestions.couldSimulate(source.text()));
    GridDataFactory.swtDefaults().span(2, 1).indent(0, 6).applyTo(fromExact);
    return area;
  }

  @Override
  public void create() {
    super.create();
    name.addListener(
        SWT.Modify,
        event -> {
          fromExact.setSelection(name.getText().equals("noise") && fromExact.getVisible());
          suggest();
        });
    fromExact.addListener(SWT.Selection, event -> suggest());
    values.addListener(SWT.Modify, event -> check());
    name.select(0);
    Choice last = LAST.get(file());
    if (last != null) {
      name.setText(last.name());
      fromExact.setSelection(last.fromExact() && fromExact.getVisible());
      values.setText(last.values());
    }
  }

  private void suggest() {
    values.setText(
        SweepSuggestions.of(swept().text(), weight).getOrDefault(name.getText(), values.getText()));
  }

  private Source swept() {
    List<String> statements = new ArrayList<>();
    if (fromExact.getSelection()) {
      statements.add("f = " + SweepSuggestions.FROM_EXACT);
    }
    sweptWeight().map(WeightSweep::statement).ifPresent(statements::add);
    return source.with(statements);
  }

  private Optional<WeightSweep> sweptWeight() {
    return weight.filter(sweep -> sweep.name().equals(name.getText()));
  }

  private Path file() {
    return source.directory().resolve(source.name());
  }

  private void check() {
    String list = values.getText().strip();
    try {
      sweep = Sweep.of(swept(), name.getText() + " = [" + list + "]");
      setErrorMessage(null);
      setMessage(
          "Solves the file "
              + sweep.size()
              + " times, once for each value. The file is not changed."
              + sweptWeight()
                  .map(
                      one ->
                          "\nThis is the prior's weight in "
                              + one.statement()
                              + ". It gives the L-curve.")
                  .orElse(""));
    } catch (InvalidInputException e) {
      sweep = null;
      setErrorMessage(e.getMessage());
    }
    getButton(IDialogConstants.OK_ID).setEnabled(sweep != null);
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "&Sweep", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
  }

  @Override
  protected void okPressed() {
    LAST.put(file(), new Choice(name.getText(), values.getText(), fromExact.getSelection()));
    super.okPressed();
  }

  @Override
  protected boolean isResizable() {
    return true;
  }
}
