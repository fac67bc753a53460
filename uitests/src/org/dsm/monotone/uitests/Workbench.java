package org.dsm.monotone.uitests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;

/** Drives the workbench from the UI thread, as a user would. */
public final class Workbench {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);
  private static final int LOOK_EVERY_MILLIS = 5;

  private Workbench() {}

  public static IWorkbenchPage page() {
    return Plugin.page().orElseThrow();
  }

  public static IEditorPart open(IFile file) throws PartInitException {
    IEditorPart editor = IDE.openEditor(page(), file);
    settle();
    return editor;
  }

  public static void execute(String commandId) throws CommandException {
    PlatformUI.getWorkbench().getService(IHandlerService.class).executeCommand(commandId, null);
  }

  /** Handles the events that are pending. */
  public static void settle() {
    AtomicBoolean reached = new AtomicBoolean();
    Display.getCurrent().asyncExec(() -> reached.set(true));
    waitUntil("the event queue moves on", reached::get);
  }

  /** Keeps the workbench running until a condition holds, and fails if it never does. */
  public static void waitUntil(String what, BooleanSupplier condition) {
    Display display = Display.getCurrent();
    Runnable wake = display::wake;
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        fail("Gave up waiting until " + what);
      }
      if (!display.readAndDispatch()) {
        display.timerExec(LOOK_EVERY_MILLIS, wake);
        display.sleep();
      }
    }
  }

  /** Returns all controls of a type inside a composite, in order. */
  public static <T extends Control> List<T> find(Composite parent, Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Control child : parent.getChildren()) {
      if (type.isInstance(child)) {
        found.add(type.cast(child));
      }
      if (child instanceof Composite composite) {
        found.addAll(find(composite, type));
      }
    }
    return found;
  }

  /** Presses the button with a label, which is given without its mnemonic. */
  public static void press(Composite parent, String label) {
    Button button =
        find(parent, Button.class).stream()
            .filter(candidate -> Action.removeMnemonics(candidate.getText()).equals(label))
            .findFirst()
            .orElseThrow();
    assertTrue(button.isEnabled(), label + " is enabled");
    button.notifyListeners(SWT.Selection, new Event());
  }

  /** Does something that opens a modal dialog with a title, now or soon, and answers the dialog. */
  public static void answerDialog(String title, Runnable opener, Consumer<Shell> answer) {
    Display display = Display.getCurrent();
    CompletableFuture<Shell> answered = new CompletableFuture<>();
    Listener onShow =
        event -> {
          if (event.widget instanceof Shell shell && shell.getText().equals(title)) {
            display.asyncExec(() -> answer(shell, answer, answered));
          }
        };
    display.addFilter(SWT.Show, onShow);
    try {
      opener.run();
      waitUntil("the dialog " + title + " is answered", answered::isDone);
      answered.join();
    } finally {
      display.removeFilter(SWT.Show, onShow);
    }
  }

  private static void answer(Shell shell, Consumer<Shell> answer, CompletableFuture<Shell> done) {
    try {
      answer.accept(shell);
      done.complete(shell);
    } catch (RuntimeException | AssertionError e) {
      done.completeExceptionally(e);
    } finally {
      if (!shell.isDisposed()) {
        shell.close();
      }
    }
  }
}
