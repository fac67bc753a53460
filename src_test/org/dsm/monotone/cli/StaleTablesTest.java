package org.dsm.monotone.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.report.MadeResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StaleTablesTest {
  private static final Result BANDED = MadeResult.at(1, 1, 2).band(1).result();
  private static final Result BARE = MadeResult.at(1, 1, 2).result();

  @TempDir Path folder;

  private void write(Result result, Path... inputs) throws IOException {
    OutputFolder.open(
            folder, false, InputFiles.of(List.of(inputs), List.of()), OutputFolder.OF_SOLVE)
        .write(result);
  }

  @Test
  void anEarlierBandDoesNotStayBesideASolutionWithoutOne() throws IOException {
    write(BANDED);
    Path map = Files.writeString(folder.resolve("deviation.svg"), "<svg/>");
    assertTrue(Files.exists(folder.resolve("band.csv")));
    write(BARE);
    assertFalse(Files.exists(folder.resolve("band.csv")) || Files.exists(map));
  }

  @Test
  void aTableOfThatNameStaysIfItIsNoBandOrIsAnInput() throws IOException {
    write(BANDED);
    Path band = folder.resolve("band.csv");
    write(BARE, band);
    assertTrue(Files.exists(band));
    Files.writeString(band, "frequency,gain\n1,2\n");
    write(BARE);
    assertTrue(Files.exists(band));
  }
}
