package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.FileContents;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as maps, and profiles across maps. */
class MapChartsTest {
  private static final Rectangle2D AREA = new Rectangle2D.Double(0, 0, 1000, 1000);

  @Test
  void aTablesDataFitAndMisfitAreMapsOverItsOwnAxes() {
    Result run =
        Cases.solve(
            """
            x = midpoints(0, 1, 6)
            y = midpoints(0, 1, 6)
            rate = samples([100, 10, 1, 0.1], axis = 1)
            place = samples(grid(0, 1, 5), axis = 2)
            F(u) = integral(exp(-rate * x - (place - y)^2) * u(x, y), x, y)
            exact = 1 + x * y
            noise = simulate(1%, seed = 1)
            """);
    List<Trace> traces = List.of(Trace.of("", run));
    List<Figure> figures = Charts.of(ChartKind.DATA, traces, ChartStyle.PRINT);
    HeatPlot misfit =
        assertInstanceOf(
            HeatPlot.class, Charts.of(ChartKind.MISFIT, traces, ChartStyle.PRINT).get(0).plot());
    assertEquals(List.of("place", "rate"), List.of(misfit.across.getLabel(), misfit.up.getLabel()));
    assertTrue(misfit.up.isLogarithmic());
    assertEquals(-misfit.colors.extent().low(), misfit.colors.extent().high());

    Point2D place = new Point2D.Double(misfit.screenX(0.75, AREA), misfit.screenY(10, AREA));
    HeatPlot data = (HeatPlot) figures.get(0).plot();
    HeatPlot fit = (HeatPlot) figures.get(1).plot();
    assertEquals(run.inputs().data()[8], data.values[data.pointAt(place, AREA)]);
    assertEquals(run.last().fitted()[8], fit.values[fit.pointAt(place, AREA)]);
    assertEquals(
        List.of("Data f", "Fit F(u)"),
        new Profile("data", new Line2D.Double(0, 10, 1, 10))
            .across(figures)
            .orElseThrow()
            .plot()
            .seriesNames());
  }

