package org.dsm.monotone.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ExportTest {
  private static final String HOSTILE = "=<script>alert(\"a&b\")</script>, \u0001";
  private static final String LINE = "x = grid(0, 1, 7)\nF(u) = 3 * u\nexact = sin(x)\n";
  private static final String PLANE =
      "x = grid(0, 1, 2)\ny = grid(5, 7, 3)\nF(v) = 2 * v\nf = 2 * (x + 10 * y)\n";

  @TempDir Path folder;

  @Test
  void solutionReadsBackToTheSameBits() {
    Result result = solve(LINE);
    List<String[]> rows = rows(Csv.solution(result));
    assertArrayEquals(new String[] {"x", "u"}, rows.get(0));
    assertArrayEquals(result.inputs().grid().axis(0).nodes(), column(rows, 0));
    assertArrayEquals(result.last().solution(), column(rows, 1));
  }

  @Test
  void eachValueOfAPlaneStandsBesideItsCoordinates() {
    List<String[]> rows = rows(Csv.solution(solve(PLANE)));
    assertArrayEquals(new String[] {"x", "y", "u"}, rows.get(0));
    assertArrayEquals(new double[] {0, 0, 0, 1, 1, 1}, column(rows, 0));
    assertArrayEquals(new double[] {5, 6, 7, 5, 6, 7}, column(rows, 1));
    assertArrayEquals(new double[] {50, 60, 70, 51, 61, 71}, column(rows, 2), 1e-4);
  }

  @Test
  void solutionsShareCoordinatesOnlyWhereTheyAgree() {
    Result line = solve(LINE);
    List<NamedResult> runs =
        List.of(
            new NamedResult("a", line),
            new NamedResult("b", line),
            new NamedResult("c", solve(PLANE)));
    List<String[]> rows = rows(Csv.solutions(runs));
    assertArrayEquals(new String[] {"x", "a", "b", "x", "y", "c"}, rows.get(0));
    assertEquals("", rows.get(7)[5]);
  }

  @Test
  void labelsCannotBecomeSpreadsheetFormulas() {
    SweepResult sweep =
        new SweepResult(
            "c",
            List.of(new SweepPoint("-1+a", 0, null, "=1"), new SweepPoint("-1e-3", 0, null, "no")));
    assertEquals(
        List.of("'-1+a,failed,,,,,,,,,'=1", "-1e-3,failed,,,,,,,,,no"),
        Csv.sweep(sweep).text().lines().skip(1).toList());
  }

  @Test
  void jsonIsStrictAndKeepsFullPrecision() {
    Result result = solve(LINE);
    String text = Json.result(result).text();
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    assertTrue(text.startsWith(Json.OPENING));
    assertTrue(json.get("time").isJsonNull());
    assertEquals(result.last().residual(), json.get("residual").getAsDouble());
    assertEquals(LINE, json.get("source").getAsString());
  }

  @ParameterizedTest
  @ValueSource(strings = {LINE, PLANE})
  void everyChartIsAWellFormedSvgAndAPng(String problem) throws Exception {
    Result result = solve(problem);
    List<Trace> traces = List.of(Trace.of(HOSTILE, result), Trace.of("other", result));
    List<Figure> figures = Charts.all(traces, ChartStyle.PRINT);
    StringBuilder labels = new StringBuilder();
    for (Figure figure : figures) {
      Document svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(Pictures.svg(figure, 720, 440).bytes()));
      assertEquals(0, svg.getElementsByTagName("script").getLength());
      assertTrue(svg.getElementsByTagName("path").getLength() > 5, figure.id());
      labels.append(svg.getDocumentElement().getTextContent());
      BufferedImage png =
          ImageIO.read(new ByteArrayInputStream(Pictures.png(figure, 300, 200).bytes()));
      assertEquals(600, png.getWidth());
    }
    assertTrue(labels.toString().contains("=<script>"));
  }

  @Test
  void reportKeepsTextAsTextAndFetchesNothing() {
    Result result = solve(LINE + "# " + HOSTILE);
    String html = Html.report(List.of(new NamedResult(HOSTILE, result)), Charts.all(result)).text();
    assertFalse(html.contains("<script"));
    assertTrue(html.contains("&lt;script&gt;alert(&quot;a&amp;b&quot;)"));
    assertTrue(html.contains(Product.NAME + " " + Product.VERSION));
    assertFalse(Pattern.compile("(src|href)=\"(?!data:)").matcher(html).find());
  }

  @Test
  void reportCarriesEnoughToRepeatTheRun() throws IOException {
    Files.writeString(folder.resolve("f.csv"), "f\n1\n4\n9\n");
    Result result = solve("i = index(3)\nF(u) = u + u^3\nf = file(\"f.csv\")\nnoise = 1%\n");
    Path copy = Files.createDirectory(folder.resolve("copy"));
    Matcher link =
        Pattern.compile("download=\"(.*?)\" href=\".*?base64,(.*?)\"")
            .matcher(Html.report(result).text());
    while (link.find()) {
      Files.write(copy.resolve(link.group(1)), Base64.getDecoder().decode(link.group(2)));
    }
    Result repeated = Equations.solve(Source.read(copy.resolve("a.meq")), new RunListener() {});
    assertArrayEquals(result.last().solution(), repeated.last().solution());
  }

  @Test
  void reportLeavesOutFilesFromOtherFolders() throws IOException {
    Files.writeString(folder.resolve("private.csv"), "1\n2\n");
    Path inner = Files.createDirectory(folder.resolve("inner"));
    String text = "i = index(2)\nF(u) = u\nf = file(\"../private.csv\")\nnoise = none\n";
    String html =
        Html.report(Equations.solve(new Source("a.meq", inner, text), new RunListener() {})).text();
    assertTrue(html.contains("<li>private.csv: a data file from another folder, not included"));
  }

  @Test
  void reportOfAMissedRuleDoesNotLookLikeSuccess() {
    String html =
        Html.report(solve(LINE + "method = gradient\nstop = tolerance(1e-12, limit = 1)")).text();
    assertTrue(html.contains("Stopping rule not met."));
    assertFalse(html.contains("class=\"met\""));
  }

  private Result solve(String text) {
    return Equations.solve(new Source("a.meq", folder, text), new RunListener() {});
  }

  private static List<String[]> rows(Content csv) {
    return csv.text().lines().map(line -> line.split(",", -1)).toList();
  }

  private static double[] column(List<String[]> rows, int index) {
    return rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }
}
