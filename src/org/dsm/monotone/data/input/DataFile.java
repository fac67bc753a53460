package org.dsm.monotone.data.input;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataException.Kind;
import org.dsm.monotone.data.Remedy;

/**
 * A file that is being read: it words the errors and guards the limits.
 *
 * @param name what messages call it
 * @param lineWord what messages call a line of it
 */
public record DataFile(Path path, String name, String lineWord, BooleanSupplier cancelled) {
  /** Returns the same file, for messages about one sheet. */
  public DataFile sheet(String sheet) {
    return new DataFile(path, name + ", sheet " + Words.quote(sheet), "row", cancelled);
  }

  public DataException error(String cause, Remedy... remedies) {
    return error(Kind.BROKEN, 0, cause, remedies);
  }

  public DataException error(int line, String cause, Remedy... remedies) {
    return error(Kind.BROKEN, line, cause, remedies);
  }

  /** Returns an error at a line, or about the whole file if the line is 0. */
  public DataException error(Kind kind, int line, String cause, Remedy... remedies) {
    String place = line > 0 ? name + ", " + lineWord + " " + line : name;
    return new DataException(kind, place + ": " + cause, List.of(remedies), null);
  }

  public DataException tooLarge(String cause) {
    return error(Kind.TOO_LARGE, 0, cause);
  }

  /** Refuses a number of values that passes the limit or the memory, before it is allocated. */
  public void reserve(double count, int bytesEach, String what) throws DataException {
    if (count > Limits.VALUES) {
      throw tooLarge(
          what + ", which passes the limit of " + Words.count(Limits.VALUES) + " values.");
    }
    long bytes = (long) (count * bytesEach);
    if (!Limits.fits(bytes)) {
      throw tooLarge(
          what
              + ", which needs "
              + Limits.megabytes(bytes)
              + " of memory where "
              + Limits.megabytes(Limits.memory())
              + " can be spared.");
    }
  }

  /** Refuses to go on reading unless as much memory is free as the reader holds already. */
  public void checkRoom(long heldBytes) throws DataException {
    if (!Limits.fits(heldBytes / 2)) {
      throw tooLarge(
          "it is too large for the free memory: reading stopped at "
              + Limits.megabytes(heldBytes)
              + ".");
    }
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
