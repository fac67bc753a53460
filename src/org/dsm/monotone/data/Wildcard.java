package org.dsm.monotone.data;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A pattern in which * stands for any text and ? for one character. Case does not count. */
public final class Wildcard {
  /** Orders names as people count: 2 before 10. */
  private static final Comparator<String> NATURAL =
      Comparator.comparing(Wildcard::sortKey).thenComparing(Comparator.naturalOrder());

  private static final Pattern DIGITS = Pattern.compile("0*(\\d+)");

  private final Pattern regex;

  public Wildcard(String pattern) {
    String[] parts = pattern.split("\\*", -1);
    StringBuilder built = new StringBuilder();
    for (int i = 0; i < parts.length; i++) {
      String part =
          Stream.of(parts[i].split("\\?", -1)).map(Pattern::quote).collect(Collectors.joining("."));
      // Atomic groups, as in Python's fnmatch, so that many stars cannot take exponential time.
      built.append(i == 0 ? part : i == parts.length - 1 ? ".*" + part : "(?>.*?" + part + ")");
    }
    regex =
        Pattern.compile(
            built.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }

  public boolean matches(String name) {
    return regex.matcher(name).matches();
  }

  /** Returns the folders with which a pattern of paths starts, before its first wildcard. */
  public static String fixedFolders(String pattern) {
    String fixed = pattern.replace('\\', '/').split("[*?]", -1)[0];
    return fixed.substring(0, fixed.lastIndexOf('/') + 1);
  }

  /**
   * Returns the files that a pattern of paths matches, from its fixed folders on, in natural order.
   * The search ends once it has more than a number of them.
   */
  public static List<String> files(
      Path directory, String pattern, int most, BooleanSupplier cancelled) throws IOException {
    String fixed = fixedFolders(pattern);
    List<String> found = new ArrayList<>();
    Optional<Path> start = DataFiles.locate(directory, fixed + ".");
    if (start.isPresent()) {
      List<String> steps = List.of(pattern.substring(fixed.length()).split("[/\\\\]", -1));
      collect(
          start.get(),
          "",
          steps,
          found,
          () -> {
            if (cancelled.getAsBoolean()) {
              throw new CancellationException();
            }
            return found.size() <= most;
          });
    }
    return found.stream().sorted(NATURAL).toList();
  }

  private static void collect(
      Path folder, String prefix, List<String> steps, List<String> found, BooleanSupplier goesOn)
      throws IOException {
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      return;
    }
    String step = steps.get(0);
    Wildcard wildcard = new Wildcard(step);
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (!goesOn.getAsBoolean()) {
          return;
        } else if (!wildcard.matches(name) || (isHidden(name) && !isHidden(step))) {
          continue;
        }
        if (steps.size() > 1) {
          collect(entry, prefix + name + "/", steps.subList(1, steps.size()), found, goesOn);
        } else if (!Files.isDirectory(entry)) {
          found.add(prefix + name);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
  }

  /** Excel keeps a lock file named ~$… beside a workbook that is open. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("~$");
  }

  /** Each number gets its length in front, so that a shorter one sorts first. */
  private static String sortKey(String name) {
    return DIGITS
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(number -> (1000 + number.group(1).length()) + number.group(1));
  }
}
