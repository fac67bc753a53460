package org.dsm.monotone.ui.help;

import java.util.Locale;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;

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
  }
}
