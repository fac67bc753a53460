package org.dsm.monotone.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void replacesAFileAndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "old");
    AtomicFiles.write(file, Content.of("δ"));
    assertEquals("δ", Files.readString(file));
    assertEquals(List.of(file), listing());
  }

  @Test
  void failureHalfwayKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "old");
    Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    IOException fault = assertThrows(IOException.class, () -> AtomicFiles.write(file, failing));
    assertEquals("Cannot write " + file + ": No space left on device.", fault.getMessage());
    assertEquals("old", Files.readString(file));
    assertEquals(List.of(file), listing());
  }

  @Test
  void namesTheFileAndTheCause() throws IOException {
    Path lost = folder.resolve("missing/a.txt");
    assertEquals("Cannot write " + lost + ": the folder does not exist.", failureOf(lost));
    assertEquals("Cannot write " + folder + ": it is not an ordinary file.", failureOf(folder));
    Path file = Files.writeString(folder.resolve("a.txt"), "");
    assertEquals(
        "Cannot write to the folder " + file + ": a file of that name is in the way.",
        assertThrows(IOException.class, () -> AtomicFiles.createFolder(file)).getMessage());
  }

  private static String failureOf(Path file) {
    return assertThrows(IOException.class, () -> AtomicFiles.write(file, Content.of("")))
        .getMessage();
  }

  private List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
