package org.dsm.monotone.ui.help;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.report.Product;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.command.Commands;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.help.HelpSystem;
import org.eclipse.help.IContext;
import org.eclipse.help.IContext2;
import org.eclipse.help.IContextProvider;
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
import org.eclipse.ui.texteditor.ITextEditor;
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
    Workbench.open(file("a.meq", "# no word"));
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

  @Test
  void theHelpKeyLeadsToThePageOfTheWordAtTheCaret() throws CoreException {
    ITextEditor editor = (ITextEditor) Workbench.open(file("a.meq", "a = report(1)"));
    editor.selectAndReveal(6, 0);
    IContextProvider provider = editor.getAdapter(IContextProvider.class);
    Workbench.waitUntil(
        "the word is known",
        () ->
            provider
                .getContext(null)
                .getRelatedTopics()[0]
                .getHref()
                .endsWith("answers.html#reports"));
    Workbench.waitUntil(
        "something has the focus", () -> Display.getCurrent().getFocusControl() != null);
    pressF1(Display.getCurrent().getFocusControl());
    Workbench.waitUntil(
        "the word is explained",
        () ->
            Workbench.find(editor.getSite().getShell(), Section.class).stream()
                .anyMatch(part -> part.getText().equals("report")));
    Workbench.page().hideView(Workbench.page().findView(HELP_VIEW));
  }

  @Test
  void everyWordHasAPlaceInTheManual() throws IOException {
    List<String> places =
        Manual.unpack().sections().stream()
            .map(Manual.Section::link)
            .flatMap(link -> Stream.of(link, link.replaceFirst("#.*", "")))
            .toList();
    Builtins.all().forEach(word -> assertTrue(places.contains(WordPages.of(word)), word.name()));
  }
}
