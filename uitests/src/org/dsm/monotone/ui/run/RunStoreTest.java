package org.dsm.monotone.ui.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.ReportTables;
import org.dsm.monotone.report.chart.FigureEdits;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.export.Saving;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunStoreTest extends WorkbenchTest {
  private static final String TEXT =
      """
      # δ = 1 %, \\ and \u0001 survive
      x = grid(0, 1, 5)
      F(u) = u + u^3
      exact = x
      noise = simulate(1%, seed = 1)
      unused = 1
      """;
  private static final long AMPLE = Long.MAX_VALUE;

  @TempDir Path folder;

  private Run solved(String id, SweepRuns.@Nullable Slot slot) {
    Path file = folder.resolve("a.meq");
    Run run = new Run(id, "run " + id, file, OperatorFiles.source(file, TEXT), slot);
    run.finish(Equations.solve(run.source(), new RunListener() {}));
    return run;
  }

  private RunStore storeOf(Run... runs) throws IOException {
    RunStore store = new RunStore(folder);
    for (Run run : runs) {
      store.write(run, AMPLE);
    }
    return store;
  }

  private static List<String> names(List<? extends Entry> entries) {
    return entries.stream().map(Entry::name).toList();
  }

  @Test
  void aRunComesBackAsItWas() throws IOException {
    Run run = solved("1", null);
    Result before = run.unsaved();
    RunStore store = storeOf(run);

    Run read = (Run) store.readAll().get(0);
    Result after = store.readArrays(read).into(read.outcome().digest());

    assertEquals(TEXT, read.source().text());
    assertEquals(Json.result(before).text(), Json.result(after).text());
    assertEquals(Csv.solution(before).text(), Csv.solution(after).text());
    assertEquals(Csv.history(before).text(), Csv.history(after).text());
    assertArrayEquals(before.frames().get(1).solution(), after.frames().get(1).solution());
  }

  @Test
  void aFitComesBackWithItsReportsCurvesAndBand() throws IOException {
    Path file = folder.resolve("a.meq");
    String text =
        """
        t = samples([1, 2, 3, 4, 5, 6])
        f = [2, 4, 5, 4, 5, 7]
        a = unknown
        b = unknown
        F = a + b * t
        last = report(F(6))
        twice = report(2 * F)
        """;
    Run run = new Run("1", "run 1", file, OperatorFiles.source(file, text), null);
    run.finish(Equations.solve(run.source(), new RunListener() {}));
    Result before = run.unsaved();
    RunStore store = storeOf(run);

    Run read = (Run) store.readAll().get(0);
    Result after = store.readArrays(read).into(read.outcome().digest());

    assertEquals(Json.result(before).text(), Json.result(after).text());
    assertEquals(
        ReportTables.curves(before).orElseThrow().text(),
        ReportTables.curves(after).orElseThrow().text());
    assertEquals(before.assessment().answers().score(), after.assessment().answers().score());
  }

  @Test
  void everyKindOfSamplesComesBackWithItsAssessment() throws IOException {
    Samples.Coordinate x = new Samples.Coordinate("x", new double[] {3, 1, 1, 2});
    Samples.Coordinate y = new Samples.Coordinate("y", new double[] {5, 6, 7, 8});
    Samples.Coordinate t = new Samples.Coordinate("t", new double[] {1, 2, 3, 4, 5, 6});
    for (Samples samples :
        List.of(
            Samples.atNodes(MadeRuns.GRID, 2),
            Samples.rows(5, 2),
            Samples.at(List.of(x), 3),
            Samples.at(List.of(x, y), 1),
            Samples.joined(List.of(Samples.at(List.of(t), 1), Samples.at(List.of(x, y), 1))))) {
      Run run = MadeRuns.doubtful("1", folder.resolve("a.meq"), samples);
      Result before = run.unsaved();
      RunStore store = storeOf(run);

      Run read = (Run) store.readAll().get(0);
      Result after = store.readArrays(read).into(read.outcome().digest());

      assertEquals(Json.result(before).text(), Json.result(after).text());
      assertEquals(Csv.fit(before).text(), Csv.fit(after).text());
      assertEquals(Csv.band(before).orElseThrow().text(), Csv.band(after).orElseThrow().text());
      assertEquals(Found.rows(before), read.outcome().found());
      assertEquals(before.warnings(), read.outcome().diagnostics());
      assertEquals(samples.kind(), after.inputs().samples().kind());
      assertEquals(Axis.Kind.LOGARITHMIC, after.inputs().grid().axis(0).kind());
      assertEquals(1, after.last().history().refined());
    }
  }

  @Test
  void severalFunctionsAndTheirObstaclesComeBack() throws IOException {
    Path file = folder.resolve("a.meq");
    String text =
        "x = grid(0, 1, 9)\nF(p, q) = [p + q, q - p]\nf = [x, -1]\nbounds = obstacle(0, inf)";
    Run run = new Run("1", "run", file, OperatorFiles.source(file, text), null);
    run.finish(Equations.solve(run.source(), new RunListener() {}));
    Result before = run.unsaved();
    RunStore store = storeOf(run);

    Run read = (Run) store.readAll().get(0);
    Result after = store.readArrays(read).into(read.outcome().digest());

    assertEquals(Json.result(before).text(), Json.result(after).text());
    assertEquals(Csv.contact(before).orElseThrow().text(), Csv.contact(after).orElseThrow().text());
  }

  @Test
  void namesUnitsAndEditedChartsComeBack() throws IOException {
    Path file = folder.resolve("a.meq");
    Files.writeString(folder.resolve("a.csv"), "Time [s],Probe [°C]\n0,1.5\n1,2.5\n2,4.5\n");
    String text = "t = nodes(file(\"a.csv\"))\nf = file(\"a.csv\")\nF(u) = u\nnoise = none";
    Run run = new Run("1", "run", file, OperatorFiles.source(file, text), null);
    run.finish(Equations.solve(run.source(), new RunListener() {}));
    Result before = run.unsaved();
    Map<String, FigureEdits> charts =
        Map.of(
            "result",
            new FigureEdits(
                Map.of(FigureEdits.TITLE, "a = b\\ #°", FigureEdits.SERIES + "95 % band", ""),
                Map.of(FigureEdits.UP, true),
                Map.of(FigureEdits.UP + FigureEdits.LOW, 0.5),
                Map.of(FigureEdits.SERIES + "u", 0xFF0080),
                true,
                500,
                300));
    run.restore(charts);
    RunStore store = storeOf(run);

    Run read = (Run) store.readAll().get(0);
    Result after = store.readArrays(read).into(read.outcome().digest());

    assertEquals(charts, read.charts());
    assertEquals(before.inputs().quantities(), after.inputs().quantities());
    assertEquals("°C", after.inputs().quantities().of("u").unit());
  }

  @Test
  void aSweepComesBackInOrder() throws IOException {
    SweepRuns sweep = new SweepRuns("1", "my sweep", folder.resolve("a.meq"), "c", null);
    Run first = solved("2", new SweepRuns.Slot(sweep, "0.5", 0.5));
    Run second = solved("3", new SweepRuns.Slot(sweep, "newton", Double.NaN));
    List<Entry> read = storeOf(second, first, solved("4", null)).readAll();
    assertEquals(List.of("run 4", "my sweep"), names(read));
    assertEquals(List.of("run 2", "run 3"), names(read.get(1).runs()));
    assertEquals(0.5, read.get(1).runs().get(0).slot().value());
  }

  @Test
  void theFirstFormatStillOpens() throws IOException {
    for (String name : List.of("1.run", "1.arrays")) {
      try (InputStream sample = RunStoreTest.class.getResourceAsStream("version-" + name)) {
        Files.copy(sample, folder.resolve(name));
      }
    }
    RunStore store = new RunStore(folder);
    Run run = (Run) store.readAll().get(0);
    assertEquals(RunStatus.CONVERGED, run.outcome().status());
    assertEquals(TEXT, run.source().text());
    assertArrayEquals(new double[] {0, 0.25, 0.5, 0.75, 1}, store.readArrays(run).solution(), 0.05);
  }

  @Test
  void aDamagedEntryCostsOnlyItself() throws IOException {
    RunStore store = storeOf(solved("1", null), solved("2", null), solved("3", null));
    byte[] whole = Files.readAllBytes(folder.resolve("2.run"));
    Files.write(folder.resolve("2.run"), Arrays.copyOf(whole, whole.length / 2));
    List<String> told = new ArrayList<>();
    assertEquals(List.of("run 3", "run 1"), names(store.readAll(told::add)));
    assertEquals(1, told.size());
    assertTrue(told.get(0).contains("could not be read") && told.get(0).contains("2.run"));
  }

  @Test
  void aRunComesBackOnceAFaultHasPassed() throws IOException {
    RunStore store = storeOf(solved("1", null));
    Path entry = folder.resolve("1.run");
    Path away = Files.move(entry, folder.resolve("away"));
    Files.createDirectory(entry);
    assertEquals(List.of(), store.readAll(message -> {}));

    Files.delete(entry);
    Files.move(away, entry);
    assertEquals(5, store.readArrays((Run) store.readAll().get(0)).solution().length);
  }

  @Test
  void anyChangedByteOfTheArraysIsNoticed() throws IOException {
    Samples.Coordinate t = new Samples.Coordinate("t", new double[] {3, 1, 2});
    assertEveryByteCounts(solved("1", null));
    assertEveryByteCounts(MadeRuns.doubtful("1", folder, Samples.at(List.of(t), 2)));
  }

  private void assertEveryByteCounts(Run run) throws IOException {
    RunStore store = storeOf(run);
    Path file = folder.resolve("1.arrays");
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      byte[] damaged = whole.clone();
      damaged[i] ^= 0x41;
      Files.write(file, damaged);
      assertThrows(IOException.class, () -> store.readArrays(run), "byte " + i);
    }
  }

  @Test
  void aRunOfALaterReleaseIsLeftAlone() throws IOException {
    Path later = Files.writeString(folder.resolve("1.run"), "version=4\n");
    List<String> told = new ArrayList<>();
    assertEquals(List.of(), new RunStore(folder).readAll(told::add));
    assertTrue(told.get(0).contains("later release"));
    assertTrue(Files.exists(later));
  }

  @Test
  void arraysBeyondTheBudgetStayOffTheDisk() throws IOException {
    RunStore store = new RunStore(folder);
    store.write(solved("1", null), 10);
    Run read = (Run) store.readAll().get(0);
    assertEquals(RunStatus.CONVERGED, read.outcome().status());
    assertThrows(IOException.class, () -> store.readArrays(read));
  }

  @Test
  void aRunThatACrashCutShortIsNotRunning() throws IOException {
    Run run = new Run("1", "cut", folder, OperatorFiles.source(folder, TEXT), null);
    assertEquals(
        RunStatus.CANCELLED, storeOf(run).readAll().get(0).runs().get(0).outcome().status());
  }

  @Test
  void comparedAndRepeatedRunsComeBackInTheOrderOfTheList() throws Exception {
    List<Entry> compared =
        List.copyOf(Solves.compare(file("order.meq", TEXT).getLocation().toPath()));
    Solves.repeat(compared);
    Runs.get().close();
    List<String> expected =
        List.of(
            "order #4: default",
            "order #3: DSMG",
            "order #2: DSMN",
            "order #1: default",
            "order #1: DSMG",
            "order #1: DSMN");
    List<Entry> listed = Runs.get().entries().subList(0, 6);
    assertEquals(expected, names(listed));
    assertEquals(expected, names(new RunStore(Runs.folder()).readAll().subList(0, 6)));
    listed.forEach(Runs.get()::remove);
  }

  @Test
  void shuttingDownWaitsForAnExport() throws IOException {
    Path file = folder.resolve("u.csv");
    Saving.save(
        file,
        () -> InputFiles.of(List.of(), List.of()),
        () -> Csv.solution(solved("1", null).unsaved()));
    Runs.get().close();
    assertEquals(6, Files.readAllLines(file).size());
  }

  @Test
  void shuttingDownStopsARunAndKeepsItsBestIterate() throws Exception {
    String endless = TEXT + "method = gradient(d = 10)\nstop = discrepancy(limit = 2000000000)";
    Run run = Solves.start(file("a.meq", endless).getLocation().toPath(), List.of());
    Workbench.waitUntil("it iterates", () -> run.live() != null);

    Runs.get().close();

    assertEquals(0, Job.getJobManager().find(Solves.FAMILY).length);
    RunStore store = new RunStore(Runs.folder());
    Run read = (Run) store.readAll().get(0);
    assertEquals(RunStatus.CANCELLED, read.outcome().status());
    assertEquals(5, store.readArrays(read).solution().length);
    Runs.get().remove(run);
  }
}
