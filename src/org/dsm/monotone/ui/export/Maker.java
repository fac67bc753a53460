package org.dsm.monotone.ui.export;

import java.io.IOException;
import java.util.function.BooleanSupplier;

/** Makes something to export. It is called in a Job, and its failure's message is for the user. */
@FunctionalInterface
public interface Maker<T> {
  T make() throws IOException;

  /** Does the same where the Job may be cancelled, which only long work needs to ask. */
  default T make(BooleanSupplier cancelled) throws IOException {
    return make();
  }

  /** Work that may take long. */
  @FunctionalInterface
  interface Cancellable<T> extends Maker<T> {
    @Override
    T make(BooleanSupplier cancelled) throws IOException;

    @Override
    default T make() throws IOException {
      return make(() -> false);
    }
  }
}
