package org.dsm.monotone.ui.help;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import org.dsm.monotone.report.Product;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.URIUtil;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/**
 * Opens the manual in Eclipse's help. An Eclipse without that shows it in a window or a browser.
 */
public final class ManualHandler extends AbstractHandler {
  private static final String TITLE = Product.NAME + " Manual";
  private static final int WIDTH = 1000;

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
    try {
      if (help.hasHelpUI()) {
        help.displayHelpResource("/" + Plugin.ID + "/help/index.html");
      } else {
        browse(contentsFile());
      }
    } catch (IOException | URISyntaxException e) {
      throw new ExecutionException("The manual could not be opened: " + e.getMessage(), e);
    }
    return null;
  }

  private static void browse(URL page) {
    Shell window = new Shell(PlatformUI.getWorkbench().getDisplay());
    try {
      new Browser(window, SWT.NONE).setUrl(page.toExternalForm());
    } catch (SWTError noWebEngine) {
      window.dispose();
      if (!Program.launch(page.toExternalForm())) {
        MessageDialog.openInformation(
            null, TITLE, "No web browser was found to show the manual, which is at\n\n" + page);
      }
      return;
    }
    Rectangle screen = window.getMonitor().getClientArea();
    window.setText(TITLE);
    window.setLayout(new FillLayout());
    window.setSize(Math.min(WIDTH, screen.width), screen.height * 4 / 5);
    window.open();
  }

  /** Unpacks the pages from the bundle, so that the links between them work in a browser. */
  static URL contentsFile() throws IOException, URISyntaxException {
    URL folder =
        FileLocator.toFileURL(FrameworkUtil.getBundle(ManualHandler.class).getEntry("help/"));
    return URIUtil.append(URIUtil.toURI(folder), "index.html").toURL();
  }
}
