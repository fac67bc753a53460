package org.dsm.monotone.releng;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launchers as users do: in the checkout, and from the archive unpacked elsewhere. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CommandLineTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("checkout"));

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpackArchive() throws IOException {
    Host.run(List.of(CHECKOUT.resolve("releng/cli/build"), "--archive"));
    Path archive = CHECKOUT.resolve("releng/cli/target/monotone-equation-solver-cli.tar.gz");
    Path unpacked = Files.createDirectory(folder.resolve("with spaces"));
    Host.run(List.of("tar", "-xzf", archive, "-C", unpacked));
    home = unpacked.resolve("meq");
  }

  @Test
  void archiveSolvesItsOwnExampleAndDrawsCharts() throws IOException {
    Path out = folder.resolve("out");
    Path example = home.resolve("examples/wiener-filter.meq");
    Host.run(List.of(home.resolve("meq"), "solve", example, "--out", out));
    assertTrue(Files.readString(out.resolve("result.json")).contains("\"status\": \"converged\""));
    assertTrue(Files.size(out.resolve("solution.png")) > 0);
    assertTrue(Files.exists(home.resolve("meq.cmd")));
  }

  @Test
  void checkoutLauncherKeepsGreekInThePlainLocaleAndPrintsOnlyTheResult() throws IOException {
    Files.writeString(folder.resolve("a.meq"), "i = index(3)\nF(u) = α * u\nf = 1\n");
    // A script carries the letter, which this JVM's own locale might not.
    Path script =
        Files.writeString(folder.resolve("run.sh"), "exec \"$1\" solve a.meq --json --set 'α = 2'");
    ProcessBuilder command = Host.process(List.of("sh", script, CHECKOUT.resolve("meq")));
    command.directory(folder.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
    command.environment().put("LC_ALL", "C");
    command.environment().put("JAVA_OPTS", "-Xmx64m -Duser.language=tr");
    Process process = command.start();
    String json = output(process);
    assertEquals(0, process.onExit().join().exitValue(), json);
    assertTrue(json.startsWith("{") && json.endsWith("}\n") && json.contains("α = 2"), json);
  }

  /** No Windows is at hand, so the launcher's options are given to this machine's Java. */
  @Test
  void optionsOfTheWindowsLauncherKeepJavasWarningsOutOfTheJson() throws IOException {
    Matcher line =
        Pattern.compile("(?s)\"%JAVA%\"(.*)%JAVA_OPTS%")
            .matcher(Files.readString(home.resolve("meq.cmd")));
    assertTrue(line.find());
    List<Object> command = new ArrayList<>(List.of(Host.JAVA));
    command.addAll(List.of(line.group(1).replace("^\r\n", "").strip().split(" +")));
    // Sizes that contradict each other make Java warn, and go on.
    command.addAll(List.of("-XX:+UseSerialGC", "-Xmx64m", "-XX:NewSize=128m"));
    command.addAll(List.of("-jar", home.resolve("lib/meq.jar"), "check", "--json"));
    command.add(home.resolve("examples/wiener-filter.meq"));
    Path warnings = folder.resolve("warnings.txt");

    String json = output(Host.process(command).redirectError(warnings.toFile()).start());
    assertTrue(json.startsWith("{") && json.endsWith("}\n"), json);
    assertTrue(Files.readString(warnings).contains("[warning]"));
  }

  @Test
  void signalEndsARunWithItsBestIterate() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("endless.meq"),
            """
            x = grid(0, 1, 2000)
            F(u) = integral(exp(-abs(x - y)) * u(y), y)
            exact = sign(x - 0.5)
            method = gradient
            stop = tolerance(1e-14, limit = 1e9)
            """);
    ProcessBuilder command = Host.process(List.of(home.resolve("meq"), "solve", file, "--json"));
    command.environment().put("JAVA_OPTS", "-Dmeq.terminal=true");
    Process process = command.start();
    try {
      StringBuilder progress = new StringBuilder();
      while (!progress.toString().contains("teration")) {
        int next = process.getErrorStream().read();
        assertTrue(next >= 0, progress::toString);
        progress.append((char) next);
      }
      process.toHandle().destroy();
      String json = output(process);
      assertEquals(1, process.onExit().join().exitValue());
      assertTrue(json.contains("\"status\": \"cancelled\"") && json.contains("\"residual\""), json);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void javaExampleCompilesAgainstTheArchiveAndUndoesTheLag() throws IOException {
    Path example = home.resolve("docs/java/SlowSensor.java");
    String output = Host.run(List.of(Host.JAVA, "-cp", home.resolve("lib/meq.jar"), example));
    assertTrue(output.contains("converged: "), output);
    assertEquals(figure(output, "signal"), figure(output, "recovered"), 0.03);
    assertTrue(figure(output, "signal") - figure(output, "reading") > 0.03, output);
  }

  private static double figure(String output, String name) {
    Matcher line = Pattern.compile("(?m)^" + name + " (\\S+)$").matcher(output);
    assertTrue(line.find(), output);
    return Double.parseDouble(line.group(1));
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
