package org.dsm.monotone.ui.help;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.dsm.monotone.report.Product;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.command.Commands;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.help.HelpSystem;
import org.eclipse.help.IContext;
import org.eclipse.help.IContext2;
import org.eclipse.help.IHelpResource;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.forms.widgets.Section;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The manual in Eclipse's own help, which the workbench of these tests has. */
class HelpSystemTest extends WorkbenchTest {
  private static final String HELP_VIEW = "org.eclipse.help.ui.HelpView";

  private final IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();

  private static String read(URL page) throws IOException {
    try (InputStream in = page.openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void helpContentsListsTheBookAndServesAndSearchesItsPages() throws IOException {
    assertTrue(help.hasHelpUI());
    URL page = help.resolve("/" + Plugin.ID + "/help/editor.html", true);
    assertTrue(read(page).contains("Ctrl+Space"));
    assertTrue(read(new URL(page, "/help/advanced/tocfragment")).contains(Product.NAME));
    assertTrue(read(new URL(page, "/help/index.jsp")).contains("<html"));
    assertTrue(read(new URL(page, "/help/search?phrase=L-curve")).contains("workbench.html"));
  }

  @ParameterizedTest
  @EnumSource(Topic.class)
  void aContextLeadsToPagesThatExistAndFirstToItsOwn(Topic topic) throws IOException {
    IContext context = HelpSystem.getContext(topic.contextId());
    assertTrue(context.getRelatedTopics()[0].getHref().endsWith("/" + topic.page));
    for (IHelpResource related : context.getRelatedTopics()) {
      assertTrue(read(help.resolve(related.getHref(), true)).contains("<h1"), related.getHref());
    }
  }

  @Test
  void theHelpKeyExplainsTheViewAndTheEditor() throws CoreException {
    Workbench.open(file("a.meq", "f = 1"));
    assertExplained(Topic.EDITOR);
    Workbench.page().showView(Plugin.VIEW_ID);
    assertExplained(Topic.VIEW);
    Workbench.page().hideView(Workbench.page().findView(HELP_VIEW));
  }

  @Test
  void theHelpKeyExplainsTheWizard() {
    Workbench.answerDialog(
        "New Operator File",
        () ->
            Commands.execute(
                PlatformUI.getWorkbench(),
                IWorkbenchCommandConstants.FILE_NEW,
                Map.of("newWizardId", Plugin.ID + ".newFile")),
        dialog -> assertExplained(Topic.WIZARD));
  }

  private static void pressF1(Control focused) {
    Event key = new Event();
    key.keyCode = SWT.F1;
    if (!Util.isWindows()) {
      focused.notifyListeners(SWT.KeyDown, key);
    } else if (focused.isListening(SWT.Help)) {
      focused.notifyListeners(SWT.Help, key);
    } else {
      pressF1(focused.getParent());
    }
  }

  private static void assertExplained(Topic topic) {
    Workbench.waitUntil(
        "something has the focus", () -> Display.getCurrent().getFocusControl() != null);
    Control control = Display.getCurrent().getFocusControl();
    Shell shell = control.getShell();
    pressF1(control);
    String title = ((IContext2) HelpSystem.getContext(topic.contextId())).getTitle();
    Workbench.waitUntil(
        topic + " is explained",
        () ->
            Workbench.find(shell, Section.class).stream()
                .anyMatch(part -> part.getText().equals(title)));
  }
}
