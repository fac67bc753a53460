package org.dsm.monotone.ui.editor;

import java.util.List;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Caret;
import org.dsm.monotone.language.assist.Completion;
import org.dsm.monotone.language.assist.Explanation;
import org.dsm.monotone.language.assist.Snippet;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.workspace.DocumentEdits;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/** Inserts a completion, and lets the user step through its blanks with Tab. */
final class SnippetProposal extends InfoProposal
    implements ICompletionProposalExtension2, ICompletionProposalExtension6 {
  private final OperatorEditor editor;
  private final Completion completion;
  private final int start;
  private final int tail;
  private Span selection = Span.at(0);

  /** The completion replaces the word at the caret, which may grow while the list is open. */
  SnippetProposal(OperatorEditor editor, Completion completion, Caret caret) {
    super(completion.label(), editor.image(iconOf(completion.kind())));
    this.editor = editor;
    this.completion = completion;
    this.start = caret.word().start();
    this.tail = caret.word().length() - caret.prefix().length();
  }

  private static String iconOf(Completion.Kind kind) {
    return switch (kind) {
      case FILE -> "data-file";
      case TEMPLATE -> "operator-file";
      case COORDINATE -> "coordinate";
      case SETTING, VALUE, ARGUMENT -> "setting";
      case BUILTIN -> "function";
      case LOCAL, DEFINITION -> "definition";
    };
  }

  @Override
  Explanation explanation() {
    return completion.explanation().get();
  }

  @Override
  public StyledString getStyledDisplayString() {
    return new StyledString(completion.label())
        .append("  " + completion.detail(), Highlighter.DETAIL);
  }

  @Override
  public boolean validate(IDocument document, int offset, @Nullable DocumentEvent event) {
    return start <= offset
        && offset <= document.getLength()
        && completion.matches(Regions.text(document, new Span(start, offset)));
  }

  @Override
  public void apply(IDocument document) {
    apply(editor.viewer(), '\0', 0, Regions.selection(editor.viewer()).start());
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
    IDocument document = viewer.getDocument();
    Snippet snippet =
        completion.snippet().withLineEnds(TextUtilities.getDefaultLineDelimiter(document));
    Span replaced = new Span(start, Math.max(offset + tail, Regions.selection(viewer).end()));
    DocumentEdits.apply(Fix.replace(completion.label(), replaced, snippet.text()), document);
    int end = start + snippet.text().length();
    List<List<Span>> blanks =
        snippet.blanks().stream()
            .map(blank -> List.of(new Span(start + blank.start(), start + blank.end())))
            .toList();
    selection = blanks.isEmpty() ? Span.at(end) : blanks.get(0).get(0);
    if (!blanks.isEmpty()) {
      LinkedEditing.enter(viewer, blanks, end, () -> {});
    }
    if (snippet.text().endsWith(" = ")
        || snippet.text().endsWith("/")
        || snippet.text().endsWith("(\"\")")) {
      Plugin.onUiThread(editor::offerChoices);
    }
  }

  @Override
  public Point getSelection(IDocument document) {
    return new Point(selection.start(), selection.length());
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    if (completion.kind() == Completion.Kind.TEMPLATE || selection.length() == 0) {
      return null;
    }
    return ParameterHints.at(editor, selection.start()).orElse(null);
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {
    // Nothing is previewed in the text.
  }

  @Override
  public void unselected(ITextViewer viewer) {
    // Nothing is previewed in the text.
  }
}
