package org.dsm.monotone.report;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file whole or not at all: the bytes go to a sibling, which then takes its name. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /**
   * Creates or replaces a file.
   *
   * @throws IOException with a message for the user; the file is then as it was
   */
  public static void write(Path file, Content content) throws IOException {
    try (Draft draft = draft(file, content)) {
      draft.publish();
    }
  }

  /** A file's next content, written in full beside it. Closing discards what was not published. */
  public static final class Draft implements Closeable {
    private final Path asked;
    private final Path file;
    private final Path path;

    private Draft(Path asked) throws IOException {
      this.asked = asked;
      file = Files.exists(asked) ? asked.toRealPath() : asked.toAbsolutePath();
      // Not createTempFile, whose result only its owner could read.
      path = file.resolveSibling("." + UUID.randomUUID() + ".part");
    }

    public Path path() {
      return path;
    }

    /** Deletes the file that is to be replaced, but no link to it. */
    public void clearPlace() throws IOException {
      try {
        delete(file);
      } catch (IOException e) {
        throw failure(asked, e);
      }
    }

    public void publish() throws IOException {
      try {
        Retries.patiently(() -> Files.move(path, file, StandardCopyOption.ATOMIC_MOVE));
      } catch (IOException e) {
        throw failure(asked, e);
      }
    }

    @Override
    public void close() throws IOException {
      delete(path);
    }

    private void fill(Content content) throws IOException {
      if (Files.exists(file)) {
        if (!Files.isRegularFile(file)) {
          throw new IOException("it is not an ordinary file");
        } else if (!Files.isWritable(file)) {
          throw new AccessDeniedException(file.toString());
        }
        // A copy has the permissions and the group of the file, from its first byte on.
        Files.copy(file, path, StandardCopyOption.COPY_ATTRIBUTES);
      }
      try (FileChannel channel =
          FileChannel.open(
              path,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(false);
      } catch (UncheckedIOException e) {
        throw new IOException(e.getCause());
      }
    }
  }

  /** Writes a file's next content, and leaves the file as it is. */
  public static Draft draft(Path file, Content content) throws IOException {
    Draft draft = new Draft(file);
    boolean filled = false;
    try {
      draft.fill(content);
      filled = true;
      return draft;
    } catch (IOException e) {
      throw failure(file, e);
    } finally {
      if (!filled) {
        draft.close();
      }
    }
  }

  /** Returns whether a file is a draft, such as a program leaves when it is killed. */
  public static boolean isDraft(Path file) {
    return String.valueOf(file.getFileName())
        .matches("\\.\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.part");
  }

  private static IOException failure(Path file, IOException cause) {
    return new IOException("Cannot write " + file + ": " + reason(cause) + ".", cause);
  }

  /** Deletes a file if it is there, and waits a moment for any program that holds it. */
  public static void delete(Path file) throws IOException {
    Retries.patiently(() -> Files.deleteIfExists(file));
  }

  /** Creates a folder and its parents, or throws with a message for the user. */
  public static void createFolder(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw new IOException("Cannot write to the folder " + folder + ": " + reason(e) + ".", e);
    }
  }

  private static String reason(Throwable fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (fault instanceof NoSuchFileException) {
      return "the folder does not exist";
    } else if (fault instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    } else if (fault instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    Throwable cause = fault.getCause();
    return cause == null ? String.valueOf(fault.getMessage()) : reason(cause);
  }
}
