package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is done on a chart, as readings and as edits of the text. */
class ExploringTest {
  @TempDir static Path folder;
  private static Result run;

  @BeforeAll
  static void solveOnce() throws IOException {
    run = LoggedRun.solve(folder, LoggedRun.TEXT);
  }

  private static Result after(Fix fix, Result before) throws IOException {
    return LoggedRun.solve(folder, fix.applyTo(before.source().text()));
  }

  private static double[] places(Result result, int[] entries) {
    return Arrays.stream(entries)
        .mapToDouble(entry -> result.inputs().samples().place(entry, 0))
        .toArray();
  }

  @Test
  void aRangeHasTheFiguresThatItsReportsThenGive() throws IOException {
    List<Readings.Reading> read = new Readings(run).between(0, 60, 180, true, () -> false);
    double area = 50 * 120 + 25 * 25 * Math.sqrt(Math.PI);
    double[] truth = {75, 120, area / 120, area};
    String text = LoggedRun.TEXT + "peak = 3\n";
    for (int k = 0; k < truth.length; k++) {
      Assessment.FittedConstant number = read.get(k).number();
      assertEquals(truth[k], number.value(), number.upper() - number.lower(), read.get(k).label());
      text = Readings.keeping(read.get(k), text).applyTo(text);
    }
    assertEquals(
        List.of("°C", "s", "°C", "°C·s"), read.stream().map(Readings.Reading::unit).toList());
    assertTrue(text.contains("peak2 = report(highest(u(time), time, 60, 180))\n"), text);

    Result kept = LoggedRun.solve(folder, text);
    for (int k = 0; k < truth.length; k++) {
      assertEquals(
          read.get(k).number().upper(), kept.assessment().answers().numbers().get(k).upper(), 1e-9);
    }
    assertTrue(
        new Readings(kept)
            .between(0, 60, 180, false, () -> false).stream().allMatch(Readings.Reading::isKept));
  }

  @Test
  void aSavedRunIsReadAlike() {
    assertEquals(
        new Readings(run).between(0, 60, 180, true, () -> false),
        new Readings(run.light()).between(0, 60, 180, true, () -> false));
  }

  @Test
  void aValleyHasADipAndASpectrumItsAreaOverTheLogarithm() throws IOException {
    Result exact =
        LoggedRun.solve(folder, "T = loggrid(0.01, 100, 401)\nF(g) = g\nf = 1 + log(T)^2");
    List<Readings.Reading> read =
        new Readings(exact).between(0, 1 / Math.E, Math.E, true, () -> false);
    assertEquals("Dip", read.get(0).label());
    assertArrayEquals(
        new double[] {1, 1, 4 / 3.0, 8 / 3.0},
        read.stream().mapToDouble(one -> one.number().value()).toArray(),
        1e-3);
    assertEquals(List.of(), new Readings(exact).between(0, 200, 300, true, () -> false));
  }

  @Test
  void samplesAreLeftOutAndTakenBack() throws IOException {
    Result fewer = after(new Exclusions(run).leaveOut(99, 105), run);
    assertTrue(
        fewer
            .source()
            .text()
            .contains("f = omit(file(\"log.csv\", column = \"Probe\"), 99 < t and t < 105)"),
        fewer.source().text());
    assertArrayEquals(new double[] {100, 102, 104}, places(fewer, fewer.omitted()));
    assertArrayEquals(run.inputs().data(), fewer.inputs().data());
    assertEquals("Probe [°C]", fewer.inputs().quantities().ofData(0).label());
    assertTrue(Found.rows(fewer).get("Left out").contains("3 omitted samples (rows 51–53)"));

    assertTrue(
        new Exclusions(fewer)
            .takeBack(102, 102)
            .applyTo(fewer.source().text())
            .contains("(99 < t and t < 101) or (103 < t and t < 105))"));
    assertEquals(
        LoggedRun.TEXT, new Exclusions(fewer).takeBack(90, 110).applyTo(fewer.source().text()));
  }

  @Test
  void oneOutlierIsTakenBackAndTheOtherStaysOut() throws IOException {
    assertArrayEquals(new double[] {40, 300}, places(run, run.assessment().outliers()));
    assertEquals(OptionalDouble.of(300), new Exclusions(run).worst(290, 310));
    Result back = after(new Exclusions(run).takeBack(295, 305), run);
    assertEquals(0, back.assessment().outliers().length);
    assertArrayEquals(new double[] {40}, places(back, back.omitted()));
  }

  @Test
  void aRangeIsKeptByItsRowsSoThatTheGridFollows() throws IOException {
    Result part = after(new Exclusions(run).keepOnly(49, 191, () -> false), run);
    Result less = after(new Exclusions(part).keepOnly(59, 181, () -> false), part);
    assertTrue(
        less.source().text().contains("column = \"Probe\", range = [31, 91])"),
        less.source().text());
    double[] nodes = less.inputs().grid().axis(0).nodes();
    assertArrayEquals(new double[] {60, 120, 180}, new double[] {nodes[0], nodes[30], nodes[60]});
    assertEquals(75, less.last().solution()[30], 1);
  }

