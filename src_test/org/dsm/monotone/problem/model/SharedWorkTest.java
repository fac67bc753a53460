package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.dsm.monotone.data.SharedFiles;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.assembly.SharedForms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs of a series take F's forms from each other, but only where they are the same. */
class SharedWorkTest {
  private static final String TEXT =
      """
      x = grid(0, 1, 150)
      t = samples(grid(0.1, 0.9, 120))
      rate = 300
      gain = [1, 2, 3]
      top = t
      H(nu) = 1 / (1 + 0.2i * nu)
      F(u) = integral(cos(rate * t * y^2) * gain(1 + 2 * y) * u(y), y, 0, top) + filter(u(t), H)
      """;

  private final SharedWork shared = new SharedWork(SharedFiles.none(), new SharedForms(true));

  /** Counts the places to cancel, which stand all through the work of assembly. */
  private static double[] image(String text, SharedWork work, AtomicInteger asked) {
    Operator operator =
        new Model(Program.parse(text), Path.of(""), () -> asked.incrementAndGet() < 0, work)
            .equation()
            .operator();
    return operator.linearize(new Random(1).doubles(operator.grid().size()).toArray()).value();
  }

  @Test
  void theNextRunAssemblesNothingAndTheLastHearsNoMore() {
    AtomicInteger first = new AtomicInteger();
    AtomicInteger next = new AtomicInteger();
    double[] alone = image(TEXT, shared, first).clone();
    int whole = first.getAndSet(0);

    assertArrayEquals(alone, image("# Another data set\n" + TEXT, shared, next));
    assertTrue(next.get() < whole / 2, next + " of " + whole);
    assertEquals(0, first.get());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate = 301",
        "gain = [1, 2, 4]",
        "top = 0.9 * t",
        "t = samples(grid(0.1, 0.8, 120))",
        "x = grid(0, 1.1, 150)",
        "H(nu) = 1 / (1 + 0.3i * nu)",
        "boundary = periodic"
      })
  void aRunThatDiffersGetsWhatItGetsAlone(String change) {
    String changed = Overrides.apply(TEXT, List.of(change));
    image(TEXT, shared, new AtomicInteger());

    assertArrayEquals(
        image(changed, SharedWork.none(), new AtomicInteger()),
        image(changed, shared, new AtomicInteger()));
  }
}
