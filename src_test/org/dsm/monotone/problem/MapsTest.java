package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.PixelImage;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps from tables, lines of sight and colour pictures. All data comes from closed forms. */
class MapsTest {
  private static final int VIEWS = 24;
  private static final int CELLS = 41;
  private static final String SINOGRAM =
      """
      x = midpoints(-1, 1, 36)
      y = midpoints(-1, 1, 36)
      angle = samples(grid(0, pi * 23 / 24, 24), axis = 1)
      s = samples(grid(-1, 1, 41), axis = 2)
      F(u) = radon(u, s, angle)
      f = file("f.csv")
      exact = exp(-((x - 0.2)^2 + (y + 0.1)^2) / 0.1)
      """;
  private static final String DISC =
      "exact = max(0, min(1, 0.5 + 18 * (0.55 - sqrt((x - 0.2)^2 + (y + 0.1)^2))))";
  private static final String PICTURE =
      """
      y = midpoints(0, 24, 24)
      x = midpoints(0, 32, 32)
      F(u) = integral(if(abs(y - s) < 0.5 and abs(x - t) < 2.5, 0.2, 0) * u(s, t), s, t)
      boundary = open
      f = file("f.png", channel = "all")
      """;

  private final Random random = new Random(1);

  @TempDir Path folder;

  private static double offset(double view, double cell) {
    double angle = Math.PI * view / VIEWS;
    return cell / 20 - 1 - 0.2 * Math.cos(angle) + 0.1 * Math.sin(angle);
  }

  private static double ofBell(double view, double cell) {
    return Math.sqrt(0.1 * Math.PI) * Math.exp(-Math.pow(offset(view, cell), 2) / 0.1);
  }

  private static double ofDisc(double view, double cell) {
    return 2 * Math.sqrt(Math.max(0, 0.55 * 0.55 - Math.pow(offset(view, cell), 2)));
  }

