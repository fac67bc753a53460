package org.dsm.monotone.ui.run;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.model.Memory;
import org.dsm.monotone.report.AtomicFiles;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.StatusLine;

/**
 * Runs in a folder: for each, {@code ID.run} with its text and figures and {@code ID.arrays} with
 * its numbers. Every file is replaced atomically and read alone, so damage costs only one run.
 */
final class RunStore {
  private static final String ENTRY = ".run";
  private static final String ARRAYS = ".arrays";

  private final Path folder;

  RunStore(Path folder) {
    this.folder = folder;
  }

  /** Returns all entries that can be read, newest first, and tells the user of the others. */
  List<Entry> readAll() {
    return readAll(
        message -> {
          Plugin.log().warn(message);
          Plugin.onUiThread(() -> StatusLine.show(message));
        });
  }

  /** A run that cannot be read stays on disk: the fault may pass, or a later release read it. */
  List<Entry> readAll(Consumer<String> unreadable) {
    Map<String, SweepRuns> sweeps = new HashMap<>();
    Set<Entry> entries = new LinkedHashSet<>();
    for (String id : ids()) {
      Path file = folder.resolve(id + ENTRY);
      try (InputStream in = Files.newInputStream(file)) {
        entries.add(RunFormat.read(id, in, sweeps).entry());
      } catch (RunFormat.LaterVersionException e) {
        unreadable.accept("A run from a later release could not be read. It is kept in " + file);
      } catch (IOException | IllegalArgumentException e) {
        unreadable.accept("A saved run could not be read. It is kept in " + file + " (" + e + ")");
      }
    }
    List<Entry> newestFirst = new ArrayList<>(entries);
    Collections.reverse(newestFirst);
    return newestFirst;
  }

  private Set<String> ids() {
    Set<String> ids = new TreeSet<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + ENTRY)) {
        files.forEach(file -> ids.add(RunNames.stem(file)));
      } catch (IOException e) {
        Plugin.log().warn("Earlier runs cannot be read from " + folder, e);
      }
    }
    return ids;
  }

  /** Writes a run, and its arrays if they are new and within a number of bytes. */
  void write(Run run, long budget) throws IOException {
    Files.createDirectories(folder);
    Result result = run.unsaved();
    if (result != null) {
      ResultArrays arrays = ResultArrays.of(result);
      if (arrays.bytes() <= budget) {
        AtomicFiles.write(
            folder.resolve(run.id() + ARRAYS), out -> ArraysFormat.write(arrays, out));
        run.release();
      }
    }
    AtomicFiles.write(folder.resolve(run.id() + ENTRY), out -> RunFormat.write(run, out));
  }

  ResultArrays readArrays(Run run) throws IOException {
    Path file = folder.resolve(run.id() + ARRAYS);
    if (!Files.exists(file)) {
      throw new IOException("its numbers were not kept");
    }
    long bytes = Files.size(file);
    if (!Memory.fits(2 * bytes)) {
      throw new IOException("there is not enough free memory");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return ArraysFormat.read(in, bytes);
    }
  }

  /** Returns what a run takes on disk, or in memory if it is too large for the disk. */
  long size(Run run) {
    Result unsaved = run.unsaved();
    return (unsaved == null ? 0 : ResultArrays.of(unsaved).bytes())
        + folder.resolve(run.id() + ENTRY).toFile().length()
        + folder.resolve(run.id() + ARRAYS).toFile().length();
  }

  /** The arrays go first, as nothing would find them without their entry. */
  void delete(Run run) throws IOException {
    AtomicFiles.delete(folder.resolve(run.id() + ARRAYS));
    AtomicFiles.delete(folder.resolve(run.id() + ENTRY));
  }
}
