package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.LoggedRun;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.model.FileContents;
import org.dsm.monotone.problem.quantity.Clock;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.ResultTable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures and the table of a log with dates, a pause and spikes. */
class LoggedChartsTest {
  private static final Rectangle2D AREA = new Rectangle2D.Double(0, 0, 1000, 500);

  @TempDir static Path folder;
  private static Result run;
  private static Result slower;

  @BeforeAll
  static void solveOnce() throws IOException {
    run = LoggedRun.solve(folder, LoggedRun.TEXT);
    slower = LoggedRun.solve(folder, LoggedRun.TEXT.replace("tau = 10", "tau = 20"));
  }

  private static List<Trace> traces(Result... runs) {
    return Stream.of(runs).map(one -> Trace.of(one.equals(run) ? "fast" : "slow", one)).toList();
  }

  private static Figure result(Result... runs) {
    return Charts.result(traces(runs), ChartStyle.PRINT).get(0);
  }

  private static String hover(Figure figure, double place) {
    return figure
        .plot()
        .describe(new Point2D.Double(figure.plot().screenX(place, AREA), 100), AREA);
  }

  @Test
  void aGapIsMarkedAndHasNoMeasuredValue() {
    Figure figure = result(run);
    assertEquals(
        List.of("measured", "recovered", "95 % band", "outlier", "gap"),
        figure.plot().seriesNames());
    assertTrue(
        hover(figure, 198).contains("measured")
            && hover(figure, 198).contains("2025-03-14 09:33:18"));
    for (double place : new double[] {40, 200, 220, 238}) {
      assertFalse(hover(figure, place).contains("measured"), hover(figure, place));
    }
  }

  @Test
  void aSpikeStretchesNeitherAnOverlayNorAPreview() {
    Program program = Program.parse(LoggedRun.TEXT);
    Figure preview =
        Previews.of(
            new FileContents(program, folder, () -> false).of(FileContents.calls(program).get(1)),
            ChartStyle.PRINT);
    assertEquals("Time since 2025-03-14 09:30:00 [s]", preview.plot().across.getLabel());
    for (Figure figure :
        List.of(
            result(run, slower),
            Charts.of(ChartKind.DATA, traces(run, slower), ChartStyle.PRINT).get(0),
            preview)) {
      assertEquals(80, figure.plot().up.getUpperBound(), 15);
    }
  }

  @Test
  void theBandOfANearlyConstantSolutionIsInView() {
    double[] x = {0, 1, 2};
    ChartStyle style = ChartStyle.PRINT;
    CurvePlot plot =
        new CurvePlot(
            new ChartAxis("x", ChartAxis.Scale.LINEAR, style),
            new ChartAxis("u", ChartAxis.Scale.LINEAR, style),
            List.of(new Curve("u", x, new double[] {5, 5.001, 5}, Color.BLUE, Curve.Mark.LINE)),
            style);
    plot.addRibbon(
        new Ribbon("band", x, new double[] {4, 4, 4}, new double[] {6, 6, 6000}, Color.BLUE));
    assertTrue(
        plot.up.getLowerBound() < 4 && plot.up.getUpperBound() > 6 && plot.up.getUpperBound() < 10);
  }

  @Test
  void limitsColoursAndTheClockReachAnExport() throws IOException {
    FigureEdits edits =
        new FigureEdits(
            Map.of(),
            Map.of(),
            Map.of("up.low", 0.0, "across.low", 60.0, "across.high", 240.0),
            Map.of("series:recovered", 0xAB0012),
            true,
            0,
            0);
    Figure figure = edits.applyTo(result(run), ChartStyle.PRINT);
    assertEquals(0, figure.plot().up.getLowerBound());
    assertEquals(result(run).plot().up.getUpperBound(), figure.plot().up.getUpperBound());
    String svg = Pictures.svg(figure, 720, 440).text().toLowerCase(Locale.ROOT);
    assertTrue(svg.contains("#ab0012") && !svg.contains("#0072b2"));
    assertTrue(
        svg.contains(">09:31:00<") && svg.contains(">09:34:00<") && !svg.contains(">09:30:30<"),
        svg);
  }

