package org.dsm.monotone.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.dsm.monotone.report.AtomicFiles;
import org.dsm.monotone.report.InputFiles;

/** An earlier run's band or contact set, which would pass for that of a solution that has none. */
final class StaleTables {
  private static final int LONGEST_HEADER = 1024;

  private StaleTables() {}

  /** Removes a table and its pictures, but no input and no other table of that name. */
  static void remove(Path table, Predicate<String> isOwnHeader, String picture, InputFiles inputs)
      throws IOException {
    if (!Files.isRegularFile(table) || !isOwnHeader.test(firstLine(table))) {
      return;
    }
    removeUnlessInput(table, inputs);
    for (String extension : List.of(".png", ".svg")) {
      removeUnlessInput(table.resolveSibling(picture + extension), inputs);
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
        AtomicFiles.delete(file);
      } catch (IOException e) {
        throw new IOException(file + " is from an earlier run, and could not be removed.", e);
      }
    }
  }
}
