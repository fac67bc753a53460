package org.dsm.monotone.ui.editor;

import java.util.function.Supplier;
import org.dsm.monotone.language.assist.Explanation;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension5;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/** A proposal that explains itself in rich text beside the list. */
abstract class InfoProposal
    implements ICompletionProposal, ICompletionProposalExtension3, ICompletionProposalExtension5 {
  private final String label;
  private final Supplier<Image> image;

  InfoProposal(String label, Supplier<Image> image) {
    this.label = label;
    this.image = image;
  }

  abstract Explanation explanation();

  @Override
  public String getDisplayString() {
    return label;
  }

  @Override
  public Image getImage() {
    return image.get();
  }

  @Override
  public @Nullable RichText getAdditionalProposalInfo(IProgressMonitor monitor) {
    RichText text = RichText.of(explanation());
    return text.pieces().isEmpty() ? null : text;
  }

  @Override
  public String getAdditionalProposalInfo() {
    return RichText.of(explanation()).toString();
  }

  @Override
  public IInformationControlCreator getInformationControlCreator() {
    return InfoControl.CREATOR;
  }

  @Override
  public @Nullable Point getSelection(IDocument document) {
    return null;
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public @Nullable CharSequence getPrefixCompletionText(IDocument document, int offset) {
    return null;
  }

  @Override
  public int getPrefixCompletionStart(IDocument document, int offset) {
    return offset;
  }
}
