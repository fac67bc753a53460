package org.dsm.monotone.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.dsm.monotone.api.DataSet;
import org.dsm.monotone.api.InvalidProblemException;
import org.dsm.monotone.api.MonotoneSolver;
import org.dsm.monotone.api.Solution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a series gives on the command line and in Java. */
class SeriesOutputTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeASeries() throws IOException {
    StringBuilder log = new StringBuilder("t,=1+1,<b>R&D</b>,../empty\n");
    Random random = new Random(2);
    for (int row = 0; row < 40; row++) {
      double signal = 1 - Math.cos(row / 9.0);
      log.append(row + "," + (5 + signal + 0.01 * random.nextGaussian()));
      log.append("," + (7 + signal + 0.01 * random.nextGaussian()) + ",\n");
    }
    Files.writeString(folder.resolve("log.csv"), log);
    file =
        Files.writeString(
            folder.resolve("a.meq"),
            """
            t = nodes(file("log.csv", column = "t"))
            f = file("log.csv", column = each("*"))
            level = unknown
            F(u) = level + integral(u(s), s, 0, t)
            """);
  }

  @Test
  void theTableHasEveryDataSetAndHeadingsStayText() throws IOException {
    PrintStream ignored =
        new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8);
    Path out = folder.resolve("out");

    int status =
        Main.run(
            List.of("solve", file.toString(), "--out", out.toString()),
            new Terminal(ignored, ignored, false));

    assertEquals(Invocation.BAD_INPUT, status);
    List<String> rows = Files.readAllLines(out.resolve("series.csv"));
    assertEquals(
        "label,status,doubts,noise,level.value,level.lower,level.upper,message", rows.get(0));
    assertTrue(rows.get(1).startsWith("'=1+1,converged,,"), rows.get(1));
    assertEquals(7, Double.parseDouble(rows.get(2).split(",", -1)[4]), 0.05);
    assertTrue(rows.get(3).startsWith("../empty,failed,,,,,,"), rows.get(3));
    for (String name :
        List.of(
            "report.html",
            "series-1.svg",
            "series-overlaid.svg",
            "series-stacked.svg",
            "series-map.svg")) {
      assertFalse(Files.readString(out.resolve(name)).contains("<b>R"), name);
    }
    assertTrue(Files.readString(out.resolve("report.html")).contains("&lt;b&gt;R&amp;D"));
    assertTrue(Files.exists(out.resolve("run-2/band.csv")));
  }

  @Test
  @Timeout(60)
  void anInterruptCancelsTheRunsOfASeries() throws Exception {
    Files.writeString(
        file,
        """
        x = grid(0, 1, 100)
        F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
        exact = each([1, 2])
        noise = simulate(1%, seed = 1)
        method = gradient(d = 10)
        stop = discrepancy(limit = 2000000000)
        """);
    FutureTask<List<DataSet>> solving = new FutureTask<>(() -> MonotoneSolver.solveEach(file));
    Thread caller = new Thread(solving);
    caller.start();
    while (caller.isAlive() && caller.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }

    caller.interrupt();

    assertEquals(2, solving.get().size());
    assertTrue(
        solving.get().stream()
            .noneMatch(set -> set.solution().filter(Solution::converged).isPresent()));
  }

  @Test
  void javaGetsEachDataSetOrItsReason() throws IOException {
    List<DataSet> sets = MonotoneSolver.solveEach(file);

    assertEquals(
        List.of("=1+1", "<b>R&D</b>", "../empty"), sets.stream().map(DataSet::label).toList());
    assertEquals(5, sets.get(0).solution().orElseThrow().constants().get("level").value(), 0.05);
    assertTrue(sets.get(2).solution().isEmpty());
    assertTrue(sets.get(2).message().contains("../empty"), sets.get(2).message());
    assertThrows(InvalidProblemException.class, () -> MonotoneSolver.solve(file));
  }
}
