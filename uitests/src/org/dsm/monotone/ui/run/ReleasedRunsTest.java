package org.dsm.monotone.ui.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Html;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.uitests.Released;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs as the first release saved them. */
class ReleasedRunsTest extends WorkbenchTest {
  @TempDir Path folder;
  private RunStore store;

  @BeforeEach
  void copyRuns() throws IOException {
    Released.copyRuns(folder);
    store = new RunStore(folder);
  }

  private List<Entry> entries() {
    return store.readAll(message -> fail(message));
  }

  private List<Run> solved() {
    return entries().stream()
        .flatMap(entry -> entry.runs().stream())
        .filter(run -> run.outcome().digest() != null)
        .toList();
  }

  private Result result(Run run) throws IOException {
    return store.readArrays(run).into(run.outcome().digest());
  }

  @Test
  void everyEntryIsListedAsItWas() {
    List<Entry> entries = entries();
    assertEquals(
        List.of(
            "gas 5: q = tua",
            "Gas, Newton",
            "zero3 1",
            "oven run 3 2: tau = 12",
            "wiener-filter 3: sweep of noise",
            "wiener-filter 1"),
        entries.stream().map(Entry::name).toList());
    Outcome refusal = entries.get(0).runs().get(0).outcome();
    assertEquals(RunStatus.INVALID, refusal.status());
    assertEquals(1, refusal.diagnostics().size());
    assertEquals(2, entries.get(4).runs().size());
  }

  @Test
  void everyResultOpensWhole() throws IOException {
    assertEquals(6, solved().size());
    for (Run run : solved()) {
      Result result = result(run);
      double residual =
          result.inputs().samples().distance(result.last().fitted(), result.inputs().data());
      assertEquals(result.last().residual(), residual, 1e-9 * (1 + residual), run.name());
      assertFalse(result.frames().isEmpty(), run.name());
      assertEquals(result.inputs().delta() > 0, run.outcome().found().containsKey("Noise"));
      assertTrue(Html.report(result).text().contains("class=\"met\""), run.name());
    }
  }

  @Test
  void aRunThatIsSavedAgainKeepsItsOldArrays() throws IOException {
    Run run = solved().get(0);
    String before = Json.result(result(run)).text();
    run.rename("renamed");
    store.write(run, Long.MAX_VALUE);
    Run read = solved().get(0);
    assertEquals("renamed", read.name());
    assertEquals(run.outcome().found(), read.outcome().found());
    assertEquals(before, Json.result(result(read)).text());
  }
}
