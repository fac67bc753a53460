package org.dsm.monotone.ui.help;

import java.util.Locale;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.jspecify.annotations.Nullable;

/** What F1 opens: Eclipse's context help, or in an Eclipse without that, a page of the manual. */
public enum Topic {
  VIEW("workbench"),
  EDITOR("editor"),
  WIZARD("tutorial");

  final String page;

  Topic(String page) {
    this.page = page + ".html";
  }

  /** Returns the id under which contexts.xml describes it. */
  public String contextId() {
    return Plugin.ID + "." + name().toLowerCase(Locale.ROOT);
  }

  public void attachTo(Control control) {
    IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
    help.setHelp(control, contextId());
    control.addHelpListener(
        event -> {
          if (!help.hasHelpUI()) {
            ManualWindow.open(control.getShell(), page);
          }
        });
    if (!Util.isWindows()) {
      answerF1(control);
    }
  }

  /** Only on Windows does SWT ask for help at F1. On GTK it takes Shift+F1, which few know. */
  private static void answerF1(Control control) {
    Listener filter =
        event -> {
          if (event.keyCode == SWT.F1
              && event.stateMask == 0
              && event.widget instanceof Control focused
              && holds(control, focused)) {
            event.doit = false;
            control.notifyListeners(SWT.Help, new Event());
          }
        };
    Display display = control.getDisplay();
    display.addFilter(SWT.KeyDown, filter);
    control.addDisposeListener(event -> display.removeFilter(SWT.KeyDown, filter));
  }

  private static boolean holds(Control outer, @Nullable Control inner) {
    return inner != null && (inner.equals(outer) || holds(outer, inner.getParent()));
  }
}
