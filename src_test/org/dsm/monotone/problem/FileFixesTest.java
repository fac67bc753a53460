package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dsm.monotone.language.Diagnostic;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A quick fix on a call of {@code file} gives the call that was meant. */
class FileFixesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "runs/level.csv", rows = "2:4"          | "runs/level.csv", range = [2, 4]
      "runs/level.csv", range = "2-4"         | "runs/level.csv", range = [2, 4]
      "runs/short.csv", "f", 1, "."           | "runs/short.csv", column = "f", decimal = "."
      "runs/shrot.csv"                        | "runs/short.csv"
      "Rnus/Short.txt"                        | "runs/short.csv"
      """)
  void mendsTheCall(String typed, String meant, @TempDir Path folder) throws IOException {
    Path runs = Files.createDirectory(folder.resolve("runs"));
    Files.writeString(runs.resolve("level.csv"), "f\n1\n2\n3\n4\n5\n");
    Files.writeString(runs.resolve("short.csv"), "f\n1\n2\n3\n");
    String problem = "x = grid(0, 1, 3)\nF(u) = u\nnoise = none\nf = file(%s)\n";
    String text = problem.formatted(typed);
    Diagnostic error =
        Equations.check(new Source("a", folder, text), () -> false).diagnostics().get(0);
    String mended = error.fixes().get(0).applyTo(text);
    assertEquals(problem.formatted(meant), mended);
    assertFalse(Equations.check(new Source("a", folder, mended), () -> false).hasErrors());
  }
}
