package org.dsm.monotone.ui.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.DataPaths;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;

/** Leads from a name to its definition, and from a path to its data file. */
final class Links implements IHyperlinkDetector {
  private final OperatorEditor editor;

  Links(OperatorEditor editor) {
    this.editor = editor;
  }

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    return at(region.getOffset()).map(link -> new IHyperlink[] {link}).orElse(null);
  }

  Optional<IHyperlink> at(int offset) {
    Program program = editor.analysis().program();
    Reference reference = program.referenceAt(offset).orElse(null);
    Expr.Name declaration = reference == null ? null : reference.declaration();
    if (reference != null && declaration != null) {
      Span target = declaration.span();
      return Optional.of(
          new Link(
              reference.span(),
              "Open Definition",
              () -> editor.selectAndReveal(target.start(), target.length())));
    }
    return DataPaths.at(program, offset)
        .flatMap(
            path ->
                editor
                    .analysis()
                    .directory()
                    .flatMap(directory -> DataFiles.locate(directory, path.value()))
                    .map(file -> new Link(path.span(), "Open Data File", () -> open(file))));
  }

  private void open(Path file) {
    if (!Files.isRegularFile(file)) {
      editor.refuse("There is no file " + file + ".");
      return;
    }
    IWorkbenchPage page = editor.getSite().getPage();
    IFileStore store = EFS.getLocalFileSystem().getStore(file.toUri());
    try {
      if (file.toString().matches("(?i).*\\.(xlsx|png|jpe?g|tiff?|bmp|gif|pgm)")) {
        IDE.openEditorOnFileStore(page, store);
      } else {
        // Left to itself, the workbench hands a CSV file to a spreadsheet, which hides how it is
        // written.
        IDE.openInternalEditorOnFileStore(page, store);
      }
    } catch (PartInitException e) {
      editor.refuse(e.getStatus().getMessage());
    }
  }

  private record Link(Span span, String label, Runnable action) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return Regions.of(span);
    }

    @Override
    public String getTypeLabel() {
      return label;
    }

    @Override
    public String getHyperlinkText() {
      return label;
    }

    @Override
    public void open() {
      action.run();
    }
  }
}
