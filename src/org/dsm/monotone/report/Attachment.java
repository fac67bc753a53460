package org.dsm.monotone.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A file that an HTML report lists.
 *
 * @param bytes null for a file that is named but not carried
 */
record Attachment(String name, String note, byte @Nullable [] bytes) {
  private static final int LARGEST_FILE = 2 << 20;
  private static final int MOST_NODES = 20_000;

  /** Returns the operator file, its data files and, where they are small, the numbers. */
  static List<Attachment> of(Result result) {
    Source source = result.source();

    List<Attachment> files = new ArrayList<>();
    files.add(
        new Attachment(
            fileName(source),
            "the operator file as it was solved",
            Content.of(source.text()).bytes()));
    for (Path file : Model.dataFiles(Program.parse(source.text()), source.directory())) {
      files.add(dataFile(file, source.directory()));
    }
    if (result.inputs().grid().size() <= MOST_NODES) {
      files.add(new Attachment("solution.csv", "the solution", Csv.solution(result).bytes()));
      Csv.band(result)
          .ifPresent(band -> files.add(new Attachment("band.csv", "its 95 % band", band.bytes())));
    }
    if (Math.max(result.inputs().grid().size(), result.inputs().samples().size()) <= MOST_NODES) {
      files.add(
          new Attachment(
              "table.csv", "measured and recovered side by side", ResultTable.of(result).bytes()));
    }
    if (result.inputs().samples().size() <= MOST_NODES) {
      files.add(
          new Attachment(
              "fit.csv", "the data as it was fitted, and F(u)", Csv.fit(result).bytes()));
    }
    return files;
  }

  /** Returns the name without the author's folders, which mean nothing to a reader. */
  static String fileName(Source source) {
    return source.name().replaceFirst("^.*[/\\\\]", "");
  }

  private static Attachment dataFile(Path file, Path directory) {
    String name = String.valueOf(file.getFileName());
    try {
      // Reports are passed on, so an operator file must not pull the user's other files into one.
      if (!file.toRealPath().startsWith(directory.toRealPath()) || !Files.isRegularFile(file)) {
        return new Attachment(name, "a data file from another folder, not included", null);
      } else if (Files.size(file) > LARGEST_FILE) {
        return new Attachment(name, "a data file, too large to include", null);
      }
      // A browser drops the folders from the name of a download.
      Path folder =
          directory
              .toAbsolutePath()
              .normalize()
              .relativize(file.toAbsolutePath().normalize())
              .getParent();
      String place = folder == null ? "" : " for the folder " + folder;
      return new Attachment(
          name,
          "a data file" + place + ", as it was when this report was written",
          Files.readAllBytes(file));
    } catch (IOException e) {
      return new Attachment(name, "a data file that could no longer be read", null);
    }
  }
}
