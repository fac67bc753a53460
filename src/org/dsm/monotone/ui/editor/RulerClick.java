package org.dsm.monotone.ui.editor;

import java.util.Optional;
import org.dsm.monotone.language.Span;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRulerInfo;
import org.jspecify.annotations.Nullable;

/** A click on the light bulb in the ruler opens the quick fixes; any other click does as usual. */
final class RulerClick extends Action {
  private final OperatorEditor editor;
  private final IVerticalRulerInfo ruler;
  private final @Nullable IAction standard;

  RulerClick(OperatorEditor editor, IVerticalRulerInfo ruler, @Nullable IAction standard) {
    this.editor = editor;
    this.ruler = ruler;
    this.standard = standard;
  }

  @Override
  public void run() {
    Optional<Problem> fixable =
        clickedLine().stream()
            .flatMap(line -> editor.analysis().problemsAt(line).stream())
            .filter(Problem::isQuickFixable)
            .findFirst();
    if (fixable.isPresent()) {
      Position position = fixable.get().position();
      editor.selectAndReveal(position.offset, 0);
      editor.operate(ISourceViewer.QUICK_ASSIST);
    } else if (standard != null) {
      standard.run();
    }
  }

  private Optional<Span> clickedLine() {
    try {
      IDocument document = editor.viewer().getDocument();
      return Optional.of(
          Regions.span(document.getLineInformation(ruler.getLineOfLastMouseButtonActivity())));
    } catch (BadLocationException belowTheText) {
      return Optional.empty();
    }
  }
}
