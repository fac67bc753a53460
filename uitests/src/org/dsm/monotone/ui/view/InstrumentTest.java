package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.FigureEdits;
import org.dsm.monotone.ui.SwtImages;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.junit.jupiter.api.Test;

/** Working on the chart by hand. Whatever is done there is one edit of the file. */
class InstrumentTest extends ViewTest {
  private static final String TEXT =
      """
      t = samples(file("log.csv"))
      time = grid(first(t), last(t), steps(t) + 1)
      f = file("log.csv", column = "Probe")
      gain = 1
      F(u) = u(t) * gain / 2
      smoothness = matern(2.5, 0.3)
      """;

  private String rows = "";

  /** A pulse of 30 at 30 s, with a spike at 10 s and a pause from 60 to 70 s. */
  private Run solveLog() throws CoreException {
    Random noise = new Random(1);
    rows =
        IntStream.range(0, 90)
            .filter(t -> t < 60 || t >= 70)
            .mapToObj(
                t ->
                    String.format(
                        Locale.ROOT,
                        "2025-03-14 09:%02d:%02d,%.3f\n",
                        30 + t / 60,
                        t % 60,
                        t == 10
                            ? 900
                            : 10
                                + 5 * Math.exp(-Math.pow((t - 30) / 9.0, 2))
                                + 0.05 * noise.nextGaussian()))
            .collect(Collectors.joining("", "Date,Probe [°C]\n", ""));
    file("log.csv", rows);
    return solve(file("log.meq", TEXT));
  }

  private static ChartCanvas chart() {
    return charts(Page.RESULT).get(0);
  }

  private static void mouse(ChartCanvas chart, int type, double place) {
    Event event = new Event();
    event.x = chart.column(place);
    event.y = (int) chart.dataArea().getCenterY();
    event.button = 1;
    event.count = 1;
    chart.canvas().notifyListeners(type, event);
  }

  private static void drag(double from, double to) {
    ChartCanvas chart = chart();
    mouse(chart, SWT.MouseDown, from);
    mouse(chart, SWT.MouseMove, to);
    mouse(chart, SWT.MouseUp, to);
  }

  private static RangeBox box() {
    return Workbench.find(view().pages(), RangeBox.class).get(0);
  }

  private static void follow(String words) {
    Pattern anchor = Pattern.compile("<a(?: href=\"(\\d)\")?>" + words);
    Supplier<Optional<Link>> link =
        () ->
            Workbench.find(box(), Link.class).stream()
                .filter(one -> box().getVisible() && anchor.matcher(one.getText()).find())
                .findFirst();
    Workbench.waitUntil(words + " is offered", () -> link.get().isPresent());
    Event click = new Event();
    click.text =
        anchor
            .matcher(link.get().orElseThrow().getText())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    link.get().orElseThrow().notifyListeners(SWT.Selection, click);
  }

  private static Result next(Run before) throws IOException {
    Workbench.waitUntil("the file is solved again", () -> !newest().equals(before));
    return Runs.get().result(finish(newest())).orElseThrow();
  }

  private static void assertOneUndoRestores(String before) {
    assertNotEquals(before, text());
    editor().getAction(ITextEditorActionConstants.UNDO).run();
    assertEquals(before, text());
  }

  private static byte[] pixels(ChartCanvas chart) {
    Image image = new Image(chart.getDisplay(), chart.getSize().x, chart.getSize().y);
    Event paint = new Event();
    paint.gc = new GC(image);
    chart.canvas().notifyListeners(SWT.Paint, paint);
    paint.gc.dispose();
    byte[] data = image.getImageData().data;
    image.dispose();
    return data;
  }

  @Test
  void aDragGivesAPeakWithItsIntervalAndAClickKeepsIt() throws Exception {
    Run run = solveLog();
    drag(15, 45);
    List<Label> labels = Workbench.find(box(), Label.class);
    Workbench.waitUntil(
        "the intervals show", () -> labels.get(0).getText().endsWith("s, with 95 % intervals"));
    assertEquals(
        List.of("Peak", "Peak at", "Mean", "Area"),
        IntStream.of(1, 3, 5, 7).mapToObj(k -> labels.get(k).getText()).toList());
    String peak = labels.get(2).getText();
    assertEquals(30, Double.parseDouble(peak.split(" ± ", -1)[0]), 0.2);

    ChartCanvas chart = chart();
    assertFalse(
        box().getBounds().contains(chart.column(30), (int) chart.dataArea().getMinY() + 20),
        "the peak stays in sight");

    follow("Keep");
    assertEquals("peak = " + peak, Found.reports(next(run)));
    Workbench.waitUntil(
        "the box says so",
        () ->
            box().getVisible()
                && Workbench.find(box(), Link.class).get(0).getText().equals("Kept"));
    assertOneUndoRestores(TEXT);
  }

