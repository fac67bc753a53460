package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferencePageTest {
  private static String page() throws IOException {
    return Files.readString(ReferenceTables.PAGE).replace("\r\n", "\n");
  }

  @Test
  void listsEveryBuiltinAndEveryCodeAsTheTableHasThem() throws IOException {
    assertEquals(
        List.of(),
        ReferenceTables.update(page()).lines().filter(Predicate.not(page()::contains)).toList(),
        "rows that are missing; run ReferenceTables.main");
    assertTrue(
        ReferenceTables.update(page()).equals(page()), "stale rows; run ReferenceTables.main");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        Limits.TEXT_LENGTH,
        Limits.NESTING,
        Limits.DEPTH,
        Limits.EXPANDED_SIZE,
        Limits.DIAGNOSTICS
      })
  void statesEachLimit(int limit) throws IOException {
    assertTrue(page().contains(String.format(Locale.ROOT, "| %,d |", limit)));
  }
}
