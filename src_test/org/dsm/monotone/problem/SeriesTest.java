package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.model.Each;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
  private static final String RATE =
      """
      t = nodes(file("log.csv", column = "t"))
      f = file("log.csv", column = sensor)
      F(u) = integral(u(s), s, 0, t)
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeALog() throws IOException {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("t,TC2 [K],TC10 [K],TC1 [K],other\n");
    for (int row = 0; row < 40; row++) {
      log.append(row);
      for (int k = 1; k <= 4; k++) {
        log.append(',').append(k * Math.sin(row / 9.0) + 0.01 * random.nextGaussian());
      }
      log.append('\n');
    }
    write("log.csv", log.toString());
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Source source(String text) {
    return new Source("a.meq", folder, text);
  }

  private Sweep plan(String text) {
    return Sweep.series(source(text), () -> false).orElseThrow();
  }

  private List<String> labels(String text) {
    return plan(text).members().stream().map(Sweep.Member::label).toList();
  }

  @Test
  void eachColumnGivesWhatItGivesAloneUnderItsOwnName() {
    List<SweepPoint> points =
        plan("sensor = each(\"TC*\")\n" + RATE).solve(new RunListener() {}).points();

    assertEquals(
        List.of("TC2 [K]", "TC10 [K]", "TC1 [K]"), points.stream().map(SweepPoint::label).toList());
    for (SweepPoint point : points) {
      Result alone = Cases.solve(source("sensor = \"" + point.label() + "\"\n" + RATE));
      assertArrayEquals(alone.last().solution(), point.result().last().solution());
      assertArrayEquals(
          alone.assessment().band().upper(), point.result().assessment().band().upper());
      assertEquals(point.label(), point.result().inputs().quantities().ofData(0).label());
      assertTrue(point.result().assessment().draws().isEmpty());
    }
  }

  @Test
  void aPatternSkipsTheCoordinateAndMayLeaveOutTheUnit() {
    assertEquals(4, labels("sensor = each(\"*\")\n" + RATE).size());
    assertEquals(List.of("TC2 [K]", "TC1 [K]"), labels(RATE.replace("sensor", "each(\"tc?\")")));
  }

  @Test
  void filesComeInNaturalOrderAndABadOneFailsAlone() throws IOException {
    String log = Files.readString(folder.resolve("log.csv"));
    for (String name :
        List.of("p10.CSV", "p2.csv", "it's \"3\".csv", ".p1.csv", "~$p2.csv", "p.txt")) {
      if (!name.contains("\"") || File.separatorChar == '/') {
        write("plugs/" + name, log);
      }
    }
    write("plugs/p1.csv", "t,other\n");
    String text =
        "plug = each(\"plugs/*.csv\")\nsensor = \"other\"\n" + RATE.replace("\"log.csv\"", "plug");

    List<SweepPoint> all = plan(text).solve(new RunListener() {}).points();
    List<SweepPoint> points = all.subList(all.size() - 3, all.size());

    assertEquals(
        List.of("p1.csv", "p2.csv", "p10.CSV"), points.stream().map(SweepPoint::label).toList());
    assertEquals(List.of(true, false, false), points.stream().map(SweepPoint::isRefused).toList());
    assertTrue(all.get(0).isRefused());
    assertTrue(points.get(0).failure().startsWith("plugs/p1.csv"), points.get(0).failure());
    assertFalse(Equations.check(source(text), () -> false).hasErrors());
  }

  @Test
  void theRowsOfAListGoInStepAndAGapCostsOneRun() throws IOException {
    write("list.csv", "name;gain;angle\nTC1;1,5;10\nother;;20\nTC2;3,25;30\n");
    Sweep series =
        plan(
            """
            sensor = each(file("list.csv", column = "name"))
            angle = each(file("list.csv", column = "angle"))
            gain = each(file("list.csv", column = "gain"))
            """
                + RATE.replace("integral", "gain * integral"));
    SweepResult result = series.solve(new RunListener() {});

    assertEquals("angle", result.valueName());
    assertEquals(
        List.of(10.0, 20.0, 30.0), result.points().stream().map(SweepPoint::value).toList());
    assertTrue(result.points().get(1).failure().contains("Entry 2"));
    Result last = result.points().get(2).result();
    assertTrue(last.source().text().startsWith("sensor = \"TC2\"\nangle = 30\ngain = 3.25\n"));
    assertTrue(last.warnings().stream().noneMatch(warning -> warning.code() == Code.UNUSED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "name,who/a b,Ann Lee/c,Bo => , column = \"name\"",
        "# a remark, too/who;name/Ann, Lee;a b/Bo;c => , column = 2",
        "name/a b/c => , skip = 0",
        "a b/c => , header = 0"
      })
  void aListNeedsNoNumbers(String lines, String options) throws IOException {
    write("list.csv", lines.replace('/', '\n') + "\n");

    assertEquals(
        List.of("a b", "c"), labels("sensor = each(file(\"list.csv\"" + options + "))\n" + RATE));
  }

  @Test
  void anEntryInAFormulaKeepsItsBrackets() {
    Sweep series = plan("x = grid(0, 1, 5)\nF(u) = u\nf = each([1 + 1, -3])^2\n");

    assertArrayEquals(
        new double[] {4, 9},
        series
            .solve(new RunListener() {})
            .results()
            .mapToDouble(run -> run.last().solution()[0])
            .toArray(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          sensor = each("RTD*") => No heading of log.csv matches
          sensor = 2; start = file(each("none/*.csv")) => No file matches
          sensor = each([]) => is empty
          sensor = each(3) => each takes a pattern
          sensor = each([2, each([3])]) => cannot lie in another
          sensor = each([2, 3]); start = each([1, 2, 3]) => This has 3, but each([2, 3]) has 2
          sensor = 2; idle = each([1, 2]) => Nothing uses 'idle'
          sensor = 2; start = each("a*") => must be used as the path or the column
          """)
  void aSeriesThatCannotBeToldIsRefusedInTheCheckToo(String lines, String message) {
    String text = lines.replace("; ", "\n") + "\n" + RATE;

    String thrown = assertThrows(InvalidInputException.class, () -> plan(text)).getMessage();

    assertTrue(thrown.contains(message), thrown);
    assertEquals(thrown, Equations.check(source(text), () -> false).diagnostics().get(0).message());
  }

  @Test
  void tooManyDataSetsAreRefused() throws IOException {
    write("list.csv", "k\n" + "2\n".repeat(Each.MOST + 1));

    assertEquals(
        List.of(Code.TOO_LARGE),
        Cases.codes(
            Equations.check(source("sensor = each(file(\"list.csv\"))\n" + RATE), () -> false)));
  }

  @Test
  void aFindingHasItsPlaceInTheFileAndTheHoverListsTheMatches() {
    String text = "sensor = each(\"TC*\")\n" + RATE + "spare = 1\n";

    Diagnostic unused = Equations.check(source(text), () -> false).diagnostics().get(0);

    assertEquals("spare", text.substring(unused.span().start(), unused.span().end()));
    assertEquals(text.replace("spare = 1\n", ""), unused.fixes().get(0).applyTo(text));
    assertEquals(
        Optional.of("3 runs: TC2 [K], TC10 [K], TC1 [K]."),
        new Model(Program.parse(text), folder, () -> false).describe("sensor"));
  }

  @Test
  void aFixOfOneRunSuitsTheFileUnlessItEditsAnEntry() {
    String text = "sensor = each(\"TC*\")\n" + RATE + "spare = 1\n";
    String run = plan(text).members().get(1).source().text();
    Fix fix = Equations.check(source(run), () -> false).diagnostics().get(0).fixes().get(0);

    assertEquals(text.replace("spare = 1\n", ""), fix.moved(run, text).orElseThrow().applyTo(text));
    assertEquals(Optional.empty(), Fix.replace("", new Span(9, 12), "2").moved(run, text));
  }

  @Test
  void overlaidSensorsAreNotAllNamedAfterTheFirst() {
    List<Trace> traces =
        plan("sensor = each(\"TC*\")\n" + RATE)
            .solve(new RunListener() {})
            .results()
            .map(run -> Trace.of("run", run))
            .toList();

    for (Figure figure : Charts.all(traces, ChartStyle.PRINT)) {
      assertFalse(figure.words().toString().contains("TC2"), figure.words().toString());
    }
  }

  @Test
  void aCancelKeepsWhatIsFinished() {
    int count = 2 * Runtime.getRuntime().availableProcessors() + 2;
    AtomicBoolean cancelled = new AtomicBoolean();
    List<SweepPoint> points =
        plan("sensor = each([2" + ", 3".repeat(count) + "])\n" + RATE)
            .solve(
                new RunListener() {
                  @Override
                  public boolean isCancelled() {
                    return cancelled.get();
                  }

                  @Override
                  public void progressed(String activity, double fraction) {
                    cancelled.set(fraction > 0);
                  }
                })
            .points();

    assertTrue(
        points.stream()
            .anyMatch(p -> p.result() != null && p.result().status() == Status.CONVERGED));
    assertNull(points.get(count).result());
    assertTrue(points.stream().noneMatch(SweepPoint::isRefused));
  }

  @Test
  void aSeriesIsNeitherOneRunNorSweptAndAnOwnEachHidesIt() {
    Source series = source("sensor = each(\"TC*\")\n" + RATE);

    assertThrows(InvalidInputException.class, () -> Cases.solve(series));
    assertThrows(InvalidInputException.class, () -> Sweep.of(series, "start = [0, 1]"));
    assertEquals(2, Sweep.of(series, "sensor = [2, 3]").size());
    assertTrue(
        Sweep.series(source("each(a) = a\nsensor = each(2)\n" + RATE), () -> false).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"column", "s", "u", "spare", "inner"})
  void aNameThatChangesNothingCannotBeSwept(String name) {
    Source file = source("sensor = 2\ninner = 1\nspare = inner\n" + RATE);

    assertThrows(InvalidInputException.class, () -> Sweep.of(file, name + " = [1, 2]"));
  }
}
