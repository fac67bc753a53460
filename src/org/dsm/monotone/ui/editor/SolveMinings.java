package org.dsm.monotone.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Outcome;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunNames;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.themes.ITheme;

/** The line above F, with a link that solves and the last outcome; and the answers. */
final class SolveMinings extends AbstractCodeMiningProvider {
  private static final String AMBER = Plugin.EDITOR_ID + ".color.doubt";

  /**
   * A longer file goes without. Once one line is taller than the others, the widget measures all
   * lines above the screen whenever the markers change, which takes a second for 10,000.
   */
  static final int MOST_LINES = 500;

  private record Link(String label, Runnable action, boolean isAmber) {}

  private final OperatorEditor editor;

  SolveMinings(OperatorEditor editor) {
    this.editor = editor;
  }

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    LiveAnalysis analysis = editor.analysis();
    Program program = analysis.lastProgram();
    Optional<Definition> operator = program.definition(Program.OPERATOR);
    List<ICodeMining> minings = new ArrayList<>();
    if (!program.text().equals(viewer.getDocument().get())) {
      // The line stays as it is until the parse of this text asks for it again.
      return CompletableFuture.failedFuture(new CancellationException());
    }
    if (operator.isPresent()
        && EditorSettings.SOLVE_LINK.isOn()
        && viewer.getDocument().getNumberOfLines() <= MOST_LINES) {
      Span line = Regions.wholeLines(viewer.getDocument(), Span.at(operator.get().span().start()));
      analysis
          .file()
          .map(file -> links(file, program))
          .orElseGet(this::notLocal)
          .forEach(link -> minings.add(mining(line.start(), link)));
      analysis
          .file()
          .flatMap(Runs.get()::latest)
          .filter(run -> run.source().text().equals(program.text()))
          .map(run -> run.outcome().digest())
          .ifPresent(result -> minings.addAll(answers(result, program, viewer.getDocument())));
    }
    return CompletableFuture.completedFuture(minings);
  }

  /** Returns each report and each constant, to stand after its line. */
  private List<ICodeMining> answers(Result result, Program program, IDocument document) {
    List<ICodeMining> minings = new ArrayList<>();
    for (Assessment.FittedConstant number : result.assessment().numbers()) {
      Definition definition = program.definition(number.name()).orElse(null);
      if (definition == null) {
        continue;
      }
      int end = definition.span().end();
      try {
        LineEndCodeMining mining =
            new LineEndCodeMining(document, document.getLineOfOffset(end), this) {};
        mining.setLabel("  → " + Found.amount(number, result));
        minings.add(mining);
      } catch (BadLocationException e) {
        throw new IllegalArgumentException("No line holds " + end, e);
      }
    }
    return minings;
  }

  private List<Link> notLocal() {
    return List.of(
        new Link(
            "Not solvable here: save it as a .meq file on a local disk", editor::doSaveAs, true));
  }

  private List<Link> links(Path file, Program program) {
    List<Link> links = new ArrayList<>();
    Optional<Run> last = Runs.get().latest(file);
    if (last.isPresent() && last.get().outcome().status().isActive()) {
      links.add(new Link("■ Cancel", last.get()::cancel, false));
    } else {
      links.add(new Link("▶ Solve", () -> Solves.start(file, List.of()), false));
    }
    last.ifPresent(run -> links.addAll(outcome(run, program.text())));
    editor
        .analysis()
        .findings()
        .flatMap(findings -> label(findings.monotonicity().verdict()))
        .ifPresent(label -> links.add(new Link(label, editor::explainOperator, false)));
    return links;
  }

  private List<Link> outcome(Run run, String text) {
    Outcome outcome = run.outcome();
    if (!run.source().text().equals(text)) {
      String difference = RunNames.difference(run, text);
      String caveat = difference.isEmpty() ? "for a different text" : "with " + difference;
      return List.of(new Link(outcome.brief() + " (" + caveat + ")", this::showView, false));
    }
    List<Link> links = new ArrayList<>();
    links.add(new Link(outcome.brief(), this::showView, outcome.isDoubtful()));
    outcome
        .remedy()
        .ifPresent(fix -> links.add(new Link(fix.label(), () -> editor.apply(fix, text), true)));
    return links;
  }

  private static Optional<String> label(Monotonicity.Verdict verdict) {
    return switch (verdict) {
      case PROVED -> Optional.of("monotone");
      case LIKELY -> Optional.of("likely monotone");
      case VIOLATED -> Optional.of("not monotone");
      case UNKNOWN, INAPPLICABLE -> Optional.empty();
    };
  }

  private void showView() {
    try {
      editor.getSite().getPage().showView(Plugin.VIEW_ID);
    } catch (PartInitException e) {
      Plugin.log().log(e.getStatus());
    }
  }

  private ICodeMining mining(int lineStart, Link link) {
    try {
      LineHeaderCodeMining mining =
          new LineHeaderCodeMining(new Position(lineStart, 1), this, event -> link.action().run()) {
            @Override
            public Point draw(GC gc, StyledText text, Color color, int x, int y) {
              if (link.isAmber()) {
                ITheme theme = PlatformUI.getWorkbench().getThemeManager().getCurrentTheme();
                gc.setForeground(theme.getColorRegistry().get(AMBER));
              }
              Point size = super.draw(gc, text, color, x, y);
              gc.setForeground(color);
              return size;
            }
          };
      mining.setLabel(link.label());
      return mining;
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("No line starts at " + lineStart, e);
    }
  }
}