  @Test
  void dataWithoutRowsAndConditionsOfTheUsersAreRespected() throws IOException {
    String line = "t = samples([1, 2, 3, 4, 5])\nk = unknown\nF = k * t\nnoise = sigma(1)\n";
    Result listed = LoggedRun.solve(folder, line + "f = 2 * t");
    assertEquals(
        line + "f = omit(2 * t, t < 1.5 or t > 4.5)",
        new Exclusions(listed).keepOnly(2, 4, () -> false).applyTo(listed.source().text()));

    Result own = LoggedRun.solve(folder, line + "late = 3\nf = omit(2 * t, t > late)");
    Result changed = after(new Exclusions(own).takeBack(5, 5), own);
    assertTrue(changed.source().text().contains("t > late"));
    assertArrayEquals(new int[] {3}, changed.omitted());
  }

  @Test
  void aPreviewComesCloseToTheFullSolveOfItsValue() throws IOException {
    Slider tau = Slider.ofNumbers(LoggedRun.TEXT).get(0);
    Result preview = new Preview(run).at(tau, 20, () -> false);
    Result full = after(tau.writing(20, LoggedRun.TEXT).orElseThrow(), run);
    Grid grid = run.inputs().grid();
    double[] goal = full.last().solution();
    assertTrue(
        grid.distance(preview.last().solution(), goal)
            < 0.25 * grid.distance(run.last().solution(), goal));
    assertArrayEquals(run.assessment().outliers(), preview.assessment().outliers());
    assertThrows(CancellationException.class, () -> new Preview(run).at(tau, 20, () -> true));
  }

  @Test
  void moreSmoothnessLowersThePeakAsItDoesOnceWritten() throws IOException {
    Slider weight = Slider.ofSmoothness(run).orElseThrow();
    double stiff = weight.at(0.75, weight.value());
    double[] preview = new Preview(run).at(weight, stiff, () -> false).last().solution();
    assertTrue(preview[60] < run.last().solution()[60] - 2);
    assertEquals(
        after(weight.writing(stiff, LoggedRun.TEXT).orElseThrow(), run).last().solution()[60],
        preview[60],
        0.3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spectrum",
        "two-sensors",
        "impedance-spectrum",
        "cooling-curve",
        "photon-counts",
        "wiener-filter",
        "radiating-fin",
        "paper/sinpi"
      })
  void aPreviewOfNoChangeIsTheRunAgain(String example) throws IOException {
    Result solved =
        Equations.solve(Source.read(Path.of("examples", example + ".meq")), new RunListener() {});
    Slider first = Slider.ofNumbers(solved.source().text()).get(0);
    double[] fitted = new Preview(solved).at(first, first.value(), () -> false).last().fitted();
    Samples samples = solved.inputs().samples();
    assertEquals(0, samples.distance(fitted, solved.last().fitted()) / samples.norm(fitted), 0.03);
  }

  @Test
  void everyNumberButAReadersOptionSlidesAndCountsStayWhole() {
    String text =
        "n = 50\nx = grid(0, 1, n)\nF(u) = 3 * u\nf = file(\"a.csv\", skip = 2)\nnoise = relative(7%)\nk = 0.5\n";
    List<Slider> sliders = Slider.ofNumbers(text);
    assertEquals(
        List.of("k", "noise: level [%]", "F: □ * u", "n", "x: grid(□, 1, …", "x: grid(0, □, n)"),
        sliders.stream().map(Slider::label).toList());
    assertEquals(57, sliders.get(3).at(0.1, 50));
    assertEquals(
        "# later\n" + text.replace("7%", "14%"),
        sliders
            .get(1)
            .writing(sliders.get(1).at(0.5, 7), "# later\n" + text)
            .orElseThrow()
            .applyTo("# later\n" + text));
    assertEquals(Optional.empty(), sliders.get(2).writing(4, text.replace("3 * u", "2 + 3 * u")));
  }

  @ParameterizedTest
  @CsvSource({"0.25, sigma(0.25)", "0.004, relative(0.004)"})
  void aBareNoiseIsFirstOfferedAsWhatFitsTheData(String level, String first) {
    Source source =
        new Source(
            "a",
            folder,
            "t = nodes(file(\"log.csv\", range = [30, 100]))\nf = file(\"log.csv\", range = [30, 100])\nF(u) = u\nnoise = "
                + level);
    assertEquals(
        "Change to " + first,
        Equations.check(source, () -> false).diagnostics().get(0).fixes().get(0).label());
  }
}
