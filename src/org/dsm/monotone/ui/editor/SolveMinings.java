package org.dsm.monotone.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.ui.PartInitException;

/** The line above F: a link that solves, the last outcome, and whether F is monotone. */
final class SolveMinings extends AbstractCodeMiningProvider {
  private final OperatorEditor editor;

  SolveMinings(OperatorEditor editor) {
    this.editor = editor;
  }

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    LiveAnalysis analysis = editor.analysis();
    Program program = analysis.program();
    Optional<Definition> operator = program.definition(Program.OPERATOR);
    List<ICodeMining> minings = new ArrayList<>();
    if (operator.isPresent() && analysis.file().isPresent() && EditorSettings.SOLVE_LINK.isOn()) {
      Span line = Regions.wholeLines(viewer.getDocument(), Span.at(operator.get().span().start()));
      links(analysis.file().get(), program)
          .forEach((label, action) -> minings.add(mining(line.start(), label, action)));
    }
    return CompletableFuture.completedFuture(minings);
  }

  private Map<String, Runnable> links(Path file, Program program) {
    Map<String, Runnable> links = new LinkedHashMap<>();
    Optional<Run> last = Runs.get().latest(file);
    if (last.isPresent() && last.get().outcome().status().isActive()) {
      links.put("■ Cancel", last.get()::cancel);
    } else {
      links.put("▶ Solve", () -> Solves.start(file, List.of()));
    }
    last.ifPresent(
        run -> {
          boolean edited = !run.source().text().equals(program.text());
          links.put(
              run.outcome().brief() + (edited ? " (for a different text)" : ""), this::showView);
        });
    editor
        .analysis()
        .findings()
        .flatMap(findings -> label(findings.monotonicity().verdict()))
        .ifPresent(label -> links.put(label, editor::explainOperator));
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

  private ICodeMining mining(int lineStart, String label, Runnable action) {
    try {
      LineHeaderCodeMining mining =
          new LineHeaderCodeMining(new Position(lineStart, 1), this, event -> action.run()) {};
      mining.setLabel(label);
      return mining;
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("No line starts at " + lineStart, e);
    }
  }
}
