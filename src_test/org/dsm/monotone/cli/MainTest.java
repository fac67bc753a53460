package org.dsm.monotone.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.report.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final String PROBLEM =
      """
      x = grid(0, 1, 60)
      c = 1
      F(u) = integral(exp(-c * abs(x - y)) * u(y), y) + u^3 / 6
      exact = sin(2 * pi * x)
      noise = simulate(1%, seed = 1)
      """;

  private record Outcome(int status, String out, String err) {
    JsonObject json() {
      return JsonParser.parseString(out).getAsJsonObject();
    }
  }

  @TempDir Path folder;
  private String file;
  private boolean interactive;

  @BeforeEach
  void writeProblem() throws IOException {
    file = Files.writeString(folder.resolve("a.meq"), PROBLEM).toString();
  }

  @Test
  void solvePrintsEveryPromisedField() {
    Outcome outcome = meq("solve", file, "--json");
    assertEquals(new Outcome(0, outcome.out(), ""), outcome);
    JsonObject json = outcome.json();
    String fields =
        "status message method parameters iterations time applications residual threshold delta relativeError monotone seconds";
    assertEquals(
        List.of(), Stream.of(fields.split(" ", -1)).filter(name -> !json.has(name)).toList());
    assertEquals("converged", json.get("status").getAsString());
    assertTrue(json.get("residual").getAsDouble() <= json.get("threshold").getAsDouble());
  }

  @Test
  void onWindowsTheHelpAndTheAdviceShowQuotesThatWorkThere() {
    String system = System.setProperty("os.name", "Windows 11");
    try {
      assertTrue(meq("--help").out().contains("--set \"name = expression\""));
      assertFalse(meq("--help").out().contains("'"));
      assertTrue(meq("solve", file, "--set", "'c", "=", "2'").err().contains("--set \"noise"));
      assertTrue(meq("sweep", file).err().contains("--vary=\"name"));
    } finally {
      System.setProperty("os.name", system);
    }
  }

  @Test
  void missedRuleExitsWithOne() {
    Outcome outcome =
        meq("solve", "--set=method = gradient", "--set", "stop = discrepancy(limit = 1)", file);
    assertEquals(1, outcome.status());
    assertTrue(
        Pattern.compile("Status +iteration-limit").matcher(outcome.out()).find(), outcome.out());
  }

  @Test
  void doubtfulRunExitsWithThreeAndInASweepAFailureIsWorse() throws IOException {
    Random random = new Random(1);
    String data =
        IntStream.rangeClosed(0, 100)
            .mapToObj(i -> Double.toString(Math.sin(0.05 * i) + 0.01 * random.nextGaussian()))
            .collect(Collectors.joining("\n"));
    Files.writeString(folder.resolve("f.csv"), data);
    Files.writeString(
        Path.of(file),
        "t = grid(0, 5, 101)\nc = 0.5\nF(v) = integral(v(s), s, 0, t)\nf = c + file(\"f.csv\")\n");
    Outcome outcome = meq("solve", file, "--json");
    assertEquals("converged", outcome.json().get("status").getAsString());
    assertFalse(outcome.json().getAsJsonArray("doubts").isEmpty());
    assertEquals(3, outcome.status());
    assertEquals(0, meq("solve", file, "--set", "c = 0").status());
    assertEquals(3, meq("sweep", file, "--vary", "c = [0.5, 0]").status());
    assertEquals(1, meq("sweep", file, "--vary", "c = [0.5, 0/0, 0.5]").status());
  }

  @Test
  void diagnosticsNameFileLineAndColumn() throws IOException {
    Files.writeString(Path.of(file), PROBLEM.replace("sin(", "sinn("));
    Outcome solve = meq("solve", file);
    assertEquals(new Outcome(2, "", solve.err()), solve);
    assertTrue(solve.err().startsWith(file + ":4:9: error: "), solve.err());
    assertEquals(new Outcome(2, solve.err().replace("\r", ""), ""), meq("check", file));
    JsonObject first =
        meq("check", file, "--json").json().getAsJsonArray("diagnostics").get(0).getAsJsonObject();
    assertEquals("error", first.get("severity").getAsString());
    assertEquals(
        List.of(4, 9), List.of(first.get("line").getAsInt(), first.get("column").getAsInt()));
  }

  @Test
  void checkGivesTheVerdictAndAllowsWarnings() {
    Outcome outcome = meq("check", file, "--json", "--set", "F(u) = c * sin(9 * u)");
    assertEquals(0, outcome.status());
    assertEquals("violated", outcome.json().get("monotone").getAsString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solv FILE                     | Did you mean solve
          solve                         | Missing required parameter: 'FILE'
          solve FILE FILE               | A statement goes in quotes
          solve FILE --jsn              | Did you mean --json?
          solve FILE --set --json       | Expected parameter for option '--set'
          solve FILE --json=1           | is not a boolean
          solve FILE --out=            | it is empty
          solve FILE --set noise        | --set:1:
          solve FILE --set c=oops       | oops
          solve FILE --out a --out b    | only once
          solve FILE --out FILE         | is in the way
          solve missing.meq             | missing.meq
          check FILE --out a            | Unknown options: '--out'
          sweep FILE                    | Missing required option: '--vary
          sweep FILE --vary c=1         | --vary:1:
          sweep FILE --vary c=[oops,no] | oops
          """)
  void badInputExitsWithTwoAndSaysWhy(String line, String expected) {
    Outcome outcome =
        meq(
            Stream.of(line.split(" ", -1))
                .map(word -> word.replace("FILE", file))
                .toArray(String[]::new));
    assertEquals(2, outcome.status());
    assertTrue(outcome.err().contains(expected), outcome.err());
  }

  @Test
  void outWritesTheFilesAndMayBeRepeated() throws IOException {
    Path out = folder.resolve("new/out");
    assertEquals(0, meq("solve", file, "--out", out.toString()).status());
    Outcome again =
        meq("solve", file, "--json", "--set", "x = grid(0, 1, 30)", "--out", out.toString());
    assertEquals(0, again.status());
    assertEquals(again.out(), Files.readString(out.resolve("result.json")));
    assertEquals(31, Files.readAllLines(out.resolve("solution.csv")).size());
    for (String name :
        List.of("history.csv", "fit.csv", "solution.png", "convergence.svg", "report.html")) {
      assertTrue(Files.size(out.resolve(name)) > 0, name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"solution.csv", "result.json", "solution.png"})
  void outKeepsFilesThatItDidNotWrite(String name) throws IOException {
    Path mine = Files.writeString(folder.resolve(name), "mine");
    Outcome refused = meq("solve", file, "--out", folder.toString());
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains("--overwrite"));
    assertEquals("mine", Files.readString(mine));
    assertFalse(Files.exists(folder.resolve("history.csv")));
    assertEquals(0, meq("solve", file, "--out", folder.toString(), "--overwrite").status());
    assertTrue(Files.size(mine) > 100);
  }

  @Test
  void sweepKeepsItsOrderAndSurvivesAFailedPoint() {
    Path out = folder.resolve("out");
    Outcome outcome =
        meq("sweep", file, "--vary", "c = [2, 0/0, 1]", "--json", "--out", out.toString());
    assertEquals(1, outcome.status());
    JsonArray runs = outcome.json().getAsJsonArray("runs");
    assertEquals(
        List.of("converged", "failed", "converged"),
        runs.asList().stream()
            .map(run -> run.getAsJsonObject().get("status").getAsString())
            .toList());
    assertEquals(
        meq("solve", file, "--json").json().get("residual"),
        runs.get(2).getAsJsonObject().get("residual"));
    assertTrue(
        Files.exists(out.resolve("sweep.csv")) && Files.exists(out.resolve("run-3/solution.csv")));
  }

  @Test
  void sweepOverTheNoiseFitsARate() {
    Outcome outcome =
        meq(
            "sweep",
            file,
            "--set",
            "noise = simulate(r, seed = 1)",
            "--vary",
            "r = [10%, 1%, 0.1%]");
    assertEquals(0, outcome.status());
    assertTrue(outcome.out().contains("Fitted rate: error ≈"), outcome.out());
  }

  @Test
  void progressGoesToATerminalAndIsErased() {
    interactive = true;
    Outcome outcome = meq("sweep", file, "--vary", "c = [1]", "--json");
    assertTrue(outcome.err().contains("[####################] 100% c = 1"), outcome.err());
    assertTrue(outcome.err().endsWith(" \r"));
    assertFalse(outcome.out().contains("\r"));
  }

  @Test
  void runningOutOfMemoryGivesAdviceAndNoStackTrace() {
    PrintStream full =
        new PrintStream(OutputStream.nullOutputStream()) {
          @Override
          public void print(String text) {
            throw new OutOfMemoryError();
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(full, new PrintStream(err, true, StandardCharsets.UTF_8), false);
    assertEquals(2, Main.run(List.of("check", file), terminal));
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("-Xmx"));
  }

  @Test
  void helpAndVersionAreResults() {
    assertTrue(meq("solve", "--help").out().contains("meq sweep FILE"));
    assertEquals(new Outcome(0, Product.NAME + " " + Product.VERSION + "\n", ""), meq("--version"));
    assertEquals(2, meq().status());
  }

  private Outcome meq(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Charset utf8 = StandardCharsets.UTF_8;
    Terminal terminal =
        new Terminal(
            new PrintStream(out, true, utf8), new PrintStream(err, true, utf8), interactive);
    int status = Main.run(List.of(arguments), terminal);
    return new Outcome(status, out.toString(utf8), err.toString(utf8));
  }
}
