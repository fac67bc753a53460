package org.dsm.monotone.ui.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the wizard writes must solve as it stands, whatever the columns are called. */
class DraftTest {
  @TempDir Path directory;

  private Draft draft(String header, double step) throws Exception {
    return draft(header, step, 0);
  }

  private Draft draft(String header, double step, double baseline) throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(header + "\n");
    for (int i = 0; i < 80; i++) {
      text.append(400.125 + step * i)
          .append(',')
          .append(baseline + Math.pow(Math.sin(i * Math.PI / 79), 2) + 0.01 * random.nextGaussian())
          .append('\n');
    }
    Path data = Files.writeString(directory.resolve("a.csv"), text);
    return Draft.guess(
        data, List.of(), new DataFiles(directory, () -> false).table(Request.of("a.csv")));
  }

  private Result assertSolves(String text) {
    Result result = Equations.solve(new Source("a.meq", directory, text), new RunListener() {});
    assertEquals(Status.CONVERGED, result.status(), text + result.message());
    assertEquals(
        List.of(),
        result.warnings().stream().filter(warning -> warning.code() != Code.NOT_MONOTONE).toList(),
        text);
    return result;
  }

  @ParameterizedTest
  @EnumSource(names = {"BLUR", "LAG"})
  void aBaselineDoesNotBendTheEnds(Distortion model) throws Exception {
    double[] u = assertSolves(draft("t,celsius", 0.5, 20).text(model, "a.csv")).last().solution();
    assertEquals(20, u[0], 0.1);
    assertEquals(20, u[u.length - 1], 0.1);
  }

  @ParameterizedTest
  @EnumSource(Distortion.class)
  void everyModelSolvesInEitherDirectionAndWithoutACoordinate(Distortion model) throws Exception {
    assertSolves(draft("time (s),signal", 0.5).text(model, "a.csv"));
    assertSolves(draft("time (s),signal", -1e-3).text(model, "a.csv"));
    assertSolves(draft("x,signal", 0).text(model, "a.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Date Time,temp", "timestamp,T (K)", ""})
  void datesBecomeTheCoordinateInSeconds(String header) throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(header + "\n");
    for (int i = 0; i < 80; i++) {
      text.append(LocalDateTime.of(2024, 2, 29, 23, 0).plusSeconds(90L * i))
          .append(',')
          .append(0.1 * i + 0.01 * random.nextGaussian())
          .append('\n');
    }
    Path data = Files.writeString(directory.resolve("a.csv"), text);
    Draft draft =
        Draft.guess(
            data, List.of(), new DataFiles(directory, () -> false).table(Request.of("a.csv")));
    assertSolves(draft.text(Distortion.LAG, "a.csv"));
    assertEquals(90 * 79, draft.table().value(79, draft.coordinate()));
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
        "2θ,\"5\"\" probe\""
      })
  void anyNamesDo(String header) throws Exception {
    assertSolves(draft(header, 0.5).text(Distortion.BLUR, "a.csv"));
  }
}
