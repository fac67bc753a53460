package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file has t = [3, 1, 0], y, other, the matrix A, a number, and v = 2y in a group. */
class VariablesTest {
  private static final Grid GRID = Grid.of(Axis.uneven("t", new double[] {0, 1, 3}));
  private static final Request HDF5 = Request.of("arrays.h5");

  private final DataFiles files = Folder.BINARY.files();

  @ParameterizedTest
  @ValueSource(strings = {"arrays.npz", "arrays.mat", "arrays-7.3.mat", "arrays.h5"})
  void variablesAreReadLikeColumns(String name) throws Exception {
    Request file = Request.of(name);
    assertArrayEquals(numbers("1.5 2.5 3.5"), files.values(file, "y", GRID).value());
    assertArrayEquals(numbers("0 1 3"), files.nodes(file, "t").value());
    assertArrayEquals(
        numbers("9 8 7"), files.values(file.with("column", "other"), "f", GRID).value());
    for (String path : List.of("v", "run.v", "/run/v")) {
      assertArrayEquals(
          numbers("3 5 7"), files.values(file.with("column", path), "f", GRID).value());
    }
    Curve curve = files.curve(file.with("column", "y").with("nodes", "t")).value();
    assertArrayEquals(numbers("0 1 3"), curve.nodes());
    assertArrayEquals(numbers("1.5 2.5 3.5"), curve.values());
    assertTrue(files.table(file).names().containsAll(List.of("t", "y", "other", "v")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrays.npz", "arrays.mat", "arrays-7.3.mat", "arrays.h5"})
  void aMatrixLiesAsItsOwnerSawIt(String name) throws Exception {
    Request a = Request.of(name).with("column", "A");
    Grid plane = Grid.of(Axis.index("i", 2), Axis.index("j", 3));
    assertArrayEquals(numbers("1 2 3 4 5 6"), files.values(a, "f", plane).value());
    assertArrayEquals(numbers("1 2 3 4 5 6"), ((DMatrixRMaj) files.matrix(a).value()).data);
    assertArrayEquals(
        numbers("2 5"),
        files.column(a.with("block", "A").with("column", 2.0), "f", List.of(), false).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrays.npz", "arrays.mat", "arrays-7.3.mat", "arrays.h5"})
  void asksWhatIsMeant(String name) {
    Request file = Request.of(name);
    assertTrue(
        refused("not clear which array", () -> files.values(file, "f", GRID))
            .remedies()
            .contains(Remedy.of("column", "A")));
    refused(
        "no array of numbers named \"note\"", () -> files.nodes(file.with("column", "note"), "t"));

    refused(
        "t = 3 where the grid has 10",
        () -> files.values(file, "y", Grid.of(Axis.even("t", 0, 10, 3))));
  }

  @Test
  void aSparseMatrixStaysSparse() throws Exception {
    DMatrixSparseCSC matrix =
        (DMatrixSparseCSC) files.matrix(Request.of("arrays.mat").with("column", "S")).value();
    assertEquals(List.of(3, 2, 2), List.of(matrix.numRows, matrix.numCols, matrix.nz_length));
    assertEquals(List.of(2.0, 3.0), List.of(matrix.get(0, 1), matrix.get(1, 0)));
  }

  @ParameterizedTest
  @CsvSource({"partial,1 2 NaN", "packed,105 NaN 115", "log/volts,4.5 5.5 6.5"})
  void hdf5KnowsItsGapsScalesAndRecords(String name, String values) throws Exception {
    assertArrayEquals(
        numbers(values), files.column(HDF5.with("column", name), "f", List.of(), true).value());
  }

  @Test
  void aLinkToAnotherFileIsNotFollowed() {
    refused("no array", () -> files.samples(HDF5.with("column", "outside"), "t"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arrays.npz",
        "arrays.mat",
        "arrays-7.3.mat",
        "arrays.h5",
        "turned-6.png",
        "turned-profile.jpg",
        "two-channels.tif",
        "no-data.tif"
      })
  void damageGivesNumbersOrAMessage(String name, @TempDir Path directory) throws Exception {
    byte[] sound = Files.readAllBytes(Folder.BINARY.path().resolve(name));
    Request request = name.startsWith("arrays") ? DATA.with("column", "A") : DATA;
    Random random = new Random(1);
    int refusals = 0;
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes =
          Arrays.copyOf(sound, trial % 4 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
      for (int i = 0; i < 3; i++) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        assertTrue(
            new Folder(directory).with(bytes).files().matrix(request).value().getNumRows() > 0);
      } catch (DataException e) {
        assertTrue(e.getMessage().startsWith(DATA.path()), e.getMessage());
        refusals++;
      }
    }
    assertTrue(refusals > 0);
  }
}
