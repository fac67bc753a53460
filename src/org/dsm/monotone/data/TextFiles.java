package org.dsm.monotone.data;

import com.glaforge.i18n.io.SmartEncodingInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.dsm.monotone.data.input.Limits;

/** Text as people save it: UTF-8, UTF-16 with its byte-order mark, or Windows-1252. */
public final class TextFiles {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int HEAD_BYTES = 4096;

  /** The start of a file that decides its encoding. */
  private static final long DECIDING_BYTES = 4 * Limits.MEGABYTE;

  /** The library does not look at the last bytes of its window. */
  private static final int SPARE_BYTES = 8;

  /** The bytes, the decoded text and one copy of it. */
  private static final int MEMORY_PER_BYTE = 5;

  private TextFiles() {}

  /**
   * Returns an operator file's text, with its line ends as they are and without a byte-order mark.
   *
   * @throws IOException with a message for the user, which names the file
   */
  public static String read(Path file) throws IOException {
    try {
      long size = size(file);
      if (size > Limits.OPERATOR_FILE_BYTES) {
        throw new IOException(
            "it is larger than the limit of "
                + Limits.megabytes(Limits.OPERATOR_FILE_BYTES)
                + " for an operator file. Keep long lists of numbers in a data file.");
      }
      if (!Limits.fits(MEMORY_PER_BYTE * size)) {
        throw new IOException("it is too large for the free memory.");
      }
      StringWriter text = new StringWriter();
      try (InputStream in = Files.newInputStream(file)) {
        decode(in, size).transferTo(text);
      }
      if (text.getBuffer().indexOf("\0") >= 0) {
        throw new IOException("it is not a text file. Save it as UTF-8.");
      }
      return text.toString();
    } catch (IOException e) {
      throw new IOException(file + ": " + reason(e), e);
    }
  }

  /** Returns the text of so many bytes, behind any byte-order mark. The caller closes them. */
  public static InputStreamReader decode(InputStream bytes, long size) throws IOException {
    int window = (int) Math.min(size, DECIDING_BYTES) + SPARE_BYTES;
    return (InputStreamReader)
        new SmartEncodingInputStream(new BufferedInputStream(bytes), window, WINDOWS_1252, false)
            .getReader();
  }

  /** Returns the usual name of a text's encoding. */
  public static String encoding(InputStreamReader text) {
    return Charset.forName(text.getEncoding()).name();
  }

  public static byte[] head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  /** Returns the size of an ordinary file. Reading a device or a pipe might never end. */
  public static long size(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new IOException(
          attributes.isDirectory() ? "it is a folder, not a file." : "it is not an ordinary file.");
    }
    return attributes.size();
  }

  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file.";
    }
    if (e instanceof AccessDeniedException) {
      return "permission to read it is denied.";
    }
    return Objects.requireNonNullElse(e.getMessage(), "it cannot be read.");
  }
}
