package org.dsm.monotone.ui.editor;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Caret;
import org.dsm.monotone.language.assist.Completion;
import org.dsm.monotone.language.assist.Completions;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.help.Topic;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.workspace.DocumentEdits;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.help.IContextProvider;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.jface.util.PropertyChangeEvent;
import org.eclipse.jface.viewers.DecorationOverlayIcon;
import org.eclipse.jface.viewers.IDecoration;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ChainedPreferenceStore;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.texteditor.SourceViewerDecorationSupport;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** The editor for operator files. It owns the helpers, and tells them when there is news. */
public final class OperatorEditor extends TextEditor {
  private static final String MATCH_BRACKETS = "editor.matchBrackets";
  private static final String BRACKET_COLOR = "editor.bracketColor";

  private final Highlighter highlighter = new Highlighter();
  private final ResourceManager images = new LocalResourceManager(JFaceResources.getResources());
  private final Consumer<Run> runListener = run -> Plugin.onUiThread(this::showRun);
  private final IPropertyChangeListener lookListener = this::lookChanged;
  private volatile @Nullable LiveAnalysis analysis;
  private @Nullable OccurrenceMarks occurrences;
  private @Nullable Outline outline;

  public OperatorEditor() {
    Settings.store().setDefault(MATCH_BRACKETS, true);
    Settings.store().setDefault(BRACKET_COLOR, "128,128,128");
    setPreferenceStore(
        new ChainedPreferenceStore(
            new IPreferenceStore[] {Settings.store(), EditorsUI.getPreferenceStore()}));
    setSourceViewerConfiguration(
        new OperatorConfiguration(this, highlighter, getPreferenceStore()));
  }

  @Override
  protected void initializeKeyBindingScopes() {
    setKeyBindingScopes(new String[] {Plugin.EDITOR_ID + ".context"});
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    Topic.EDITOR.attachTo(viewer().getTextWidget(), this::wordAtCaret);
    EmptyHint.install(viewer().getTextWidget());
    occurrences = new OccurrenceMarks(viewer());
    startAnalysis();
    if (viewer() instanceof ISourceViewerExtension5 minings) {
      minings.setCodeMiningProviders(new ICodeMiningProvider[] {new SolveMinings(this)});
    }
    if (viewer() instanceof IPostSelectionProvider caret) {
      caret.addPostSelectionChangedListener(event -> followCaret());
    }
    Runs.get().addListener(runListener);
    Settings.store().addPropertyChangeListener(lookListener);
    PlatformUI.getWorkbench().getThemeManager().addPropertyChangeListener(lookListener);
  }

  @Override
  protected void installCodeMiningProviders() {
    // Ours needs the analysis, so it is installed once that has started.
  }

  @Override
  protected void configureSourceViewerDecorationSupport(SourceViewerDecorationSupport support) {
    support.setCharacterPairMatcher(new BracketMatcher());
    support.setMatchingCharacterPainterPreferenceKeys(MATCH_BRACKETS, BRACKET_COLOR);
    super.configureSourceViewerDecorationSupport(support);
  }

  @Override
  protected void createActions() {
    super.createActions();
    IAction standard = getAction(ITextEditorActionConstants.RULER_CLICK);
    setAction(
        ITextEditorActionConstants.RULER_CLICK, new RulerClick(this, getVerticalRuler(), standard));
  }

  @Override
  protected String[] collectContextMenuPreferencePages() {
    return Stream.concat(
            Stream.of(Plugin.EDITOR_ID + ".preferences"),
            Stream.of(super.collectContextMenuPreferencePages()))
        .toArray(String[]::new);
  }

  /** Save As, a move and a rename all come here. */
  @Override
  protected void doSetInput(IEditorInput input) throws CoreException {
    boolean running = analysis != null;
    stopAnalysis();
    super.doSetInput(input);
    if (running) {
      startAnalysis();
    }
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    if (type == IContextProvider.class) {
      return type.cast(Topic.EDITOR.provider(this::wordAtCaret));
    }
    if (type != IContentOutlinePage.class || analysis == null) {
      return super.getAdapter(type);
    }
    if (outline == null || (outline.getControl() != null && outline.getControl().isDisposed())) {
      outline = new Outline(this);
    }
    return type.cast(outline);
  }

  @Override
  public void dispose() {
    if (analysis != null) {
      Runs.get().removeListener(runListener);
    }
    Settings.store().removePropertyChangeListener(lookListener);
    PlatformUI.getWorkbench().getThemeManager().removePropertyChangeListener(lookListener);
    stopAnalysis();
    super.dispose();
    images.dispose();
  }

