package org.dsm.monotone.ui.workspace;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.data.TextFiles;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.jspecify.annotations.Nullable;

/** Tells the workbench an operator file's encoding, so that it reads what the solver reads. */
public final class EncodingDescriber implements ITextContentDescriber {
  private static final int MOST_BYTES = 4 * org.dsm.monotone.language.Limits.TEXT_LENGTH;
  private static final List<byte[]> MARKS =
      List.of(
          IContentDescription.BOM_UTF_8,
          IContentDescription.BOM_UTF_16LE,
          IContentDescription.BOM_UTF_16BE);

  @Override
  public int describe(InputStream contents, @Nullable IContentDescription description)
      throws IOException {
    if (description != null) {
      byte[] bytes = contents.readNBytes(MOST_BYTES);
      for (byte[] mark : MARKS) {
        if (Arrays.equals(mark, Arrays.copyOf(bytes, mark.length))) {
          // The platform derives the encoding from the mark, and keeps the mark out of the text.
          description.setProperty(IContentDescription.BYTE_ORDER_MARK, mark);
          return INDETERMINATE;
        }
      }
      String charset =
          TextFiles.encoding(TextFiles.decode(new ByteArrayInputStream(bytes), bytes.length));
      // What is ASCII so far must be able to take a π.
      description.setProperty(
          IContentDescription.CHARSET, charset.equals("US-ASCII") ? "UTF-8" : charset);
    }
    return INDETERMINATE;
  }

  @Override
  public int describe(Reader contents, @Nullable IContentDescription description) {
    return INDETERMINATE;
  }

  @Override
  public QualifiedName[] getSupportedOptions() {
    return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
  }
}
