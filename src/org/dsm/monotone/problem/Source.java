package org.dsm.monotone.problem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dsm.monotone.data.TextFiles;
import org.dsm.monotone.language.Overrides;

/**
 * The text of an operator file, with any overrides already applied.
 *
 * @param name what messages call the file
 * @param directory where its relative paths start
 */
public record Source(String name, Path directory, String text) {
  /** Reads a file in whichever encoding it has. The exception's message is fit to show. */
  public static Source read(Path file) throws IOException {
    String text = TextFiles.read(file);
    Path absolute = file.toAbsolutePath();
    return new Source(
        String.valueOf(absolute.getFileName()), Objects.requireNonNull(absolute.getParent()), text);
  }

  /**
   * Returns this text with statements replaced or added.
   *
   * @throws InvalidInputException if an override is not one statement
   */
  public Source with(List<String> overrides) {
    return new Source(name, directory, Overrides.apply(text, overrides));
  }
}
