package org.dsm.monotone.ui.run;

import java.util.Optional;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.ui.StatusLine;
import org.dsm.monotone.ui.workspace.DocumentEdits;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.jspecify.annotations.Nullable;

/** Takes what a run found into its file, in the editor, where it can be seen and undone at once. */
public final class RunEdits {
  private RunEdits() {}

  /** Writes what the run chose from the data as statements. */
  public static void pin(IWorkbenchPage page, Run run) {
    ITextEditor editor = openForEditing(page, run);
    if (editor == null) {
      return;
    }
    IDocument document = document(editor);
    String text = document.get();
    String pinned = Overrides.apply(text, run.choices());
    if (pinned.equals(text)) {
      StatusLine.show("The file already has these choices.");
    } else {
      apply(difference(text, pinned), editor);
    }
  }

  /** Applies a fix of one of the run's diagnostics, which holds only for the text it solved. */
  public static void fix(IWorkbenchPage page, Run run, Fix fix) {
    ITextEditor editor = openForEditing(page, run);
    if (editor == null) {
      return;
    }
    String text = document(editor).get();
    Optional<Fix> suited =
        text.equals(run.source().text())
            ? Optional.of(fix)
            : run.entry() instanceof SweepRuns series && series.text().equals(Optional.of(text))
                ? fix.moved(run.source().text(), text)
                : Optional.empty();
    if (suited.isPresent()) {
      apply(suited.get(), editor);
    } else {
      MessageDialog.openInformation(
          editor.getSite().getShell(),
          "Quick Fix",
          "The file differs from the text of this run. Solve the file to get a fix that suits it.");
    }
  }

  private static @Nullable ITextEditor openForEditing(IWorkbenchPage page, Run run) {
    ITextEditor editor = Places.openText(page, run.file());
    return editor instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()
        ? null
        : editor;
  }

  private static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  private static void apply(Fix fix, ITextEditor editor) {
    DocumentEdits.apply(fix, document(editor));
    int first = fix.edits().stream().mapToInt(edit -> edit.span().start()).min().orElse(0);
    editor.selectAndReveal(first, 0);
  }

  /** Spares the lines that stay, and with them their markers. */
  private static Fix difference(String before, String after) {
    int most = Math.min(before.length(), after.length());
    int head = 0;
    while (head < most && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    int start = before.lastIndexOf('\n', head - 1) + 1;
    int tail = 0;
    while (tail < most - head
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    // The edit must not end between the two characters of a Windows line end.
    if (tail > 0 && before.charAt(before.length() - tail) == '\n') {
      tail--;
    }
    return Fix.replace(
        "", new Span(start, before.length() - tail), after.substring(start, after.length() - tail));
  }
}
