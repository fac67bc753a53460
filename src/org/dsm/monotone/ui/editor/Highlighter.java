package org.dsm.monotone.ui.editor;

import java.util.List;
import java.util.Locale;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.assist.Style;
import org.dsm.monotone.language.assist.Vocabulary;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.jface.resource.ColorRegistry;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.util.PropertyChangeEvent;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.themes.IThemeManager;
import org.jspecify.annotations.Nullable;

/** Colours changed lines from their tokens, in the colours of the Colors and Fonts page. */
final class Highlighter implements IPresentationDamager, IPresentationRepairer {
  private static final String COLOR_PREFIX = Plugin.EDITOR_ID + ".color.";

  /** The colour of what stands beside the text proper. */
  static final String DETAIL_COLOR = COLOR_PREFIX + "detail";

  static final StyledString.Styler DETAIL =
      StyledString.createColorRegistryStyler(DETAIL_COLOR, null);

  private IDocument document = new Document();
  private Vocabulary vocabulary = Vocabulary.EMPTY;
  private @Nullable Surroundings surroundings;

  static String colorId(Style style) {
    return COLOR_PREFIX + style.name().toLowerCase(Locale.ROOT);
  }

  static boolean isAffectedBy(PropertyChangeEvent event) {
    return event.getProperty().startsWith(COLOR_PREFIX)
        || event.getProperty().equals(IThemeManager.CHANGE_CURRENT_THEME);
  }

  void install(ITextViewer viewer) {
    surroundings = new Surroundings(viewer);
  }

  void recolour() {
    if (surroundings != null) {
      surroundings.recolour();
    }
  }

  void learn(Program program) {
    Vocabulary old = vocabulary;
    vocabulary = Vocabulary.of(program);
    if (!vocabulary.equals(old)) {
      recolour();
    }
  }

  @Override
  public void setDocument(IDocument document) {
    this.document = document;
  }

  @Override
  public IRegion getDamageRegion(
      ITypedRegion partition, DocumentEvent event, boolean repartitioned) {
    int length = event.getText() == null ? 0 : event.getText().length();
    Span lines =
        Regions.wholeLines(document, new Span(event.getOffset(), event.getOffset() + length));
    return Regions.of(lines);
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    Span damaged = Regions.span(damage);
    Span near = surroundings == null ? damaged : surroundings.span();
    int from = Math.max(damaged.start(), near.start());
    Span lines =
        Regions.wholeLines(
            document, new Span(from, Math.max(from, Math.min(damaged.end(), near.end()))));
    List<Token> tokens = Lexer.tokens(Regions.text(document, lines));
    ColorRegistry colors =
        PlatformUI.getWorkbench().getThemeManager().getCurrentTheme().getColorRegistry();
    presentation.setDefaultStyleRange(
        new StyleRange(damaged.start(), damaged.length(), null, null));
    for (int i = 0; i < tokens.size(); i++) {
      Style style = vocabulary.styleOf(tokens, i);
      int start = Math.max(damaged.start(), lines.start() + tokens.get(i).start());
      int end = Math.min(damaged.end(), lines.start() + tokens.get(i).end());
      if (style != Style.PLAIN && start < end) {
        presentation.addStyleRange(
            new StyleRange(start, end - start, colors.get(colorId(style)), null, weight(style)));
      }
    }
  }

  private static int weight(Style style) {
    return switch (style) {
      case SETTING -> SWT.BOLD;
      case UNKNOWN -> SWT.BOLD | SWT.ITALIC;
      case COORDINATE -> SWT.ITALIC;
      default -> SWT.NORMAL;
    };
  }
}