  @Test
  void aCrosshairFollowsThePointerAndAGapHasNoMeasuredValue() throws Exception {
    solveLog();
    ChartCanvas chart = chart();
    byte[] plain = pixels(chart);
    mouse(chart, SWT.MouseMove, 64);
    assertFalse(Arrays.equals(plain, pixels(chart)));
    assertTrue(chart.canvas().getToolTipText().contains("u: "), chart.canvas().getToolTipText());
    assertFalse(chart.canvas().getToolTipText().contains("measured"));
    assertTrue(chart.figure().words().containsValue("gap"));
    chart.canvas().notifyListeners(SWT.MouseExit, new Event());
    assertArrayEquals(plain, pixels(chart));
  }

  @Test
  void dataIsChosenOnTheChartAndItsFileStaysAsItIs() throws Exception {
    Run run = solveLog();
    drag(39.5, 42.5);
    follow("Leave out 3");
    assertArrayEquals(new int[] {40, 41, 42}, next(run).omitted());
    assertTrue(chart().figure().words().containsValue("omitted"));
    assertOneUndoRestores(TEXT);

    view().selectReveal(new StructuredSelection(run));
    Run before = newest();
    ChartCanvas chart = chart();
    mouse(chart, SWT.MouseMove, 10);
    pick(chart.canvas(), "Take Back This Sample");
    assertEquals(0, next(before).assessment().outliers().length);
    assertOneUndoRestores(TEXT);

    view().selectReveal(new StructuredSelection(run));
    before = newest();
    drag(14.5, 50.5);
    follow("Fit only this");
    assertEquals(15, next(before).inputs().grid().axis(0).nodes()[0]);
    assertOneUndoRestores(TEXT);
    assertEquals(rows, project.getFile("log.csv").readString());
  }

  private static double peakOnScreen() {
    return view().pages().canvases().stream()
        .findFirst()
        .map(chart -> series(chart).get("u"))
        .map(values -> values[30])
        .orElse(Double.NaN);
  }

  private static Scale grab(int index, int... positions) {
    SliderBar bar = Workbench.find(view().pages(), SliderBar.class).get(0);
    chart();
    Workbench.waitUntil("the sliders are ready", bar::getEnabled);
    Scale scale = Workbench.find(bar, Scale.class).get(index);
    scale.notifyListeners(SWT.MouseDown, new Event());
    for (int position : positions) {
      scale.setSelection(position);
      scale.notifyListeners(SWT.Selection, new Event());
    }
    return scale;
  }

  @Test
  void theChartFollowsASliderAndLettingGoWritesAndSolves() throws Exception {
    Run run = solveLog();
    Scale gain = grab(0, IntStream.rangeClosed(101, 150).toArray());
    Workbench.waitUntil(
        "the chart shows twice the gain", () -> Math.abs(peakOnScreen() - 15) < 0.1);
    assertEquals(List.of(run), Runs.get().entries());
    gain.notifyListeners(SWT.MouseUp, new Event());
    assertEquals(TEXT.replace("gain = 1", "gain = 2"), text());
    Result full = next(run);
    Workbench.waitUntil(
        "the chart shows the full solve", () -> peakOnScreen() == full.last().solution()[30]);

    Run second = newest();
    Scale smoothness = grab(1, 200);
    Workbench.waitUntil("the peak is smoothed away", () -> peakOnScreen() < 14.5);
    smoothness.notifyListeners(SWT.MouseUp, new Event());
    assertTrue(next(second).last().solution()[30] < 14.5, text());
    assertOneUndoRestores(second.source().text());

    solve(file("other.meq", TEXT.replace("gain = 1", "gain = 1.5")));
    for (int index = 0; index < 2; index++) {
      assertEquals(100, grab(index).getSelection(), "another file starts from the middle");
    }
  }

