package org.dsm.monotone.ui.help;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.URIUtil;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Opens the manual in Eclipse's help, or in a browser where Eclipse has no help window. */
public final class ManualHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
    try {
      if (help.hasHelpUI()) {
        help.displayHelpResource("/" + Plugin.ID + "/help/index.html");
      } else {
        PlatformUI.getWorkbench().getBrowserSupport().getExternalBrowser().openURL(contentsFile());
      }
    } catch (IOException | URISyntaxException | PartInitException e) {
      throw new ExecutionException("The manual could not be opened: " + e.getMessage(), e);
    }
    return null;
  }

  /** Unpacks the pages from the bundle, so that the links between them work in a browser. */
  static URL contentsFile() throws IOException, URISyntaxException {
    URL folder =
        FileLocator.toFileURL(FrameworkUtil.getBundle(ManualHandler.class).getEntry("help/"));
    return URIUtil.append(URIUtil.toURI(folder), "index.html").toURL();
  }
}
