package org.dsm.monotone.ui.editor;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Translation;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;

/** A diagnostic as an annotation. Its fixes hold only for the text that it was found in. */
final class Problem extends Annotation implements IQuickFixableAnnotation {
  private final Diagnostic diagnostic;
  private final String foundIn;

  Problem(Diagnostic diagnostic, String foundIn) {
    super(
        "org.eclipse.ui.workbench.texteditor."
            + diagnostic.severity().name().toLowerCase(Locale.ROOT),
        false,
        diagnostic.message());
    this.diagnostic = diagnostic;
    this.foundIn = foundIn;
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }

  List<Fix> fixesFor(Program program) {
    if (!foundIn.equals(program.text())) {
      return List.of();
    }
    boolean foreign = diagnostic.code() == Code.FOREIGN_SYNTAX && isQuickFixable();
    return Stream.concat(
            diagnostic.fixes().stream(),
            foreign ? Translation.of(program).stream() : Stream.empty())
        .toList();
  }

  /** Returns what to underline: an empty span takes in a neighbour, so that it can be seen. */
  Position position() {
    Span span = diagnostic.span();
    if (span.length() > 0 || foundIn.isEmpty()) {
      return new Position(span.start(), span.length());
    }
    boolean atLineEnd = span.start() == foundIn.length() || foundIn.charAt(span.start()) < ' ';
    return new Position(Math.max(0, span.start() - (atLineEnd ? 1 : 0)), 1);
  }

  @Override
  public boolean isQuickFixableStateSet() {
    return true;
  }

  @Override
  public boolean isQuickFixable() {
    return !diagnostic.fixes().isEmpty();
  }

  @Override
  public void setQuickFixable(boolean state) {
    // The diagnostic has settled it.
  }
}
