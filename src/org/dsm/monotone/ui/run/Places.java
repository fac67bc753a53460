package org.dsm.monotone.ui.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Opens the file of a run, which may have changed or gone since. */
public final class Places {
  private Places() {}

  public static Optional<IEditorPart> open(IWorkbenchPage page, Path file) {
    if (!Files.isRegularFile(file)) {
      MessageDialog.openInformation(
          page.getWorkbenchWindow().getShell(),
          "Open File",
          file + " is no longer there. The Equation tab has the text that was solved.");
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(OperatorFiles.open(page, file));
    } catch (PartInitException e) {
      Plugin.log().log(e.getStatus());
      return Optional.empty();
    }
  }

  static @Nullable ITextEditor openText(IWorkbenchPage page, Path file) {
    return Adapters.adapt(open(page, file).orElse(null), ITextEditor.class);
  }

  /** Selects a diagnostic's span if the text up to it is unchanged, and else goes to its line. */
  public static void show(IWorkbenchPage page, Run run, Diagnostic diagnostic) {
    ITextEditor editor = openText(page, run.file());
    if (editor == null) {
      return;
    }
    String solved = run.source().text();
    String now = editor.getDocumentProvider().getDocument(editor.getEditorInput()).get();
    Span span = diagnostic.span();
    if (now.regionMatches(0, solved, 0, span.end())) {
      editor.selectAndReveal(span.start(), span.end() - span.start());
      return;
    }
    IDocument document = new Document(now);
    int line = Math.min(LineIndex.of(solved).line(span.start()), document.getNumberOfLines());
    try {
      editor.selectAndReveal(document.getLineOffset(line - 1), 0);
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    }
  }
}
