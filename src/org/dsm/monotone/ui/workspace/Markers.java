package org.dsm.monotone.ui.workspace;

import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;

/** The problem markers of saved operator files. */
public final class Markers {
  /** The marker type. */
  public static final String TYPE = Plugin.ID + ".problem";

  /** The attribute that holds a diagnostic's code. */
  public static final String CODE = "code";

  /** The attribute that holds a diagnostic's place in its file's list. */
  static final String INDEX = "index";

  private Markers() {}

  /** Replaces a file's markers in one change of the workspace. */
  static void write(IFile file, String text, List<Diagnostic> diagnostics) throws CoreException {
    LineIndex lines = LineIndex.of(text);
    ICoreRunnable replace =
        monitor -> {
          file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
          for (int i = 0; i < diagnostics.size(); i++) {
            Diagnostic diagnostic = diagnostics.get(i);
            file.createMarker(
                TYPE,
                Map.of(
                    IMarker.MESSAGE,
                    diagnostic.message(),
                    IMarker.SEVERITY,
                    severity(diagnostic),
                    IMarker.LINE_NUMBER,
                    lines.line(diagnostic.span().start()),
                    IMarker.CHAR_START,
                    diagnostic.span().start(),
                    IMarker.CHAR_END,
                    diagnostic.span().end(),
                    CODE,
                    diagnostic.code().id(),
                    INDEX,
                    i));
          }
        };
    file.getWorkspace().run(replace, null, IWorkspace.AVOID_UPDATE, null);
  }

  private static int severity(Diagnostic diagnostic) {
    return switch (diagnostic.severity()) {
      case ERROR -> IMarker.SEVERITY_ERROR;
      case WARNING -> IMarker.SEVERITY_WARNING;
      case INFO -> IMarker.SEVERITY_INFO;
    };
  }
}
