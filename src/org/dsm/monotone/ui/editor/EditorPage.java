package org.dsm.monotone.ui.editor;

import org.dsm.monotone.language.assist.Style;
import org.dsm.monotone.ui.Settings;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.dialogs.PreferenceLinkArea;
import org.eclipse.ui.preferences.IWorkbenchPreferenceContainer;
import org.jspecify.annotations.Nullable;

/** The editor's preference page. Colours are where all editors have theirs, and it links there. */
public final class EditorPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public EditorPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(Settings.store());
  }

  @Override
  protected void createFieldEditors() {
    for (EditorSettings setting : EditorSettings.values()) {
      addField(new BooleanFieldEditor(setting.key(), setting.label(), getFieldEditorParent()));
    }
    link(
        "ColorsAndFonts",
        "See <a>''{0}''</a> for the colours of the syntax.",
        "selectColor:" + Highlighter.colorId(Style.BUILTIN));
    link("GeneralTextEditor", "See <a>''{0}''</a> for what all text editors share.", null);
  }

  private void link(String page, String message, @Nullable String data) {
    if (getContainer() instanceof IWorkbenchPreferenceContainer container) {
      String id = "org.eclipse.ui.preferencePages." + page;
      new PreferenceLinkArea(getFieldEditorParent(), SWT.NONE, id, message, container, data);
    }
  }
}
