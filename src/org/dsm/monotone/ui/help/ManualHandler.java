package org.dsm.monotone.ui.help;

import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.jspecify.annotations.Nullable;

/** Opens the manual in Eclipse's help. An Eclipse without that shows it in a window. */
public final class ManualHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
    if (help.hasHelpUI()) {
      help.displayHelpResource("/" + Plugin.ID + "/help/" + Manual.CONTENTS);
    } else {
      ManualWindow.open(
          HandlerUtil.getActiveWorkbenchWindowChecked(event).getShell(), Manual.CONTENTS);
    }
    return null;
  }
}
