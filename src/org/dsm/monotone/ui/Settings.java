package org.dsm.monotone.ui;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.preferences.ScopedPreferenceStore;

/** What the user has chosen on the preference page. The keys are stored, so they never change. */
public final class Settings {
  public static final String SOLVE_ON_SAVE = "solveOnSave";
  public static final String SLIDERS = "sliders";
  public static final String KEPT_RUNS = "keptRuns";
  public static final String KEPT_MEGABYTES = "keptMegabytes";
  public static final String FIGURE_WIDTH = "figureWidth";
  public static final String FIGURE_HEIGHT = "figureHeight";

  private static final IPreferenceStore STORE = createStore();

  private Settings() {}

  public static IPreferenceStore store() {
    return STORE;
  }

  private static IPreferenceStore createStore() {
    IPreferenceStore store = new ScopedPreferenceStore(InstanceScope.INSTANCE, Plugin.ID);
    store.setDefault(SOLVE_ON_SAVE, false);
    store.setDefault(SLIDERS, true);
    store.setDefault(KEPT_RUNS, 50);
    store.setDefault(KEPT_MEGABYTES, 500);
    store.setDefault(FIGURE_WIDTH, 720);
    store.setDefault(FIGURE_HEIGHT, 440);
    return store;
  }
}