  private void write(int rows, int columns, double sigma, DoubleBinaryOperator cell)
      throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows * columns; i++) {
      text.append(cell.applyAsDouble(i / columns, i % columns) + sigma * random.nextGaussian());
      text.append((i + 1) % columns == 0 ? '\n' : ',');
    }
    Files.writeString(folder.resolve("f.csv"), text);
  }

  private Source source(String text, String... overrides) {
    return new Source("a.meq", folder, text).with(List.of(overrides));
  }

  private Result sound(double allowed, String text, String... overrides) {
    Result result = Cases.solve(source(text, overrides));
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), Measurements.doubts(result));
    assertEquals(0, result.last().relativeError(), allowed);
    assertEquals(1, Measurements.cover(result), 0.12);
    return result;
  }

  private static String prior(Result result) {
    return result.approach().parameters().get("smoothness").toString().replaceAll("\\(.*", "");
  }

  @Test
  void aSmoothSceneGetsASmoothPrior() throws IOException {
    write(VIEWS, CELLS, 0.01, MapsTest::ofBell);
    assertEquals("matern", prior(sound(0.03, SINOGRAM)));
  }

  @Test
  void aSharpSceneGetsEdgesInSpiteOfDeadCellsAndOutliers() throws IOException {
    write(
        VIEWS,
        CELLS,
        0.03,
        (view, cell) ->
            cell == 9 ? Double.NaN : ofDisc(view, cell) + (view == 5 && cell == 22 ? 2 : 0));
    Result result = sound(0.08, SINOGRAM, DISC);
    assertEquals("edges", prior(result));
    assertTrue(Arrays.stream(result.assessment().outliers()).anyMatch(i -> i == 5 * CELLS + 22));
  }

  @Test
  void theCentreOfRotationIsFitted() throws IOException {
    write(VIEWS, CELLS, 0.01, (view, cell) -> ofBell(view, cell - 1.4));
    Assessment.FittedConstant centre =
        sound(0.03, SINOGRAM, "c = unknown(0, -0.2, 0.2)", "F(u) = radon(u, s - c, angle)")
            .assessment()
            .constants()
            .get(0);
    assertEquals(0.07, centre.value(), Math.min(0.005, centre.upper() - centre.lower()));
  }

  /** A node on the axis meets the cells alike in every view, and would pull the centre to it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.85, 1.4})
  void theCentreOfASharpSceneIsWithinThreeDeviations(double cells) throws IOException {
    write(VIEWS, CELLS, 0.01, (view, cell) -> ofDisc(view, cell - cells));
    Assessment.FittedConstant centre =
        Cases.solve(source(SINOGRAM, "c = unknown(0, -0.2, 0.2)", "F(u) = radon(u, s - c, angle)"))
            .assessment()
            .constants()
            .get(0);
    assertEquals(cells / 20, centre.value(), 0.75 * (centre.upper() - centre.lower()));
    assertTrue(centre.upper() - centre.lower() < 0.01, centre.toString());
  }

  @Test
  void aRayIsTheSameLineByItsEnds() throws IOException {
    write(VIEWS, CELLS, 0.01, MapsTest::ofBell);
    sound(
        0.03,
        SINOGRAM,
        "a = cos(angle)",
        "b = sin(angle)",
        "F(u) = ray(u, s * a - 2 * b, s * b + 2 * a, s * a + 2 * b, s * b - 2 * a)");
  }

  @Test
  void abelsIntegralActsOnEachRow() throws IOException {
    write(
        50,
        40,
        0.003,
        (row, column) ->
            (1 + row / 49) * Math.sqrt(0.1 * Math.PI) * Math.exp(-Math.pow(column / 39, 2) / 0.1));
    sound(
        0.02,
        """
        z = grid(0, 1, 50)
        r = grid(0, 1, 40)
        F(u) = integral(2 * s * u(z, s) / sqrt(s^2 - r^2), s, r, 1)
        f = file("f.csv")
        exact = (1 + z) * exp(-r^2 / 0.1)
        """);
  }

  @Test
  void aCancelEndsTheFitWithTheLastSolution() throws IOException {
    write(VIEWS, CELLS, 0.03, MapsTest::ofDisc);
    boolean[] isWeighing = {false};
    RunListener listener =
        new RunListener() {
          @Override
          public void progressed(String activity, double fraction) {
            isWeighing[0] |= activity.contains("edges");
          }

          @Override
          public boolean isCancelled() {
            return isWeighing[0];
          }
        };
    Result result = Equations.solve(source(SINOGRAM, DISC), listener);
    assertEquals(Status.CANCELLED, result.status());
    assertEquals(0, result.last().relativeError(), 0.3);
  }

  /** Three fields of their own, each with an upright edge. */
  private static int level(int colour, int row, int column) {
    return (column < 8 + 8 * colour ? 40 : 200 - 30 * colour) + (row < 12 ? 0 : 20 * colour);
  }

  private void writePicture() throws IOException {
    BufferedImage image = new BufferedImage(32, 24, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 3 * 24 * 32; i++) {
      double blurred = random.nextGaussian();
      for (int shift = -2; shift <= 2; shift++) {
        blurred += level(i % 3, i / 96, i / 3 % 32 + shift) / 5.0;
      }
      image.getRaster().setSample(i / 3 % 32, i / 96, i % 3, Math.rint(blurred));
    }
    ImageIO.write(image, "png", folder.resolve("f.png").toFile());
  }

  @Test
  void aColourPictureComesBackInColour() throws IOException {
    writePicture();
    Result result = Cases.solve(source(PICTURE));
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(List.of("red", "green", "blue"), result.inputs().unknowns());
    PixelImage image = PixelImage.of(result);
    for (Content content : List.of(image.png(), image.tiff())) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      content.writeTo(bytes);
      BufferedImage read = ImageIO.read(new ByteArrayInputStream(bytes.toByteArray()));
      double squares = 0;
      for (int i = 0; i < 3 * 24 * 32; i++) {
        int found = read.getRGB(i / 3 % 32, i / 96) >> (16 - 8 * (i % 3)) & 0xFF;
        squares += Math.pow(found - level(i % 3, i / 96, i / 3 % 32), 2);
      }
      assertEquals(0, Math.sqrt(squares / (3 * 24 * 32)), 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "'top = report(integral(u(s, t), s, t))'; F(red, green, blue)",
        "'middle = report(u(12, 16))'; F(red, green, blue)",
        "'F(u, v) = [u, v]'; F has 2 equations"
      })
  void whatDoesNotSuitThreeColoursIsExplained(String statement, String words) throws IOException {
    writePicture();
    List<String> messages =
        Equations.check(source(PICTURE, statement), () -> false).diagnostics().stream()
            .map(Diagnostic::message)
            .toList();
    assertTrue(messages.stream().anyMatch(one -> one.contains(words)), messages.toString());
  }
}
