package org.dsm.monotone.ui.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.StatusLine;
import org.dsm.monotone.ui.workspace.DocumentEdits;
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

  /** Applies a fix of the run's text to the file as it now stands, and solves that. */
  public static void fix(IWorkbenchPage page, Run run, Fix fix) {
    edit(page, run, text -> suited(fix, run, text));
  }

  /**
   * Makes an edit of the file's present text as one step of undo, and returns the run that solves
   * it.
   */
  public static Optional<Run> edit(
      IWorkbenchPage page, Run run, Function<String, Optional<Fix>> making) {
    ITextEditor editor = openForEditing(page, run);
    if (editor == null) {
      return Optional.empty();
    }
    Optional<Fix> fix = making.apply(document(editor).get());
    fix.ifPresent(found -> apply(found, editor));
    Run next = Solves.start(run.file(), List.of());
    if (fix.isEmpty()) {
      // After the view has turned to the new run, which clears the line.
      Plugin.onUiThread(
          () ->
              StatusLine.show("That part of the file has changed, so it was solved as it stands."));
    }
    return Optional.of(next);
  }

  /** The fixes of one diagnostic are alternatives, so a second takes the place of the first. */
  private static Optional<Fix> suited(Fix fix, Run run, String text) {
    String solved = run.source().text();
    String plain = text.replace("\r\n", "\n");
    boolean replacesRival =
        run.outcome().diagnostics().stream()
            .map(Diagnostic::fixes)
            .filter(rivals -> rivals.contains(fix))
            .flatMap(List::stream)
            .anyMatch(rival -> rival.applyTo(solved).replace("\r\n", "\n").equals(plain));
    return replacesRival
        ? Optional.of(difference(text, fix.applyTo(solved)))
        : fix.moved(solved, text);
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
