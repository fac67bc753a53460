package org.dsm.monotone.ui;

import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** The preference page. */
public final class SettingsPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public SettingsPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(Settings.store());
    setDescription(
        "Runs are kept in the workspace. Past either limit below, older ones are removed.");
  }

  @Override
  protected void createFieldEditors() {
    addNumber(Settings.KEPT_RUNS, "&Runs and sweeps to keep:", 2, 1000);
    addNumber(Settings.KEPT_MEGABYTES, "Dis&k space for them (MB):", 1, 100_000);
    addNumber(Settings.FIGURE_WIDTH, "&Width of exported charts:", 200, 3000);
    addNumber(Settings.FIGURE_HEIGHT, "&Height of exported charts:", 150, 3000);
    addField(
        new BooleanFieldEditor(
            Settings.SOLVE_ON_SAVE,
            "&Solve an operator file whenever it is saved",
            getFieldEditorParent()));
  }

  private void addNumber(String key, String label, int least, int most) {
    IntegerFieldEditor field = new IntegerFieldEditor(key, label, getFieldEditorParent());
    field.setValidRange(least, most);
    addField(field);
  }
}
