package org.dsm.monotone.ui.editor;

import java.util.stream.Stream;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.jface.dialogs.DialogSettings;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.information.IInformationPresenter;
import org.eclipse.jface.text.information.InformationPresenter;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.jspecify.annotations.Nullable;

/** Wires the editor's helpers into its viewer. */
final class OperatorConfiguration extends TextSourceViewerConfiguration {
  private final OperatorEditor editor;
  private final Highlighter highlighter;

  OperatorConfiguration(OperatorEditor editor, Highlighter highlighter, IPreferenceStore store) {
    super(store);
    this.editor = editor;
    this.highlighter = highlighter;
  }

  @Override
  public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
    highlighter.install(viewer);
    PresentationReconciler reconciler = new PresentationReconciler();
    reconciler.setDamager(highlighter, IDocument.DEFAULT_CONTENT_TYPE);
    reconciler.setRepairer(highlighter, IDocument.DEFAULT_CONTENT_TYPE);
    return reconciler;
  }

  /** Formulas are not prose, so the spelling checker stays off. */
  @Override
  public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
    return null;
  }

  @Override
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    ContentAssistant assistant = new ContentAssistant(true);
    assistant.setContentAssistProcessor(new ContentAssist(editor), IDocument.DEFAULT_CONTENT_TYPE);
    assistant.enableAutoActivation(true);
    assistant.setAutoActivationDelay(0);
    assistant.enableColoredLabels(true);
    assistant.setContextInformationPopupOrientation(IContentAssistant.CONTEXT_INFO_ABOVE);
    assistant.setContextInformationPopupBackground(
        JFaceColors.getInformationViewerBackgroundColor(Display.getCurrent()));
    assistant.setContextInformationPopupForeground(
        JFaceColors.getInformationViewerForegroundColor(Display.getCurrent()));
    assistant.setInformationControlCreator(InfoControl.CREATOR);
    assistant.setRestoreCompletionProposalSize(listSize());
    return assistant;
  }

  /** The list starts wide enough for a name and its meaning, and then keeps the user's size. */
  private static IDialogSettings listSize() {
    IDialogSettings all = PlatformUI.getDialogSettingsProvider(Plugin.bundle()).getDialogSettings();
    IDialogSettings size = DialogSettings.getOrCreateSection(all, "completions");
    if (size.get(ContentAssistant.STORE_SIZE_X) == null) {
      size.put(ContentAssistant.STORE_SIZE_X, 540);
      size.put(ContentAssistant.STORE_SIZE_Y, 300);
    }
    return size;
  }

  @Override
  public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
    QuickAssistAssistant assistant =
        new QuickAssistAssistant() {
          @Override
          public @Nullable String showPossibleQuickAssists() {
            editor.analysis().withProgram(program -> super::showPossibleQuickAssists);
            return null;
          }
        };
    assistant.setQuickAssistProcessor(new QuickFixes(editor));
    assistant.setInformationControlCreator(InfoControl.CREATOR);
    return assistant;
  }

  @Override
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return new Hover(editor);
  }

  @Override
  public IInformationPresenter getInformationPresenter(ISourceViewer viewer) {
    InformationPresenter presenter = new InformationPresenter(InfoControl.ENTERED);
    presenter.setInformationProvider(new Hover(editor), IDocument.DEFAULT_CONTENT_TYPE);
    presenter.setSizeConstraints(100, 12, false, true);
    return presenter;
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return Stream.concat(
            Stream.of(new Links(editor)),
            Stream.ofNullable(super.getHyperlinkDetectors(viewer)).flatMap(Stream::of))
        .toArray(IHyperlinkDetector[]::new);
  }

  @Override
  public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
    return new IAutoEditStrategy[] {new DefaultIndentLineAutoEditStrategy(), new BracketCloser()};
  }

  /** Messages quote the user's text, which the platform's ruler hover would read as HTML. */
  @Override
  public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
    return InfoControl.CREATOR;
  }
}
