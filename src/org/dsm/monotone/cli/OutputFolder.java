package org.dsm.monotone.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.AtomicFiles;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.Html;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.PixelImage;
import org.dsm.monotone.report.ReportTables;
import org.dsm.monotone.report.SeriesTable;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;

/**
 * The folder of {@code --out}. It holds the files of one run. Unasked, it replaces only what an
 * earlier {@code --out} wrote, and it never replaces an input.
 */
final class OutputFolder {
  private static final String RESULT = "result.json";
  private static final String SOLUTION = "solution.csv";
  private static final String HISTORY = "history.csv";
  private static final String FIT = "fit.csv";
  private static final String BAND = "band.csv";
  private static final String CONTACT = "contact.csv";
  private static final String PIXELS = "pixels";
  private static final String SWEEP = "sweep.csv";
  private static final String SERIES = "series.csv";
  private static final String REPORT = "report.html";

  private static final int LONGEST_HEADER = 1024;

  /** The files that are certain to be written, whatever the result. */
  static final List<String> OF_SOLVE = List.of(RESULT, SOLUTION, HISTORY, FIT, REPORT);

  static final List<String> OF_SWEEP = List.of(RESULT, SWEEP, REPORT);
  static final List<String> OF_SERIES = List.of(RESULT, SERIES, REPORT);

  private final Path folder;
  private final boolean overwrite;
  private final WrittenFiles written;
  private final InputFiles inputs;

  private OutputFolder(Path folder, boolean overwrite, InputFiles inputs) {
    this.folder = folder;
    this.overwrite = overwrite;
    this.written = new WrittenFiles(folder);
    this.inputs = inputs;
  }

  /** Makes sure of the folder before the solve, so that a long run is not lost to a bad path. */
  static OutputFolder open(Path folder, boolean overwrite, InputFiles inputs, List<String> names)
      throws IOException {
    AtomicFiles.createFolder(folder);
    OutputFolder opened = new OutputFolder(folder, overwrite, inputs);
    opened.requireFree(names);
    return opened;
  }

  void write(Result result) throws IOException {
    writeWithCharts(numbers(result), () -> Charts.all(result), Html.report(result));
  }

  /** Writes the table and its charts, and the numbers of point i into the folder {@code run-i}. */
  void write(SweepResult sweep) throws IOException {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(RESULT, Json.sweep(sweep));
    files.put(
        sweep.isSeries() ? SERIES : SWEEP,
        sweep.isSeries() ? SeriesTable.of(sweep).csv() : Csv.sweep(sweep));
    for (int i = 0; i < sweep.points().size(); i++) {
      Result result = sweep.points().get(i).result();
      String prefix = "run-" + (i + 1) + "/";
      if (result != null) {
        numbers(result).forEach((name, content) -> files.put(prefix + name, content));
      }
    }
    writeWithCharts(files, () -> Charts.all(sweep), Html.report(sweep));
  }

  private static Map<String, Content> numbers(Result result) {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(RESULT, Json.result(result));
    if (result.inputs().hasFunction()) {
      files.put(SOLUTION, Csv.solution(result));
    }
    ReportTables.numbers(result).ifPresent(numbers -> files.put("reports.csv", numbers));
    ReportTables.curves(result).ifPresent(curves -> files.put("curves.csv", curves));
    files.put(HISTORY, Csv.history(result));
    files.put(FIT, Csv.fit(result));
    Csv.band(result).ifPresent(band -> files.put(BAND, band));
    Csv.contact(result).ifPresent(contact -> files.put(CONTACT, contact));
    if (PixelImage.suits(result.inputs().grid())) {
      PixelImage image = PixelImage.of(result);
      files.put(PIXELS + ".png", image.png());
      files.put(PIXELS + ".tif", image.tiff());
    }
    return files;
  }

  private void writeWithCharts(
      Map<String, Content> files, Supplier<List<Figure>> figures, Content report)
      throws IOException {
    try {
      Pictures.requireFonts();
    } catch (IOException e) {
      writeAll(files);
      throw new IOException("Only the numbers were written. " + e.getMessage(), e);
    }
    for (Figure figure : figures.get()) {
      files.put(figure.id() + ".png", Pictures.png(figure, Pictures.WIDTH, Pictures.HEIGHT));
      files.put(figure.id() + ".svg", Pictures.svg(figure, Pictures.WIDTH, Pictures.HEIGHT));
    }
    files.put(REPORT, report);
    writeAll(files);
  }

  private void writeAll(Map<String, Content> files) throws IOException {
    requireFree(files.keySet());
    List<String> unlisted = new ArrayList<>();
    if (holdsUnlistedResult()) {
      // Without a list, only its header shows a table to be a run's.
      unlisted.addAll(table(BAND, Csv::headsBand, "deviation"));
      unlisted.addAll(table(CONTACT, Csv::headsContact, "reaction"));
    }
    written.replace(files, unlisted, inputs);
  }

  /** Returns a table and its pictures, if it has the header that a run gives it. */
  private List<String> table(String name, Predicate<String> isOwnHeader, String picture)
      throws IOException {
    return isOwnHeader.test(start(name).lines().findFirst().orElse(""))
        ? Stream.of(name, picture + ".png", picture + ".svg")
            .filter(file -> Files.isRegularFile(folder.resolve(file)))
            .toList()
        : List.of();
  }

  private void requireFree(Collection<String> names) throws IOException {
    Set<String> own = written.names();
    boolean mayReplaceAll = overwrite || holdsUnlistedResult();
    for (String name : names) {
      Path file = folder.resolve(name);
      inputs.requireSpared(file);
      if (!mayReplaceAll && !own.contains(name) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(
            file
                + " exists and is not from an earlier --out. Choose another folder, or add --overwrite.");
      }
    }
  }

  /** The hidden list is lost when results are copied, and release 1.0 kept none. */
  private boolean holdsUnlistedResult() throws IOException {
    return written.names().isEmpty() && start(RESULT).startsWith(Json.OPENING);
  }

  private String start(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(LONGEST_HEADER), StandardCharsets.UTF_8);
    }
  }
}
