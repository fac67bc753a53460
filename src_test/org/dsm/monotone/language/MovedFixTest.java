package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fix still applies after other parts of its text have changed, and only then. */
class MovedFixTest {
  private static final String TEXT = "tau = 12\nF(u) = 2 * u\nf = 1\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "6 | 8 | 15 | # new;tau = 12;F(u) = 3 * u;f = 1; | # new;tau = 15;F(u) = 3 * u;f = 1;",
        "6 | 8 | 15 | tau = 125;F(u) = 2 * u;f = 1; | ",
        "6 | 8 | 15 | F(u) = 2 * u;f = 1; | ",
        "9 | 9 | a = 1; | tau = 12;b = 2;F(u) = b + 2 * u;f = 1; | tau = 12;b = 2;a = 1;F(u) = b + 2 * u;f = 1;",
        "20 | 21 | v | tau = 12;F(u) = b + 2 * u;f = 1; | tau = 12;F(u) = b + 2 * v;f = 1;",
        "21 | 21 | +c | tau = 12;F(u) = 2 * u + b;f = 1; | tau = 12;F(u) = 2 * u + b+c;f = 1;",
        "28 | 28 | a = 1; | tau = 12;F(u) = 2 * u;f = 1;b = 2; | tau = 12;F(u) = 2 * u;f = 1;b = 2;a = 1;",
        "0 | 9 | '' | b = 2;tau = 12;a = 1;F(u) = 2 * u; | b = 2;a = 1;F(u) = 2 * u;"
      })
  void itFollowsItsStatement(int start, int end, String replacement, String now, String expected) {
    String text = now.replace(';', '\n');
    Optional<Fix> moved =
        Fix.replace("", new Span(start, end), replacement.replace(';', '\n')).moved(TEXT, text);
    assertEquals(
        Optional.ofNullable(expected), moved.map(fix -> fix.applyTo(text).replace('\n', ';')));
  }
}