  @ParameterizedTest
  @CsvSource({
    "30.01.2025 23:00, h, 2.5, 2025-01-31 01:30:00",
    "23:59:30, s, 45.5, 00:00:15.5",
    "2025-01-30T13:00:00+01:00, d, 2, 2025-02-01 12:00:00",
    "01/02/2025, d, 1,"
  })
  void aClockIsKnownUnlessItsDayIsInDoubt(String origin, String unit, double value, String stamp) {
    assertEquals(
        Optional.ofNullable(stamp),
        Clock.of(new Quantity("Time since " + origin, unit, "")).map(clock -> clock.stamp(value)));
  }

  @Test
  void aDifferenceHasABandThatBothRunsWiden() {
    Figure figure = Charts.difference(traces(slower, run), ChartStyle.PRINT).get(0);
    double expected = slower.last().solution()[50] - run.last().solution()[50];
    assertEquals(expected, figure.plot().getDataset().getYValue(1, 50));
    Matcher band = Pattern.compile("band: (\\S+) to (\\S+) °C").matcher(hover(figure, 100));
    assertTrue(band.find());
    double[] widths =
        Stream.of(run, slower)
            .map(one -> one.assessment().band())
            .mapToDouble(one -> one.upper()[50] - one.lower()[50])
            .toArray();
    assertEquals(
        Math.hypot(widths[0], widths[1]),
        Double.parseDouble(band.group(2)) - Double.parseDouble(band.group(1)),
        0.05);
  }

  @Test
  void everyFigureOfAnUnsoundRunSaysSo() throws IOException {
    Result stalled = LoggedRun.solve(folder, LoggedRun.TEXT + "noise = sigma(0.01)");
    Result doubtful = LoggedRun.solve(folder, LoggedRun.TEXT + "nothing = report(sqrt(-u(9)))");
    for (Figure figure : Charts.all(stalled)) {
      assertTrue(
          Pictures.svg(figure, 720, 440).text().contains("Not converged: stalled"), figure.id());
    }
    assertEquals("Doubtful: undefined report (slow)", result(run, doubtful).plot().caveat());
    assertEquals("", result(run).plot().caveat());
  }

  @Test
  void eachRowOfTheTableIsOneMoment() throws IOException {
    List<String> rows = ResultTable.of(run).text().lines().toList();
    assertTrue(
        rows.get(0)
            .endsWith(
                "[s],Probe [°C],fitted [°C],recovered [°C],lower [°C],upper [°C],left out,Date and time"),
        rows.get(0));
    assertEquals(181, rows.size());
    assertTrue(rows.get(21).matches("40.0,900.0,.*,outlier,2025-03-14 09:30:40"), rows.get(21));
    assertTrue(rows.get(101).startsWith("200.0,,," + run.last().solution()[100]), rows.get(101));
    assertTrue(
        rows.get(121)
            .startsWith(
                "240.0,"
                    + run.inputs().data()[100]
                    + ","
                    + run.last().fitted()[100]
                    + ","
                    + run.last().solution()[120]));
  }

  @Test
  void aBandStandsOutOnADarkGround() {
    ToDoubleFunction<Color> light =
        color ->
            0.05
                + 0.21 * Math.pow(color.getRed() / 255.0, 2.2)
                + 0.72 * Math.pow(color.getGreen() / 255.0, 2.2)
                + 0.07 * Math.pow(color.getBlue() / 255.0, 2.2);
    ChartStyle dark = new ChartStyle(new Color(0x2F2F2F), ChartStyle.PRINT.font());
    assertTrue(
        light.applyAsDouble(dark.tint(dark.series(0), dark.bandOpacity()))
            > 2.5 * light.applyAsDouble(dark.paper()));
  }
}
