package org.dsm.monotone.ui.editor;

import java.util.List;
import org.dsm.monotone.language.Span;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.link.ILinkedModeListener;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;

/** Starts the platform's linked mode, in which Tab steps from one box to the next. */
final class LinkedEditing {
  private LinkedEditing() {}

  /**
   * Enters linked mode at the first span.
   *
   * @param groups the spans of each group mirror one another
   * @param exit where Enter puts the caret
   */
  static void enter(ITextViewer viewer, List<List<Span>> groups, int exit, Runnable onLeave) {
    LinkedModeModel model = new LinkedModeModel();
    try {
      int stop = 0;
      for (List<Span> spans : groups) {
        LinkedPositionGroup group = new LinkedPositionGroup();
        for (Span span : spans) {
          int sequence = group.isEmpty() ? stop++ : LinkedPositionGroup.NO_STOP;
          group.addPosition(
              new LinkedPosition(viewer.getDocument(), span.start(), span.length(), sequence));
        }
        model.addGroup(group);
      }
      model.forceInstall();
      model.addLinkingListener(new Leaving(onLeave));
      LinkedModeUI ui = new EditorLinkedModeUI(model, viewer);
      ui.setExitPosition(viewer, exit, 0, Integer.MAX_VALUE);
      ui.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
      ui.enter();
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("The spans overlap or leave the document", e);
    }
  }

  private record Leaving(Runnable action) implements ILinkedModeListener {
    @Override
    public void left(LinkedModeModel model, int flags) {
      action.run();
    }

    @Override
    public void suspend(LinkedModeModel model) {
      // A nested completion has begun; nothing to do.
    }

    @Override
    public void resume(LinkedModeModel model, int flags) {
      // The nested completion has ended; nothing to do.
    }
  }
}
