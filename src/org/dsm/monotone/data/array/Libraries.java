package org.dsm.monotone.data.array;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;

/** Turns what a library throws at a damaged file into an error for the user. */
final class Libraries {
  /** A call of a library. */
  interface Call<T> {
    T run() throws IOException, DataException;
  }

  private Libraries() {}

  static <T> T guard(DataFile file, String format, Call<T> call) throws DataException {
    try {
      return call.run();
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // Values are checked before they are allocated, but a broken header may claim any length.
      String detail = "";
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof DataException refusal) {
          throw refusal;
        } else if (cause instanceof CancellationException cancelled) {
          throw cancelled;
        }
        detail =
            String.valueOf(cause.getMessage()).contains("filter is not available")
                ? " Save it with gzip, LZF or no compression."
                : detail;
      }
      throw file.error(
          "the " + format + " file is damaged, or of a kind that cannot be read." + detail);
    }
  }
}