  private Optional<Builtin> wordAtCaret() {
    return isClosed()
        ? Optional.empty()
        : analysis()
            .lastProgram()
            .referenceAt(Regions.selection(viewer()).start())
            .map(Reference::builtin);
  }

  private void startAnalysis() {
    if (viewer().getDocument() != null) {
      analysis =
          new LiveAnalysis(viewer(), OperatorFiles.locate(getEditorInput()), this::showResult);
    }
  }

  private void stopAnalysis() {
    if (analysis != null && occurrences != null && getSourceViewer() != null) {
      analysis.dispose();
      occurrences.clear();
    }
  }

  private void showRun() {
    if (!isClosed()) {
      showResult();
    }
  }

  private void showResult() {
    analysis().showRunWarnings();
    highlighter.learn(analysis().lastProgram());
    Span all = new Span(0, viewer().getDocument().getLength());
    setTitleImage(imageFor("operator-file", all));
    if (outline != null) {
      outline.refresh();
    }
    followCaret();
    updateMinings();
  }

  private void followCaret() {
    if (occurrences != null && !isClosed()) {
      occurrences.update(analysis().lastProgram());
      if (outline != null) {
        outline.followCaret();
      }
    }
  }

  private void updateMinings() {
    if (!isClosed() && viewer() instanceof ISourceViewerExtension5 minings) {
      minings.updateCodeMinings();
    }
  }

  private void lookChanged(PropertyChangeEvent event) {
    Plugin.onUiThread(
        () -> {
          if (!isClosed() && Highlighter.isAffectedBy(event)) {
            highlighter.recolour();
          } else if (!isClosed() && event.getProperty().startsWith("editor.")) {
            showResult();
          }
        });
  }

  boolean isClosed() {
    return analysis == null
        || getSourceViewer() == null
        || getSourceViewer().getTextWidget() == null;
  }

  ISourceViewer viewer() {
    return getSourceViewer();
  }

  LiveAnalysis analysis() {
    return Objects.requireNonNull(analysis);
  }

  /**
   * Returns an icon that is made when the UI thread first asks, and lives as long as the editor.
   */
  Supplier<Image> image(String name) {
    return () -> images.get(Icons.descriptor(name));
  }

  /** Returns an icon with the badge of the worst problem that is shown in a span. */
  Image imageFor(String name, Span span) {
    ImageDescriptor icon = Icons.descriptor(name);
    return images.get(
        switch (analysis().worstIn(span)) {
          case ERROR -> badged(icon, ISharedImages.IMG_DEC_FIELD_ERROR);
          case WARNING -> badged(icon, ISharedImages.IMG_DEC_FIELD_WARNING);
          case INFO -> icon;
        });
  }

  private static ImageDescriptor badged(ImageDescriptor icon, String badge) {
    return new DecorationOverlayIcon(
        icon,
        PlatformUI.getWorkbench().getSharedImages().getImageDescriptor(badge),
        IDecoration.BOTTOM_LEFT);
  }

  /**
   * Makes a fix's edits, unless the text is read-only or no longer the one that it was made for.
   */
  void apply(Fix fix, String madeFor) {
    if (!fix.edits().isEmpty()
        && validateEditorInputState()
        && viewer().getDocument().get().equals(madeFor)) {
      DocumentEdits.apply(fix, viewer().getDocument());
    }
  }

  /** Says in the status line why a command did nothing. */
  void refuse(String reason) {
    setStatusLineErrorMessage(reason);
  }

  void operate(int operation) {
    if (viewer().getTextOperationTarget().canDoOperation(operation)) {
      viewer().getTextOperationTarget().doOperation(operation);
    }
  }

  /** Opens the list of completions if the caret is where one of a few choices goes. */
  void offerChoices() {
    if (isClosed()) {
      return;
    }
    Caret caret = analysis().excerptAt(Regions.selection(viewer()).start()).caret();
    if (caret.expectsPath()
        || FileCompletions.expectsColumn(caret)
        || Completions.at(caret).stream().anyMatch(c -> c.kind() == Completion.Kind.VALUE)) {
      operate(ISourceViewer.CONTENTASSIST_PROPOSALS);
    }
  }

  /** Shows the hover of F, as F2 there would. */
  void explainOperator() {
    analysis()
        .program()
        .definition(Program.OPERATOR)
        .ifPresent(
            operator -> {
              selectAndReveal(operator.span().start(), 0);
              operate(ISourceViewer.INFORMATION);
            });
  }
}
