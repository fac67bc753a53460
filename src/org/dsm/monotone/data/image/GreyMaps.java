package org.dsm.monotone.data.image;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Tokens;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Table;

/** Reads Netpbm's grey maps (PGM), plain and raw, which the JDK does not. */
public final class GreyMaps {
  private static final int LARGEST_WHITE = 65_535;

  private GreyMaps() {}

  public static Table read(DataFile file) throws IOException, DataException {
    try (Reader bytes = Files.newBufferedReader(file.path(), StandardCharsets.ISO_8859_1)) {
      Tokens tokens = new Tokens(file, bytes);
      boolean plain = "P2".equals(tokens.word());
      long width = whole(file, tokens);
      long height = whole(file, tokens);
      long white = whole(file, tokens);
      if (width == 0 || height == 0 || white == 0 || white > LARGEST_WHITE) {
        throw file.error(tokens.line(), "the image's size or its largest value is out of range.");
      }
      Images.reserve(file, width, height);
      // One space parts the header from raw pixels, which may themselves look like spaces.
      if (!plain) {
        tokens.read();
      }
      Cells cells = new Cells(file, (int) width);
      while (cells.size() < width * height) {
        long value = plain ? whole(file, tokens) : raw(file, tokens, white > 255 ? 2 : 1);
        if (value > white) {
          throw file.error(
              "a pixel is " + value + ", more than the largest value " + white + " in the header.");
        }
        cells.add((double) value);
      }
      return Table.of(file, cells, Images.describe(white > 255 ? "16-bit" : "8-bit", "PGM"));
    }
  }

  private static long raw(DataFile file, Tokens tokens, int bytes)
      throws IOException, DataException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      int next = tokens.read();
      if (next < 0) {
        throw endsEarly(file);
      }
      value = value << 8 | next;
    }
    return value;
  }

  private static long whole(DataFile file, Tokens tokens) throws IOException, DataException {
    String word = tokens.findWord('#') ? tokens.word() : null;
    if (word == null) {
      throw endsEarly(file);
    }
    if (word.length() > 18 || !word.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw file.error(tokens.line(), Words.quote(word) + " is not a whole number.");
    }
    return Long.parseLong(word);
  }

  private static DataException endsEarly(DataFile file) {
    return file.error("the image ends before its last pixel.");
  }
}
