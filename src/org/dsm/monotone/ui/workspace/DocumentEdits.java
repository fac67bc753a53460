package org.dsm.monotone.ui.workspace;

import org.dsm.monotone.language.Fix;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.RewriteSessionEditProcessor;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;

/** Applies fixes to documents. */
public final class DocumentEdits {
  private DocumentEdits() {}

  /** Makes all edits of a fix as one step of undo, with the document's own line ends. */
  public static void apply(Fix fix, IDocument document) {
    String lineEnd = TextUtilities.getDefaultLineDelimiter(document);
    MultiTextEdit all = new MultiTextEdit();
    for (Fix.Edit edit : fix.edits()) {
      String replacement = edit.replacement().replaceAll("\r?\n", lineEnd);
      all.addChild(new ReplaceEdit(edit.span().start(), edit.span().length(), replacement));
    }
    IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    if (undo != null) {
      undo.beginCompoundChange();
    }
    try {
      new RewriteSessionEditProcessor(document, all, TextEdit.NONE).performEdits();
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("The fix was made for another text", e);
    } finally {
      if (undo != null) {
        undo.endCompoundChange();
      }
    }
  }
}
