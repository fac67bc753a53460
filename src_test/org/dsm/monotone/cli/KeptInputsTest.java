package org.dsm.monotone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever {@code --out} is allowed to replace, it leaves the files that the run reads. */
class KeptInputsTest {
  private static final String DATA = "1.5\n2.5\n3.5\n";
  private static final String PROBLEM = "x = grid(0, 1, 3)\nF(u) = u\nf = x\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();

  private int meq(String command, String file, String... options) throws IOException {
    Path problem = Files.writeString(folder.resolve(file), PROBLEM);
    List<String> arguments =
        new ArrayList<>(List.of(command, problem.toString(), "--out", folder.toString()));
    arguments.addAll(List.of(options));
    PrintStream ignored = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    return Main.run(
        arguments, new Terminal(ignored, new PrintStream(messages, true, UTF_8), false));
  }

  private void assertKept(int status, String name, String content) throws IOException {
    assertEquals(2, status, messages.toString(UTF_8));
    assertTrue(messages.toString(UTF_8).contains("is an input of this run"));
    assertEquals(content, Files.readString(folder.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"history.csv", "fit.csv", "solution.png"})
  void inputIsKeptAmongEarlierResultsAndUnderOverwrite(String name) throws IOException {
    assertEquals(0, meq("solve", "a.meq"));
    Files.writeString(folder.resolve(name), DATA);
    String reading = "--set=f = file(\"./" + name + "\")";
    assertKept(meq("solve", "a.meq", reading), name, DATA);
    assertKept(meq("solve", "a.meq", reading, "--overwrite"), name, DATA);
  }

  @Test
  void inputOfOnePointOfASweepIsKept() throws IOException {
    Files.createDirectory(folder.resolve("run-1"));
    Files.writeString(folder.resolve("run-1/fit.csv"), DATA);
    String vary = "--vary=f = [x, file(\"run-1/fit.csv\")]";
    assertKept(meq("sweep", "a.meq", vary, "--overwrite"), "run-1/fit.csv", DATA);
  }

  @Test
  void inputWhosePathAFunctionGivesIsKept() throws IOException {
    Files.writeString(folder.resolve("fit.csv"), DATA);
    int status =
        meq("solve", "a.meq", "--set=p(k) = \"fit.csv\"", "--set=f = file(p(1))", "--overwrite");
    assertKept(status, "fit.csv", DATA);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void inputBehindALinkIsKept() throws IOException {
    Path data = Files.writeString(folder.resolve("measured.csv"), DATA);
    Files.createSymbolicLink(folder.resolve("solution.csv"), data);
    int status = meq("solve", "a.meq", "--set=f = file(\"measured.csv\")", "--overwrite");
    assertKept(status, "measured.csv", DATA);
  }

  @Test
  void operatorFileIsKept() throws IOException {
    assertKept(meq("solve", "report.html", "--overwrite"), "report.html", PROBLEM);
  }
}
