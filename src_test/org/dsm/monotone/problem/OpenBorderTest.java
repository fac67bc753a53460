package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenBorderTest {
  private static final String LINE =
      """
      x = grid(0, 1, 121)
      F(u) = integral(exp(-((x - y) / 0.04)^2) * u(y), y) / (0.04 * sqrt(pi))
      exact = 2 + sin(7 * x)
      noise = simulate(1%, seed = 1)
      """;

  private static final String PLANE =
      """
      y = midpoints(0, 60, 60)
      x = midpoints(0, 70, 70)
      F(u) = integral(exp(-((y - s)^2 + (x - t)^2) / 8) / (8 * pi) * u(s, t), s, t)
      exact = 100 + if(sin(x / 4) * cos(y / 5) > 0, 80, 0)
      noise = simulate(1%, seed = 1)
      """;

  private static final String SAMPLED =
      """
      x = grid(0, 1, 121)
      t = samples(grid(0, 1, 90))
      F(u) = integral(exp(-((t - y) / 0.04)^2) * u(y), y)
      exact = 2 + sin(7 * x)
      noise = simulate(1%, seed = 1)
      """;

  @TempDir Path folder;

  /** Returns the closed formula with data that was made under some boundary. */
  private Source measured(String text, String... boundary) throws IOException {
    Result made =
        Cases.solve(Cases.source(text, boundary).with(List.of("stop = discrepancy(limit = 0)")));
    double[] data = made.inputs().data();
    int columns = made.inputs().grid().dimensions() == 1 ? 1 : made.inputs().grid().axis(1).size();
    StringBuilder table = new StringBuilder();
    for (int i = 0; i < data.length; i++) {
      table.append(data[i]).append((i + 1) % columns == 0 ? '\n' : ',');
    }
    Files.writeString(folder.resolve("f.csv"), table);
    return new Source("a.meq", folder, text)
        .with(List.of("f = file(\"f.csv\")", "noise = estimate"));
  }

  private static List<Code> codes(Source source) {
    return Cases.codes(Equations.check(source, () -> false));
  }

  @ParameterizedTest
  @ValueSource(strings = {LINE, PLANE, SAMPLED})
  void onlyDataFromBeyondTheGridIsWarnedOf(String text) throws IOException {
    assertEquals(List.of(), codes(measured(text)));
    assertEquals(List.of(Code.OPEN_BORDER), codes(measured(text, "boundary = open")));
  }

  @Test
  void theRunIsDoubtfulAndTheFixMendsIt() throws IOException {
    Source closed = measured(LINE, "boundary = open");
    Result result = Cases.solve(closed);
    assertTrue(DoubtCodes.isDoubtful(result));
    assertTrue(result.message().startsWith("The data needs signal from outside the grid"));
    Fix fix = DoubtCodes.among(result.warnings()).get(0).fixes().get(0);
    Result mended = Cases.solve(new Source("a.meq", folder, fix.applyTo(closed.text())));
    assertEquals(List.of(), mended.warnings());
    assertTrue(mended.last().relativeError() < 0.01);
  }
}
