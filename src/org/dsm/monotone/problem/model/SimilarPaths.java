package org.dsm.monotone.problem.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.language.Spelling;

/** Finds the data file that a mistyped path may mean. */
final class SimilarPaths {
  private static final int MOST_ENTRIES = 10_000;

  private SimilarPaths() {}

  /** Returns a path that exists, with each name that does not replaced by the nearest that does. */
  static Optional<String> nearest(Path directory, String path) {
    String mended = "";
    for (String name : path.split("(?<=[/\\\\])")) {
      if (DataFiles.locate(directory, mended + name).filter(Files::exists).isPresent()) {
        mended += name;
        continue;
      }
      String bare = name.replaceFirst("[/\\\\]$", "");
      Optional<String> other =
          DataFiles.locate(directory, mended + ".").flatMap(folder -> nearestIn(folder, bare));
      if (other.isEmpty()) {
        return Optional.empty();
      }
      mended += other.get() + name.substring(bare.length());
    }
    return Optional.of(mended).filter(found -> !found.equals(path) && !found.contains("\""));
  }

  /** Windows hides endings, so a name with another ending, or with two, is near as well. */
  private static Optional<String> nearestIn(Path folder, String name) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<String> names =
          entries
              .limit(MOST_ENTRIES)
              .map(entry -> String.valueOf(entry.getFileName()))
              .filter(other -> !other.endsWith(".meq") && !other.startsWith("."))
              .sorted()
              .toList();
      List<String> stems = names.stream().map(SimilarPaths::stem).toList();
      return Spelling.nearest(stem(name), stems).stream()
          .flatMap(stem -> names.stream().filter(other -> stem(other).equals(stem)))
          .max(Comparator.comparing(other -> !Spelling.nearest(name, List.of(other)).isEmpty()));
    } catch (IOException | UncheckedIOException noFolder) {
      return Optional.empty();
    }
  }

  private static String stem(String name) {
    return name.split("\\.", 2)[0];
  }
}
