package org.dsm.monotone.report;

import java.io.BufferedOutputStream;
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
    try {
      replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
    } catch (IOException e) {
      throw new IOException("Cannot write " + file + ": " + reason(e) + ".", e);
    }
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

  private static void replace(Path file, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not an ordinary file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    // Not createTempFile, whose result only its owner could read.
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(false);
      } catch (UncheckedIOException e) {
        throw new IOException(e.getCause());
      }
      Retries.patiently(() -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
    } finally {
      delete(draft);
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
