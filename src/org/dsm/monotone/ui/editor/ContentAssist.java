package org.dsm.monotone.ui.editor;

import java.util.stream.Stream;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.assist.Caret;
import org.dsm.monotone.language.assist.Completions;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;

/**
 * Computes completions. The assistant is asynchronous, so data files are read off the UI thread.
 */
final class ContentAssist implements IContentAssistProcessor {
  /** The platform sorts and lists them on the UI thread. */
  private static final int MOST_PROPOSALS = 2000;

  private final OperatorEditor editor;

  ContentAssist(OperatorEditor editor) {
    this.editor = editor;
  }

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    LiveAnalysis analysis = editor.analysis();
    Program program = analysis.program();
    if (offset > program.text().length()) {
      return new ICompletionProposal[0];
    }
    Caret caret = new Caret(program, offset);
    return Stream.concat(
            analysis.directory().stream()
                .flatMap(folder -> FileCompletions.at(caret, folder).stream()),
            Completions.at(caret).stream())
        .limit(MOST_PROPOSALS)
        .map(completion -> new SnippetProposal(editor, completion, caret))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return ParameterHints.at(editor, offset).stream().toArray(IContextInformation[]::new);
  }

  @Override
  public char @Nullable [] getCompletionProposalAutoActivationCharacters() {
    return null;
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[] {'('};
  }

  @Override
  public IContextInformationValidator getContextInformationValidator() {
    return new ParameterHints(editor);
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }
}
