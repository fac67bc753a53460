package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.report.Html;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a logger's headings to a figure, a summary and a table. */
class LabelledChartsTest {
  private static final String LAG =
      "F(u) = 20 + integral(exp(-(t - s) / 4) / 4 * (u(s) - 20), s, 0, t)";
  private static final String RATE =
      "level = unknown\nF(rate) = level + integral(rate(s), s, 0, t)";

  @TempDir Path directory;

  private Result solve(String header, String formula) throws IOException {
    Random random = new Random(1);
    String rows =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    i / 2.0
                        + ","
                        + (80 - 60 * Math.exp(-i / 8.0) + 0.1 * random.nextGaussian())
                        + "\n")
            .collect(Collectors.joining());
    Files.writeString(directory.resolve("a.csv"), header + "\n" + rows);
    String kind = formula.contains("loggrid") ? "samples" : "nodes";
    String text =
        "t = "
            + kind
            + "(file(\"a.csv\", column = 1))\nf = file(\"a.csv\", column = 2)\n"
            + formula;
    return Equations.solve(new Source("a.meq", directory, text), new RunListener() {});
  }

  private Result solve(String formula) throws IOException {
    return solve("Time [s],Probe temperature [°C]", formula);
  }

  private static List<Figure> figures(Result... results) {
    return Charts.result(
        Stream.of(results).map(result -> Trace.of("run " + result.hashCode(), result)).toList(),
        ChartStyle.PRINT);
  }

  private static String hover(Figure figure) {
    return figure
        .plot()
        .describe(new Point2D.Double(100, 50), new Rectangle2D.Double(0, 0, 100, 100));
  }

  @Test
  void measuredAndRecoveredShareAnAxisUnderTheUsersWords() throws IOException {
    Result result = solve(LAG);
    Figure figure = figures(result).get(0);
    assertEquals(
        List.of(
            "Probe temperature, measured and recovered",
            "Time [s]",
            "Probe temperature [°C]",
            "measured",
            "recovered",
            "95 % band"),
        List.copyOf(figure.words().values()));
    assertLinesMatch(
        List.of(
            "Time = 29.5 s",
            "measured: [\\d.]+ °C",
            "recovered: [\\d.]+ °C",
            "95 % band: .* to .* °C"),
        hover(figure).lines().toList());
    assertTrue(Found.rows(result).get("Noise").contains(" °C per sample"));
    assertTrue(
        Found.rows(result).get("Uncertainty").matches("typically ±\\S+ °C .* at t = \\S+ s"));
  }

  @Test
  void dataInAnotherUnitHasAnAxisOfItsOwnThatZoomsAlong() throws IOException {
    Result result = solve(RATE);
    Figure figure = figures(result).get(0);
    assertEquals("rate [°C/s]", figure.words().get(FigureEdits.UP));
    assertEquals("Probe temperature [°C]", figure.words().get(FigureEdits.RIGHT));
    assertTrue(Found.constants(result).endsWith(" °C"));
    double whole = figure.plot().getRangeAxis(1).getRange().getLength();
    figure.plot().zoomRangeAxes(0.25, 0.75, null, null);
    assertEquals(whole / 2, figure.plot().getRangeAxis(1).getRange().getLength(), 1e-9);
  }

  @Test
  void anOutlierIsMarkedAgainstTheAxisOfItsData() throws IOException {
    Source source = solve(RATE).source();
    Path data = directory.resolve("a.csv");
    Files.writeString(data, Files.readString(data).replaceFirst("\n20.0,.*", "\n20.0,95"));
    Figure figure = figures(Equations.solve(source, new RunListener() {})).get(0);
    assertTrue(figure.words().containsValue("outlier"));
    assertTrue(figure.plot().getRangeAxis(1).getRange().contains(95));
    assertFalse(figure.plot().getRangeAxis().getRange().contains(95));
  }

  @Test
  void severalEquationsGoByTheirHeadings() throws IOException {
    Result result =
        Equations.solve(Source.read(Path.of("examples/two-sensors.meq")), new RunListener() {});
    assertEquals(
        List.of("Noise in thin", "Noise in thick"),
        Found.rows(result).keySet().stream().filter(row -> row.startsWith("Noise")).toList());
  }

  @Test
  void runsInDifferentUnitsShowNone() throws IOException {
    Map<String, String> words =
        figures(solve(LAG), solve("Time [min],Probe temperature [°F]", LAG)).get(0).words();
    assertEquals("Time", words.get(FigureEdits.ACROSS));
    assertEquals("Probe temperature", words.get(FigureEdits.UP));
  }

  @Test
  void aSpectrumStandsBesideItsDataAndHasItsOwnCoordinateInTheTable() throws IOException {
    Result result =
        solve(
            "t (s),signal (mV)",
            "T = loggrid(1, 30, 21)\nc = unknown\nF(u) = c - integral(exp(-t / T) * u(T) / T, T)");
    assertEquals(
        List.of("T (s)", "t (s)"),
        figures(result).stream().map(figure -> figure.words().get(FigureEdits.ACROSS)).toList());
    List<String> lines = ResultTable.of(result).text().lines().toList();
    assertEquals(
        "t (s),signal (mV),fitted (mV),T (s),recovered (mV),lower (mV),upper (mV),left out",
        lines.get(0));
    assertTrue(lines.get(60).startsWith("29.5,") && lines.get(60).endsWith(",,,,"));
  }

  @Test
  void theTableHasTheUsersHeadingsAndTheRunsNumbers() throws IOException {
    Result result = solve(LAG);
    List<String> lines = ResultTable.of(result).text().lines().toList();
    assertEquals(
        "\uFEFFTime [s],Probe temperature [°C],fitted [°C],recovered [°C],lower [°C],upper [°C],left out",
        lines.get(0));
    Assessment.Band band = result.assessment().band();
    assertArrayEquals(
        new double[] {
          5,
          result.inputs().data()[10],
          result.last().fitted()[10],
          result.last().solution()[10],
          band.lower()[10],
          band.upper()[10]
        },
        Stream.of(lines.get(11).split(",")).mapToDouble(Double::parseDouble).toArray());
    assertEquals("t,u", Csv.solution(result).text().lines().findFirst().orElseThrow());
  }

  @Test
  void aHeadingStaysText() throws IOException {
    Result result = solve("=1+1 [s],<script>&x [</svg>]", LAG);
    assertTrue(ResultTable.of(result).text().startsWith("'=1+1 [s],"));
    assertTrue(
        Pictures.svg(figures(result).get(0), 720, 440)
            .text()
            .contains("&lt;script&gt;&amp;x [&lt;/svg&gt;]"));
    assertFalse(Html.report(result).text().contains("</svg>"));
  }

  @Test
  void aLabelThatIsTooLongKeepsItsUnit() throws IOException {
    Result result = solve("Time [s],Air in the third zone of the oven by the door [°C]", LAG);
    assertTrue(Pictures.svg(figures(result).get(0), 720, 440).text().contains("door [°C]</text>"));
    String low = Pictures.svg(figures(result).get(0), 720, 200).text();
    assertTrue(Pattern.compile(">Air in the[^<]*… \\[°C]</text>").matcher(low).find(), low);
  }

  @Test
  void editsChangeWordsScalesAndSize() throws IOException {
    FigureEdits edits =
        new FigureEdits(
            Map.of(
                FigureEdits.TITLE,
                "Ofen 3",
                FigureEdits.UP,
                "Anstieg",
                FigureEdits.SERIES + "rate",
                "Luft",
                FigureEdits.SERIES + "95 % band",
                ""),
            Map.of(FigureEdits.ACROSS, true, FigureEdits.UP, true, FigureEdits.RIGHT, true),
            Map.of(),
            Map.of(),
            false,
            500,
            300);
    Figure figure = edits.applyTo(figures(solve(RATE)).get(0), ChartStyle.PRINT);
    String svg = Pictures.svg(figure, 720, 440).text();
    assertTrue(Stream.of("Ofen 3", "Anstieg", "Luft", "width=\"500\"").allMatch(svg::contains));
    assertTrue(Stream.of("95 %", "NaN", "Infinity").noneMatch(svg::contains));
    assertEquals(600, Pictures.image(figure, 720, 440, 2).getHeight());
    // The first sample, at 0, has no place on the axis.
    assertEquals(0.5, figure.plot().getDomainAxis().getLowerBound(), 0.05);
    assertTrue(hover(figure).contains("Luft: "));
  }

  @Test
  void everyChartCanBeDrawnOnLogarithmicAxesAndOnLinearOnes() throws IOException {
    Result result = solve(RATE);
    for (boolean logarithmic : new boolean[] {true, false}) {
      for (Figure figure : Charts.all(result)) {
        Map<String, Boolean> scales = new HashMap<>(figure.scales());
        scales.replaceAll((axis, before) -> logarithmic);
        Figure edited =
            new FigureEdits(Map.of(), scales, Map.of(), Map.of(), false, 0, 0)
                .applyTo(figure, ChartStyle.PRINT);
        assertEquals(scales, edited.scales());
        assertFalse(Pictures.svg(edited, 720, 440).text().contains("NaN"), figure.id());
      }
    }
  }
}
