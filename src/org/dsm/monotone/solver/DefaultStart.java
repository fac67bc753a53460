package org.dsm.monotone.solver;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Vectors;

/** The start of a problem that names none, where F is not defined at 0. */
public final class DefaultStart {
  private static final int MOST_DECADES = 12;

  private DefaultStart() {}

  /** Returns the first at which F is finite: the harmonic function, or a constant near ±1. */
  public static Optional<double[]> find(Operator operator, Bounds bounds) {
    int size = operator.grid().size();
    Stream<double[]> harmonic =
        Stream.of(operator)
            .filter(given -> given.boundaryValues() != null)
            .map(given -> new Regulariser(new CountedOperator(given, () -> false)).harmonic());
    Stream<double[]> constants =
        IntStream.rangeClosed(0, 3 * MOST_DECADES)
            .mapToObj(k -> Math.pow(10, k / 3.0))
            .flatMap(level -> Stream.of(level, 1 / level, -level, -1 / level))
            .distinct()
            .map(level -> Vectors.filled(size, level));
    return Stream.concat(harmonic, constants)
        .filter(
            u -> {
              bounds.clip(u, u);
              return Vectors.firstNotFinite(operator.linearize(u).value()) < 0;
            })
        .findFirst();
  }
}
