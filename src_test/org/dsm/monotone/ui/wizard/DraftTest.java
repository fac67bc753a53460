package org.dsm.monotone.ui.wizard;

import static org.dsm.monotone.ui.wizard.Written.even;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.ui.TypedNumber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wizard finds the columns and a likely model, whatever the columns are called. */
class DraftTest {
  @TempDir Path directory;

  private Path pulse(String header, double last) throws IOException {
    return Written.table(
        directory.resolve("a.csv"),
        header,
        even(0, last, 80),
        0.01,
        x -> Math.pow(Math.sin(x * Math.PI / last), 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time [s],Probe temperature [°C] | lag",
        "Zeit,T (K) | lag",
        "t,position | rate",
        "r (mm),brightness | abel",
        "wavelength (nm),counts | blur",
        "x,T (K) | blur",
        "'' | smoothing"
      })
  void theColumnsSuggestAModel(String header, String recipe) throws Exception {
    assertEquals(recipe, Written.suggested(Draft.read(pulse(header, 40), List.of(), () -> false)));
  }

  @ParameterizedTest
  @CsvSource({
    "2, s, 1",
    "90, min, 60",
    "600, min, 60",
    "3600, h, 3600",
    "7200, h, 3600",
    "864000, d, 86400"
  })
  void datesBecomeTheCoordinateInAUnitThatSuitsThem(long step, String unit, double seconds)
      throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("#,Date Time,level [m]\n");
    for (int i = 0; i < 80; i++) {
      text.append(i + 1)
          .append(',')
          .append(LocalDateTime.of(2024, 2, 29, 23, 0, 1).plusSeconds(step * i))
          .append(',')
          .append(0.1 * i + 0.01 * random.nextGaussian())
          .append('\n');
    }
    Written written =
        Written.of(Files.writeString(directory.resolve("a.csv"), text), "rate", Map.of());
    assertEquals("rate", Written.suggested(written.draft()));
    Result result = written.solved();
    assertEquals(
        "Time since 2024-02-29T23:00:01 [" + unit + "]",
        result.inputs().quantities().of("t").label());
    assertEquals("m/" + unit, result.inputs().quantities().of("rate").unit());
    assertEquals(1, result.last().solution()[40] * step / seconds / 0.1, 0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "y,x",
        "t,T",
        "noise,f",
        "and,pi",
        "width,u",
        "λ [nm],I",
        "a,a",
        "2θ,\"5\"\" probe\"",
        "$x,%s"
      })
  void anyNamesDo(String header) throws Exception {
    Result result = Written.of(pulse(header, 40), "blur", Map.of("width", 2.0)).solved();
    assertEquals(1, result.last().solution()[40], 0.03);
  }

  @Test
  void aSecondClockIsNotTakenForTheValues() throws Exception {
    Path data =
        Written.table(
            directory.resolve("a.csv"),
            "day,year,level",
            even(0, 99, 100),
            0,
            day -> 2020 + day / 365,
            Math::sin);
    assertEquals(2, Draft.read(data, List.of(), () -> false).values());
  }

  @Test
  void aBadCellInTheCoordinateIsReportedAndNotPassedOver() throws Exception {
    Path data =
        Files.writeString(
            directory.resolve("a.csv"), "x,y\n1,5.5\n2,3.5\n#N/A,4.5\n4,1.5\n5,2.5\n");
    String problem = Draft.read(data, List.of(), () -> false).problem();
    assertTrue(String.valueOf(problem).contains("line 4"), problem);
  }

  @ParameterizedTest
  @CsvSource({"0.5, finer than the samples", "21, more than half of the data"})
  void aBlurThatCannotBeUndoneIsRefused(double width, String reason) throws Exception {
    Draft draft = Draft.read(pulse("x,y", 40), List.of(), () -> false);
    String conflict =
        new Answers(Map.of("width", width), Set.of(), -1, "")
            .conflict(Written.recipe("blur"), draft);
    assertTrue(String.valueOf(conflict).contains(reason), conflict);
  }

  @Test
  void theWidestBlurThatIsAcceptedSolves() throws Exception {
    Path data =
        Written.table(directory.resolve("a.csv"), "x,y", even(0, 40, 80), 0.01, x -> 2 + x / 40);
    assertEquals(
        2.5, Written.of(data, "blur", Map.of("width", 20.0)).solved().last().solution()[40], 0.05);
  }

  @Test
  void aLoneColumnIsCountedByRows() throws Exception {
    String rows = IntStream.range(0, 5).mapToObj(i -> 3 * i + ".5\n").collect(Collectors.joining());
    Path data = Files.writeString(directory.resolve("a.csv"), "mass [g]\n" + rows);
    Result result = Written.of(data, "rate", Map.of("noise", 0.01)).solved();
    assertEquals(3, result.last().solution()[2], 0.05);
    assertEquals("", result.inputs().quantities().of("rate").unit());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12 | 12",
        "0,5 | 0.5",
        "−1e-3 | -0.001",
        "1,200 | NaN",
        "12 s | 12",
        "12s | 12",
        "12 ms | NaN",
        "s | NaN",
        "1e999 | NaN",
        "1f | NaN"
      })
  void aTypedNumberIsNeverMisread(String typed, double value) {
    assertEquals(value, TypedNumber.parse(typed, "s"));
  }

  @Test
  void aPathMayStandInQuotes() throws Exception {
    Path data = pulse("x,y", 40);
    assertEquals(List.of(data), Batch.ofFiles(directory, " \"" + data + "\"", () -> false).files());
    assertEquals(2, Batch.ofFiles(directory, "\"a.csv\" \"b.csv\"", () -> false).files().size());
  }

  @Test
  void theFileOfOneLogSuitsTheNext() throws Exception {
    Path data =
        Written.table(
            directory.resolve("a.csv"),
            "t [s],y [m]",
            Arrays.stream(even(0, 99, 100)).filter(t -> t < 40 || t > 50).toArray(),
            0.01,
            t -> 2 * t);
    Written written = Written.of(data, "rate", Map.of());
    Written.table(
        data,
        "t [s],y [m]",
        Arrays.stream(even(500, 560, 121)).filter(t -> t < 510 || t > 515).toArray(),
        0.01,
        t -> 3 * t);
    Result result = written.solved();
    assertArrayEquals(even(500, 560, 121), result.inputs().grid().axis(0).nodes(), 1e-9);
    assertEquals(3, result.last().solution()[60], 0.01);
    assertEquals("m/s", result.inputs().quantities().of("rate").unit());
  }
}