  @Test
  void aTableIsPreviewedAsAMapAndItsAxisAsAColumn(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("table.csv"), "1,2,3,4\n5,6,7,8\n9,10,11,13\n");
    Files.writeString(folder.resolve("angles.csv"), "0\n1\n2\n");
    Program program =
        Program.parse(
            """
            x = midpoints(-1, 1, 4)
            y = midpoints(-1, 1, 4)
            angle = samples(file("angles.csv"), axis = 1)
            s = samples(grid(-1, 1, 4), axis = 2)
            F(u) = radon(u, s, angle)
            f = file("table.csv")
            """);
    FileContents contents = new FileContents(program, folder, () -> false);
    List<ChartPlot> plots =
        FileContents.calls(program).stream()
            .map(call -> Previews.of(contents.of(call), ChartStyle.PRINT).plot())
            .toList();
    assertEquals(3, plots.get(0).getDataset().getItemCount(0));
    HeatPlot map = assertInstanceOf(HeatPlot.class, plots.get(1));
    assertEquals(List.of(3, 13.0), List.of(map.grid.axis(0).size(), map.values[11]));
  }

  private static int pixel(Figure figure, int column) {
    BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
    ((HeatPlot) figure.plot()).paint(image, new Rectangle2D.Double(0, 0, 8, 8), 1);
    return image.getRGB(column, 4) & 0xFFFFFF;
  }

  @Test
  void aColourPictureIsShownAndCutInColour(@TempDir Path folder) throws IOException {
    BufferedImage flag = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 64).forEach(i -> flag.setRGB(i % 8, i / 8, i % 8 < 4 ? 0xFF0000 : 0x00FFFF));
    ImageIO.write(flag, "png", folder.resolve("f.png").toFile());
    String text =
        """
        y = midpoints(0, 8, 8)
        x = midpoints(0, 8, 8)
        F(u) = u
        f = file("f.png", channel = "all")
        """;
    Program program = Program.parse(text);
    List<Trace> runs =
        List.of(Trace.of("", Cases.solve(new Source("a", folder, text + "noise = sigma(0.01)"))));
    List<Figure> figures = Charts.result(runs, ChartStyle.PRINT);
    List<Figure> overview = Charts.overview(runs, ChartStyle.PRINT);
    Figure preview =
        Previews.of(
            new FileContents(program, folder, () -> false).of(FileContents.calls(program).get(0)),
            ChartStyle.PRINT);
    assertEquals(List.of("Data f", "Solution"), figures.stream().map(Figure::title).toList());
    for (Figure figure : List.of(preview, figures.get(0), figures.get(1), overview.get(2))) {
      assertEquals(List.of(0xFF0000, 0x00FFFF), List.of(pixel(figure, 1), pixel(figure, 6)));
    }
    XYDataset cut =
        new Profile(figures.get(1).id(), new Line2D.Double(1, 4, 7, 4))
            .across(figures)
            .orElseThrow()
            .plot()
            .getDataset();
    assertEquals(List.of(3, "blue"), List.of(cut.getSeriesCount(), cut.getSeriesKey(2)));
    assertArrayEquals(
        new double[] {255, 0}, new double[] {cut.getYValue(0, 0), cut.getYValue(2, 0)}, 0.1);
  }

  @Test
  void raysFromOnePlaceAreDrawnByTheirRows() {
    Result run =
        Cases.solve(
            """
            x = midpoints(0, 1, 4)
            y = midpoints(0, 1, 4)
            x0 = samples([0, 0, 0, 1, 1])
            x1 = samples([1, 1, 0.5, 0, 0.2])
            y1 = samples([0.3, 1, 1, 0.6, 1])
            F(u) = ray(u, x0, 0, x1, y1)
            exact = 1 + x
            noise = simulate(1%, seed = 1)
            """);
    ChartPlot plot =
        Charts.of(ChartKind.DATA, List.of(Trace.of("", run)), ChartStyle.PRINT).get(0).plot();
    assertEquals("row", plot.across.getLabel());
    assertEquals(4, plot.getDataset().getXValue(0, 3));
    assertEquals(run.inputs().data()[3], plot.getDataset().getYValue(0, 3));
  }

  @Test
  void rowsThatACoordinateDoesNotOrderAreCounted() {
    Samples samples =
        Samples.at(
            List.of(
                new Samples.Coordinate("a", new double[] {1, 1, 3, 3, 2, 2}),
                new Samples.Coordinate("b", new double[] {9, 7, 9, 7, 9, 7})),
            1);
    TableGrid table = TableGrid.of(samples).orElseThrow();
    assertEquals("row", table.grid().axis(0).name());
    assertArrayEquals(
        new double[] {2, 1, 4, 3, 6, 5}, table.arrange(new double[] {1, 2, 3, 4, 5, 6}));
  }

  /** The map is linear in a and in log b, so the profile is exact wherever it runs. */
  @ParameterizedTest
  @CsvSource({
    "false, 0.9, 2, 0.1, 20, a, Profile from b = 20 to 2",
    "false, 0.33, 100, 0.33, 1, b, Profile at a = 0.33",
    "true, 20, 0.1, 2, 0.9, a, Profile from b = 20 to 2"
  })
  void aProfileReadsAMapAndItsBandAlongAnyLine(
      boolean asTable, double x1, double y1, double x2, double y2, String along, String title) {
    Grid grid = Grid.of(Axis.even("a", 0, 1, 11), Axis.logarithmic("b", 1, 100, 7));
    double[] values =
        IntStream.range(0, grid.size())
            .mapToDouble(i -> 3 * grid.coordinate(i, 0) + Math.log10(grid.coordinate(i, 1)))
            .toArray();
    HeatPlot map =
        new HeatPlot(
            grid,
            Quantities.NONE,
            values,
            ColorScale.sequential(Extent.of(values, false)),
            asTable,
            ChartStyle.PRINT);
    map.setMeaning(Quantity.named("u"), new Assessment.Band(new double[values.length], values));
    Figure profile =
        new Profile("map", new Line2D.Double(x1, y1, x2, y2))
            .across(List.of(ChartStyle.PRINT.figure("map", "Map", map)))
            .orElseThrow();

    assertEquals(List.of(along, title), List.of(profile.plot().across.getLabel(), profile.title()));
    XYDataset curve = profile.plot().getDataset();
    for (int k = 0; k < curve.getItemCount(0); k++) {
      double x = curve.getXValue(0, k);
      double expected =
          along.equals("a") ? 3 * x + Math.log10(20) - (x - 0.1) / 0.8 : 0.99 + Math.log10(x);
      assertEquals(expected, curve.getYValue(0, k), 1e-12);
    }
    String hover = profile.plot().describe(new Point2D.Double(0, 0), AREA);
    assertTrue(hover.endsWith("95 % band: 0 to " + (along.equals("a") ? "1.601" : "0.99")), hover);
  }
}
