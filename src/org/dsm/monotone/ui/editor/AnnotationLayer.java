package org.dsm.monotone.ui.editor;

import java.util.Map;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;

/** A set of annotations in a viewer that is replaced as a whole. */
final class AnnotationLayer<T extends Annotation> {
  private final ISourceViewer viewer;
  private Map<T, Position> shown = Map.of();

  AnnotationLayer(ISourceViewer viewer) {
    this.viewer = viewer;
  }

  /** Returns the annotations with their positions, which follow the edits. Any thread may call. */
  synchronized Map<T, Position> shown() {
    return shown;
  }

  void show(Map<T, Position> annotations) {
    Annotation[] old = shown().keySet().toArray(Annotation[]::new);
    synchronized (this) {
      shown = annotations;
    }
    if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
      model.replaceAnnotations(old, annotations);
    }
  }
}
