package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.MadeResult;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;

class MeasuredChartsTest {
  private static final int WHITE = 0xFFFFFF;
  private static final Grid PLANE = Grid.of(Axis.even("x", 0, 1, 2), Axis.even("y", 0, 1, 2));

  private static List<Figure> figures(ChartKind kind, MadeResult made) {
    return Charts.of(kind, List.of(Trace.of("run", made.result())), ChartStyle.PRINT);
  }

  private static Painted painted(ChartKind kind, MadeResult made) {
    return Painted.of(figures(kind, made).get(0));
  }

  private static List<String> ids(List<Figure> figures) {
    return figures.stream().map(Figure::id).toList();
  }

  private static String tooltip(Painted painted, double x, double y) {
    return painted.figure().plot().describe(painted.at(x, y), painted.area());
  }

  @Test
  void samplesInAnyOrderAreDrawnAtTheirPlaces() {
    Painted painted = painted(ChartKind.DATA, MadeResult.at(1, 3, 1, 2));
    assertEquals("t = 3\ndata f: 1.25\nF(u): 1", tooltip(painted, 3, 1));
    assertNotEquals(WHITE, painted.rgb(2, 3.25, 0));
  }

  @Test
  void aLogAxisIsForALogGridAndForSamplesThatAreSpreadOverDecades() {
    assertTrue(
        figures(ChartKind.SOLUTION, MadeResult.at(1, 1)).get(0).plot().across.isLogarithmic());
    assertTrue(isLogarithmic(1000, 1, 10, 100, 0.1));
    assertFalse(isLogarithmic(0.001, 1, 2, 3, 4));
    assertFalse(isLogarithmic(0, 1, 10, 100, 1000));
  }

  private static boolean isLogarithmic(double... times) {
    return figures(ChartKind.DATA, MadeResult.at(1, times)).get(0).plot().across.isLogarithmic();
  }

  @Test
  void eachEquationHasAPanelWithItsOwnNoise() {
    MadeResult made =
        MadeResult.at(2, 1, 2)
            .noise(
                new EquationNoise(1, 1, 1, 0, 0, false), new EquationNoise(5, 5, 5, 0, 0, false));
    assertEquals(List.of("data-f1", "data-f2"), ids(figures(ChartKind.DATA, made)));
    assertEquals(3.25, figures(ChartKind.DATA, made).get(1).plot().getDataset().getYValue(0, 0));
    assertEquals(11.2, figures(ChartKind.MISFIT, made).get(1).plot().up.getUpperBound(), 1e-9);
  }

  @Test
  void theNoiseBandGrowsWithTheSignal() {
    MadeResult counts =
        MadeResult.at(1, 1, 2, 3, 4).noise(new EquationNoise(1.6, 1, 2, 0, 0.5, true));
    String tooltip = tooltip(painted(ChartKind.MISFIT, counts), 2, 0);
    assertTrue(tooltip.endsWith("holds 100 %: -2.828 to 2.828"), tooltip);
  }

  @Test
  void leftOutSamplesAreMarkedAndAWildOneDoesNotFlattenTheRest() {
    Painted painted =
        painted(ChartKind.DATA, MadeResult.at(1, 1, 2, 3, 4, 5).missing(1).outliers(3));
    assertTrue(painted.figure().plot().up.getUpperBound() < 10);
    assertEquals("t = 2\nF(u): 2\nmissing", tooltip(painted, 2, 1));
    assertEquals("t = 4\nF(u): 4\noutlier: 1000", tooltip(painted, 4, 1));
    int top = (int) painted.area().getMinY() + 8;
    assertNotEquals(WHITE, painted.image().getRGB((int) painted.at(4, 1).getX(), top) & WHITE);
  }

  @Test
  void theBandIsShadedButNotAroundAnEarlierIterate() {
    MadeResult made = MadeResult.at(1, 1).band(0.5);
    Painted painted = painted(ChartKind.SOLUTION, made);
    assertNotEquals(WHITE, painted.rgb(1.1, 1.3, 0));
    assertEquals(WHITE, painted.rgb(1.1, 1.8, 0));
    assertTrue(tooltip(painted, 1, 1).endsWith("95 % band: 0.5 to 1.5"));
    Trace replayed = Trace.of("run", made.result()).replaying(new Frame(0, new float[3]));
    Figure earlier = Charts.of(ChartKind.SOLUTION, List.of(replayed), ChartStyle.PRINT).get(0);
    assertEquals(WHITE, Painted.of(earlier).rgb(1.1, 1.3, 0));
  }

  @Test
  void aPlaneHasAMapOfItsDeviationAndScatteredSamplesAreDots() {
    Samples scattered =
        Samples.at(
            List.of(
                new Samples.Coordinate("p", new double[] {0, 1, 0.5}),
                new Samples.Coordinate("q", new double[] {1, 0, 0.9})),
            1);
    MadeResult made = new MadeResult(PLANE, scattered).band(0.5);
    List<Figure> solution = figures(ChartKind.SOLUTION, made);
    assertEquals(List.of("solution", "deviation"), ids(solution));
    assertEquals("x = 0, y = 1\nvalue: 0.5", tooltip(Painted.of(solution.get(1)), 0, 1));
    Painted data = painted(ChartKind.DATA, made);
    assertEquals(0xFDE725, data.rgb(0.5, 0.9, 0));
    assertEquals(WHITE, data.rgb(0.5, 0.5, 0));
    assertEquals("p = 1, q = 0\nvalue: 2.25", tooltip(data, 1, 0));
  }

  @Test
  void unlikeRunsCanBeShownTogetherLiveOrFinished() {
    List<Result> results =
        List.of(
            new MadeResult(PLANE, Samples.atNodes(PLANE, 2))
                .band(1)
                .missing(0)
                .outliers(5)
                .result(),
            new MadeResult(PLANE, Samples.rows(7, 1)).result(),
            MadeResult.at(1, 2, 2, 2).band(Double.POSITIVE_INFINITY).result(),
            MadeResult.at(3, 5).result());
    for (Result one : results) {
      for (Result other : results) {
        Trace live = Trace.live("live", other.source(), other.inputs(), other.last());
        List<Figure> figures = Charts.all(List.of(Trace.of("run", one), live), ChartStyle.PRINT);
        figures.forEach(figure -> figure.chart().createBufferedImage(200, 150));
        assertEquals(figures.size(), ids(figures).stream().distinct().count());
      }
    }
  }

  @Test
  void theRefinementIsACurveOfItsOwn() {
    Figure figure = figures(ChartKind.CONVERGENCE, MadeResult.at(1, 1).refined(1)).get(0);
    assertEquals(List.of("residual", "refinement", "threshold"), Painted.series(figure));
    XYDataset data = figure.plot().getDataset();
    assertEquals(List.of(3, 2), List.of(data.getItemCount(0), data.getItemCount(1)));
  }
}
