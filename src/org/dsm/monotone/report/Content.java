package org.dsm.monotone.report;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The bytes of a file, made only when they are written, so that large ones are never held. */
@FunctionalInterface
public interface Content {
  /** Text that is written piece by piece. */
  @FunctionalInterface
  interface Text {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes everything, and leaves the stream open. */
  void writeTo(OutputStream out) throws IOException;

  /** Returns the text in UTF-8. */
  static Content of(String text) {
    return utf8(out -> out.write(text));
  }

  /** Returns the text in UTF-8. */
  static Content utf8(Text text) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      text.writeTo(writer);
      writer.flush();
    };
  }

  default byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  default String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }
}
