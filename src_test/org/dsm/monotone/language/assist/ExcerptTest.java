package org.dsm.monotone.language.assist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcerptTest {
  private static String filler(String name) {
    return IntStream.range(0, 2000)
        .mapToObj(i -> name + i + " = " + i + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x = grid(0, ", "x = grid(0,\n  1,\n  ", "c = bump(1, ", "c = max(1, "})
  void givesTheHintThatTheWholeFileGives(String typed) {
    String before = "bump(at, width) = at\nmax(p, q, r) = p\n" + filler("a") + typed;
    Program whole = Program.parse(before + ")\n" + filler("b"));
    ParameterHint expected = ParameterHint.at(new Caret(whole, before.length())).orElseThrow();

    Excerpt excerpt = Excerpt.around(whole.text(), before.length(), whole);
    ParameterHint hint = ParameterHint.at(excerpt.caret()).orElseThrow();
    assertEquals(
        expected, new ParameterHint(hint.text(), hint.current(), excerpt.start() + hint.start()));
    assertTrue(excerpt.caret().program().text().length() < whole.text().length() / 5);
  }

  @Test
  void staysShortInOneEndlessLine() {
    Program whole = Program.parse("f = [" + "1, ".repeat(30_000) + "1]");
    for (int offset : new int[] {0, 3001, 45_000, whole.text().length()}) {
      Excerpt excerpt = Excerpt.around(whole.text(), offset, whole);
      assertTrue(excerpt.start() <= offset);
      assertTrue(excerpt.caret().program().text().length() < 10_000);
    }
  }
}
