package org.dsm.monotone.ui;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.dsm.monotone.problem.Source;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.URIUtil;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;

/** Operator files as the workbench knows them, inside the workspace or outside it. */
public final class OperatorFiles {
  private OperatorFiles() {}

  /** Returns the operator file behind an editor input, a resource or a selected element. */
  public static Optional<Path> locate(@Nullable Object element) {
    IFile file = Adapters.adapt(element, IFile.class);
    if (file != null) {
      return locateUri(file.getLocationURI());
    }
    return element instanceof IURIEditorInput input ? locateUri(input.getURI()) : Optional.empty();
  }

  /** Returns whether an element is an operator file, but one in an archive or on a server. */
  public static boolean isNotLocal(Object element) {
    IFile file = Adapters.adapt(element, IFile.class);
    String name =
        file != null
            ? file.getName()
            : element instanceof IEditorInput input ? input.getName() : "";
    return hasExtension(name) && locate(element).isEmpty();
  }

  public static boolean hasExtension(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".meq");
  }

  /** Returns the operator file that a buffer holds. */
  public static Optional<Path> locateBuffer(IFileBuffer buffer) {
    IFileStore store = buffer.getFileStore();
    return store == null ? Optional.empty() : locateUri(store.toURI());
  }

  private static Optional<Path> locateUri(@Nullable URI location) {
    return Optional.ofNullable(location)
        .map(URIUtil::toFile)
        .filter(file -> hasExtension(file.getName()))
        .map(file -> file.toPath());
  }

  /** Returns a file's text as the user sees it, with any changes that are not yet saved. */
  public static Source read(Path file) throws IOException {
    ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
    for (IFileBuffer[] group :
        List.of(buffers.getFileBuffers(), buffers.getFileStoreFileBuffers())) {
      for (IFileBuffer buffer : group) {
        // A buffer may be disconnected at any time, and then has no document.
        IDocument document = buffer instanceof ITextFileBuffer text ? text.getDocument() : null;
        if (document != null
            && buffer.isDirty()
            && locateBuffer(buffer).equals(Optional.of(file))) {
          return source(file, document.get());
        }
      }
    }
    return Source.read(file);
  }

  /** Returns a text as if it were the content of a file. */
  public static Source source(Path file, String text) {
    Path directory = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    return new Source(String.valueOf(file.getFileName()), directory, text);
  }

  public static IEditorPart open(IWorkbenchPage page, Path file) throws PartInitException {
    return IDE.openEditor(page, file.toUri(), Plugin.EDITOR_ID, true);
  }
}
