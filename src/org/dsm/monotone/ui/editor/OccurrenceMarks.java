package org.dsm.monotone.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.assist.Occurrences;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;

/** Marks the appearances of the name at the caret. */
final class OccurrenceMarks {
  static final String READ = Plugin.EDITOR_ID + ".occurrence";
  static final String DECLARED = Plugin.EDITOR_ID + ".declaration";

  /** Each mark costs the UI thread time at every paint of the overview ruler. */
  static final int MOST_MARKS = 400;

  private final ISourceViewer viewer;
  private final AnnotationLayer<Annotation> layer;

  OccurrenceMarks(ISourceViewer viewer) {
    this.viewer = viewer;
    this.layer = new AnnotationLayer<>(viewer);
  }

  /** Marks by the last parse; while that is out of date, the marks just move with the text. */
  void update(Program program) {
    IDocument document = viewer.getDocument();
    if (document == null || !program.text().equals(document.get())) {
      return;
    }
    Map<Annotation, Position> marks = new HashMap<>();
    Optional<Reference> target = program.referenceAt(Regions.selection(viewer).start());
    if (target.isPresent()
        && EditorSettings.MARK_OCCURRENCES.isOn()
        && !LinkedModeModel.hasInstalledModel(document)) {
      for (Reference found : nearest(Occurrences.of(program, target.get()), target.get())) {
        String label =
            (found.isDeclaration() ? "Definition of '" : "Occurrence of '")
                + found.name().id()
                + "'";
        marks.put(
            new Annotation(found.isDeclaration() ? DECLARED : READ, false, label),
            new Position(found.span().start(), found.span().length()));
      }
    }
    layer.show(marks.size() > 1 ? marks : Map.of());
  }

  private static List<Reference> nearest(List<Reference> all, Reference target) {
    int first = Math.max(0, all.indexOf(target) - MOST_MARKS / 2);
    return all.subList(first, Math.min(all.size(), first + MOST_MARKS));
  }

  void clear() {
    layer.show(Map.of());
  }
}
