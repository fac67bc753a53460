package org.dsm.monotone.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and
 * Windows-1252 for whatever is none of these.
 */
public final class TextFiles {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int HEAD_BYTES = 4096;

  /** The bytes, the decoded text and one copy of it. */
  private static final int MEMORY_PER_BYTE = 5;

  /** UTF-32LE comes before UTF-16LE, as its mark begins with the other's. */
  private static final List<Charset> UNICODE =
      List.of(
          StandardCharsets.UTF_8,
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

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
      byte[] bytes = Files.readAllBytes(file);
      String text = new String(bytes, charsetOf(bytes));
      if (text.indexOf(0) >= 0) {
        throw new IOException("it is not a text file.");
      }
      return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
    } catch (IOException e) {
      throw new IOException(file + ": " + reason(e), e);
    }
  }

  /** Returns the encoding of a whole file's bytes. */
  public static Charset charsetOf(byte[] bytes) {
    Charset marked = markedCharset(bytes);
    if (marked != null) {
      return marked;
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      return WINDOWS_1252;
    }
  }

  /** Returns the encoding of a file that may be too large to hold. */
  public static Charset charsetOf(DataFile file) throws IOException {
    Charset marked = markedCharset(head(file.path()));
    if (marked != null) {
      return marked;
    }
    try (Reader reader = Files.newBufferedReader(file.path(), StandardCharsets.UTF_8)) {
      char[] buffer = new char[1 << 16];
      while (reader.read(buffer) >= 0) {
        file.checkCancelled();
      }
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      return WINDOWS_1252;
    }
  }

  /** Opens a file behind its byte-order mark. */
  public static Reader open(Path file, Charset charset) throws IOException {
    int markBytes = startsWithMark(head(file), charset) ? mark(charset).length : 0;
    InputStream in = Files.newInputStream(file);
    try {
      in.skipNBytes(markBytes);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return new InputStreamReader(in, charset);
  }

  public static byte[] head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  /** Returns the size of an ordinary file. Reading a device or a pipe might never end. */
  static long size(Path file) throws IOException {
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

  /** Returns the encoding that a mark shows, or the zero bytes of ASCII written as UTF-16. */
  private static @Nullable Charset markedCharset(byte[] bytes) {
    for (Charset charset : UNICODE) {
      if (startsWithMark(bytes, charset)) {
        return charset;
      }
    }
    int length = Math.min(bytes.length, HEAD_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 4) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private static boolean startsWithMark(byte[] bytes, Charset charset) {
    byte[] mark = mark(charset);
    return UNICODE.contains(charset) && Format.startsWith(bytes, mark);
  }

  private static byte[] mark(Charset charset) {
    return String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
  }
}
