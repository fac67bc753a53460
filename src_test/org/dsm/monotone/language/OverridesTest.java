package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverridesTest {
  @Test
  void replacesInPlaceAndKeepsOtherLinesWhereTheyAre() {
    assertEquals(
        "F(v) = v^3\n # cubic\nf = 2\nnoise = 1%\n",
        Overrides.apply(
            "F(u) = u +\n  1 # cubic\nf = 1", List.of("F(v) = v^3 # new", "noise = 1%", "f = 2")));
  }

  @Test
  void replacesABrokenStatementAlone() {
    assertEquals("f = 1\nstart = 2", Overrides.apply("f = sin(\nstart = 2", List.of("f = 1")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "noise", "a = 1\nb = 2", "a = 1; b = 2", "a = (1", "# a = 1"})
  void refusesWhatIsNotOneStatement(String override) {
    assertThrows(InvalidInputException.class, () -> Overrides.apply("f = 1", List.of(override)));
  }
}
