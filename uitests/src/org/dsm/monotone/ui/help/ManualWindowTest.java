package org.dsm.monotone.ui.help;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.swt.SWT;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.browser.ProgressListener;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class ManualWindowTest extends WorkbenchTest {
  private static List<String> search(String query) throws IOException {
    return Manual.search(Manual.unpack().sections(), query).stream()
        .map(Manual.Section::link)
        .toList();
  }

  @Test
  void aSearchWantsEveryWordAndPutsHeadingsFirst() throws IOException {
    assertEquals("workbench.html#sweeps", search("SWEEPS").get(0));
    assertTrue(search("ctrl+space complet").contains("editor.html#keys"));
    assertEquals(List.of(), search("sweeps xylophone"));
    assertEquals(List.of(), search("<table>"));
    assertEquals(List.of(), search(" "));
  }

  @Test
  void theWindowLeadsToWhatWasSearchedForAndBack() {
    Shell parent = Workbench.page().getWorkbenchWindow().getShell();
    ManualWindow.open(parent, Topic.EDITOR.page);
    Shell window =
        Stream.of(parent.getShells())
            .filter(shell -> shell.getText().equals(ManualWindow.TITLE))
            .findAny()
            .orElseThrow();
    try {
      Browser browser = Workbench.find(window, Browser.class).get(0);
      AtomicInteger loaded = new AtomicInteger();
      browser.addProgressListener(
          ProgressListener.completedAdapter(event -> loaded.incrementAndGet()));
      Workbench.waitUntil(
          "the page shows", () -> loaded.get() > 0 && browser.getUrl().endsWith("editor.html"));
      int before = loaded.get();
      Text query = Workbench.find(window, Text.class).get(0);
      query.setText("sweeps");
      query.notifyListeners(SWT.DefaultSelection, new Event());
      Workbench.waitUntil(
          "the hit shows",
          () -> loaded.get() > before && browser.getUrl().endsWith("workbench.html#sweeps"));
      Workbench.press(window, "Back");
      Workbench.waitUntil("it is back", () -> browser.getUrl().endsWith("editor.html"));
    } finally {
      window.close();
    }
  }
}
