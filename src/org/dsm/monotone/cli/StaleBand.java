package org.dsm.monotone.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.InputFiles;

/** An earlier run's band, which beside a solution that has none would pass for that solution's. */
final class StaleBand {
  private static final List<String> PICTURES = List.of("deviation.png", "deviation.svg");
  private static final int LONGEST_HEADER = 1024;

  private StaleBand() {}

  /** Removes the table and its pictures, but no input and no other table of that name. */
  static void remove(Path table, InputFiles inputs) throws IOException {
    if (!Files.isRegularFile(table) || !Csv.headsBand(firstLine(table))) {
      return;
    }
    removeUnlessInput(table, inputs);
    for (String picture : PICTURES) {
      removeUnlessInput(table.resolveSibling(picture), inputs);
    }
  }

  private static String firstLine(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(LONGEST_HEADER), StandardCharsets.UTF_8);
      return start.lines().findFirst().orElse("");
    }
  }

  private static void removeUnlessInput(Path file, InputFiles inputs) throws IOException {
    if (!inputs.contains(file)) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        throw new IOException(file + " is from an earlier run, and could not be removed.", e);
      }
    }
  }
}
