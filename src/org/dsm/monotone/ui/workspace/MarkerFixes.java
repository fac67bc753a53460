package org.dsm.monotone.ui.workspace;

import org.dsm.monotone.language.Fix;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Offers a diagnostic's quick fixes in the Problems view. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
  @Override
  public boolean hasResolutions(IMarker marker) {
    return getResolutions(marker).length > 0;
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    int index = marker.getAttribute(Markers.INDEX, Integer.MAX_VALUE);
    return WorkspaceChecks.start().lastCheckOf(marker.getResource()).stream()
        .filter(checked -> index < checked.diagnostics().size())
        .flatMap(
            checked ->
                checked.diagnostics().get(index).fixes().stream()
                    .map(fix -> new Resolution(fix, checked.text())))
        .toArray(IMarkerResolution[]::new);
  }

  /** Mends the file in its editor, where the change can be seen and undone. */
  private record Resolution(Fix fix, String checkedText) implements IMarkerResolution {
    @Override
    public String getLabel() {
      return fix.label();
    }

    @Override
    public void run(IMarker marker) {
      try {
        IEditorPart part = IDE.openEditor(Plugin.page().orElseThrow(), marker);
        if (part instanceof ITextEditor editor) {
          mend(editor);
        }
      } catch (PartInitException e) {
        Plugin.log().log(e.getStatus());
      }
    }

    private void mend(ITextEditor editor) {
      IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
      if (document.get().equals(checkedText)) {
        DocumentEdits.apply(fix, document);
      } else {
        MessageDialog.openInformation(
            editor.getSite().getShell(),
            "Quick Fix",
            "The file has changed since it was saved. Save it, or use Quick Fix in the editor.");
      }
    }
  }
}
