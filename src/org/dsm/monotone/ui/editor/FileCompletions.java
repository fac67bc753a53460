package org.dsm.monotone.ui.editor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.assist.Caret;
import org.dsm.monotone.language.assist.Completion;
import org.dsm.monotone.language.assist.Snippet;

/** Completes the paths of data files and the names of their columns. It reads the disk. */
final class FileCompletions {
  private static final int MOST_FILES = 500;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private FileCompletions() {}

  static boolean expectsColumn(Caret caret) {
    return caret.parameter().filter(p -> p.type() == Parameter.Type.COLUMN).isPresent();
  }

  static List<Completion> at(Caret caret, Path directory) {
    List<Completion> found = List.of();
    if (caret.expectsPath()) {
      found = paths(caret.isIn(Token.Kind.STRING) ? caret.prefix() : "", directory);
    } else if (expectsColumn(caret)) {
      found = columns(caret, directory);
    }
    return found.stream()
        .filter(completion -> completion.matches(caret.prefix()))
        .map(c -> caret.isIn(Token.Kind.STRING) ? c : c.inserting(Snippet.plain(quoted(c.name()))))
        .toList();
  }

  private static String quoted(String text) {
    return text.contains("\"") ? "'" + text + "'" : '"' + text + '"';
  }

  private static List<Completion> paths(String typed, Path directory) {
    String folder =
        typed.substring(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf('\\')) + 1);
    Optional<Path> place = DataFiles.locate(directory, folder + ".");
    if (place.isEmpty()) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(place.get())) {
      return entries
          .map(entry -> entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
          .filter(name -> !name.startsWith(".") && !name.toLowerCase(Locale.ROOT).endsWith(".meq"))
          .map(name -> Completion.word(Completion.Kind.FILE, folder + name, ""))
          .filter(completion -> completion.matches(typed))
          .limit(MOST_FILES)
          .sorted(Comparator.comparing(Completion::name, String.CASE_INSENSITIVE_ORDER))
          .toList();
    } catch (IOException | UncheckedIOException noSuchFolder) {
      return List.of();
    }
  }

  private static List<Completion> columns(Caret caret, Path directory) {
    Map<String, Object> options = new HashMap<>(caret.otherArguments());
    if (!(options.remove("path") instanceof String path)) {
      return List.of();
    }
    long start = System.nanoTime();
    try {
      DataFiles files = new DataFiles(directory, () -> System.nanoTime() - start > PATIENCE_NANOS);
      List<String> names = files.table(new Request(path, options)).names();
      return IntStream.range(0, names.size())
          .filter(i -> !names.get(i).isEmpty())
          .mapToObj(i -> Completion.word(Completion.Kind.FILE, names.get(i), "column " + (i + 1)))
          .toList();
    } catch (DataException | CancellationException unreadable) {
      // The check marks a file that cannot be read.
      return List.of();
    }
  }
}
