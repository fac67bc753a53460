package org.dsm.monotone.ui.editor;

import java.util.concurrent.atomic.AtomicBoolean;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.ui.startup.Opening;
import org.dsm.monotone.uitests.Stalls;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

/** Prints how long a very long file holds the UI thread, with the Outline view open. */
class EditorBenchmark extends EditorFixture {
  @Test
  void longestHoldOfTheUiThread() throws Exception {
    Opening.showPerspective();
    Workbench.page().showView(IPageLayout.ID_OUTLINE);
    // The first round loads and compiles the editor.
    for (int definitions : new int[] {2_000, 20_000}) {
      IFile file = file("long" + definitions + ".meq", LongFileTest.text(definitions));
      measure(definitions + ": opening", () -> openAtOnce(file));
      int end = document().getLength();
      measure(definitions + ": going to the end", () -> editor().selectAndReveal(end, 0));
      measure(definitions + ": typing", keys(" "));
      measure(definitions + ": saving", () -> editor().doSave(null));
      measure(definitions + ": solving", () -> execute(Plugin.ID + ".solve"));
      Workbench.page().activate(editor());
      measure(definitions + ": formatting", () -> execute(Plugin.EDITOR_ID + ".format"));
      editor().selectAndReveal(document().getLength(), 0);
      measure(
          definitions + ": completing a name",
          () -> type(" * a"),
          () -> editor().operate(ISourceViewer.CONTENTASSIST_PROPOSALS));
      pick("a1");
      measure(definitions + ": typing an error", keys("* y"));
      measure(definitions + ": typing a call", keys(" * sin("));
      measure(definitions + ": typing its argument", keys("1"));
      measure(definitions + ": defining a coordinate", keys(")\ny = grid(0, 1, 3)"));
      measure(
          definitions + ": asking for a quick fix",
          () -> {
            type(" + a");
            editor().operate(ISourceViewer.QUICK_ASSIST);
          },
          () -> type("\u001b"));
      int common = document().get().indexOf("rate");
      measure(definitions + ": marking a common name", () -> editor().selectAndReveal(common, 0));
      measure(definitions + ": breaking all its uses", keys("z"));
      Workbench.page().closeAllEditors(false);
      measure(definitions + ": opening as plain text", () -> openAsText(file));
      Workbench.page().closeAllEditors(false);
    }
  }

  private static void execute(String command) {
    try {
      Workbench.execute(command);
    } catch (CommandException e) {
      throw new AssertionError(e);
    }
  }

  /** What the platform needs to open any editor. */
  private static void openAsText(IFile file) {
    try {
      IDE.openEditor(Workbench.page(), file, EditorsUI.DEFAULT_TEXT_EDITOR_ID);
    } catch (PartInitException e) {
      throw new AssertionError(e);
    }
  }

  private Runnable[] keys(String text) {
    return text.chars()
        .<Runnable>mapToObj(key -> () -> type(Character.toString(key)))
        .toArray(Runnable[]::new);
  }

  private void measure(String what, Runnable... steps) {
    Stalls.print(
        what,
        () -> {
          for (Runnable step : steps) {
            Display.getCurrent().asyncExec(step);
            Workbench.settle();
          }
          if (!editor().isClosed()) {
            awaitChecks();
          }
          Workbench.waitUntil(
              "all is solved", () -> Job.getJobManager().find(Solves.FAMILY).length == 0);
          // The caret's listeners and the painters follow after a delay of their own.
          AtomicBoolean quiet = new AtomicBoolean();
          Display.getCurrent().timerExec(1500, () -> quiet.set(true));
          Workbench.waitUntil("the editor has come to rest", quiet::get);
        });
  }
}
