package org.dsm.monotone.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.report.MadeResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The folder of {@code --out} holds one run's files, or says that it does not. */
class OneRunTest {
  private static final Result BANDED = MadeResult.at(1, 1, 2).band(1).result();
  private static final Result BARE = MadeResult.at(1, 1, 2).result();
  private static final InputFiles NO_INPUTS = InputFiles.of(List.of(), List.of());

  @TempDir Path folder;

  private void write(Result result, Path... inputs) throws IOException {
    OutputFolder.open(
            folder, false, InputFiles.of(List.of(inputs), List.of()), OutputFolder.OF_SOLVE)
        .write(result);
  }

  @Test
  void aFitOfConstantsWritesItsNumbersAndNoSolution() throws IOException {
    write(
        Cases.solve(
            """
            t = samples([1, 2, 3, 4])
            f = [3, 3, 3, 3]
            noise = sigma(1)
            c = unknown
            F = c
            twice = report(2 * c)
            """));
    assertTrue(Files.notExists(folder.resolve("solution.csv")));
    List<String> rows = Files.readString(folder.resolve("reports.csv")).lines().toList();
    assertEquals("name,value,lower,upper,unit", rows.get(0));
    assertEquals(6 + 1.96, Double.parseDouble(rows.get(1).split(",", -1)[3]), 1e-3);
    assertEquals(
        "t,fitted,fitted.lower,fitted.upper",
        Files.readString(folder.resolve("curves.csv")).lines().findFirst().orElseThrow());
    assertTrue(Files.readString(folder.resolve("report.html")).contains("twice = 6.0 ± 2.0"));
    assertTrue(Files.readString(folder.resolve("result.json")).contains("\"twice\""));
  }

  private static Map<String, Content> files(String text, String... names) {
    Map<String, Content> files = new LinkedHashMap<>();
    Stream.of(names)
        .forEach(name -> files.put(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8))));
    return files;
  }

  private void replace(Map<String, Content> files) throws IOException {
    new WrittenFiles(folder).replace(files, List.of(), NO_INPUTS);
  }

  /** Returns the text of each file but the list, and "/" for a folder. */
  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).toList()) {
        contents.put(
            folder.relativize(path).toString().replace('\\', '/'),
            Files.isDirectory(path) ? "/" : Files.readString(path));
      }
    }
    contents.remove(WrittenFiles.LIST);
    return contents;
  }

  @Test
  void removesWhatAnEarlierRunWroteAndNothingElse() throws IOException {
    replace(files("old", "result.json", "a.svg", "edited.csv", "run-1/a.csv", "run-2/a.csv"));
    Files.writeString(folder.resolve("edited.csv"), "mine");
    Files.writeString(folder.resolve("run-2/notes.txt"), "mine");
    Files.writeString(folder.resolve("." + new UUID(1, 2) + ".part"), "left by a kill");
    replace(files("new", "result.json"));
    assertEquals(
        Map.of("result.json", "new", "edited.csv", "mine", "run-2", "/", "run-2/notes.txt", "mine"),
        contents());
  }

  @Test
  void aFailedWriteLeavesTheEarlierRunWhole() throws IOException {
    replace(files("old", "result.json", "band.csv", "report.html"));
    Map<String, String> before = contents();
    Map<String, Content> files = files("new", "result.json");
    files.put(
        "report.html",
        out -> {
          throw new IOException("No space left on device");
        });
    assertTrue(
        assertThrows(IOException.class, () -> replace(files)).getMessage().contains("No space"));
    assertEquals(before, contents());
  }

  @Test
  void aRunThatStopsHalfWaySaysSoAndTheNextMendsIt() throws IOException {
    replace(files("old", "result.json", "band.csv"));
    Path obstacle = folder.resolve("fit.csv/obstacle");
    Map<String, Content> files = files("new", "result.json", "fit.csv", "chart.svg");
    files.put("report.html", out -> Files.createDirectories(obstacle));
    assertThrows(IOException.class, () -> replace(files));
    assertTrue(contents().containsKey(WrittenFiles.INCOMPLETE));
    assertFalse(contents().containsKey("result.json"));
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    replace(files("third", "result.json"));
    assertEquals(Map.of("result.json", "third"), contents());
  }

  @Test
  void theListLeadsNowhereElse() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    replace(files("kept", "result.json"));
    Files.writeString(
        inner.resolve(WrittenFiles.LIST),
        Files.readString(folder.resolve(WrittenFiles.LIST)).replace("  ", "  ../"));
    new WrittenFiles(inner).replace(files("new", "result.json"), List.of(), NO_INPUTS);
    assertEquals("kept", contents().get("result.json"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEarlierBandDoesNotStayBesideASolutionWithoutOne(boolean listed) throws IOException {
    write(BANDED);
    assertTrue(Files.exists(folder.resolve("band.csv")));
    if (!listed) {
      Files.delete(folder.resolve(WrittenFiles.LIST));
    }
    write(BARE);
    assertFalse(Files.exists(folder.resolve("band.csv")));
  }

  @Test
  void anInputAndAUsersOwnTableStay() throws IOException {
    write(BANDED);
    Path band = folder.resolve("band.csv");
    write(BARE, band);
    assertTrue(Files.exists(band));
    Files.writeString(band, "frequency,gain\n1,2\n");
    write(BARE);
    assertTrue(
        assertThrows(IOException.class, () -> write(BANDED)).getMessage().contains("--overwrite"));
    assertEquals("frequency,gain\n1,2\n", Files.readString(band));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-"})
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsPermissions(String permissions) throws IOException {
    replace(files("a long old text", "result.json"));
    Path file =
        Files.setPosixFilePermissions(
            folder.resolve("result.json"), PosixFilePermissions.fromString(permissions));
    replace(files("new", "result.json"));
    assertEquals(permissions, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertEquals("new", Files.readString(file));
  }
}
