package org.dsm.monotone.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.ui.run.MadeRuns;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.source.ISourceViewer;
import org.junit.jupiter.api.Test;

class RunDoubtsTest extends EditorFixture {
  private List<String> minings() {
    return new SolveMinings(editor())
        .provideCodeMinings(editor().viewer(), null).join().stream()
            .map(ICodeMining::getLabel)
            .toList();
  }

  @Test
  void aRunOfAVariantIsToldByWhatDiffersAndAComparisonByTheFilesOwnRun() throws Exception {
    open(GRID + "F(u) = u\nf = 1");
    Path file = project.getFile("test.meq").getLocation().toPath();
    List<Run> runs = new ArrayList<>(List.of(Solves.start(file, List.of("method = newton"))));
    try {
      Workbench.waitUntil(
          "it is told", () -> minings().get(1).matches("Converged.*\\(with method = newton\\)"));
      runs.addAll(Solves.compare(file));
      Workbench.waitUntil(
          "the comparison is told", () -> minings().get(1).matches("Converged[^(]*"));
    } finally {
      runs.forEach(Runs.get()::remove);
    }
  }

  @Test
  void aReportStandsAfterItsLine() throws Exception {
    open(GRID + "F(u) = u\nf = 3\nlevel = report(u(0))");
    Run run = Solves.start(project.getFile("test.meq").getLocation().toPath(), List.of());
    try {
      Workbench.waitUntil("it is shown", () -> minings().contains("  → 3"));
    } finally {
      Runs.get().remove(run);
    }
  }

  @Test
  void aDoubtIsMarkedWithItsFixUntilTheTextChanges() throws Exception {
    open(MadeRuns.TEXT.replace("= u", "= «»u"));
    Run run = MadeRuns.addDoubtful(project.getFile("test.meq").getLocation().toPath());
    try {
      Workbench.waitUntil("the doubt is marked", () -> problems().contains("missing-constant u"));
      assertTrue(minings().get(1).startsWith("Doubtful after 3 iterations"), minings()::toString);
      assertEquals(MadeRuns.FIX, minings().get(2));

      editor().operate(ISourceViewer.QUICK_ASSIST);
      pick(MadeRuns.FIX);
      awaitChecks();

      assertTrue(document().get().contains("F(u) = 1 + u"));
      assertEquals(List.of(), problems());
      assertFalse(minings().contains(MadeRuns.FIX));
    } finally {
      Runs.get().remove(run);
    }
  }
}
