package org.dsm.monotone.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.language.assist.DataPaths;
import org.dsm.monotone.language.assist.Explanation;
import org.dsm.monotone.problem.Findings;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.model.FileContents;
import org.dsm.monotone.report.chart.Previews;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.information.IInformationProvider;
import org.eclipse.jface.text.information.IInformationProviderExtension;
import org.jspecify.annotations.Nullable;

/** Explains the problem or the name under the mouse, off the UI thread, or at the caret on F2. */
final class Hover
    implements ITextHover,
        ITextHoverExtension,
        ITextHoverExtension2,
        IInformationProvider,
        IInformationProviderExtension {
  private final OperatorEditor editor;

  Hover(OperatorEditor editor) {
    this.editor = editor;
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    IDocument document = viewer.getDocument();
    Span line = Regions.wholeLines(document, Span.at(offset));
    return Lexer.tokens(Regions.text(document, line)).stream()
        .filter(
            token -> line.start() + token.start() <= offset && offset < line.start() + token.end())
        .map(
            token -> Regions.of(new Span(line.start() + token.start(), line.start() + token.end())))
        .findFirst()
        .orElse(new Region(offset, 0));
  }

  @Override
  public @Nullable RichText getHoverInfo2(ITextViewer viewer, IRegion region) {
    LiveAnalysis analysis = editor.analysis();
    Program program = analysis.program();
    Span span = Regions.span(region);
    RichText text = new RichText();
    for (Problem problem : analysis.problemsAt(span)) {
      Span marked = problem.diagnostic().span();
      if (span.length() == 0
          || marked.length() == 0
          || (marked.start() < span.end() && span.start() < marked.end())) {
        describe(problem, program, text);
      }
    }
    Path directory = analysis.directory().orElse(null);
    Expr.Call read =
        FileContents.calls(program).stream()
            .filter(call -> call.span().start() <= span.start() && span.end() <= call.span().end())
            .filter(
                call ->
                    program
                        .definitionAt(span.start())
                        .filter(d -> program.isSound(d.name().id()))
                        .isPresent())
            .findFirst()
            .orElse(null);
    boolean isOfData =
        read != null
            && (read.callee().span().equals(span)
                || Trees.children(read).stream()
                    .anyMatch(part -> part instanceof Expr.Text && part.span().equals(span)));
    if (read != null && isOfData && directory != null && analysis.worstIn(span) != Severity.ERROR) {
      text.plot(
          (style, cancelled) ->
              List.of(
                  Previews.of(new FileContents(program, directory, cancelled).of(read), style)));
    }
    Optional<Reference> reference =
        program.referenceAt(span.start()).filter(r -> r.span().equals(span));
    if (reference.isPresent()) {
      explain(reference.get(), program, text);
    } else if (isOfData
        || DataPaths.at(program, span.start() + 1).filter(p -> p.span().equals(span)).isPresent()) {
      program
          .definitionAt(span.start())
          .ifPresent(
              d -> text.paragraph(analysis.facts().about(d.name().id()), RichText.Look.PLAIN));
    }
    return text.pieces().isEmpty() && text.chart().isEmpty() ? null : text;
  }

  private void describe(Problem problem, Program program, RichText text) {
    text.paragraph(problem.diagnostic().message(), RichText.Look.PLAIN);
    for (Fix fix : problem.fixesFor(program)) {
      text.add("\n  → ", RichText.Look.PLAIN)
          .link(fix.label(), () -> editor.apply(fix, program.text()));
    }
  }

  private void explain(Reference reference, Program program, RichText text) {
    String id = reference.name().id();
    List<String> facts = new ArrayList<>();
    if (reference.role() == Reference.Role.DEFINITION) {
      if (program.definition(id).filter(definition -> isNumber(definition.body())).isEmpty()) {
        facts.add(editor.analysis().facts().about(id));
      }
      if (id.equals(Program.OPERATOR) && editor.analysis().isSettled()) {
        editor
            .analysis()
            .findings()
            .map(Findings::monotonicity)
            .filter(
                m ->
                    m.verdict() == Monotonicity.Verdict.PROVED
                        || m.verdict() == Monotonicity.Verdict.LIKELY)
            .ifPresent(
                monotonicity ->
                    facts.add(
                        "Monotone ("
                            + monotonicity.verdict().id()
                            + "): "
                            + monotonicity.explanation()));
      }
    }
    Explanation.of(program, reference)
        .ifPresent(explanation -> text.explain(explanation, String.join("\n", facts).strip()));
  }

  /** The value of a plain number would only repeat its definition. */
  private static boolean isNumber(Expr body) {
    return body instanceof Expr.Literal
        || (body instanceof Expr.Unary sign
            && sign.op() == Expr.UnaryOp.NEGATE
            && isNumber(sign.operand()));
  }

  @Override
  @Deprecated
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return Objects.toString(getHoverInfo2(viewer, region), null);
  }

  @Override
  public IRegion getSubject(ITextViewer viewer, int offset) {
    IRegion region = getHoverRegion(viewer, offset);
    return region.getLength() > 0 || offset == 0 ? region : getHoverRegion(viewer, offset - 1);
  }

  @Override
  public @Nullable RichText getInformation2(ITextViewer viewer, IRegion subject) {
    return getHoverInfo2(viewer, subject);
  }

  @Override
  @Deprecated
  public @Nullable String getInformation(ITextViewer viewer, IRegion subject) {
    return getHoverInfo(viewer, subject);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return InfoControl.CREATOR;
  }
}
