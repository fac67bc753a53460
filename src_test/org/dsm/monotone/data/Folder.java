package org.dsm.monotone.data;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.function.Executable;

/** A temporary folder of data files, and the ways to read them. */
record Folder(Path path) {
  static final Request DATA = Request.of("data.csv");

  /** Written by NumPy, SciPy, h5py, hdf5storage, Pillow and tifffile. */
  static final Folder BINARY = new Folder(Path.of("src_test", "cases", "binary"));

  static Grid grid(double a, double b, int n) {
    return Grid.of(Axis.even("x", a, b, n));
  }

  static double[] numbers(String spaced) {
    return Stream.of(spaced.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  Folder with(String text) throws IOException {
    return with(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes the file of {@link #DATA}, whose name says nothing of its format. */
  Folder with(byte[] bytes) throws IOException {
    Files.write(path.resolve(DATA.path()), bytes);
    return this;
  }

  DataFiles files() {
    return new DataFiles(path, () -> false);
  }

  double[] values(Grid grid) throws DataException {
    return values(DATA, grid);
  }

  double[] values(Request request, Grid grid) throws DataException {
    return files().values(request, "f", grid).value();
  }

  /** Asserts that reading fails with a message that holds some words. */
  static DataException refused(String words, Executable reading) {
    DataException e = assertThrows(DataException.class, reading);
    assertTrue(e.getMessage().contains(words), e.getMessage());
    return e;
  }
}
