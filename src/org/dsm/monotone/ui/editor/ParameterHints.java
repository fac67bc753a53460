package org.dsm.monotone.ui.editor;

import java.util.Optional;
import org.dsm.monotone.language.assist.Excerpt;
import org.dsm.monotone.language.assist.ParameterHint;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationExtension;
import org.eclipse.jface.text.contentassist.IContextInformationPresenter;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Image;
import org.jspecify.annotations.Nullable;

/** Shows a call's parameters above it while it is typed, with the current one in bold. */
final class ParameterHints implements IContextInformationValidator, IContextInformationPresenter {
  private final OperatorEditor editor;
  private int start;

  ParameterHints(OperatorEditor editor) {
    this.editor = editor;
  }

  static Optional<IContextInformation> at(OperatorEditor editor, int offset) {
    return hint(editor, offset).map(found -> new Shown(found.text(), found.start()));
  }

  private static Optional<ParameterHint> hint(OperatorEditor editor, int offset) {
    Excerpt excerpt = editor.analysis().excerptAt(offset);
    return ParameterHint.at(excerpt.caret())
        .map(
            hint -> new ParameterHint(hint.text(), hint.current(), excerpt.start() + hint.start()));
  }

  @Override
  public void install(IContextInformation information, ITextViewer viewer, int offset) {
    start = information instanceof Shown shown ? shown.start() : offset;
  }

  @Override
  public boolean isContextInformationValid(int offset) {
    return hint(editor, offset).filter(found -> found.start() == start).isPresent();
  }

  @Override
  public boolean updatePresentation(int offset, TextPresentation presentation) {
    presentation.clear();
    hint(editor, offset)
        .filter(found -> found.start() == start && found.current().length() > 0)
        .map(ParameterHint::current)
        .ifPresent(
            at ->
                presentation.addStyleRange(
                    new StyleRange(at.start(), at.length(), null, null, SWT.BOLD)));
    return true;
  }

  private record Shown(String text, int start)
      implements IContextInformation, IContextInformationExtension {
    @Override
    public String getContextDisplayString() {
      return text;
    }

    @Override
    public String getInformationDisplayString() {
      return text;
    }

    @Override
    public int getContextInformationPosition() {
      return start;
    }

    @Override
    public @Nullable Image getImage() {
      return null;
    }
  }
}
