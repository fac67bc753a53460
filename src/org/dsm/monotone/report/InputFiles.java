package org.dsm.monotone.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.Model;

/** The files that results were made from. An export never replaces one, even when told to. */
public final class InputFiles {
  private final Set<Path> files;

  private InputFiles(Set<Path> files) {
    this.files = files;
  }

  /** Returns some operator files, and the data files that any of the solved texts names. */
  public static InputFiles of(Collection<Path> operatorFiles, Collection<Source> sources) {
    Set<Path> files = new LinkedHashSet<>(operatorFiles);
    for (Source source : sources) {
      files.addAll(Model.dataFiles(Program.parse(source.text()), source.directory()));
    }
    return new InputFiles(files);
  }

  /**
   * Refuses a file that is an input under any name: through a link, or in another case.
   *
   * @throws IOException with a message for the user
   */
  public void requireSpared(Path target) throws IOException {
    if (contains(target)) {
      throw new IOException(
          target + " is an input of this run, and is never replaced. Write somewhere else.");
    }
  }

  /** Returns whether a file is an input under any name. */
  public boolean contains(Path target) throws IOException {
    for (Path input : Files.exists(target) ? files : Set.<Path>of()) {
      if (Files.exists(input) && Files.isSameFile(input, target)) {
        return true;
      }
    }
    return false;
  }
}