  @Test
  void aFiguresLimitsColourAndClockSurviveANewSolve() throws Exception {
    Run run = solveLog();
    Workbench.answerDialog(
        "Edit Chart",
        () -> pick(chart().canvas(), "Edit Chart..."),
        shell -> {
          List<Text> limits =
              Workbench.find(shell, Text.class).stream()
                  .filter(text -> Set.of("from", "to").contains(text.getMessage()))
                  .toList();
          limits.get(2).setText("50");
          limits.get(3).setText("40");
          assertFalse(shell.getDefaultButton().getEnabled());
          limits.get(2).setText("0");
          Workbench.find(shell, Button.class).stream()
              .filter(button -> button.getText().contains("clock"))
              .forEach(button -> button.setSelection(true));
          assertEquals(
              2,
              Workbench.find(shell, Button.class).stream()
                  .filter(button -> button.getImage() != null)
                  .count(),
              "colours");
          Workbench.press(shell, "OK");
        });
    FigureEdits typed = run.charts().get("result");
    run.edit(
        "result",
        new FigureEdits(
            typed.words(),
            typed.logarithmic(),
            typed.limits(),
            Map.of("series:u", 0xAB0012),
            typed.clock(),
            0,
            0));

    solve(file("log.meq", TEXT.replace("gain = 1", "gain = 1.1")));
    Figure figure = chart().figure();
    assertEquals(40, figure.plot().getRangeAxis().getUpperBound());
    assertEquals(0xAB0012, figure.colors().get("series:u"));
    assertTrue(
        Pictures.svg(Exports.forPrint(view().pages().scene(), figure), 720, 440)
            .text()
            .contains(">09:31:00<"));
  }

  @Test
  void twoRunsAreComparedByTheirDifferenceAndByTheirTexts() throws Exception {
    Run first = solveLog();
    Run second = solve(file("log.meq", TEXT.replace("gain = 1", "gain = 2")));
    view().selectReveal(new StructuredSelection(List.of(second, first)));
    assertTrue(
        chart().figure().plot().getRangeAxis(1).getUpperBound() < 20,
        "the spike is no part of the axis");
    ChartCanvas difference = charts(Page.DIFFERENCE).get(0);
    assertEquals(-15, series(difference).get("difference")[30], 0.2);
    assertTrue(difference.figure().words().containsValue("95 % band"));

    pick(list(), "Compare Texts");
    Workbench.waitUntil(
        "both texts show",
        () ->
            Workbench.find(root().getShell(), StyledText.class).stream()
                .filter(Control::isVisible)
                .map(StyledText::getText)
                .toList()
                .containsAll(List.of(first.source().text(), second.source().text())));
    assertInstanceOf(RunComparison.class, Workbench.page().getActiveEditor().getEditorInput());
  }

  @Test
  void theTableHasOneMomentInEachRow() throws Exception {
    List<String> table =
        new Exports(new Selection(List.of(solveLog()))).table().text().lines().toList();
    assertTrue(table.get(11).endsWith(",outlier,2025-03-14 09:30:10"), table.get(11));
    assertTrue(table.get(65).startsWith("64.0,,,"), table.get(65));
    assertTrue(table.get(71).matches("70.0,[^,].*09:31:10"), table.get(71));
  }

  @Test
  void aSmallViewKeepsTheSummaryAndTheConstantsButNoEmptyColumn() throws Exception {
    solve(file("a.meq", SMALL));
    solve(
        file(
            "b.meq",
            "t = samples([1, 2, 3, 4])\nrate = unknown\nF = rate * t\nf = [2.1, 3.9, 6.1, 8]\n"));
    Point size = root().getSize();
    try {
      root().setSize(1280, 320);
      Workbench.waitUntil(
          "the list is beside the charts",
          () ->
              list().getClientArea().width < 450
                  && list().getColumn(RunColumn.CONSTANTS.ordinal()).getWidth() > 0);
      assertEquals(0, list().getColumn(RunColumn.ERROR.ordinal()).getWidth());
      StyledText summary = Workbench.find(list().getParent(), StyledText.class).get(0);
      assertTrue(summary.getVisible() && summary.getLocation().x >= 0 && summary.getSize().y > 100);
    } finally {
      root().setSize(size);
    }
  }

  @Test
  void aCopiedChartHasTheBytesThatWindowsExpects() {
    BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 0x112233);
    ImageData data = SwtImages.of(image);
    assertArrayEquals(new byte[] {0x33, 0x22, 0x11}, Arrays.copyOf(data.data, 3));
    assertEquals(new RGB(0x11, 0x22, 0x33), data.palette.getRGB(data.getPixel(0, 0)));
  }
}
