package org.dsm.monotone.ui;

import org.eclipse.ui.IViewPart;

/** The status line of the solver's view. */
public final class StatusLine {
  private StatusLine() {}

  /** Shows a message if the view is open. Call it on the UI thread. */
  public static void show(String message) {
    IViewPart view = Plugin.page().map(page -> page.findView(Plugin.VIEW_ID)).orElse(null);
    if (view != null) {
      view.getViewSite().getActionBars().getStatusLineManager().setMessage(message);
    }
  }
}
