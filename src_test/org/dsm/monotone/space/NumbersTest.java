package org.dsm.monotone.space;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0.0123456, 0.01235",
    "1.5e-9, 1.5e-9",
    "-2, -2",
    "1000000, 1000000",
    "123456.7, 1.235e5",
    "0.99999, 1",
    "-0.0, 0",
    "-Infinity, -inf"
  })
  void hasFourDigits(double value, String text) {
    assertEquals(text, Numbers.brief(value));
  }
}
