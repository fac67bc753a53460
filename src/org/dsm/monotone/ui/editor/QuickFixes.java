package org.dsm.monotone.ui.editor;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Explanation;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.jspecify.annotations.Nullable;

/** Offers the fixes of the problem at the caret, or else of the problems on its line. */
final class QuickFixes implements IQuickAssistProcessor {
  private final OperatorEditor editor;

  QuickFixes(OperatorEditor editor) {
    this.editor = editor;
  }

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    IDocument document = context.getSourceViewer().getDocument();
    Span caret =
        new Span(context.getOffset(), context.getOffset() + Math.max(0, context.getLength()));
    List<ICompletionProposal> proposals = proposals(caret, document.get());
    if (proposals.isEmpty()) {
      proposals = proposals(Regions.wholeLines(document, caret), document.get());
    }
    return proposals.toArray(ICompletionProposal[]::new);
  }

  private List<ICompletionProposal> proposals(Span span, String text) {
    return editor.analysis().problemsAt(span).stream()
        .flatMap(problem -> problem.fixesFor(editor.analysis().program()).stream())
        .distinct()
        .<ICompletionProposal>map(fix -> new FixProposal(editor, fix, text))
        .toList();
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return annotation instanceof Problem problem && problem.isQuickFixable();
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return false;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  /** A fix, with the lines that it will leave as its preview. */
  private static final class FixProposal extends InfoProposal {
    private final OperatorEditor editor;
    private final Fix fix;
    private final String text;

    FixProposal(OperatorEditor editor, Fix fix, String text) {
      super(fix.label(), editor.image("fix"));
      this.editor = editor;
      this.fix = fix;
      this.text = text;
    }

    @Override
    public void apply(IDocument document) {
      editor.apply(fix, text);
    }

    @Override
    Explanation explanation() {
      Set<String> old = text.lines().collect(Collectors.toSet());
      String changed =
          fix.applyTo(text)
              .lines()
              .filter(line -> !old.contains(line))
              .collect(Collectors.joining("\n"));
      return Explanation.of(changed, "");
    }
  }
}
