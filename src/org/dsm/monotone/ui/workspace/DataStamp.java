package org.dsm.monotone.ui.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.model.Model;

/** The size and time of each data file that a text reads. When they change, it is checked again. */
public record DataStamp(Map<Path, List<Long>> files) {
  /** The stamp of a text that reads no file. */
  public static final DataStamp NONE = new DataStamp(Map.of());

  public static DataStamp of(Program program, Path directory) {
    return of(Model.dataFiles(program, directory));
  }

  private static DataStamp of(Collection<Path> paths) {
    Map<Path, List<Long>> files = new HashMap<>();
    paths.forEach(path -> files.put(path, sizeAndTime(path)));
    return new DataStamp(files);
  }

  /** Looks at the files again, so not for the UI thread. */
  public boolean isCurrent() {
    return equals(of(files.keySet()));
  }

  private static List<Long> sizeAndTime(Path path) {
    try {
      return List.of(Files.size(path), Files.getLastModifiedTime(path).to(TimeUnit.NANOSECONDS));
    } catch (IOException missing) {
      return List.of();
    }
  }
}
