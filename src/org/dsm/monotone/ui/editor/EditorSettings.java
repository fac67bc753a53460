package org.dsm.monotone.ui.editor;

import org.dsm.monotone.ui.Settings;

/** The editor's switches, all on until the user turns them off. The keys are stored for good. */
enum EditorSettings {
  CLOSE_BRACKETS("editor.closeBrackets", "Close &brackets and quotes as they are opened"),
  MARK_OCCURRENCES("editor.markOccurrences", "Mark &occurrences of the name at the caret"),
  SOLVE_LINK("editor.solveLink", "Show &Solve and the last outcome above F");

  private final String key;
  private final String label;

  EditorSettings(String key, String label) {
    this.key = key;
    this.label = label;
    Settings.store().setDefault(key, true);
  }

  String key() {
    return key;
  }

  String label() {
    return label;
  }

  boolean isOn() {
    return Settings.store().getBoolean(key);
  }
}
