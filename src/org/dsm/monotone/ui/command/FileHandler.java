package org.dsm.monotone.ui.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.report.Product;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.workspace.BackgroundCheck;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/**
 * A command on the operator files that the user means: those selected in the active view, or else
 * the one in the active editor, or else the one that was solved last.
 */
abstract class FileHandler extends AbstractHandler {
  abstract void execute(List<Path> files, Shell shell);

  @Override
  public final @Nullable Object execute(ExecutionEvent event) {
    Shell shell = HandlerUtil.getActiveShell(event);
    List<Path> files = meant(event);
    if (isNotLocal(event)) {
      MessageDialog.openError(shell, Product.NAME, BackgroundCheck.NOT_LOCAL.message());
    } else if (files.isEmpty()) {
      // With no runs, the view says how to begin.
      Commands.execute(
          PlatformUI.getWorkbench(),
          IWorkbenchCommandConstants.VIEWS_SHOW_VIEW,
          Map.of(IWorkbenchCommandConstants.VIEWS_SHOW_VIEW_PARM_ID, Plugin.VIEW_ID));
    } else {
      execute(files, shell);
    }
    return null;
  }

  /** Such a file must not be passed over for the one that was solved last. */
  private static boolean isNotLocal(ExecutionEvent event) {
    List<?> elements =
        HandlerUtil.getActivePart(event) instanceof IEditorPart editor
            ? List.of(editor.getEditorInput())
            : HandlerUtil.getCurrentStructuredSelection(event).toList();
    return elements.stream().anyMatch(OperatorFiles::isNotLocal);
  }

  static List<Path> meant(ExecutionEvent event) {
    List<Path> files = selected(event);
    return !files.isEmpty()
        ? files
        : OperatorFiles.locate(HandlerUtil.getActiveEditorInput(event))
            .or(() -> Runs.get().entries().stream().findFirst().map(Entry::file))
            .stream()
            .toList();
  }

  private static List<Path> selected(ExecutionEvent event) {
    if (HandlerUtil.getActivePart(event) instanceof IEditorPart) {
      return List.of();
    }
    return HandlerUtil.getCurrentStructuredSelection(event).stream()
        .flatMap(
            element ->
                element instanceof Entry entry
                    ? Stream.of(entry.file())
                    : OperatorFiles.locate(element).stream())
        .distinct()
        .toList();
  }
}
