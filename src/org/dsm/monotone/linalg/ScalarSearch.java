package org.dsm.monotone.linalg;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Searches along one number, such as the logarithm of a prior's weight. A trial is costly and may
 * start from a neighbour, so trials are handed on rather than numbers.
 */
public final class ScalarSearch {
  /** The trials along the number. */
  @FunctionalInterface
  public interface Family<T> {
    /** Returns the trial that lies a step further than another. */
    T moved(T from, double step);
  }

  /**
   * The best trial of a climb, between the two beside it. At an end, it stands for the missing one.
   */
  public record Bracket<T>(T behind, T best, T ahead) {}

  private ScalarSearch() {}

  /** Takes at most so many strides, for as long as each trial beats the one before. */
  public static <T> Bracket<T> climb(
      T from, double stride, int most, Family<T> family, BiPredicate<T, T> beats) {
    T behind = from;
    T best = from;
    for (int k = 0; k < most; k++) {
      T ahead = family.moved(best, stride);
      if (!beats.test(ahead, best)) {
        return new Bracket<>(behind, best, ahead);
      }
      behind = best;
      best = ahead;
    }
    return new Bracket<>(behind, best, best);
  }

  /** Does the same, and turns round if the first stride fails. */
  public static <T> Bracket<T> climbEitherWay(
      T from, double stride, int most, Family<T> family, BiPredicate<T, T> beats) {
    Bracket<T> forward = climb(from, stride, most, family, beats);
    if (!forward.best.equals(from)) {
      return forward;
    }
    Bracket<T> back = climb(from, -stride, most, family, beats);
    return new Bracket<>(
        back.ahead, back.best, back.best.equals(from) ? forward.ahead : back.behind);
  }

  /**
   * Returns about the furthest trial that passes a test which all before it pass too, by at most so
   * many strides and then so many bisections; or nothing if no stride back reaches one.
   */
  public static <T> Optional<T> furthest(
      T from, double stride, int most, int bisections, Family<T> family, Predicate<T> passes) {
    T inside = from;
    if (passes.test(from)) {
      Bracket<T> found = climb(from, stride, most, family, (next, unused) -> passes.test(next));
      inside = found.best;
      if (found.ahead.equals(inside)) {
        return Optional.of(inside);
      }
    } else {
      inside = climb(from, -stride, most, family, (next, unused) -> !passes.test(next)).ahead;
      if (!passes.test(inside)) {
        return Optional.empty();
      }
    }
    for (int k = 1; k <= bisections; k++) {
      T middle = family.moved(inside, Math.scalb(stride, -k));
      inside = passes.test(middle) ? middle : inside;
    }
    return Optional.of(inside);
  }
}
