package org.dsm.monotone.ui.wizard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Wildcard;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.problem.model.Each;

/**
 * The data sets of a new series: several columns of one file, or several files.
 *
 * @param pattern that the files match in their folder; empty if they were chosen one by one
 */
record Batch(List<Integer> columns, List<Path> files, String pattern) {
  static final Batch NONE = new Batch(List.of(), List.of(), "");

  /** What the new file calls a data set. */
  static final String NAME = "data_set";

  /** Stands between several paths in one field. */
  static final String JOINT = " | ";

  static Batch ofColumns(List<Integer> columns) {
    return columns.size() > 1 ? new Batch(columns, List.of(), "") : NONE;
  }

  /**
   * Returns the files that the user means: one, several, those that a pattern matches, or those of
   * a folder that have its commonest ending.
   *
   * @throws IOException with a message for the user
   */
  static Batch ofFiles(Path directory, String field, BooleanSupplier cancelled) throws IOException {
    String typed = unquoted(field);
    String folders = Wildcard.fixedFolders(typed);
    String last = typed.substring(folders.length());
    if (!typed.contains(JOINT) && last.matches("[^/\\\\]*[*?][^/\\\\]*")) {
      return matching(locate(directory, folders + "."), last, cancelled);
    }
    List<Path> files = new ArrayList<>();
    for (String path : typed.split(Pattern.quote(JOINT), -1)) {
      files.add(locate(directory, path.strip()));
    }
    Path first = files.get(0);
    if (files.size() > 1 || !Files.isDirectory(first)) {
      return new Batch(List.of(), files, "");
    }
    String ending =
        Wildcard.files(first, "*", Each.MOST, cancelled).stream()
            .map(name -> name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))
            .filter(NewFromDataWizard.ENDINGS::contains)
            .collect(Collectors.groupingBy(own -> own, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow(() -> new IOException("This folder holds no data files."))
            .getKey();
    return matching(first, "*." + ending, cancelled);
  }

  /** Takes the quotes off one path or several, as Windows puts them round what it copies. */
  static String unquoted(String typed) {
    return typed
        .strip()
        .replaceAll("\"\\s*\\|?\\s*\"", JOINT)
        .replaceFirst("^[\"'“](.*)[\"'”]$", "$1");
  }

  private static Batch matching(Path folder, String pattern, BooleanSupplier cancelled)
      throws IOException {
    List<String> names = Wildcard.files(folder, pattern, Each.MOST, cancelled);
    if (names.isEmpty() || names.size() > Each.MOST) {
      throw new IOException(
          names.isEmpty()
              ? "No file matches " + pattern + "."
              : "A series has at most " + Each.MOST + " files.");
    }
    return new Batch(List.of(), names.stream().map(folder::resolve).toList(), pattern);
  }

  private static Path locate(Path directory, String path) throws IOException {
    return DataFiles.locate(directory, path)
        .filter(
            file -> file.getParent() != null && !file.toString().matches("(?s).*[\"“”„\\n\\r].*"))
        .orElseThrow(() -> new IOException("An operator file cannot refer to this path."));
  }

  boolean isOfFiles() {
    return files.size() > 1 || !pattern.isEmpty();
  }

  /**
   * Returns the line that makes a file a series, or nothing.
   *
   * @param path by which the operator file reaches the first file
   */
  String statement(Table table, String path) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    if (!pattern.isEmpty()) {
      return NAME + " = each(\"" + folder + pattern + "\")\n";
    } else if (!isOfFiles() && columns.isEmpty()) {
      return "";
    }
    Stream<String> entries =
        isOfFiles()
            ? files.stream().map(file -> '"' + beside(folder, file) + '"')
            : columns.stream().map(table::literal);
    return entries.collect(Collectors.joining(", ", NAME + " = each([", "])\n"));
  }

  private String beside(String folder, Path file) {
    Path first = Objects.requireNonNull(files.get(0).getParent());
    return (Objects.equals(first.getRoot(), file.getRoot())
            ? folder + first.relativize(file)
            : file.toString())
        .replace('\\', '/');
  }
}
