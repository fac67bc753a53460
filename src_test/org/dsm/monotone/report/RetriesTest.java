package org.dsm.monotone.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;

class RetriesTest {
  private int attempts;

  private void failWith(IOException fault, int times) throws IOException {
    Retries.patiently(
        () -> {
          if (attempts++ < times) {
            throw fault;
          }
        });
  }

  @Test
  void aFileThatAScannerHoldsIsTriedAgain() throws IOException {
    failWith(new AccessDeniedException("a"), 2);
    assertEquals(3, attempts);
    failWith(new FileSystemException("a", "b", "It is being used by another process"), 4);
    assertEquals(5, attempts);
  }

  @Test
  void aFileThatStaysHeldIsReportedInTheEnd() {
    assertThrows(AccessDeniedException.class, () -> failWith(new AccessDeniedException("a"), 99));
    assertEquals(Retries.PAUSES + 1, attempts);
  }

  @Test
  void aFaultThatCannotPassIsReportedAtOnce() {
    assertThrows(NoSuchFileException.class, () -> failWith(new NoSuchFileException("a"), 99));
    assertEquals(1, attempts);
  }
}
