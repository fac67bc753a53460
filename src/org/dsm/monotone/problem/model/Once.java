package org.dsm.monotone.problem.model;

import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.language.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A value that is worked out once. If that fails on bad input, every request fails alike. */
final class Once<T> {
  private @Nullable T value;
  private @Nullable InvalidInputException failure;
  private boolean working;

  /**
   * Returns the value.
   *
   * @param circular the error if the work asks for its own result
   */
  T get(Supplier<T> work, Supplier<InvalidInputException> circular) {
    if (failure != null) {
      throw failure;
    }
    if (value == null) {
      if (working) {
        throw circular.get();
      }
      working = true;
      try {
        value = work.get();
      } catch (InvalidInputException bad) {
        failure = bad;
        throw bad;
      } finally {
        working = false;
      }
    }
    return value;
  }

  Optional<T> known() {
    return Optional.ofNullable(value);
  }
}
